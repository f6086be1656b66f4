package recognise

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/base/shared"
	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A machine steps lists of threads, each a partial derivative. The label of a step
// is the least tag that accepts before its character.
type machine struct {
	*Recogniser
	bytes   *atomic.Int64
	threads shared.List[*thread]
	seekers shared.Map[int32] // the thread of each Start

	mu      sync.Mutex // guards adding to all of those
	terms   term.Table
	partial []*term.Term // scratch
}

// The key of a state is a header and then its threads, each group closed by endGroup.
const (
	keySide   = iota // that the last character showed
	keySeeker        // the Start that begins anew at each place, or noSeeker
	keyHeader
	endGroup, noSeeker = -1, -1
)

type thread struct {
	term                   *term.Term
	rank                   uint64
	first                  uint64 // of the head: see term.Term.First
	nullable, headNullable syntax.Contexts
	tail                   atomic.Pointer[thread] // the term after the head, once needed
	derivations            shared.Map[[]int32]    // by input: the threads that the head leads to
	id                     int32
}

// The bytes of a thread and of a derivation, with their places in lists and maps.
const threadBytes, derivationBytes = 160, 48

func (m *machine) thread(t *term.Term) *thread {
	id, fresh := m.terms.Intern(t)
	if fresh {
		head, _ := t.Split()
		m.threads.Add(&thread{id: id, term: t, rank: t.Rank(), first: head.First(), nullable: t.Nullable(), headNullable: head.Nullable()})
		m.bytes.Add(int64(threadBytes + t.Size()))
	}
	return m.threads.At(id)
}

func (m *machine) lockedThread(t *term.Term) *thread {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.thread(t)
}

func (m *machine) root(s int32) int32 {
	if id := m.seekers.Get(s); id != nil {
		return *id
	}
	t := m.starts[s].term()
	m.mu.Lock()
	defer m.mu.Unlock()
	return *m.seekers.Put(s, m.thread(t).id)
}

func (m *machine) Start(key []int32, n int) []int32 {
	s, before := int32(n/term.Sides), int32(n%term.Sides)
	if m.starts[s].mode == Anchored {
		return append(key, before, noSeeker, m.lockedThread(m.starts[s].term()).id, endGroup)
	}
	return append(key, before, s)
}

func (m *machine) Adopt(from cache.Machine, key []int32) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for i := keyHeader; i < len(key); i++ {
		if key[i] != endGroup {
			key[i] = m.thread(from.(*machine).threads.At(key[i]).term).id
		}
	}
}

func (m *machine) loops(id int32) bool { return m.threads.At(id).term.Loops() }

// A stepper is a machine with the scratch of one goroutine.
type stepper struct {
	*machine
	met, taken term.Stamps
	ticks      int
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
	in, seeker := term.InputOf(syntax.Side(key[keySide]), class), key[keySeeker]
	at, anywhere := m.Alphabet.Context(in), seeker != noSeeker && m.starts[seeker].mode == Anywhere
	m.Budget.Settings.Meter.AddThreads(len(key) - keyHeader)
	m.met.Clear()
	m.taken.Clear()
	s.Next, s.Flags = append(s.Next, int32(at.After), seeker), cache.Loops
	group := keyHeader
	for _, id := range key[keyHeader:] {
		if id != endGroup {
			m.derive(s, id, in, at)
		} else if !anywhere {
			if group = m.closeGroup(s, group); s.Flags&cache.Accepts != 0 {
				break
			}
		}
	}
	if seeker != noSeeker && (anywhere || s.Flags&cache.Accepts == 0) {
		m.derive(s, m.root(seeker), in, at)
		m.closeGroup(s, group)
	}
	if s.Flags&cache.Accepts != 0 && !anywhere {
		s.Next[keySeeker] = noSeeker
	}
	if class < term.FirstClass || len(s.Next) == keyHeader && s.Next[keySeeker] == noSeeker {
		s.Flags = s.Flags&cache.Accepts | cache.Dead
	}
}

// derive adds the partial derivatives of a thread that the step does not have yet.
// Threads that share a tail derive it once, so a step is linear in the pattern.
func (m *stepper) derive(s *cache.Step, id int32, in term.Input, at syntax.Context) {
	th := m.threads.At(id)
	if th.nullable.Has(at) {
		if m.Shape.Labels {
			if tag := int32(th.term.LeastTag(at)); s.Flags&cache.Accepts == 0 || tag < s.Label {
				s.Label = tag
			}
		}
		s.Flags |= cache.Accepts
	}
	c := m.Alphabet.Sample[in.Class()]
	for c >= 0 && m.met.Add(th.id) {
		if th.first>>(c&63)&1 != 0 {
			derived := th.derivations.Get(int32(in))
			if derived == nil {
				derived = m.deriveHead(th, in)
			}
			for _, next := range *derived {
				if m.taken.Add(next) {
					s.Next = append(s.Next, next)
				}
			}
		}
		if !th.headNullable.Has(at) {
			return
		}
		if th.tail.Load() == nil {
			_, tail := th.term.Split()
			th.tail.Store(m.lockedThread(tail))
		}
		th = th.tail.Load()
	}
}

func (m *machine) deriveHead(th *thread, in term.Input) *[]int32 {
	m.mu.Lock()
	defer m.mu.Unlock()
	if derived := th.derivations.Get(int32(in)); derived != nil {
		return derived
	}
	head, tail := th.term.Split()
	m.partial = term.Partial(m.partial[:0], head, tail, m.Alphabet.Sample[in.Class()], m.Alphabet.Context(in))
	derived := make([]int32, len(m.partial))
	for i, t := range m.partial {
		derived[i] = m.thread(t).id
	}
	m.bytes.Add(int64(derivationBytes + 4*len(derived)))
	return th.derivations.Put(int32(in), derived)
}

// closeGroup ends the group of the threads from an index on, and returns where the
// next begins. It makes them canonical: sorted, with neighbouring counters merged. A
// bare step needs that only now and then, to keep a long list of counters short.
func (m *stepper) closeGroup(s *cache.Step, from int) int {
	group := s.Next[from:]
	if len(group) == 0 {
		return from
	}
	if len(group) > 32 {
		m.ticks++
	}
	if len(group) > 1 && s.ToCache || len(group) > 32 && m.ticks%16 == 0 {
		group = m.canonical(group)
	}
	s.Next = append(s.Next[:from+len(group)], endGroup)
	return len(s.Next)
}

func (m *machine) canonical(group []int32) []int32 {
	slices.SortFunc(group, func(a, b int32) int {
		return cmp.Or(cmp.Compare(m.threads.At(a).rank, m.threads.At(b).rank), cmp.Compare(a, b))
	})
	merged := group[:1]
	for _, id := range group[1:] {
		last, th := m.threads.At(merged[len(merged)-1]), m.threads.At(id)
		if term.SameFamily(last.rank, th.rank) {
			if both := term.Merge(last.term, th.term); both != nil {
				merged[len(merged)-1] = m.lockedThread(both).id
				continue
			}
		}
		merged = append(merged, id)
	}
	return merged
}
