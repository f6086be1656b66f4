module github.com/bitlex/bitlex/playground

go 1.26.0

require (
	github.com/chromedp/chromedp v0.24.8
	github.com/bitlex/bitlex v0.0.0
)

require (
	github.com/chromedp/cdproto v0.161.4 // indirect
	github.com/go-json-experiment/json v0.0.0-20260213210345-44df1a37e875 // indirect
	github.com/rivo/uniseg v0.4.7 // indirect
	golang.org/x/sys v0.50.0 // indirect
)

replace github.com/bitlex/bitlex => ../
