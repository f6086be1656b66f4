package lexer_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
)

func TestRecoverLine(t *testing.T) {
	const words = "W = [a-z]+\nS skip = \\s\nQ = '[^']*'\nP pop = >"
	long := strings.Repeat("é", 2000)
	for _, c := range []struct{ rules, text, want string }{
		{words, "a !b c\r\nd > e\n'f\ng !", "a|!b c\r\n|d|> e\n|'f\n|g|!|"},
		{words, "!a\rb\nc", "!a\rb\n|c|"},
		{words, long + "\na", long + "\n|a|"},
		{"option crlf\n" + words, "!a\rb!\r\nc", "!a\r|b|!\r\n|c|"},
		{"W = a", "a\n\na", "a|\n|\n|a|"},
	} {
		for _, s := range scanners(lexer.MustCompile(c.rules), c.text) {
			s.RecoverLine = true
			got := ""
			for token := range s.All() {
				got += token.Text() + "|"
			}
			if got != c.want || s.Err() != nil {
				t.Errorf("%q: got %q, %v, want %q", c.text, got, s.Err(), c.want)
			}
		}
	}
}

func TestTheHintAtFlexComesOnlyWhereLikely(t *testing.T) {
	for _, c := range []struct {
		rules, text string
		want        bool
	}{
		{`R = [a-z]+/\(`, "f(", true},
		{`R = (a|b)+/é`, "abé", true},
		{`R = \d+/\d+`, "1x", false},
		{`R = \d+/\d+`, "1", false},
		{`R = GET [^ ]+ HTTP/[0-9.]+`, "GET a\n", false},
		{`R = (?P<name>[a-z]+)/\d`, "a1", false},
		{`R = ([a-z]+/\d)+`, "a1", false},
	} {
		for _, s := range scanners(lexer.MustCompile(c.rules), c.text) {
			s.Scan()
			e, ok := errors.AsType[*lexer.Error](s.Err())
			if !ok || (e.Hint != "") != c.want {
				t.Errorf("%s on %q: %v", c.rules, c.text, s.Err())
			}
		}
	}
}
