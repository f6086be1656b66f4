package difftest

import (
	"errors"
	"strings"
)

// This file leads a failure to its fault. A wrong answer is simply shrunk. A case with no answer
// costs a timeout or a new process at each step, and where a hang stops shrinking depends on the
// clock. So such a case is first held against those that were shrunk before it.

// maxHangs bounds the timeouts that are spent on shrinking one case.
const maxHangs = 40

// trace tries c, and returns the fault that it shows, if any.
func (r *run) trace(c Case) (*fault, outcome) {
	f, result := r.with(r.askQuickly).compare(c)
	ask := r.askTwice
	if isHang(f) {
		if inner := r.silentFaultIn(c, ErrTimeout); inner != nil {
			return inner, result
		}
		f, result = r.confirm(f)
		ask = r.askPatiently
	}
	switch {
	case f == nil || r.ended != nil:
		return nil, result
	case r.faults[c] != nil:
		return r.faults[c], result
	case isHang(f):
		return r.faultAt(r.shrinkHang(f)), result
	}
	if inner := r.silentFaultIn(c, f.Err); inner != nil {
		return inner, result
	}
	remembering := r.tester
	remembering.Matcher = passingOverHangs(ask)
	return r.faultAt(remembering.shrink(f)), result
}

func isHang(f *Failure) bool { return f != nil && errors.Is(f.Err, ErrTimeout) }

// confirm gives a case that outlasted the short timeout the long one.
func (r *run) confirm(slow *Failure) (*Failure, outcome) {
	if r.Quick == nil {
		return slow, compared
	}
	return r.with(r.askPatiently).compare(slow.Case)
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
	if err == nil || errors.Is(err, ErrUnsupported) {
		r.answered = true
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

// askTwice is askQuickly, but does not take one pause of a busy machine for a hang.
func (r *run) askTwice(c Case) (Answer, error) {
	a, err := r.askQuickly(c)
	if errors.Is(err, ErrTimeout) && r.Quick != nil && r.silentFaultIn(c, err) == nil {
		return r.askQuickly(c)
	}
	return a, err
}

// passingOverHangs serves the shrinking of a failure that is no hang, to which a hang is of no use.
func passingOverHangs(m Matcher) Matcher {
	return func(c Case) (Answer, error) {
		a, err := m(c)
		if errors.Is(err, ErrTimeout) {
			return a, ErrUnsupported
		}
		return a, err
	}
}

// errSlow is what the shrinker sees of a timeout when timeouts are what it looks for.
var errSlow = errors.New("the matcher is slow")

// shrinkHang returns a smaller case than first that hangs too, if there is one.
//
// A matcher that loops forever does so on the case that the short timeout leads to, and that one
// then stands for many. One that takes exponential time does not, and each of its hangs takes
// seconds to shrink a little. So after each of those, a long run leaves twice as many as they are.
func (r *run) shrinkHang(first *Failure) *Failure {
	if r.hangsToLeave > 0 && r.Known != nil && r.Replay == nil {
		r.hangsToLeave--
		return first
	}
	way := r.slowWayFrom(first)
	if len(way) == 0 {
		return first
	}
	if f, _ := r.confirm(way[len(way)-1]); isHang(f) {
		return f
	}
	r.hangsToLeave = 1<<min(r.exponentialHangs, 10) - 1
	r.exponentialHangs++
	return r.lastHang(first, way[:len(way)-1])
}

// slowWayFrom shrinks a hang by the short timeout, and returns each step.
func (r *run) slowWayFrom(first *Failure) []*Failure {
	var slow []*Failure
	probe := func(c Case) (Answer, error) {
		if len(slow) == maxHangs || r.ended != nil {
			return Answer{}, ErrStopped
		}
		// A later run must know the first case by the last, without the clock.
		if !first.Case.contains(c) {
			return Answer{}, ErrUnsupported
		}
		f, _ := r.with(r.askQuickly).compare(c)
		if !isHang(f) {
			return Answer{}, ErrUnsupported
		}
		slow = append(slow, f)
		return Answer{}, errSlow
	}
	r.with(probe).shrink(&Failure{Case: first.Case, Want: first.Want, Err: errSlow})
	return slow
}

// lastHang bisects the way on from a hang, for the last case that outlasts the long timeout.
func (r *run) lastHang(last *Failure, way []*Failure) *Failure {
	for len(way) > 0 {
		middle := len(way) / 2
		if f, _ := r.confirm(way[middle]); isHang(f) {
			last = f
			way = way[middle+1:]
		} else {
			way = way[:middle]
		}
	}
	return last
}

// silentFaultIn returns a fault that c contains, and that gives no answer in the way that err says.
// A known fault comes before any other.
func (r *run) silentFaultIn(c Case, err error) *fault {
	if err == nil {
		return nil
	}
	for _, f := range r.silent {
		if kindOf(err) == kindOf(f.Err) && c.contains(f.Case) {
			return f
		}
	}
	return nil
}

// kindOf says how a matcher failed to answer. It leaves out the time and the matcher's last words,
// which may hold the case or an address.
func kindOf(err error) string {
	if errors.Is(err, ErrTimeout) {
		return ErrTimeout.Error()
	}
	kind, _, _ := strings.Cut(err.Error(), ": ")
	return kind
}

// contains reports whether inner is c with some of its options and of its pattern left out, and an
// input that is no longer.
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
	rest := inner.surface().tokens(inner.Pattern)
	for _, t := range c.surface().tokens(c.Pattern) {
		if len(rest) > 0 && rest[0].standsFor(t) {
			rest = rest[1:]
		}
	}
	return len(rest) == 0
}

// standsFor reports whether a token of a shrunk pattern may have come from the given one. A repeat
// stands for any repeat, and a letter for any atom.
func (t token) standsFor(original token) bool {
	isLetter := len(t.text) == 1 && 'a' <= t.text[0] && t.text[0] <= 'z'
	if isLetter || t.kind == repeatToken {
		return t.kind == original.kind
	}
	return t == original
}
