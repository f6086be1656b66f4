package cache

import (
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// A ring counts its steps, modulo its length. The label of a step is where it leads.
type ring int32

func (ring) Start(key []int32, _ int) []int32 { return append(key, 0) }
func (ring) Adopt(Machine, []int32)           {}
func (r ring) Stepper() Stepper               { return r }
func (ring) Release()                         {}

func (r ring) Step(s *Step, key []int32, _ int) {
	s.Label = (key[0] + 1) % int32(r)
	s.Next = append(s.Next, s.Label)
}

func newRing(length ring, b *Budget) *Automaton {
	return &Automaton{Budget: b, Alphabet: term.NewAlphabet(false, syntax.Empty()), Layout: Layout{Starts: 1, Labels: true},
		NewMachine: func(*atomic.Int64) Machine { return length }}
}

// walk takes some steps, and returns how many of them were known.
func walk(t *testing.T, a *Automaton, length ring, steps int) (known int) {
	var c Cursor
	c.Open(a)
	defer c.Close()
	q := c.Start(0)
	for i := range steps {
		if c.Words.Transition(q+term.FirstClass) != Unknown {
			known++
			c.Earn(1)
		} else if c.Stale(q, term.FirstClass) {
			q = c.Renew(q)
		}
		e := c.Follow(q, term.FirstClass, NoText)
		if q = e.Transition.Next(); int(e.Label) != (i+1)%int(length) || c.Key(q)[0] != e.Label {
			t.Errorf("step %d leads to %d, with the key %v", i, e.Label, c.Key(q))
			break
		}
	}
	return known
}

func TestStepsAreRemembered(t *testing.T) {
	if known := walk(t, newRing(100, new(Budget)), 100, 1000); known != 900 {
		t.Errorf("%d steps were known", known)
	}
}

func TestACycleLongerThanTheCacheIsGivenUp(t *testing.T) {
	const length, steps, limit = 5000, 200_000, 64 << 10
	var work tune.Work
	b := &Budget{Bytes: limit, Settings: tune.Settings{Meter: &work}}
	if walk(t, newRing(length, b), length, steps); work.States > steps/8 || work.Wipes == 0 || work.Peak > limit {
		t.Errorf("%+v", work)
	}
}

func TestAutomataShareABudget(t *testing.T) {
	const limit = 64 << 10
	var work tune.Work
	b := &Budget{Bytes: limit, Settings: tune.Settings{Meter: &work, With: &tune.Low}}
	if walk(t, newRing(500, b), 500, 500); work.Wipes > 0 {
		t.Fatalf("one alone does not fit: %+v", work)
	}
	for range 3 {
		walk(t, newRing(500, b), 500, 500)
	}
	if work.Wipes == 0 || work.Peak > limit {
		t.Errorf("%+v", work)
	}
}

func TestGoroutinesOutliveWipes(t *testing.T) {
	b := &Budget{Bytes: 16 << 10, Settings: tune.Settings{With: &tune.Low}}
	a := newRing(700, b)
	var all sync.WaitGroup
	for range 8 {
		all.Go(func() { walk(t, a, 700, 20_000) })
	}
	if all.Wait(); !b.Wiped() {
		t.Error("the cache was never wiped")
	}
}

// A sum adds up the classes that it has read, modulo its value. The label of a step is its class.
type sum int32

func (sum) Start(key []int32, _ int) []int32 { return append(key, 0) }
func (sum) Adopt(Machine, []int32)           {}
func (m sum) Stepper() Stepper               { return m }
func (sum) Release()                         {}

func (m sum) Step(s *Step, key []int32, class int) {
	s.Label = int32(class)
	s.Next = append(s.Next, (key[0]+s.Label)%int32(m))
}

// newSum returns an automaton whose alphabet has a class for each of 3,000 Chinese characters.
func newSum(states sum, b *Budget) *Automaton {
	chars := make([]*syntax.Expr, 3000)
	for i := range chars {
		c := '一' + rune(i)
		chars[i] = syntax.Class(syntax.Range(c, c))
	}
	return &Automaton{Budget: b, Alphabet: term.NewAlphabet(false, chars...), Layout: Layout{Starts: 1, Labels: true, Notes: true},
		NewMachine: func(*atomic.Int64) Machine { return states }}
}

// wander takes steps on classes that a seed chooses, and returns how many of them were known.
func wander(t *testing.T, a *Automaton, states sum, seed uint64, steps int) (known int) {
	random := rand.New(rand.NewPCG(seed, 0))
	var c Cursor
	c.Open(a)
	defer c.Close()
	q := c.Start(0)
	total := 0
	for range steps {
		class := term.FirstClass + random.IntN(a.Alphabet.Len()-term.FirstClass)
		total += class
		if c.Transition(q, class) != Unknown {
			known++
		} else if c.Stale(q, class) {
			q = c.Renew(q)
		}
		e := c.Follow(q, class, NoText)
		q = e.Transition.Next()
		if int(e.Label) != class || int(c.Key(q)[0]) != total%int(states) {
			t.Errorf("class %d has the label %d, and leads to the key %v", class, e.Label, c.Key(q))
			break
		}
	}
	return known
}

// With a column for each class, these states would take 96 MB.
func TestALargeAlphabetTakesRoomOnlyForStepsTaken(t *testing.T) {
	const states, steps = 2000, 10_000
	a := newSum(states, &Budget{Bytes: 1 << 20, Settings: tune.Settings{With: &tune.Low}})
	wander(t, a, states, 1, steps)
	if known := wander(t, a, states, 1, steps); known != steps {
		t.Errorf("%d of %d steps were known", known, steps)
	}
}

func TestGoroutinesShareSparseTransitions(t *testing.T) {
	b := &Budget{Bytes: 64 << 10, Settings: tune.Settings{With: &tune.Low}}
	a := newSum(3, b)
	var all sync.WaitGroup
	for i := range uint64(8) {
		all.Go(func() { wander(t, a, 3, i%2, 10_000) })
	}
	all.Wait()
	if !b.Wiped() {
		t.Error("the cache was never wiped")
	}
}
