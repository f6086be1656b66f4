package recognise

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/rewrite"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// InitGreedy readies a zero Recogniser whose runs end where Perl's match of e does. It
// returns its [Anchored] and its [Leftmost] start, and takes no others.
func (r *Recogniser) InitGreedy(e *syntax.Expr, ab *term.Alphabet, budget *cache.Budget) (anchored, leftmost Start) {
	r.Budget, r.Alphabet, r.Shape.Starts = budget, ab, 2*term.Sides
	root := sync.OnceValue(func() *annotated.Expr {
		if e = rewrite.Ungrouped(e); r.Budget.Settings.On(tune.WordLists) {
			e = rewrite.Factored(e)
		}
		return annotated.InternaliseGroups(e)
	})
	r.NewMachine = func(bytes *atomic.Int64) cache.Machine {
		frames := flat.New(flat.Options{Alphabet: ab, Choice: flat.Greedy, Alike: r.Budget.Settings.On(tune.Classes)}, bytes)
		return &greedyMachine{r, frames, frames.Thread(root())}
	}
	return 0, 1
}

// A greedyMachine gives the flat step to the cache, and keeps nothing of the moves.
// Threads that share no node are, as a key, each a group of its own.
type greedyMachine struct {
	*Recogniser
	frames *flat.Frames
	thread int32 // of the root
}

func (m *greedyMachine) Start(key []int32, n int) []int32 {
	if s, before := int32(n/term.Sides), int32(n%term.Sides); s > 0 {
		return append(key, before, s)
	}
	return flat.State(append(key, int32(n), noSeeker)).Begin(m.thread)
}

func (m *greedyMachine) Adopt(from cache.Machine, key []int32) {
	m.frames.Adopt(from.(*greedyMachine).frames, key[keyHeader:])
}

func (m *greedyMachine) loops(int32) bool { return true }

// A greedyStepper is a greedyMachine with the scratch of one goroutine.
type greedyStepper struct {
	*greedyMachine
	step flat.Step
}

var greedySteppers = sync.Pool{New: func() any { return new(greedyStepper) }}

func (m *greedyMachine) Stepper() cache.Stepper {
	st := greedySteppers.Get().(*greedyStepper)
	st.greedyMachine = m
	return st
}

func (m *greedyStepper) Release() {
	m.greedyMachine = nil
	greedySteppers.Put(m)
}

func (m *greedyStepper) Step(s *cache.Step, key []int32, class int) {
	q, seeker := flat.State(key[keyHeader:]), key[keySeeker]
	if seeker != noSeeker {
		s.Next = flat.State(append(s.Next, q...)).Begin(m.thread)
		q = s.Next
	}
	m.Budget.Settings.Meter.AddThreads(q.Len())
	if m.frames.Step(&m.step, q, term.InputOf(syntax.Side(key[keySide]), class)); m.step.Accept.Parent != flat.None {
		s.Flags, seeker = cache.Accepts, noSeeker
	}
	if class < term.FirstClass || len(m.step.Next) == 0 && seeker == noSeeker {
		s.Flags |= cache.Dead
		return
	}
	s.Next, s.Flags = append(append(s.Next[:0], int32(m.Alphabet.Side[class]), seeker), m.step.Next...), s.Flags|cache.Loops
}
