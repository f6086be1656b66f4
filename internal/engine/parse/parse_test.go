package parse

import (
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// eachParser calls f with a parser for each choice of shortcuts, and for each size of cache.
func eachParser(pattern string, f func(*Parser)) {
	e := syntax.MustParse(pattern)
	for _, way := range tune.Ways {
		for _, bytes := range []int{0, 1} {
			var p Parser
			p.Init(e, flat.POSIX, term.NewAlphabet(false, e), &cache.Budget{Settings: way, Bytes: bytes})
			f(&p)
		}
	}
}

func TestThreadsThatPartEarlyKeepTheirPasts(t *testing.T) {
	const n = 2*maxLog + 1
	text := strings.Repeat("ab", n) + "d"
	eachParser(`(?:(ab)*c|((a)|(b))*d)`, func(p *Parser) {
		want := []int{0, len(text), -1, -1, 2*n - 1, 2 * n, -1, -1, 2*n - 1, 2 * n}
		if got := p.AppendSubmatches(nil, &term.Span{Text: text, End: len(text)}); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
		if all, _ := p.Rounds(&term.Span{Text: text, End: len(text)}, 0); len(all) != 2*n {
			t.Errorf("%d rounds", len(all))
		}
	})
}

func TestALongLiteralHasItsTree(t *testing.T) {
	word := strings.Repeat("abé", term.LongWord)
	pattern, text := `(a|ab)*`+word+`(x)|(?:`+word+`)*(y)`, "ab"+word+"x"
	eachParser(pattern, func(p *Parser) {
		s := term.Span{Text: text, End: len(text)}
		bits, _ := p.Bits(s)
		if v, err := bitcode.Decode(p.expr, bits, text); err != nil || bits.String() != "0011" || values.Flatten(v) != text {
			t.Errorf("the bits are %v: %v", bits, err)
		}
		if got := p.AppendSubmatches(nil, &s); !slices.Equal(got, []int{0, len(text), 0, 2, len(text) - 1, len(text), -1, -1}) {
			t.Errorf("the groups are %v", got)
		}
		if _, ok := p.Bits(term.Span{Text: word[1:] + "y", End: len(word)}); ok {
			t.Error("a part of the literal matches")
		}
	})
}
