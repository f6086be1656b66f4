package dfa

import (
	"slices"

	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// Minimize returns the automaton with the fewest states that accepts the same
// first expression on every text, by Hopcroft's algorithm. Its [DFA.Accepts] gives
// only that first one.
func (d *DFA) Minimize() *DFA {
	p := newPartition(d)
	p.refine(d.predecessors())
	m := &DFA{alphabet: d.alphabet}
	// Each block's first state has its shortest witness, and stands for it.
	number := slices.Repeat([]int32{Dead}, len(p.blocks))
	renamed := func(q int32) int32 { return number[p.blockOf[q+1]] }
	var kept []int
	for q, s := range d.states {
		if block := p.blockOf[q+1]; block != p.blockOf[Dead+1] && number[block] == Dead {
			number[block], s.parent, s.accepts = int32(len(kept)), renamed(s.parent), firstOnly(s.accepts)
			m.states, kept = append(m.states, s), append(kept, q)
		}
	}
	for _, q := range kept {
		for _, to := range d.row(q) {
			m.next = append(m.next, renamed(to))
		}
	}
	for side, q := range d.starts {
		m.starts[side] = renamed(q)
	}
	return m
}

func firstOnly(accepts *[term.Sides][]int) *[term.Sides][]int {
	if accepts == nil {
		return nil
	}
	first := *accepts
	for side, all := range first {
		first[side] = all[:min(len(all), 1)]
	}
	return &first
}

// Here states are numbered from 1, so that Dead is 0.

// predecessors lists, for each class and state, the states that lead to it.
type predecessors struct {
	states  int
	sources []int32
	ends    []int32 // of each list in sources
}

func (d *DFA) predecessors() predecessors {
	n, classes := len(d.states)+1, d.alphabet.Len()
	p := predecessors{n, make([]int32, n*classes), make([]int32, n*classes+1)}
	each := func(visit func(from int32, list int)) {
		for class := range classes {
			visit(0, class*n)
		}
		for i, to := range d.next {
			visit(int32(i/classes+1), i%classes*n+int(to+1))
		}
	}
	each(func(_ int32, list int) { p.ends[list]++ })
	for i := range p.ends[1:] {
		p.ends[i+1] += p.ends[i]
	}
	each(func(from int32, list int) {
		p.ends[list]--
		p.sources[p.ends[list]] = from
	})
	return p
}

func (p predecessors) of(q int32, class int) []int32 {
	list := class*p.states + int(q)
	return p.sources[p.ends[list]:p.ends[list+1]]
}

// A partition keeps the states of each block together, its marked ones first.
type partition struct {
	states, place, blockOf []int32
	blocks                 []block
}

type block struct{ from, marked, to int32 }

// newPartition tells states apart by what they accept.
func newPartition(d *DFA) *partition {
	n := len(d.states) + 1
	p := &partition{place: make([]int32, n), blockOf: make([]int32, n)}
	var members [][]int32
	blockFor := map[[term.Sides]int]int32{}
	for q := range int32(n) {
		var firsts [term.Sides]int
		for side := range firsts {
			if accepts := d.Accepts(int(q-1), syntax.Side(side)); len(accepts) > 0 && syntax.Side(side) != syntax.Cut {
				firsts[side] = accepts[0] + 1
			}
		}
		b, ok := blockFor[firsts]
		if !ok {
			b, blockFor[firsts], members = int32(len(members)), int32(len(members)), append(members, nil)
		}
		p.blockOf[q], members[b] = b, append(members[b], q)
	}
	for _, states := range members {
		from := int32(len(p.states))
		p.states, p.blocks = append(p.states, states...), append(p.blocks, block{from, from, from + int32(len(states))})
	}
	for i, q := range p.states {
		p.place[q] = int32(i)
	}
	return p
}

// refine splits by each block in turn. The new part of a split is the smaller, and
// gets its own turn.
func (p *partition) refine(into predecessors) {
	var splitter, touched []int32
	for b := 0; b < len(p.blocks); b++ {
		splitter = append(splitter[:0], p.states[p.blocks[b].from:p.blocks[b].to]...)
		for class := term.FirstClass; class < len(into.sources)/into.states; class++ {
			touched = touched[:0]
			for _, to := range splitter {
				for _, q := range into.of(to, class) {
					if p.mark(q) {
						touched = append(touched, p.blockOf[q])
					}
				}
			}
			for _, t := range touched {
				p.split(t)
			}
		}
	}
}

// mark reports whether q is the first of its block to be marked.
func (p *partition) mark(q int32) bool {
	b := &p.blocks[p.blockOf[q]]
	other := p.states[b.marked]
	p.states[p.place[q]], p.states[b.marked] = other, q
	p.place[other], p.place[q] = p.place[q], b.marked
	b.marked++
	return b.marked == b.from+1
}

func (p *partition) split(n int32) {
	b := p.blocks[n]
	small, large := block{b.from, b.from, b.marked}, block{b.marked, b.marked, b.to}
	if small.to-small.from > large.to-large.from {
		small, large = large, small
	}
	if p.blocks[n] = large; small.from < small.to {
		for _, q := range p.states[small.from:small.to] {
			p.blockOf[q] = int32(len(p.blocks))
		}
		p.blocks = append(p.blocks, small)
	}
}
