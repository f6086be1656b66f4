package recognise

import (
	"cmp"
	"slices"
	"sync"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// A stepper is a machine with the scratch of one goroutine.
type stepper struct {
	machine *machine
	// These are the input of the step at hand, its character or edge, and its context.
	in   term.Input
	char rune
	at   term.Neighbours

	derived     term.Stamps // These are the threads whose heads this step has derived.
	added       term.Stamps // These are the threads that this step has put in the next state.
	longCohorts int         // This counts the long cohorts that the stepper has ever closed.
}

var steppers = sync.Pool{New: func() any { return new(stepper) }}

func (m *machine) Stepper() cache.Stepper {
	st := steppers.Get().(*stepper)
	st.machine = m
	return st
}

func (st *stepper) Release() {
	st.forget()
	steppers.Put(st)
}

// forget drops the pointers that would keep a wiped cache alive.
func (st *stepper) forget() { st.machine, st.at = nil, term.Neighbours{} }

// Step derives the cohorts from the oldest to the newest, and then lets the seeker begin one more.
func (st *stepper) Step(s *cache.Step, key []int32, class int) {
	r := st.machine.recogniser
	side := term.Side(key[keySide])
	st.in = st.machine.inputs.With(term.InputOf(side, class), s.Answers...)
	st.char = r.Alphabet.Sample[class]
	st.at = st.machine.inputs.Neighbours(st.in)
	seeker := key[keySeeker]
	anywhere := seeker != noSeeker && r.starts[seeker].mode == Anywhere
	r.Budget.Settings.Meter.AddThreads(len(key) - keyHeader)
	st.derived.Clear()
	st.added.Clear()
	s.Next = append(s.Next, int32(r.Alphabet.NextSide(side, class)), seeker)
	s.Flags = cache.Loops

	cohort := keyHeader // The open cohort begins at this index of s.Next.
	for _, id := range key[keyHeader:] {
		if id != endCohort {
			st.derive(s, id)
			continue
		}
		if anywhere {
			continue
		}
		st.closeCohort(s, cohort)
		cohort = len(s.Next)
		if s.Flags.Has(cache.Accepts) {
			break // The other cohorts began further right, and so have lost.
		}
	}
	if seeker != noSeeker && (anywhere || !s.Flags.Has(cache.Accepts)) {
		st.derive(s, st.machine.root(seeker))
		st.closeCohort(s, cohort)
	}
	if s.Flags.Has(cache.Accepts) && !anywhere {
		s.Next[keySeeker] = noSeeker
	}
	exhausted := len(s.Next) == keyHeader && s.Next[keySeeker] == noSeeker
	if exhausted || endsText(class) {
		s.Flags = s.Flags&cache.Accepts | cache.Dead
	}
	s.Wanted = st.at.Wanted
}

// derive adds those partial derivatives of a thread that the step does not have yet. They are
// those of its head and, if the head may be empty, those of its tail. Threads that share a tail
// derive it once, so a step is linear in the pattern.
func (st *stepper) derive(s *cache.Step, id int32) {
	m := st.machine
	th := m.threads.At(id)
	if th.nullable != syntax.Never && th.term.NullableAt(st.at.Context()) {
		m.accept(s, th, st.at.Context())
	}
	if st.char < 0 {
		return // The class has no character.
	}
	for {
		isNew := st.derived.Add(th.id)
		if !isNew {
			return
		}
		if th.mayStartWith(st.char) {
			st.addHeadDerivatives(s, th)
		}
		if th.headNullable == syntax.Never || th.headNullable == syntax.Sometimes && !st.passesLooks(th) {
			return
		}
		tail := th.tail.Load()
		if tail == nil {
			tail = m.buildTail(th)
		}
		th = tail
	}
}

// passesLooks reports whether the head of th is empty here. It asks no look for a thread that could
// not take the character.
func (st *stepper) passesLooks(th *thread) bool {
	mayAsk := len(st.machine.recogniser.Alphabet.Looks) > 0
	if _, tail := th.term.Split(); mayAsk && !tail.MayTake(st.char) {
		return false
	}
	return th.head.NullableAt(st.at.Context())
}

func (st *stepper) addHeadDerivatives(s *cache.Step, th *thread) {
	d := th.derivatives.Get(int32(st.in))
	if d == nil || d.wanted != nil {
		d = st.machine.derivative(th, st.in)
		st.at.Want(d.wanted)
	}
	for _, next := range d.threads {
		if isNew := st.added.Add(next); isNew {
			s.Next = append(s.Next, next)
		}
	}
}

// accept notes in s that th matches the empty text.
func (m *machine) accept(s *cache.Step, th *thread, at syntax.Context) {
	if m.recogniser.Layout.Labels {
		tag := int32(th.term.LeastTag(at))
		if !s.Flags.Has(cache.Accepts) || tag < s.Label {
			s.Label = tag
		}
	}
	s.Flags |= cache.Accepts
}

// A step that is cached makes each cohort canonical, so that equal states have equal keys. An
// uncached step does so only to keep a list of counters short, and sorting costs more than the step.
const (
	// longCohort is the number of threads up to which an uncached step leaves a cohort as it is.
	longCohort = 32
	// mergeInterval spreads the cost of one sort over so many long cohorts.
	mergeInterval = 16
)

// closeCohort ends the cohort of the threads from an index of s.Next on, if there are any.
func (st *stepper) closeCohort(s *cache.Step, from int) {
	cohort := s.Next[from:]
	if len(cohort) == 0 {
		return
	}
	mergeIsDue := false
	if len(cohort) > longCohort {
		st.longCohorts++
		mergeIsDue = st.longCohorts%mergeInterval == 0
	}
	if len(cohort) > 1 && (s.ToCache || mergeIsDue) {
		cohort = st.machine.canonical(cohort)
	}
	s.Next = append(s.Next[:from+len(cohort)], endCohort)
}

// canonical sorts a cohort in place, and merges neighbours that differ only in a counter.
func (m *machine) canonical(cohort []int32) []int32 {
	slices.SortFunc(cohort, func(a, b int32) int {
		byRank := cmp.Compare(m.threads.At(a).rank, m.threads.At(b).rank)
		return cmp.Or(byRank, cmp.Compare(a, b))
	})
	merged := cohort[:1]
	for _, id := range cohort[1:] {
		last := m.threads.At(merged[len(merged)-1])
		th := m.threads.At(id)
		if term.SameFamily(last.rank, th.rank) {
			if both := term.Merge(last.term, th.term); both != nil {
				merged[len(merged)-1] = m.lockAndIntern(both).id
				continue
			}
		}
		merged = append(merged, id)
	}
	return merged
}
