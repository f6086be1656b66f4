package parse

import (
	"sync"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/term"
)

// A stepper is a machine with the scratch of one goroutine.
type stepper struct {
	machine *machine
	step    flat.Step
}

var steppers = sync.Pool{New: func() any { return new(stepper) }}

func (m *machine) Stepper() cache.Stepper {
	st := steppers.Get().(*stepper)
	st.machine = m
	return st
}

func (st *stepper) Release() {
	st.machine = nil
	steppers.Put(st)
}

func (st *stepper) Step(s *cache.Step, key []int32, class int) {
	m := st.machine
	a := m.automaton
	in := m.frames.Inputs.With(term.InputOf(term.Side(key[keySide]), class), s.Answers...)
	k := kind(key[keyKind])
	threads := a.threads(key)
	oldThreads := int32(threads.Len())
	if k == seeking {
		// The key must not change, so s.Next serves as scratch for a longer copy.
		s.Next = append(s.Next, threads...)
		s.Next = flat.State(s.Next).Begin(m.root)
		threads = s.Next
	}
	a.cached.Budget.Settings.Meter.AddThreads(threads.Len())
	m.frames.Step(&st.step, threads, in)
	if s.Wanted = st.step.Wanted; s.Wanted != nil {
		return
	}
	if st.step.Accept.Parent != flat.None {
		s.Flags = cache.Accepts
		k = k.afterAccept()
	}
	exhausted := len(st.step.Next) == 0 && k != seeking
	textEnds := class < term.FirstClass
	if exhausted || textEnds {
		s.Flags |= cache.Dead
	}
	s.Next = append(s.Next[:0], int32(a.cached.Alphabet.Side[class]), int32(k))
	s.Next = append(s.Next, st.step.Next...)
	if k.hasRegisters() {
		st.stepRegisters(s, key, in)
		return
	}
	st.recordMoves(s, in)
	if s.ToCache {
		st.spellMoves(s, oldThreads)
	} else {
		s.Flags |= cache.Logged
	}
}

// recordMoves gives s its label, and a record of raw moves.
func (st *stepper) recordMoves(s *cache.Step, in term.Input) {
	accept := st.step.Accept
	accept.Edge = flat.None
	record := appendRawMove(s.Record, accept, in)
	for _, mv := range st.step.Moves {
		record = appendRawMove(record, mv, in)
	}
	s.Record = record
	s.Label = int32(len(st.step.Moves))
}

// spellMoves spells out the short moves of a step from so many threads, and sets two flags.
//
// The step is Logged unless a trace can do without it: that is, unless each thread keeps its
// number and appends nothing.
//
// It Loops if a run of it can be logged as one entry and a last step. For that, each thread must
// stay in place from the second step on, when it is followed back. A match that ends inside such a
// run is then traced wrongly, but only bit codes log runs, and they are taken of whole spans alone.
func (st *stepper) spellMoves(s *cache.Step, oldThreads int32) {
	m := st.machine
	if s.Flags.Has(cache.Accepts) {
		m.spell(s, 0)
	} else {
		clear(s.Record[:moveWords])
	}
	moves := st.step.Moves
	staysInPlace := s.Label == oldThreads
	for i, mv := range moves {
		spelled := m.spell(s, int(moveOffset(int32(i))))
		beginsMatch := mv.Parent == oldThreads
		if spelled.mayAppend() || int(mv.Parent) != i || beginsMatch {
			s.Flags |= cache.Logged
		}
		if staysInPlace {
			staysInPlace = mv.Parent < oldThreads && moves[mv.Parent].Parent == mv.Parent
		}
	}
	needsOffsets := s.Flags.Has(cache.Logged) && m.automaton.output != bitCode
	if staysInPlace && !needsOffsets {
		s.Flags |= cache.Loops
	}
}

// maxSpelled is the most bits that fit in a move. It also bounds the tags and the pieces of a move
// that is spelled out, so that this takes constant time and room.
const maxSpelled = 64

// spell replaces the raw move at an index of the record by its bits or tags, if they are few.
// Either way it returns the move.
func (m *machine) spell(s *cache.Step, at int) *move {
	firstTag := len(s.Record)
	pieces := 0
	var bits rope.Rope
	for code := range m.codes((*move)(s.Record[at:])) {
		pieces++
		bits = bits.Append(code.Bits)
		tags := len(s.Record) - firstTag + len(code.Tags)
		if max(pieces, bits.Len(), tags) > maxSpelled {
			s.Record = s.Record[:firstTag]
			return (*move)(s.Record[at:])
		}
		s.Record = append(s.Record, code.Tags...)
	}
	mv := (*move)(s.Record[at:])
	if m.automaton.output == bitCode {
		*mv = bitsMove(mv.parent(), bits)
	} else {
		*mv = tagsMove(mv.parent(), len(s.Record)-firstTag, firstTag-at)
	}
	return mv
}
