package recognise

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/base/shared"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// A machine numbers the threads of a Recogniser, and keeps their derivatives. Goroutines share it.
// The label of one of its steps is the least tag that accepts before the character.
type machine struct {
	recogniser *Recogniser
	bytes      *atomic.Int64 // This counts what the machine has allocated.
	threads    shared.List[*thread]
	roots      shared.Map[int32] // This maps a Start to the thread with which its matches begin.

	mu      sync.Mutex // It guards the fields below, and adding to threads, roots and derivatives.
	terms   term.Table
	partial []*term.Term // This is the scratch of deriveHead.
}

// The key of a state is a header and then its threads. The threads of matches that began at one
// place are a cohort, and endCohort follows each cohort. In mode Anywhere, all are in one.
const (
	keySide   = iota // Here is the side that the last character showed to assertions.
	keySeeker        // Here is the seeker: the Start that begins a new match at each place.
	keyHeader        // This is the length of the header.
)

const (
	endCohort = -1
	noSeeker  = -1 // In place of a seeker, this says that no more matches begin.
)

// endsText reports whether a class stands for an end of the text, and not for a character.
func endsText(class int) bool { return class < term.FirstClass }

// A thread is a term, with what a step needs to know of it. The term is a sequence: its head is
// the first part, and its tail is the rest.
type thread struct {
	term         *term.Term
	rank         uint64 // Threads are sorted by this: see [term.Term.Rank].
	first        uint64 // This is a filter of the head's first characters: see mayStartWith.
	nullable     syntax.Contexts
	headNullable syntax.Contexts
	tail         atomic.Pointer[thread] // It is nil until it is needed.
	derivatives  shared.Map[[]int32]    // This maps an input to the threads that the head leads to.
	id           int32
}

// mayStartWith reports false only if the head of th cannot start with c. The filter has a bit for
// each remainder of a character modulo 64.
func (th *thread) mayStartWith(c rune) bool { return th.first>>(c&63)&1 != 0 }

// These sizes are charged to the budget. The first two include a place in a list or a map.
const (
	threadBytes     = 160
	derivativeBytes = 48
	idBytes         = 4
)

// intern returns the thread of t, and adds it if it is new. The caller holds m.mu.
func (m *machine) intern(t *term.Term) *thread {
	id, fresh := m.terms.Intern(t)
	if fresh {
		head, _ := t.Split()
		m.threads.Add(&thread{
			id:           id,
			term:         t,
			rank:         t.Rank(),
			first:        head.First(),
			nullable:     t.Nullable(),
			headNullable: head.Nullable(),
		})
		m.bytes.Add(int64(threadBytes + t.Size()))
	}
	return m.threads.At(id)
}

func (m *machine) lockAndIntern(t *term.Term) *thread {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.intern(t)
}

// root returns the thread with which a seeker begins a match.
func (m *machine) root(seeker int32) int32 {
	if id := m.roots.Get(seeker); id != nil {
		return *id
	}
	t := m.recogniser.starts[seeker].term()
	m.mu.Lock()
	defer m.mu.Unlock()
	return *m.roots.Put(seeker, m.intern(t).id)
}

func (m *machine) Start(key []int32, n int) []int32 {
	s, before := splitStateNumber(n)
	start := m.recogniser.starts[s]
	if start.mode != Anchored {
		return append(key, int32(before), int32(s))
	}
	root := m.lockAndIntern(start.term())
	return append(key, int32(before), noSeeker, root.id, endCohort)
}

func (m *machine) Adopt(from cache.Machine, key []int32) {
	old := from.(*machine)
	m.mu.Lock()
	defer m.mu.Unlock()
	for i := keyHeader; i < len(key); i++ {
		if key[i] != endCohort {
			key[i] = m.intern(old.threads.At(key[i]).term).id
		}
	}
}

func (m *machine) unbounded(id int32) bool { return m.threads.At(id).term.Loops() }

// buildTail sets th.tail, and returns it.
func (m *machine) buildTail(th *thread) *thread {
	_, rest := th.term.Split()
	tail := m.lockAndIntern(rest)
	th.tail.Store(tail)
	return tail
}

// deriveHead returns the partial derivatives of the head of th, each followed by the tail, and
// keeps them in th.
func (m *machine) deriveHead(th *thread, in term.Input) *[]int32 {
	m.mu.Lock()
	defer m.mu.Unlock()
	if derived := th.derivatives.Get(int32(in)); derived != nil {
		return derived // Another goroutine came first.
	}
	ab := m.recogniser.Alphabet
	head, tail := th.term.Split()
	m.partial = term.Partial(m.partial[:0], head, tail, ab.Sample[in.Class()], ab.Context(in))
	derived := make([]int32, len(m.partial))
	for i, t := range m.partial {
		derived[i] = m.intern(t).id
	}
	m.bytes.Add(int64(derivativeBytes + idBytes*len(derived)))
	return th.derivatives.Put(int32(in), derived)
}
