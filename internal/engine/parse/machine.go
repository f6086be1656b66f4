package parse

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A machine gives the flat step to the cache. The record of a step is the move that
// accepts before its character, then that of each new thread, and then their marks.
// Its label is the number of new threads.
type machine struct {
	*automaton
	frames *flat.Frames
	thread int32 // of the root
}

// The key of a state is this header, a [flat.State], and any registers.
const (
	keySide = iota // that the last character showed
	keyKind
	keyHeader
)

type kind int32

const (
	anchored      kind = iota
	seeking            // a match may also begin at each place, as one more thread
	neverAccepted      // with registers
	acceptedOnce       // with registers, after a place where the text could have ended
	kinds
)

func (a *automaton) newMachine(bytes *atomic.Int64) cache.Machine {
	frames := flat.New(flat.Options{Choice: a.choice, Alphabet: a.Alphabet, Encode: a.encode, Alike: a.Budget.Settings.On(tune.Classes)}, bytes)
	return &machine{a, frames, frames.Thread(a.root)}
}

// longPath is the bits past which a path is spelled out only if it wins. It may be a
// million empty rounds.
const longPath = 4096

func (a *automaton) encode(path bitcode.Bits) flat.Code {
	r := rope.Rope(path)
	if a.output == lastRounds {
		return flat.Code{Marks: a.marksOn(r)}
	}
	isPacked := r.Len() <= rope.Short && r.Size() == 0
	if isPacked || r.Len() > longPath {
		return flat.Code{Bits: r}
	}
	return flat.Code{Bits: rope.FromWords(r.Words(), r.Len())}
}

func (a *automaton) marksOn(path rope.Rope) (marks []int32) {
	for _, mark := range path.AppendMarks(make([]int32, 0, 32)) {
		marks = a.translate(marks, mark)
	}
	return marks
}

func (m *machine) Start(key []int32, n int) []int32 {
	k := kind(n / term.Sides)
	if key = append(key, int32(n%term.Sides), int32(k)); k != seeking {
		key = flat.State(key).Begin(m.thread)
	}
	if k >= neverAccepted {
		key = append(key, make([]int32, m.slots)...)
	}
	return key
}

// threads returns the flat state of a key.
func (a *automaton) threads(key []int32) flat.State {
	if rest := key[keyHeader:]; kind(key[keyKind]) >= neverAccepted {
		return rest[:len(rest)/(2+a.slots)*2]
	}
	return key[keyHeader:]
}

func (m *machine) Adopt(from cache.Machine, key []int32) {
	m.frames.Adopt(from.(*machine).frames, m.threads(key))
}

// A stepper is a machine with the scratch of one goroutine.
type stepper struct {
	*machine
	step flat.Step
}

var steppers = sync.Pool{New: func() any { return new(stepper) }}

func (m *machine) Stepper() cache.Stepper {
	st := steppers.Get().(*stepper)
	st.machine = m
	return st
}

func (m *stepper) Release() {
	m.machine = nil
	steppers.Put(m)
}

func (m *stepper) Step(s *cache.Step, key []int32, class int) {
	in, k, q := term.InputOf(syntax.Side(key[keySide]), class), kind(key[keyKind]), m.threads(key)
	old := int32(q.Len())
	if k == seeking {
		s.Next = flat.State(append(s.Next, q...)).Begin(m.thread)
		q = s.Next
	}
	m.Budget.Settings.Meter.AddThreads(q.Len())
	if m.frames.Step(&m.step, q, in); m.step.Accept.Parent != flat.None {
		s.Flags = cache.Accepts
		k = [kinds]kind{anchored, anchored, acceptedOnce, acceptedOnce}[k]
	}
	if len(m.step.Next) == 0 && k != seeking || class < term.FirstClass {
		s.Flags |= cache.Dead
	}
	s.Next = append(append(s.Next[:0], int32(m.Alphabet.Side[class]), int32(k)), m.step.Next...)
	if k >= neverAccepted {
		m.stepRegisters(s, key, in)
		return
	}
	record := append(s.Record, m.step.Accept.Parent, ^int32(in), m.step.Accept.Origin, flat.None)
	for _, mv := range m.step.Moves {
		record = append(record, mv.Parent, ^int32(in), mv.Origin, mv.Edge)
	}
	s.Label, s.Record = int32(len(m.step.Moves)), record
	if s.ToCache {
		m.tidy(s, old)
	} else {
		s.Flags |= cache.Logged
	}
}

// tidy spells out the short moves of a step from so many threads, and sets its flags.
func (m *stepper) tidy(s *cache.Step, old int32) {
	if s.Flags&cache.Accepts != 0 {
		m.spell(s, 0)
	} else {
		clear(s.Record[:moveWords])
	}
	settles := s.Label == old
	for i, mv := range m.step.Moves {
		if m.spell(s, moveWords*(1+i)).size() != 0 || int(mv.Parent) != i || mv.Parent == old {
			s.Flags |= cache.Logged
		}
		// Followed back, each thread must stay in place from the second step on. A
		// match that ends inside the run is then traced wrongly, but Bits takes none such.
		settles = settles && mv.Parent < old && m.step.Moves[mv.Parent].Parent == mv.Parent
	}
	if settles && (s.Flags&cache.Logged == 0 || m.output == bitCode) {
		s.Flags |= cache.Loops
	}
}

// spell replaces the move at a place in the record by its bits or marks, if they are few.
func (m *machine) spell(s *cache.Step, at int) *move {
	const few = 64
	from, pieces := len(s.Record), 0
	var bits rope.Rope
	for code := range m.codes((*move)(s.Record[at:])) {
		pieces++
		if bits = bits.Append(code.Bits); pieces > few || bits.Len() > few || len(s.Record)-from+len(code.Marks) > few {
			s.Record = s.Record[:from]
			return (*move)(s.Record[at:])
		}
		s.Record = append(s.Record, code.Marks...)
	}
	mv := (*move)(s.Record[at:])
	if word := bits.Word(); m.output == bitCode {
		*mv = move{mv.parent(), int32(bits.Len()), int32(word), int32(word >> 32)}
	} else {
		*mv = move{mv.parent(), int32(len(s.Record) - from), int32(from - at), 0}
	}
	return mv
}
