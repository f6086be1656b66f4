package lexer_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/lexer"
)

// goOnAfterErrors scans to the end of a text of some length. It calls failed at each error, and
// then skips a byte.
func goOnAfterErrors(t *testing.T, s *lexer.Scanner, length int, failed func()) {
	for count(s); s.Err() != nil && s.Offset() < length; count(s) {
		failed()
		if err := s.MoveTo(s.Offset() + 1); err != nil {
			t.Fatal(err)
		}
	}
}

func TestGoingOnAfterEachErrorIsLinear(t *testing.T) {
	const n = 10_000
	for _, c := range []struct {
		rules, text string
		errors      int
	}{
		{"B = a*b", strings.Repeat("a", n), n},
		{"B = (aaa)*b\nC = (aa)*c", strings.Repeat("a", n) + "!", n + 1},
		{"B = a[ac]*b\nC = c", strings.Repeat("ac", n/2), n / 2},
		{"A = a(?=a*b)", strings.Repeat("a", n), n},
		{"G = a+(?![ab])", strings.Repeat("a", n) + "b", n + 1},
		{"P pop = a+", strings.Repeat("a", n), n},
	} {
		lx := lexer.MustCompile(c.rules)
		for _, s := range scanners(lx, c.text) {
			errors := 0
			work := tune.Measure(lx, func() { goOnAfterErrors(t, s, len(c.text), func() { errors++ }) })
			if errors != c.errors || work.Bytes > 400*n {
				t.Errorf("%q: %d errors, want %d; %+v", c.rules, errors, c.errors, work)
			}
		}
	}
}

func TestALaterErrorIsThatOfANewScanner(t *testing.T) {
	lx := lexer.MustCompile("B = (aaa)*b\nC = (aa)*xc\nD = x[ax]*/d")
	text := strings.Repeat("a", 700) + "x" + strings.Repeat("a", 601) + "!" + strings.Repeat("a", 300)
	for _, s := range scanners(lx, text) {
		goOnAfterErrors(t, s, len(text), func() {
			fresh := lx.Scanner([]byte(text))
			if err := fresh.MoveTo(s.Offset()); err != nil || fresh.Scan() {
				t.Fatalf("at %d: %v, or a token", s.Offset(), err)
			}
			got, want := *s.Err().(*lexer.Error), *fresh.Err().(*lexer.Error)
			got.Excerpt = want.Excerpt // A stream has less of the line.
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("got %v, want %v", &got, &want)
			}
		})
	}
}
