package recognise

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// These are the only starts of a greedy Recogniser.
const (
	greedyAnchored Start = iota
	greedyLeftmost
	greedyStarts
)

// InitGreedy readies a zero Recogniser whose passes end where Perl's match of e does. It returns
// its [Anchored] and its [Leftmost] start, and takes no others.
func (r *Recogniser) InitGreedy(e *syntax.Expr, ab *term.Alphabet, budget *cache.Budget) (anchored, leftmost Start) {
	r.Budget = budget
	r.Alphabet = ab
	r.Layout.Starts = int(greedyStarts) * ab.Sides()
	root := sync.OnceValue(func() *annotated.Expr {
		plain := rewrite.Ungrouped(e)
		if r.Budget.Settings.On(tune.WordLists) {
			plain = rewrite.Factored(plain)
		}
		budget.Keep(plain, flat.RootBytesPerNode)
		return annotated.InternaliseGroups(plain)
	})
	r.NewMachine = func(bytes *atomic.Int64) cache.Machine {
		options := flat.Options{Alphabet: ab, Choice: flat.Greedy, Alike: r.Budget.Settings.On(tune.Classes)}
		frames := flat.New(options, bytes)
		return &greedyMachine{recogniser: r, frames: frames, root: frames.Thread(root())}
	}
	return greedyAnchored, greedyLeftmost
}

// A greedyMachine gives the flat step to the cache, and keeps nothing of the moves.
//
// Its key is the usual header and then a [flat.State]. Under Perl's choice threads share no node,
// so the number after each thread is the complement of 0. That equals endCohort, and so a [Memo]
// reads the keys of both machines alike.
type greedyMachine struct {
	recogniser *Recogniser
	frames     *flat.Frames
	root       int32 // This is the thread with which a match begins.
}

func (m *greedyMachine) Start(key []int32, n int) []int32 {
	s, before := m.recogniser.splitStateNumber(n)
	if s == greedyLeftmost {
		return append(key, int32(before), int32(s))
	}
	key = append(key, int32(before), noSeeker)
	return flat.State(key).Begin(m.root)
}

func (m *greedyMachine) Adopt(from cache.Machine, key []int32) {
	m.frames.Adopt(from.(*greedyMachine).frames, key[keyHeader:])
}

func (m *greedyMachine) names(dst, key []int32) []int32 { return sortedThreads(dst, key) }

// unbounded is true of every thread, which is the safe answer: frames do not tell.
func (m *greedyMachine) unbounded(int32) bool { return true }

// A greedyStepper is a greedyMachine with the scratch of one goroutine.
type greedyStepper struct {
	machine *greedyMachine
	step    flat.Step
}

var greedySteppers = sync.Pool{New: func() any { return new(greedyStepper) }}

func (m *greedyMachine) Stepper() cache.Stepper {
	st := greedySteppers.Get().(*greedyStepper)
	st.machine = m
	return st
}

func (st *greedyStepper) Release() {
	st.machine = nil
	greedySteppers.Put(st)
}

func (st *greedyStepper) Step(s *cache.Step, key []int32, class int) {
	m := st.machine
	threads := flat.State(key[keyHeader:])
	seeker := key[keySeeker]
	if seeker != noSeeker {
		// The key must not change, so s.Next serves as scratch for a longer copy.
		s.Next = append(s.Next, threads...)
		s.Next = flat.State(s.Next).Begin(m.root)
		threads = s.Next
	}
	m.recogniser.Budget.Settings.Meter.AddThreads(threads.Len())
	in := m.frames.Inputs.With(term.InputOf(term.Side(key[keySide]), class), s.Answers...)
	m.frames.Step(&st.step, threads, in)
	s.Wanted = st.step.Wanted
	if st.step.Accept.Parent != flat.None {
		s.Flags = cache.Accepts
		seeker = noSeeker
	}
	exhausted := len(st.step.Next) == 0 && seeker == noSeeker
	if exhausted || endsText(class) {
		s.Flags |= cache.Dead
		return
	}
	s.Flags |= cache.Loops
	s.Next = append(s.Next[:0], int32(m.recogniser.Alphabet.Side[class]), seeker)
	s.Next = append(s.Next, st.step.Next...)
}
