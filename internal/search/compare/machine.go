package compare

import (
	"encoding/binary"
	std "regexp/syntax"
	"slices"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/parse"
)

// A machine runs a program as a Pike machine, which gives the standard package's answers. Its
// threads are in order of priority, and at each place in the text only the first to reach an
// instruction goes on. It lays out its offsets as the parser does, so that one key serves both.
type machine struct {
	program     program
	alphabet    *term.Alphabet
	allUnset    []int   // These are the offsets of one thread that has set none.
	shapes      []shape // This is indexed by the ID of a state.
	ids         map[string]cache.StateID
	transitions map[input]*transition

	work      int   // This counts what has been visited or stored, in the units of [Effort].
	visitedBy []int // This holds, by instruction, the number of the last transition to visit it.
	spare     []int // This is scratch, which changes places with the Offsets of a state.
}

// A shape is a state without its offsets.
type shape struct {
	threads []uint32  // Each is the instruction after the one that read the last character.
	before  term.Side // This is what that character shows to an assertion.
	matched bool      // Once there is a match, no later one may begin.
}

type input struct {
	from  cache.StateID
	class int
}

// A transition is what a class does to a shape.
type transition struct {
	next  cache.StateID
	moves []move // There is one for each thread of next.
	match *move  // This is nil unless a match ends before the character.
}

// A move makes a thread from an old one, by setting some slots to the present offset.
type move struct {
	parent int
	slots  []uint32
}

const unset = -1

// newMachine returns a machine whose threads have so many slots, and its first state.
func newMachine(p program, ab *term.Alphabet, slots int) (*machine, parse.StreamState) {
	m := &machine{
		program:     p,
		alphabet:    ab,
		allUnset:    slices.Repeat([]int{unset}, slots),
		ids:         map[string]cache.StateID{},
		transitions: map[input]*transition{},
		visitedBy:   make([]int, len(p.Inst)),
	}
	start := m.idOf(shape{before: term.EdgeSide})
	return m, parse.StreamState{ID: start, Offsets: slices.Clone(m.allUnset)}
}

func (m *machine) idOf(s shape) cache.StateID {
	key := []byte{byte(s.before), 0}
	if s.matched {
		key[1] = 1
	}
	for _, pc := range s.threads {
		key = binary.AppendUvarint(key, uint64(pc))
	}
	id, known := m.ids[string(key)]
	if !known {
		id = cache.StateID(len(m.shapes))
		m.ids[string(key)] = id
		m.shapes = append(m.shapes, s)
	}
	return id
}

// step reads a character of a class, which stands at an offset.
func (m *machine) step(s *parse.StreamState, class, at int) {
	in := input{s.ID, class}
	t := m.transitions[in]
	if t == nil {
		t = m.derive(m.shapes[s.ID], class)
		m.transitions[in] = t
	}
	if t.match != nil {
		s.Best = m.appendOffsets(s.Best[:0], s, *t.match, at)
		s.Best[1] = at
	}
	next := m.spare[:0]
	for _, mv := range t.moves {
		next = m.appendOffsets(next, s, mv, at)
	}
	m.spare = s.Offsets
	s.Offsets = append(next, m.allUnset...)
	s.ID = t.next
}

// appendOffsets appends the offsets of the thread that a move from s leads to, at an offset.
func (m *machine) appendOffsets(to []int, s *parse.StreamState, mv move, at int) []int {
	slots := len(m.allUnset)
	start := len(to)
	to = append(to, s.Offsets[mv.parent*slots:][:slots]...)
	for _, slot := range mv.slots {
		to[start+int(slot)] = at
	}
	return to
}

// A derivation is a transition in the making.
type derivation struct {
	machine *machine
	number  int // This marks the instructions that have been visited.
	class   int
	context term.Neighbours
	threads []uint32
	result  transition
}

func (m *machine) derive(from shape, class int) *transition {
	side := m.alphabet.Side[class]
	d := derivation{
		machine: m,
		number:  len(m.transitions) + 1,
		class:   class,
		context: m.alphabet.Neighbours(term.InputOf(from.before, class)),
	}
	for parent, pc := range from.threads {
		d.follow(pc, move{parent: parent})
	}
	if !from.matched {
		d.follow(uint32(m.program.Start), move{parent: len(from.threads), slots: []uint32{0}})
	}
	next := shape{threads: d.threads, matched: from.matched || d.result.match != nil}
	if !next.matched || len(next.threads) > 0 {
		next.before = side
	}
	d.result.next = m.idOf(next)
	return &d.result
}

// follow takes each way from an instruction to a character or to the match, the best first.
func (d *derivation) follow(pc uint32, mv move) {
	m := d.machine
	if d.result.match != nil || m.visitedBy[pc] == d.number {
		return
	}
	m.visitedBy[pc] = d.number
	m.work++
	inst := &m.program.Inst[pc]
	switch inst.Op {
	case std.InstAlt, std.InstAltMatch:
		d.follow(inst.Out, mv)
		d.follow(inst.Arg, mv)
	case std.InstNop:
		d.follow(inst.Out, mv)
	case std.InstEmptyWidth:
		if m.program.tests[pc].NullableAt(d.context.Context()) {
			d.follow(inst.Out, mv)
		}
	case std.InstCapture:
		if !slices.Contains(mv.slots, inst.Arg) {
			mv.slots = append(mv.slots, inst.Arg)
		}
		d.follow(inst.Out, mv)
	case std.InstMatch:
		d.result.match = new(d.keep(mv))
	case std.InstRune, std.InstRune1, std.InstRuneAny, std.InstRuneAnyNotNL:
		if d.class != term.EdgeClass && m.program.tests[pc].Set().Contains(m.alphabet.Sample[d.class]) {
			d.threads = append(d.threads, inst.Out)
			d.result.moves = append(d.result.moves, d.keep(mv))
		}
	}
}

// moveEffort is what a stored move costs beside its slots.
const moveEffort = 8

// keep returns a copy of mv that other ways will not write over.
func (d *derivation) keep(mv move) move {
	d.machine.work += moveEffort + len(mv.slots)
	return move{parent: mv.parent, slots: slices.Clone(mv.slots)}
}
