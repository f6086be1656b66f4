package lexer_test

import (
	"iter"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/bitlex/bitlex/lexer"
)

// utf16Positions returns the position of each offset of a text, and that of its end.
func utf16Positions(text string) []lexer.Position {
	var all []lexer.Position
	next := lexer.Position{Line: 1, Column: 1}
	var last lexer.Position
	for i, c := range text + "." {
		for last.Offset++; len(all) < i; last.Offset++ {
			all = append(all, last)
		}
		last = lexer.Position{Offset: i, Line: next.Line, Column: next.Column}
		all = append(all, last)
		next.Column += utf16.RuneLen(c)
		if c == '\n' {
			next = lexer.Position{Line: next.Line + 1, Column: 1}
		}
	}
	return all
}

func TestUTF16ColumnsOfTokensThatCutCharacters(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	pieces := []string{"日", "😀", "é", "x", "\xe6", "\x97", "\xf0\x9f"}
	var mixed strings.Builder
	for i := range 3000 {
		mixed.WriteString(pieces[r.IntN(len(pieces))])
		if i%1300 == 1299 {
			mixed.WriteString("\n")
		}
	}
	for _, rule := range []string{`(?s:.)`, `(?s:.{1,5})`} {
		lx := lexer.MustCompile("option bytes\nB = " + rule)
		for _, text := range []string{strings.Repeat("日", 1000) + "x", mixed.String()} {
			want := utf16Positions(text)
			check := func(who string, token lexer.Token) {
				start, end := token.Span()
				for _, token := range []lexer.Token{token, token.Clone()} {
					if token.Pos() != want[start] || token.End() != want[end] {
						t.Fatalf("%s, %s, at %d: got %v to %v, want %v to %v", rule, who, start, token.Pos(), token.End(), want[start], want[end])
					}
				}
			}
			for _, s := range scanners(lx, text) {
				s.Columns = lexer.UTF16Columns
				for token := range s.All() {
					check("a scanner", token)
				}
			}
			d := lx.Document([]byte(text))
			d.Columns = lexer.UTF16Columns
			for range 20 {
				for token := range d.Tokens() {
					check("a document", token)
				}
				// The first pieces end near multiples of a kilobyte.
				at := 1024*(1+r.IntN(2)) - 5 + r.IntN(10)
				if _, err := d.Edit(at, at+r.IntN(3), pieces[r.IntN(len(pieces))]); err != nil {
					t.Fatal(err)
				}
				want = utf16Positions(d.Text())
			}
		}
	}
}

func TestCodePointColumnsHoldUnderTheBytesOption(t *testing.T) {
	lx := lexer.MustCompile("option bytes\nWORD = [^ ]+\nSPACE skip = [ ]")
	const words = 2000
	text := strings.Repeat("é😀 ", words)
	d := lx.Document([]byte(text))
	d.Columns = lexer.CodePointColumns
	all := []iter.Seq[lexer.Token]{d.Tokens()}
	for _, s := range scanners(lx, text) {
		s.Columns = lexer.CodePointColumns
		all = append(all, s.All())
	}
	for way, tokens := range all {
		var last lexer.Position
		for token := range tokens {
			last = token.Pos()
		}
		if want := 3*(words-1) + 1; last.Column != want {
			t.Errorf("way %d: got %v, want column %d", way, last, want)
		}
	}
}
