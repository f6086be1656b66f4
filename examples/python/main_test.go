package main

import (
	"cmp"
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

// The values are those of tokenize and compile in Python 3.12.
func TestCorners(t *testing.T) {
	lx, err := newLexer()
	if err != nil {
		t.Fatal(err)
	}
	// A token is shown by its text, or by its name if that is blank.
	scan := func(text string) (string, error) {
		s := lx.Scanner([]byte(text))
		s.Balanced = true
		var shown []string
		for token := range s.All() {
			shown = append(shown, cmp.Or(strings.TrimSpace(token.Text()), token.Name()))
		}
		return strings.Join(shown, " "), s.Err()
	}
	for text, want := range map[string]string{
		"if a:\n\\\n  b\n  c\n":       "if a : NEWLINE INDENT b NEWLINE c NEWLINE DEDENT",
		"if a:\n  \\\n      b\n  c\n": "if a : NEWLINE INDENT b NEWLINE c NEWLINE DEDENT",
		"a\n    \\\n\nb\n":            "a NEWLINE NL b NEWLINE",
		"a\n  \\\n #c\nb\n":           "a NEWLINE #c NL b NEWLINE",
		"\\\na\n":                     "a NEWLINE",
		"if a:\n\tb\n\t c\n":          "if a : NEWLINE INDENT b NEWLINE INDENT c NEWLINE DEDENT DEDENT",
		`'' ""'''a''' <> 1if`:         `'' "" '''a''' <> 1 if NEWLINE`,
		`f'{a:\N{DASH}"}'`:            `f' { a : \N{DASH} " } ' NEWLINE`,
		`rf'{a:\N{b}}'`:               `rf' { a : \ N { b } } ' NEWLINE`,
		"f'{a:b\n}'":                  "f' { a : b NL } ' NEWLINE",
	} {
		for _, text := range []string{text, strings.ReplaceAll(text, "\n", "\r\n")} {
			if got, err := scan(text); got != want || err != nil {
				t.Errorf("%q: got %q and %v, want %q", text, got, err, want)
			}
		}
	}
	for text, want := range map[string]error{
		"if a:\n\tif b:\n\t\tc\n        d\n": lexer.ErrTabs,
		"if a:\n\tb\n        c\n":            lexer.ErrTabs,
		"if a:\n    if b:\n\tc\n":            lexer.ErrTabs,
		"if a:\n\tb\n    c\n":                lexer.ErrIndentation,
		"x = '''abc' + 1":                    lexer.ErrNoMatch,
		`x = rb"""abc" + 1`:                  lexer.ErrNoMatch,
		"f'{a:' + '}'":                       lexer.ErrNoMatch,
		"a \\\n":                             lexer.ErrOpenMode,
		"1_":                                 errBadNumber,
		"0x":                                 errBadNumber,
		"0b12":                               errBadNumber,
		"1e-a":                               errBadNumber,
	} {
		if got, err := scan(text); !errors.Is(err, want) {
			t.Errorf("%q: got %q and %v, want %v", text, got, err, want)
		}
	}
}
