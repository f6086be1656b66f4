module github.com/bitlex/bitlex/playground

go 1.26.0

require (
	github.com/coder/websocket v1.8.17
	github.com/bitlex/bitlex v0.0.0
)

require (
	github.com/rivo/uniseg v0.4.7 // indirect
	golang.org/x/sys v0.50.0 // indirect
)

replace github.com/bitlex/bitlex => ../
