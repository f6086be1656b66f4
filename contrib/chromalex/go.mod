module github.com/bitlex/bitlex/contrib/chromalex

go 1.26.0

require (
	github.com/alecthomas/chroma/v2 v2.27.0
	github.com/dlclark/regexp2/v2 v2.2.1
	github.com/bitlex/bitlex v0.0.0
)

require golang.org/x/sys v0.50.0 // indirect

replace github.com/bitlex/bitlex => ../../
