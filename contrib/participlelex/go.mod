module github.com/bitlex/bitlex/contrib/participlelex

go 1.26.0

require (
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/bitlex/bitlex v0.0.0
)

require golang.org/x/sys v0.50.0 // indirect

replace github.com/bitlex/bitlex => ../../
