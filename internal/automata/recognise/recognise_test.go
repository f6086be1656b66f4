package recognise

import (
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

func open(t *testing.T, pattern string, mode Mode, reverse bool) (*Cursor, Start) {
	e := syntax.MustParse(pattern)
	r := new(Recogniser)
	r.Init(term.NewAlphabet(false, e), new(cache.Budget), false)
	start := r.AddStart(mode, Of(e, reverse))
	c := new(Cursor)
	c.Open(r)
	t.Cleanup(c.Close)
	return c, start
}

// passOver returns a finished pass through text from an offset on.
func passOver(c *Cursor, start Start, text string, from int, m *Memo) (r Pass) {
	c.Begin(&r, start, c.Alphabet.Before(text, from, term.Edges{}), from)
	c.Continue(&r, text, len(text), m)
	c.Finish(&r, term.EdgeClass)
	return r
}

func TestEachModeEndsWhereItShould(t *testing.T) {
	const text = "-abb-ab-"
	for mode, want := range map[Mode]int{Anchored: -1, Anywhere: 7, Leftmost: 4} {
		c, start := open(t, `ab*`, mode, false)
		if r := passOver(c, start, text, 0, new(Memo)); r.End != want {
			t.Errorf("mode %d ends at %d, want %d", mode, r.End, want)
		}
	}
}

func TestBackwardFindsEveryStart(t *testing.T) {
	const text = "éab ab"
	c, start := open(t, `é?\bab`, Anywhere, true)
	starts := NewPositions(0, len(text))
	least := c.Backward(start, text, 0, len(text), term.Edges{}, Wanted{Every: starts}).End
	var all []int
	for i := starts.Next(0); i >= 0; i = starts.Next(i + 1) {
		all = append(all, i)
	}
	if least != 0 || !slices.Equal(all, []int{0, 2, 5}) {
		t.Errorf("the least is %d, of %v", least, all)
	}
}

func TestAMemoStopsLaterPassesAndIsSmall(t *testing.T) {
	text := strings.Repeat("a", 1<<20)
	c, start := open(t, `a*b|a`, Anchored, false)
	var m Memo
	r := passOver(c, start, text, 0, &m)
	c.Remember(&r, text, r.End, &m)
	if again := passOver(c, start, text, 1, &m); again.End != 2 || again.Pos > Far {
		t.Errorf("a later pass ends at %d, and reads to %d", again.End, again.Pos)
	}
	for _, b := range m.blocks {
		if len(b.failed) > 1 || len(b.wins) > 0 {
			t.Fatalf("one thread takes %+v", b)
		}
	}
}
