package dfa

import (
	"encoding/binary"
	"slices"

	"github.com/bitlex/bitlex/internal/model/term"
)

// Hopcroft's algorithm starts with blocks of states that accept alike. It takes each block in turn
// as a splitter: where a class leads from only some states of a block into the splitter, those
// states differ from the rest, and the block is split. States in different blocks can always be
// told apart by some text. Once no splitter is left, states in one block cannot.
//
// Dead takes part like any other state. So predecessors and partition number the states from 1,
// and Dead is their 0.

// Minimize returns the automaton with the fewest states that accepts the same
// first expression on every text, by Hopcroft's algorithm. Its [DFA.Accepts] gives
// only that first one.
func (d *DFA) Minimize() *DFA {
	p := newPartition(d)
	p.refine(d.predecessors())
	m := &DFA{alphabet: d.alphabet, before: d.before, after: d.after}
	// Each block's first state has its shortest witness, and stands for it.
	number := slices.Repeat([]int32{Dead}, len(p.blocks))
	renamed := func(q int32) int32 { return number[p.blockOf[q+1]] }
	var kept []int
	for q, s := range d.states {
		block := p.blockOf[q+1]
		if block == p.blockOf[Dead+1] || number[block] != Dead {
			continue
		}
		s.parent = renamed(s.parent)
		s.accepts = firstOnly(s.accepts)
		number[block] = int32(len(kept))
		m.states = append(m.states, s)
		kept = append(kept, q)
	}
	for _, q := range kept {
		for _, to := range d.row(q) {
			m.next = append(m.next, renamed(to))
		}
	}
	for _, q := range d.starts {
		m.starts = append(m.starts, renamed(q))
	}
	return m
}

func firstOnly(accepts [][]int) [][]int {
	first := slices.Clone(accepts)
	for side, all := range first {
		first[side] = all[:min(len(all), 1)]
	}
	return first
}

// predecessors lists, for each class and state, the states that lead to it.
type predecessors struct {
	states, classes int
	sources         []int32 // sources holds all the lists, end to end.
	bounds          []int32 // List i lies in sources from bounds[i] to bounds[i+1].
}

// list returns the number of the list of the states from which a class leads to q.
func (p predecessors) list(q int32, class int) int { return class*p.states + int(q) }

// predecessors sorts the transitions into lists, by a counting sort.
func (d *DFA) predecessors() predecessors {
	p := predecessors{states: len(d.states) + 1, classes: d.alphabet.Len()}
	p.sources = make([]int32, p.states*p.classes)
	p.bounds = make([]int32, p.states*p.classes+1)
	eachTransition := func(visit func(from int32, list int)) {
		for class := range p.classes {
			visit(Dead+1, p.list(Dead+1, class))
		}
		for q := range d.states {
			for class, to := range d.row(q) {
				visit(int32(q+1), p.list(to+1, class))
			}
		}
	}
	// Each bound is first the length of its list, then its end, and once it is filled, its start.
	eachTransition(func(_ int32, list int) { p.bounds[list]++ })
	for i := 1; i < len(p.bounds); i++ {
		p.bounds[i] += p.bounds[i-1]
	}
	eachTransition(func(from int32, list int) {
		p.bounds[list]--
		p.sources[p.bounds[list]] = from
	})
	return p
}

func (p predecessors) of(q int32, class int) []int32 {
	list := p.list(q, class)
	return p.sources[p.bounds[list]:p.bounds[list+1]]
}

// A partition keeps the states of each block together, its marked ones first.
type partition struct {
	states  []int32
	place   []int32 // place holds the index of each state in states.
	blockOf []int32
	blocks  []block
}

// A block is a range of a partition's states. Those before index marked are marked.
type block struct{ from, marked, to int32 }

func unmarkedBlock(from, to int32) block { return block{from: from, marked: from, to: to} }

func (b block) size() int32 { return b.to - b.from }

// firstAccepts returns a key that tells which expression state q accepts first, before each side.
func (d *DFA) firstAccepts(q int) string {
	if !d.has(q) {
		return ""
	}
	var key []byte
	for _, accepts := range d.states[q].accepts {
		first := -1
		if len(accepts) > 0 {
			first = accepts[0]
		}
		key = binary.AppendVarint(key, int64(first))
	}
	return string(key)
}

// newPartition tells states apart by what they accept.
func newPartition(d *DFA) *partition {
	n := len(d.states) + 1
	p := &partition{place: make([]int32, n), blockOf: make([]int32, n)}
	var members [][]int32
	blockFor := map[string]int32{}
	for q := range int32(n) {
		firsts := d.firstAccepts(int(q - 1))
		b, ok := blockFor[firsts]
		if !ok {
			b = int32(len(members))
			blockFor[firsts] = b
			members = append(members, nil)
		}
		p.blockOf[q] = b
		members[b] = append(members[b], q)
	}
	for _, states := range members {
		from := int32(len(p.states))
		p.states = append(p.states, states...)
		p.blocks = append(p.blocks, unmarkedBlock(from, int32(len(p.states))))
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
		for class := term.FirstClass; class < into.classes; class++ {
			touched = touched[:0]
			for _, to := range splitter {
				for _, q := range into.of(to, class) {
					first := p.mark(q)
					if first {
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

// mark moves q among the marked states of its block, and reports whether it is the first there.
func (p *partition) mark(q int32) bool {
	b := &p.blocks[p.blockOf[q]]
	other := p.states[b.marked]
	p.put(other, p.place[q])
	p.put(q, b.marked)
	b.marked++
	return b.marked == b.from+1
}

func (p *partition) put(q, place int32) {
	p.states[place] = q
	p.place[q] = place
}

// split parts the marked states of block n from the rest, and unmarks them. The smaller part
// becomes a new block, so no state moves more than a logarithmic number of times.
func (p *partition) split(n int32) {
	b := p.blocks[n]
	small := unmarkedBlock(b.from, b.marked)
	large := unmarkedBlock(b.marked, b.to)
	if small.size() > large.size() {
		small, large = large, small
	}
	p.blocks[n] = large
	if small.size() == 0 {
		return
	}
	for _, q := range p.states[small.from:small.to] {
		p.blockOf[q] = int32(len(p.blocks))
	}
	p.blocks = append(p.blocks, small)
}
