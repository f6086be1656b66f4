module github.com/bitlex/bitlex/examples/adapters/regexp2

go 1.26.0

require (
	github.com/dlclark/regexp2/v2 v2.18.0
	github.com/bitlex/bitlex v0.0.0
)

require golang.org/x/sys v0.50.0 // indirect

replace github.com/bitlex/bitlex => ../../../
