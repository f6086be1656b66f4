package parse

import (
	"slices"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Walk is a search that keeps no text and no log, so each thread carries its offsets.
type Walk struct {
	State   cache.StateID // 0 once nothing more can match
	Offsets []int         // of each thread, and last of a match that begins here
	Best    []int         // of the match so far, or nil
}

// A Walker takes Walks a step at a time. It serves one goroutine, and must be closed.
type Walker struct {
	c            *pass
	groups       bool
	fresh, moved []int
}

// Walker returns a Walker and a Walk at the start of a text. Without groups, a thread has
// only the offsets of group 0.
func (p *Parser) Walker(atStart, groups bool) (Walker, Walk) {
	c, k, slots := p.open(lastRounds), seeking, 2
	if atStart {
		k = anchored
	}
	if groups {
		slots = c.slots
	}
	fresh := slices.Repeat([]int{-1}, slots)
	return Walker{c: c, groups: groups, fresh: fresh}, Walk{State: c.start(k, c.Alphabet.SameSide[syntax.Edge]), Offsets: slices.Clone(fresh)}
}

// Close ends the use of w.
func (w *Walker) Close() { w.c.close() }

// Stale reports whether a step would leave the table, and so spoil all other Walks.
func (w *Walker) Stale(k *Walk, class int) bool { return w.c.Stale(k.State, class) }

// Step reads a character of a class, which stands at an offset.
func (w *Walker) Step(k *Walk, class, at int) {
	c, slots := w.c, len(w.fresh)
	if c.DropUncachedRecords(); c.Stale(k.State, class) {
		k.State = c.Renew(k.State)
	}
	e := c.Follow(k.State, class)
	if e.Record >= 0 {
		c.Earn(1)
	}
	if k.Offsets[len(k.Offsets)-slots] = at; e.Transition&cache.Accepts != 0 {
		k.Best = w.after(k.Best[:0], k, place(e.Record), at)
		k.Best[1] = at
	}
	if k.State = e.Transition.Next(); e.Transition&cache.Dead != 0 {
		k.Offsets = k.Offsets[:0]
	} else if e.Transition&cache.Logged != 0 || len(k.Offsets) != slots*int(e.Label+1) {
		moved := w.moved[:0]
		for i := range e.Label {
			moved = w.after(moved, k, place(e.Record).of(i), at)
		}
		k.Offsets, w.moved = append(moved, w.fresh...), k.Offsets
	}
}

// after appends the offsets that a move leads to.
func (w *Walker) after(to []int, k *Walk, m place, at int) []int {
	slots := len(w.fresh)
	from := int(w.c.move(m).parent()) * slots
	if !w.groups {
		return append(to, k.Offsets[from], -1)
	}
	to = append(to, k.Offsets[from:from+slots]...)
	for _, mark := range w.c.marks(m) {
		apply(w.c.groups, to[len(to)-slots:], mark, at, -1)
	}
	return to
}

// SubmatchesIn returns the submatches of the leftmost match in a stream, or nil; without
// groups, only its bounds.
func (p *Parser) SubmatchesIn(next term.Stream, atStart, groups bool) []int {
	w, k := p.Walker(atStart, groups)
	defer w.Close()
	for at := 0; k.State != 0; {
		class, width := p.alphabet.Read(next)
		w.Step(&k, class, at)
		w.c.Meter().AddBytes(width)
		at += width
	}
	return k.Best
}
