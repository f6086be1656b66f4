package backref

import (
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/rewrite"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A filter finds the places where a match may start, in one backward pass of the linear engine.
type filter struct {
	budget     cache.Budget
	recogniser recognise.Recogniser
	start      recognise.Start
}

// newFilter takes the groups that references read.
func newFilter(e *syntax.Expr, read groupSet, cacheBytes int) *filter {
	w := widener{read: read, initial: anything}
	f, wide := &filter{budget: cache.Budget{Bytes: cacheBytes}}, w.widen(e, false)
	if w.chosen > 0 && w.nodes < 200 {
		// A group and its references start alike, and a pattern for each kind of start can say so.
		kinds := make([]*syntax.Expr, initials)
		for kind := range kinds {
			w := widener{read: read, initial: startingWith(kind)}
			kinds[kind] = w.widen(e, false)
		}
		wide = syntax.Alt(kinds...)
	}
	if wide.Check(false) != nil { // The counts of a group and of its reference multiply.
		wide = syntax.Empty()
	}
	f.recogniser.Init(term.NewAlphabet(e.Bytes(), wide), &f.budget, false)
	f.start = f.recogniser.AddStart(recognise.Anywhere, recognise.Of(wide, true))
	return f
}

// starts returns nil if there are none.
func (f *filter) starts(text string, from int, edges syntax.Context) *recognise.Positions {
	if from > len(text) {
		return nil
	}
	var c recognise.Cursor
	c.Open(&f.recogniser)
	defer c.Close()
	starts := recognise.NewPositions(from, len(text))
	if least, _ := c.Backward(f.start, text, from, len(text), edges, starts); least < 0 {
		return nil
	}
	return starts
}

var anything = syntax.MustParse(`(?s:.*)`)

const initials = 16

// startingWith returns the texts that are empty, or start with a character of a kind. Its cases
// are of that kind too, as each kind has all that are past ASCII.
func startingWith(kind int) *syntax.Expr {
	set := syntax.Range(utf8.RuneSelf, unicode.MaxRune)
	for c := rune(kind); c < utf8.RuneSelf; c += initials {
		set = set.Union(syntax.Range(c, c))
	}
	return syntax.Repeat(syntax.Seq(syntax.Class(set), anything), 0, 1)
}

// A widener reads each reference as its group's pattern, which matches all that it can and more.
type widener struct {
	read    groupSet
	initial *syntax.Expr // what the chosen group must match too
	chosen  int          // the first group that is read and has one round at most
	groups  []*syntax.Expr
	nodes   int
}

func (w *widener) widen(e *syntax.Expr, repeated bool) *syntax.Expr {
	if w.nodes++; e.Op() == syntax.OpBackReference {
		group, fold := e.Reference()
		room := 200 // References to groups with references would multiply.
		copied := loosened(w.groups[group-1], fold, &room)
		if w.nodes += 200 - room; room < 0 {
			return anything
		}
		return copied
	}
	n := len(w.groups) + 1
	if e.Op() == syntax.OpGroup {
		if w.groups = append(w.groups, nil); w.chosen == 0 && w.read>>n&1 != 0 && !repeated {
			w.chosen = n
		}
	}
	subs := make([]*syntax.Expr, len(e.Subs()))
	for i, sub := range e.Subs() {
		subs[i] = w.widen(sub, repeated || e.Op() == syntax.OpRepeat && e.Max() != 1)
	}
	if e.Op() == syntax.OpGroup {
		if n == w.chosen && w.initial != anything {
			subs[0] = syntax.And(subs[0], w.initial)
		}
		w.groups[n-1] = subs[0]
	}
	return e.WithSubs(subs...)
}

// loosened returns e for another place: without assertions, and with the other cases if need be.
func loosened(e *syntax.Expr, fold bool, room *int) *syntax.Expr {
	switch *room--; {
	case *room < 0 || e.Op() == syntax.OpAssert:
		return syntax.Empty()
	case e.Op() == syntax.OpClass && fold:
		return syntax.Class(e.Set().Folded())
	}
	return rewrite.MapSubs(e, func(sub *syntax.Expr) *syntax.Expr { return loosened(sub, fold, room) })
}
