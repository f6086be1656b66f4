package main

import (
	"errors"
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

// scan returns the texts of the tokens, with a space between each two.
func scan(t *testing.T, text string) (string, error) {
	t.Helper()
	lx, err := newLexer()
	if err != nil {
		t.Fatal(err)
	}
	s := lx.Scanner([]byte(text))
	s.Balanced = true
	var texts []string
	for token := range s.All() {
		texts = append(texts, token.Text())
	}
	return strings.Join(texts, " "), s.Err()
}

// The values here and below are those of acorn 8.19.
func TestASlashIsReadAsTheGrammarSays(t *testing.T) {
	check := func(want string, programs ...string) {
		for _, program := range programs {
			got, err := scan(t, strings.Replace(program, "@", "/b/g", 1))
			if err != nil || !strings.Contains(got, want) {
				t.Errorf("%q: got %q and %v, want %s in it", program, got, err, want)
			}
		}
	}
	check("/b/g",
		"return\n{}\n@", "return/*\n*/{}@", "a: {} @", "switch (a) { case b ? c : d: {} @ }",
		"for (a of @);", "for (let of of @);", "for await (a of b) @", "a: for (;;) { break a\n@ }",
		"var a\n@", "let a = 1, c\n@", "import a from 'm'\n@", "import 'm' with { a: 'c' }\n@",
		"export * as class from 'm'\n@", "export {}\n{} @", "export default function () {} @",
		"class A extends {} {} @", "a = () => {}\n@", "a\n++@.c", "a?.[@]", "await @",
		"function* f() { yield @ }", "a = { async *f() { await @ } }", "a = async c => await @",
	)
	check("/ b / g",
		"return {}\n@", "a = function () {} @", "a = async function () {} @", "a = class {} @",
		"a ? b : {} @", "of @", "let @", "var a = c\n@", "var a\nc, d\n@", "a++\n@", "from\n'm'\n@",
		"yield @", "function f() { await @ }", "function* f() { () => yield @ }",
		"function f() { async a => a, await @ }", "for (var a in c, d @);", "for (;{} @;);",
	)
}

func TestNumbersAndComments(t *testing.T) {
	for text, want := range map[string]string{
		"01.a":                  "01 . a",
		"00.e1 + 08.5 + 0.e1":   "00 . e1 + 08.5 + 0.e1",
		"a<!--b\n-->c d\ne-->f": "a <!--b -->c d e -- > f",
		"await / 2":             "await / 2",
	} {
		if got, err := scan(t, text); got != want || err != nil {
			t.Errorf("%q: got %q and %v, want %q", text, got, err, want)
		}
	}
	for _, text := range []string{"1.a", "09.a", "3in a", "01n", "01e1", "0_1", "1_", "0b12", "0x"} {
		if got, err := scan(t, text); !errors.Is(err, errBadNumber) {
			t.Errorf("%q: got %q and %v", text, got, err)
		}
	}
	if got, err := scan(t, "a /* b"); !errors.Is(err, lexer.ErrUnclosed) {
		t.Errorf("got %q and %v", got, err)
	}
}
