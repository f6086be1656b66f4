package oracle

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A Query says what [Search] looks for.
type Query struct {
	Text           string
	From           int  // the least offset where a match may start
	Anchored       bool // and the greatest
	NotBOL, NotEOL bool
	// Greedy takes the match that backtracking finds first, not the longest. Its
	// groups are Perl's: one keeps its last text through later rounds.
	Greedy bool
}

// A Match is all that can be said of one match. With back-references it has only an Index.
type Match struct {
	Value    values.Value
	Index    []int // the start and end of each group from 0, or -1 twice
	Captures values.Capture
	// Disputed says that a greedy search met an optional round that was empty, and did not take it.
	// Perl, Python and Go each take some of those, so their end and groups may differ.
	Disputed bool
}

// Search returns the leftmost match of r, or nil.
func Search(r *syntax.Expr, q Query) (*Match, error) {
	check := r.Check(q.Greedy)
	if r.HasBackReferences() && !q.Greedy {
		check = r.CheckBackReferences()
	}
	if check != nil {
		return nil, check
	}
	s, err := cut(r, q.Text)
	if err != nil {
		return nil, err
	}
	s.notBOL, s.notEOL = q.NotBOL, q.NotEOL
	d := newDefinition(s)
	return result(s, d.leftmost(r, q))
}

// leftmost tries each start in turn.
func (d *definition) leftmost(r *syntax.Expr, q Query) *Match {
	s := d.subject
	first, _ := slices.BinarySearch(s.offsets, q.From)
	for i := first; i <= len(s.chars) && (i == first || !q.Anchored); i++ {
		if r.HasBackReferences() {
			if index := s.longestReferring(r, i); index != nil {
				return &Match{Index: index}
			}
		} else if v := d.best(r, i, q.Greedy); v != nil {
			g := groups{definition: d, greedy: q.Greedy, at: i, index: slices.Repeat([]int{-1}, 2*r.NumGroups()+2)}
			captures := g.read(syntax.Group("", r), v, 0)
			return &Match{Value: v, Index: g.index, Captures: captures[0], Disputed: d.refusedEmptyRound}
		}
	}
	return nil
}

func (d *definition) best(r *syntax.Expr, i int, greedy bool) (v values.Value) {
	if greedy {
		d.refusedEmptyRound = false
		v, _ = d.firstWay(r, i)
		return v
	}
	for j := len(d.chars); j >= i && v == nil; j-- {
		v = d.value(r, i, j)
	}
	return v
}

// groups reads submatches off a value.
type groups struct {
	*definition
	greedy bool
	at     int
	index  []int
}

// read returns the captures in v, a value of r, whose first group has number n.
func (g *groups) read(r *syntax.Expr, v values.Value, n int) []values.Capture {
	if g.steps += len(r.Subs()); !g.step() {
		return []values.Capture{{}}
	}
	switch r.Op() {
	case syntax.OpSeq:
		r1, r2 := split(r)
		first := g.read(r1, v.(values.Seq).First, n)
		return append(first, g.read(r2, v.(values.Seq).Second, n+r1.NumGroups())...)
	case syntax.OpAlt:
		r1, r2 := split(r)
		if left, ok := v.(values.Left); ok {
			return g.read(r1, left.Value, n)
		}
		return g.read(r2, v.(values.Right).Value, n+r1.NumGroups())
	case syntax.OpRepeat:
		return g.readRounds(r, v.(values.Stars), n)
	case syntax.OpGroup:
		if r.Name() != "" {
			v = v.(values.Rec).Value
		}
		c := values.Capture{Group: n, Name: r.Name(), Start: g.offsets[g.at]}
		c.Children = g.read(r.Subs()[0], v, n+1)
		c.End = g.offsets[g.at]
		g.index[2*n], g.index[2*n+1] = c.Start, c.End
		return []values.Capture{c}
	}
	g.at, _ = slices.BinarySearch(g.offsets, g.offsets[g.at]+len(values.Flatten(v)))
	return nil
}

func (g *groups) readRounds(r *syntax.Expr, rounds values.Stars, n int) (captures []values.Capture) {
	body := r.Subs()[0]
	if len(rounds) == 0 && r.Max() != 0 && !g.greedy {
		// With no rounds, POSIX reports one empty round if the body allows it.
		if empty := g.value(body, g.at, g.at); empty != nil {
			rounds = values.Stars{empty}
		}
	}
	for _, round := range rounds {
		for i := 2 * n; i < 2*(n+body.NumGroups()) && !g.greedy; i++ {
			g.index[i] = -1
		}
		captures = append(captures, g.read(body, round, n)...)
	}
	return captures
}
