package recognise

import (
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
)

// Wanted says which starts a backward pass is to find. The zero Wanted asks for the least.
type Wanted struct {
	// Any ends the pass at the first start that it meets.
	Any bool
	// Every, if it is set, gets each offset where a match starts.
	Every *Positions
}

// Backward matches a reversed term from offset to down to offset from. In its result, End is the
// least offset where it has found a match to start, or -1, and Done says that to read on before from
// would be in vain.
func (c *Cursor) Backward(s Start, text string, from, to int, edges term.Edges, want Wanted) Pass {
	starts := want.Every
	ab := c.Alphabet
	q := c.StartState(s, ab.SideAhead[ab.After(text, to, edges)])
	i := to
	least := -1
	for {
		// Take the known steps.
		words := c.Words
		begun := i
		for i > from {
			t := words.Transition(q + cache.Index(ab.ByteClass[text[i-1]]))
			width := 1
			if t == cache.Unknown {
				class := term.WideClass
				if i-2 >= from {
					class, width = ab.Pair(text[i-2], text[i-1]), 2
				}
				if class == term.WideClass {
					class, width = ab.Last(text[from:i])
				}
				t = words.Transition(c.Index(q, class))
			}
			if !t.Live() || want.Any && t.Has(cache.Accepts) {
				break
			}
			q = t.Next()
			if t.Has(cache.Accepts) {
				least = i
				if starts != nil {
					starts.Add(i)
				}
			}
			i -= width
		}
		c.Passed(begun - i)

		// Take one step of any other kind. At from, it only looks at what comes before.
		class, width := edges.StartClass(), 0
		switch {
		case i > from:
			class, width = ab.Last(text[from:i])
		case i > 0:
			class, _ = ab.Last(text[:i])
		}
		p := Pass{Pos: i, End: -1, Earliest: want.Any, state: q}
		c.Step(&p, class, width)
		if p.End >= 0 {
			least = i
			if starts != nil {
				starts.Add(i)
			}
		}
		if p.Done || width == 0 {
			return Pass{Pos: i, End: least, Done: p.Done}
		}
		q = p.state
		i -= width
	}
}
