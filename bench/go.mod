module github.com/bitlex/bitlex/bench

go 1.26.0

require (
	github.com/BurntSushi/toml v1.6.0
	github.com/alecthomas/chroma/v2 v2.27.0
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/dlclark/regexp2/v2 v2.18.0
	github.com/elastic/go-grok v0.3.1
	github.com/bitlex/bitlex v0.0.0
	github.com/vektah/gqlparser/v2 v2.5.64
)

require (
	github.com/magefile/mage v1.15.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)

require (
	github.com/bitlex/bitlex/contrib/chromalex v0.0.0
	golang.org/x/sys v0.50.0 // indirect
)

replace github.com/bitlex/bitlex => ../

replace github.com/bitlex/bitlex/contrib/chromalex => ../contrib/chromalex
