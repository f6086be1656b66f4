package parse

import (
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// eachParser calls f with a parser for each choice of shortcuts, and for each size of cache.
func eachParser(pattern string, f func(*Parser)) {
	e := syntax.MustParse(pattern)
	for _, way := range tune.Ways {
		for _, bytes := range []int{0, 1} {
			var p Parser
			p.Init(e, flat.POSIX, term.NewAlphabet(false, e), nil, &cache.Budget{Settings: way, Bytes: bytes})
			f(&p)
		}
	}
}

func TestThreadsThatPartEarlyKeepTheirHistories(t *testing.T) {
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
	pattern := `(a|ab)*` + word + `(x)|(?:` + word + `)*(y)`
	text := "ab" + word + "x"
	eachParser(pattern, func(p *Parser) {
		s := term.Span{Text: text, End: len(text)}
		bits, _ := p.Bits(s)
		v, err := bitcode.Decode(p.expr, bits, text)
		if err != nil || bits.String() != "0011" || values.Flatten(v) != text {
			t.Errorf("the bits are %v: %v", bits, err)
		}
		want := []int{0, len(text), 0, 2, len(text) - 1, len(text), -1, -1}
		if got := p.AppendSubmatches(nil, &s); !slices.Equal(got, want) {
			t.Errorf("the groups are %v", got)
		}
		if _, ok := p.Bits(term.Span{Text: word[1:] + "y", End: len(word)}); ok {
			t.Error("a part of the literal matches")
		}
	})
}

func TestTheLogOfThePackageComment(t *testing.T) {
	type loggedMove struct {
		parent int32
		bits   string
	}
	want := [][]loggedMove{
		{{0, "0"}, {0, "1"}},
		{{1, ""}, {0, "1"}},
		{{0, "0"}},
	}
	e := syntax.MustParse(`(a|ab)(c|bc)`)
	var p Parser
	p.Init(e, flat.POSIX, term.NewAlphabet(false, e), nil, new(cache.Budget))
	c := p.open(bitCode)
	defer c.close()
	c.forward(&term.Span{Text: "abc", End: 3})
	if len(c.log) != len(want) {
		t.Fatalf("the log has %d entries, want %d", len(c.log), len(want))
	}
	for i, moves := range want {
		for thread, wantMove := range moves {
			at := c.log[i].place.of(int32(thread))
			c.picked = []entry{{place: at}}
			got := loggedMove{c.move(at).parent(), bitcode.Bits(c.bits(nil)).String()}
			if got != wantMove {
				t.Errorf("step %d has %v for thread %d, want %v", i, got, thread, wantMove)
			}
		}
	}
}

func TestTheRegistersOfTheirComment(t *testing.T) {
	e := syntax.MustParse(`(a+)(b+)`)
	var p Parser
	p.Init(e, flat.POSIX, term.NewAlphabet(false, e), nil, new(cache.Budget))
	c := p.open(lastRounds)
	defer c.close()
	q := c.start(neverAccepted, term.EdgeSide)
	var stores []int32
	for _, char := range "aabb" {
		edge := c.cursor.Follow(q, p.alphabet.Class(char), cache.NoText)
		stores = append(stores, edge.Label)
		q = edge.Transition.Next()
	}
	if want := []int32{3, spareRegister, 4, spareRegister}; !slices.Equal(stores, want) {
		t.Errorf("the steps store in %v, want %v", stores, want)
	}
	atEnd := c.cursor.Follow(q, term.EdgeClass, cache.NoText)
	groups := c.cursor.Record(atEnd.Record)[2:p.slots()]
	if want := []int32{3, 4, 4, endRegister}; !slices.Equal(groups, want) {
		t.Errorf("the groups are in %v, want %v", groups, want)
	}
}
