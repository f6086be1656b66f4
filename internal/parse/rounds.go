package parse

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A Round is one match of a group.
type Round struct{ Group, Start, End int }

// AppendRounds is like AppendSubmatches, but appends every round, in the order in which they
// open. The first is that of group 0.
func (p *Parser) AppendRounds(dst []Round, s *Span) []Round {
	c := p.open(allRounds)
	rounds := c.findRounds(s)
	dst = slices.Grow(dst, len(rounds))
	for i := len(rounds) - 1; i >= 0; i-- {
		dst = append(dst, rounds[i])
	}
	c.close()
	return dst
}

// findRounds follows the best match back, and so meets the rounds that open last first. A
// group holds no round of its own, so it needs only one end at a time.
func (c *pass) findRounds(s *Span) []Round {
	if c.forward(s); c.best.at == noMatch {
		return nil
	}
	if len(c.ends) < c.slots {
		c.ends = make([]int, c.slots)
	}
	rounds, ends, older := c.rounds[:0], c.ends, (*past)(nil)
	note := func(mark int32, at int) {
		if mark&1 != 0 {
			ends[mark] = at
		} else {
			rounds = append(rounds, Round{int(mark >> 1), at, ends[mark+1]})
		}
	}
	if c.best.logged == settled {
		older = c.pasts[len(c.pasts)-1]
	} else {
		for log, k := c.log[:c.best.logged], (entry{c.best.record, c.best.at}); ; {
			words := c.Record(int32(k.place))
			m := (*move)(words)
			if m.size() != 0 {
				var marks []int32
				if m.raw() {
					marks = c.rawMarks(m)
				} else {
					marks = words[m[2]:][:m.size()]
				}
				for i := len(marks) - 1; i >= 0; i-- {
					note(marks[i], k.at)
				}
			}
			if len(log) == 0 {
				older = c.pastOf(m.parent())
				break
			}
			k, log = entry{log[len(log)-1].place.of(m.parent()), log[len(log)-1].at}, log[:len(log)-1]
		}
	}
	for ; older != nil; older = older.older {
		for i := len(older.events) - 1; i >= 0; i-- {
			note(older.events[i].mark, older.events[i].at)
		}
	}
	if rounds = append(rounds, Round{0, s.Start, c.best.at}); cap(rounds) <= maxLog {
		c.rounds = rounds
	}
	return rounds
}

// Captures returns every round as a tree, with group 0 the root. Names are those of the groups.
func (p *Parser) Captures(s Span, names []string) (values.Capture, bool) {
	c := p.open(allRounds)
	defer c.close()
	rounds := c.findRounds(&s)
	if rounds == nil {
		return values.Capture{}, false
	}
	n := len(rounds) - 1
	slab := room(&c.captures, n, c.slabSize(64))
	if take(&c.captures, n); n == 0 {
		slab = nil
	} else if c.nested {
		slab = c.nest(slab, rounds, names)
	} else {
		for i := range slab {
			rounds[n-1-i].put(&slab[i], names)
		}
	}
	return values.Capture{Start: s.Start, End: c.best.at, Children: slab}, true
}

// put stores no pointer that is nil, which spares the collector's barrier.
func (r *Round) put(to *values.Capture, names []string) {
	if to.Group, to.Start, to.End = r.Group, r.Start, r.End; names[r.Group] != "" {
		to.Name = names[r.Group]
	}
}

// An orphan is a round whose parent is yet to be met, and where its children lie in the slab.
type orphan struct{ round, from, to int }

// nest fills slab with what findRounds gave, and returns the outermost rounds.
func (c *pass) nest(slab []values.Capture, rounds []Round, names []string) []values.Capture {
	stack, used := c.orphans[:0], 0
	for i, r := range rounds {
		from := used
		for ; len(stack) > 0; stack, used = stack[:len(stack)-1], used+1 {
			o := stack[len(stack)-1]
			if g := rounds[o.round].Group; g <= r.Group || g >= c.groupEnds[r.Group] {
				break
			}
			if rounds[o.round].put(&slab[used], names); o.from < o.to {
				slab[used].Children = slab[o.from:o.to:o.to]
			}
		}
		stack = append(stack, orphan{i, from, used})
	}
	if cap(stack) <= maxLog {
		c.orphans = stack
	}
	return slab[stack[0].from:]
}

// GroupEnds returns, for each group of e from 0, the number after the last group inside it.
func GroupEnds(e *syntax.Expr) []int { return appendEnds([]int{1 + e.NumGroups()}, e) }

func appendEnds(ends []int, e *syntax.Expr) []int {
	if e.Op() == syntax.OpGroup {
		ends = append(ends, len(ends)+e.NumGroups())
	}
	for _, sub := range e.Subs() {
		if sub.NumGroups() > 0 {
			ends = appendEnds(ends, sub)
		}
	}
	return ends
}
