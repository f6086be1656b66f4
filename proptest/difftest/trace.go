package difftest

import (
	"errors"
	"slices"
	"unicode"
)

// This file leads a failure to its fault. A wrong answer is simply shrunk. A case with no answer
// costs a timeout or a new process at each step, and where a hang stops shrinking depends on the
// clock. So such a case is first held against those that were shrunk before it.

// maxHangs bounds the timeouts that are spent on shrinking one case.
const maxHangs = 40

// trace returns the fault that f shows.
func (r *run) trace(f *Failure) *fault {
	if same := r.faults[f.Case]; same != nil {
		return same
	}
	if f.Err != nil {
		if inner := r.silentFaultIn(f.Case, f.Err); inner != nil {
			return inner
		}
	}
	if errors.Is(f.Err, ErrTimeout) {
		return r.faultAt(r.shrinkHang(f))
	}
	shrinker := r.with(r.askOrPassOver)
	shrinker.trials = r.trials
	return r.faultAt(shrinker.shrink(f))
}

// with returns a tester that asks m, and remembers nothing.
func (r *run) with(m Matcher) tester { return tester{Matcher: m, Config: r.Config} }

// askBy asks m, and notes an error that ends the run.
func (r *run) askBy(m Matcher, c Case) (Answer, error) {
	if r.ended != nil {
		return Answer{}, ErrStopped
	}
	a, err := r.with(m).ask(c)
	if errors.Is(err, ErrStopped) || errors.Is(err, ErrCannotRun) {
		r.ended = err
	}
	return a, err
}

func (r *run) askPatiently(c Case) (Answer, error) { return r.askBy(r.Matcher, c) }

func (r *run) askQuickly(c Case) (Answer, error) {
	if r.Quick == nil {
		return r.askPatiently(c)
	}
	return r.askBy(r.Quick, c)
}

// askUnlessItHangs waits for the whole timeout only if no fault explains why c is slow.
func (r *run) askUnlessItHangs(c Case) (Answer, error) {
	if r.Quick == nil || r.silentFaultIn(c, ErrTimeout) == nil {
		return r.askPatiently(c)
	}
	return r.askQuickly(c)
}

// askOrPassOver serves the shrinking of a failure that is no hang, to which a hang is of no use.
func (r *run) askOrPassOver(c Case) (Answer, error) {
	a, err := r.askUnlessItHangs(c)
	if errors.Is(err, ErrTimeout) {
		return a, ErrUnsupported
	}
	return a, err
}

// errSlow is what the shrinker sees of a timeout when timeouts are what it looks for.
var errSlow = errors.New("the matcher is slow")

// shrinkHang shrinks by the short timeout, and returns the smallest case on the way that also
// outlasts the long one. That case is inside the first, so a later run knows the first by it.
func (r *run) shrinkHang(first *Failure) *Failure {
	var slow []Case
	probe := func(c Case) (Answer, error) {
		if len(slow) == maxHangs {
			return Answer{}, ErrStopped
		}
		if !first.Case.contains(c) {
			return Answer{}, ErrUnsupported
		}
		if _, err := r.askQuickly(c); !errors.Is(err, ErrTimeout) {
			return Answer{}, ErrUnsupported
		}
		slow = append(slow, c)
		return Answer{}, errSlow
	}
	r.with(probe).shrink(&Failure{Case: first.Case, Want: first.Want, Err: errSlow})
	for _, c := range slices.Backward(slow) {
		if f, _ := r.with(r.askPatiently).compare(c); f != nil && errors.Is(f.Err, ErrTimeout) {
			return f
		}
	}
	return first
}

// silentFaultIn returns a fault that c contains, and that gives no answer in the way that err says.
// A known fault comes before any other.
func (r *run) silentFaultIn(c Case, err error) *fault {
	for _, f := range r.silent {
		bothHang := errors.Is(err, ErrTimeout) && errors.Is(f.Err, ErrTimeout)
		if (bothHang || err.Error() == f.Err.Error()) && c.contains(f.Case) {
			return f
		}
	}
	return nil
}

// contains reports whether inner is c with some of its options and of its pattern left out, and an
// input that is no longer. Which letters and digits they have does not matter.
func (c Case) contains(inner Case) bool {
	if len(inner.Input) > len(c.Input) || inner.Like != c.Like || inner.Options.Dialect != c.Options.Dialect {
		return false
	}
	outerFlags := c.flags()
	for i, flag := range inner.flags() {
		if *flag.on && !*outerFlags[i].on {
			return false
		}
	}
	rest := []rune(inner.Pattern)
	for _, char := range c.Pattern {
		if len(rest) > 0 && standsFor(rest[0], char) {
			rest = rest[1:]
		}
	}
	return len(rest) == 0
}

// standsFor reports whether a character of a shrunk pattern may have come from the given one.
func standsFor(shrunk, char rune) bool {
	switch {
	case unicode.IsDigit(shrunk):
		return unicode.IsDigit(char)
	case unicode.IsLetter(shrunk) && shrunk <= unicode.MaxASCII:
		return unicode.IsLetter(char) || char == '.'
	}
	return shrunk == char
}
