package main

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/peer"
	"github.com/bitlex/bitlex/lexer"
)

func Example() {
	lx, err := newLexer()
	if err != nil {
		log.Fatal(err)
	}
	d := lx.Document([]byte("if a:\n  b\nf'{c}'"))
	show := func() {
		var names []string
		for t := range d.Tokens() {
			names = append(names, t.Name())
		}
		fmt.Println(names)
	}
	show()
	if _, err := d.Edit(10, 10, "  "); err != nil {
		log.Fatal(err)
	}
	show()
	// Output:
	// [KEYWORD NAME OP NEWLINE INDENT NAME NEWLINE DEDENT FSTRING_START OP NAME OP FSTRING_END NEWLINE]
	// [KEYWORD NAME OP NEWLINE INDENT NAME NEWLINE FSTRING_START OP NAME OP FSTRING_END NEWLINE DEDENT]
}

func TestTokensAreThoseOfTokenize(t *testing.T) {
	const probe = "import sys; assert (3, 8) <= sys.version_info < (3, 14); print(sys.version_info >= (3, 12))"
	splitsFStrings := peer.Require(t, "python3, from 3.8 to 3.13", "python3", "-c", probe) == "True"
	lx, err := newLexer()
	if err != nil {
		t.Fatal(err)
	}
	convert := func(tokens []lexer.Token) []peer.Token { return asTokenize(tokens, splitsFStrings) }
	peer.Compare(t, lx, convert, "python3", "testdata/tokens.py", peer.Stride(40), "testdata/corners.py")
}

// asTokenize gives tokens as testdata/tokens.py does. Before Python 3.12, an f-string is one STRING.
func asTokenize(tokens []lexer.Token, splitsFStrings bool) []peer.Token {
	var converted []peer.Token
	for len(tokens) > 0 {
		t := tokens[0]
		next := peer.Token{Name: t.Name(), Line: t.Pos().Line, Text: t.Text()}
		used := 1
		switch {
		case next.Text == "":
			next.Line = 0
		case next.Name == "FSTRING_START" && !splitsFStrings:
			next.Name = "STRING"
			next.Text, used = wholeFString(tokens)
		}
		if next.Name != "FSTRING_MIDDLE" && next.Name != "SPACE" && next.Name != "MARGIN" {
			converted = append(converted, next)
		}
		tokens = tokens[used:]
	}
	return converted
}

// wholeFString returns the text of the f-string that starts some tokens, and how many it takes.
func wholeFString(tokens []lexer.Token) (text string, used int) {
	var b strings.Builder
	depth := 0
	for _, t := range tokens {
		used++
		b.Write(t.Bytes())
		switch t.Name() {
		case "FSTRING_START":
			depth++
		case "FSTRING_END":
			depth--
		}
		if depth == 0 {
			break
		}
	}
	return b.String(), used
}
