package recognise

import (
	"slices"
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
	inputs     term.Inputs
	roots      shared.Map[int32] // This maps a Start to the thread with which its matches begin.

	mu    sync.Mutex // It guards the fields below, and adding to threads, roots and derivatives.
	terms term.Table
	// These are the scratch of deriveHead.
	partial []*term.Term
	at      term.Neighbours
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
	head         *term.Term
	nullable     syntax.Nullability
	headNullable syntax.Nullability
	tail         atomic.Pointer[thread]     // It is nil until it is needed.
	derivatives  shared.Map[headDerivative] // These are by input.
	id           int32
}

// A headDerivative is the threads that the head of a thread leads to on an input, unless that
// depends on a look. They are then kept under the input with the answer too.
type headDerivative struct {
	threads []int32
	wanted  *term.Look
}

// mayStartWith reports false only if the head of th cannot start with c. The filter has a bit for
// each remainder of a character modulo 64.
func (th *thread) mayStartWith(c rune) bool { return th.first>>(c&63)&1 != 0 }

// These sizes are charged to the budget. The first two include a place in a list or a map.
const (
	threadBytes     = 160
	derivativeBytes = 56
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
			head:         head,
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
	s, before := m.recogniser.splitStateNumber(n)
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

func (m *machine) names(dst, key []int32) []int32 { return sortedThreads(dst, key) }

// sortedThreads appends the threads of a key to an empty list, and sorts them.
func sortedThreads(dst, key []int32) []int32 {
	for _, id := range key[keyHeader:] {
		if id != endCohort {
			dst = append(dst, id)
		}
	}
	slices.Sort(dst)
	return dst
}

// tags returns the tag of each thread of a key.
func (m *machine) tags(key []int32) (tags []int) {
	for _, id := range key[keyHeader:] {
		if id != endCohort {
			tags = append(tags, m.threads.At(id).term.Tag())
		}
	}
	return tags
}

func (m *machine) unbounded(id int32) bool { return m.threads.At(id).term.Loops() }

// buildTail sets th.tail, and returns it.
func (m *machine) buildTail(th *thread) *thread {
	_, rest := th.term.Split()
	tail := m.lockAndIntern(rest)
	th.tail.Store(tail)
	return tail
}

// derivative returns the head derivative of th by an input. It has a wanted look if the input lacks
// an answer.
func (m *machine) derivative(th *thread, in term.Input) (d *headDerivative) {
	m.inputs.Narrow(in, func(part term.Input) *term.Look {
		if d = th.derivatives.Get(int32(part)); d == nil {
			d = m.deriveHead(th, part)
		}
		return d.wanted
	})
	return d
}

// deriveHead returns the partial derivatives of the head of th, each followed by the tail, and
// keeps them in th.
func (m *machine) deriveHead(th *thread, in term.Input) *headDerivative {
	m.mu.Lock()
	defer m.mu.Unlock()
	if d := th.derivatives.Get(int32(in)); d != nil {
		return d // Another goroutine came first.
	}
	head, tail := th.term.Split()
	c := m.recogniser.Alphabet.Sample[m.inputs.Plain(in).Class()]
	m.at = m.inputs.Neighbours(in)
	m.partial = term.Partial(m.partial[:0], head, tail, c, m.at.Context())
	d := headDerivative{wanted: m.at.Wanted}
	if d.wanted == nil {
		d.threads = make([]int32, len(m.partial))
		for i, t := range m.partial {
			d.threads[i] = m.intern(t).id
		}
	}
	m.bytes.Add(int64(derivativeBytes + idBytes*len(d.threads)))
	return th.derivatives.Put(int32(in), d)
}
