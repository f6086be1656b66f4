package backref

import (
	"github.com/bitlex/bitlex/internal/cache"
	"github.com/bitlex/bitlex/internal/recognise"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A filter finds the places where a match may start, in one backward pass of the linear engine.
type filter struct {
	budget     cache.Budget
	recogniser recognise.Recogniser
	start      recognise.Start
}

func newFilter(e *syntax.Expr, cacheBytes int) *filter {
	f, wide := &filter{budget: cache.Budget{Bytes: cacheBytes}}, new(widener).widen(e)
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
	var c recognise.Runner
	c.Open(&f.recogniser)
	defer c.Close()
	starts := recognise.NewPositions(from, len(text))
	if least, _ := c.Backward(f.start, text, from, len(text), edges, starts); least < 0 {
		return nil
	}
	return starts
}

// A widener reads each reference as its group's pattern, which matches all that it can and more.
type widener struct{ groups []*syntax.Expr }

var anything = syntax.MustParse(`(?s:.*)`)

func (w *widener) widen(e *syntax.Expr) *syntax.Expr {
	if e.Op() == syntax.OpBackReference {
		group, fold := e.Reference()
		room := 200 // References to groups with references would multiply.
		if copied := loosened(w.groups[group-1], fold, &room); room >= 0 {
			return copied
		}
		return anything
	}
	n := len(w.groups)
	if e.Op() == syntax.OpGroup {
		w.groups = append(w.groups, nil)
	}
	subs := make([]*syntax.Expr, len(e.Subs()))
	for i, sub := range e.Subs() {
		subs[i] = w.widen(sub)
	}
	if e.Op() == syntax.OpGroup {
		w.groups[n] = subs[0]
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
	subs := make([]*syntax.Expr, len(e.Subs()))
	for i, sub := range e.Subs() {
		subs[i] = loosened(sub, fold, room)
	}
	return e.WithSubs(subs...)
}
