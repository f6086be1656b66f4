package lexer_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/bitlex/bitlex/lexer"
)

func TestUnicodeLinesEndLines(t *testing.T) {
	lx := lexer.MustCompile("option unicode-lines crlf\nWORD = \\w+\nOTHER skip = \\W")
	ends := []string{"\u2028", "\n", "\u2029", "\r\n", "\u0085", "\r"}
	var text string
	const lines = 600
	for n := range lines {
		// The first two characters of the filler share bytes with those that end lines.
		text += " " + strings.Repeat("a", 1+n%150) + "\u2027Å\x85" + ends[n%len(ends)]
	}
	for way, tokens := range map[string][]lexer.Token{
		"scanner":  slices.Collect(lx.Scanner([]byte(text)).All()),
		"stream":   slices.Collect(lx.StreamScanner(iotest.OneByteReader(strings.NewReader(text))).All()),
		"document": slices.Collect(lx.Document([]byte(text)).Tokens()),
	} {
		if len(tokens) != lines {
			t.Fatalf("%s: got %d tokens", way, len(tokens))
		}
		for n, token := range tokens {
			if p := token.Pos(); p.Line != n+1 || p.Column != 2 {
				t.Fatalf("%s: token %d is at %v", way, n, p)
			}
		}
	}
}

func TestUnicodeLinesBoundAnExcerpt(t *testing.T) {
	s := lexer.MustCompile("option unicode-lines\nA skip = [^!]").Scanner([]byte("a\u2028b!c\u0085d"))
	s.Scan()
	e, ok := errors.AsType[*lexer.Error](s.Err())
	if !ok || e.Pos.String() != "2:2" || e.Excerpt != (lexer.Excerpt{Before: "b", After: "!c"}) {
		t.Errorf("got %#v", s.Err())
	}
}

func TestUnicodeLinesNeedCharacters(t *testing.T) {
	_, err := lexer.Compile("option bytes unicode-lines\nA = a")
	if err == nil || !strings.HasPrefix(err.Error(), "1:14: unicode-lines") {
		t.Errorf("got %v", err)
	}
}
