package main

import (
	"fmt"
	"log"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/peer"
	"github.com/bitlex/bitlex/lexer"
)

func Example() {
	lx, err := newLexer()
	if err != nil {
		log.Fatal(err)
	}
	d := lx.Document([]byte("of (a) /b/g"))
	show := func() {
		var texts []string
		for t := range d.Tokens() {
			texts = append(texts, t.Text())
		}
		fmt.Println(texts)
	}
	show()
	if _, err := d.Edit(0, 1, "i"); err != nil {
		log.Fatal(err)
	}
	show()
	// Output:
	// [of ( a ) / b / g]
	// [if ( a ) /b/g]
}

func TestTokensAreThoseOfAcorn(t *testing.T) {
	peer.Require(t, "node, with acorn in NODE_PATH", "node", "-e", `require("acorn")`)
	// Npm tells the scripts that it runs where its own program lies.
	const findNpm = `node -p "path.resolve(fs.realpathSync(process.env.npm_execpath), '../..')"`
	npm := peer.Require(t, "npm, whose files it reads", "npm", "exec", "--offline", "--call", findNpm)
	lx, err := newLexer()
	if err != nil {
		t.Fatal(err)
	}
	peer.Compare(t, lx, asAcorn, "node", "testdata/tokens.js", peer.Stride(6), npm, "testdata/corners.js")
}

// asAcorn gives tokens as testdata/tokens.js does.
func asAcorn(tokens []lexer.Token) []peer.Token {
	var converted []peer.Token
	for _, t := range tokens {
		name := t.Name()
		switch name {
		case "SPACE":
			continue
		case "KEYWORD":
			name = "NAME"
		case "OPEN", "CLOSE", "TEMPLATE_START", "TEMPLATE_END", "SUBSTITUTION":
			name = "PUNCT"
		}
		pos := t.Pos()
		converted = append(converted, peer.Token{Name: name, Line: pos.Line, Column: pos.Column, Text: t.Text()})
	}
	return converted
}
