package standalone

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// A tableRunner makes passes over the tables, for the general way.
type tableRunner struct {
	in    *core.Input
	memo  passMemo
	pass  core.Pass
	state int
	done  bool

	// If allowed is not empty, matches end only at the offsets that it has true for.
	allowed      []bool
	firstAllowed int // This is the offset that allowed[0] stands for.
}

func (r *tableRunner) Reset() {
	if core.HasMemo {
		r.memo = passMemo{}
	}
	if core.HasContext || core.HasGuards {
		r.allowed = r.allowed[:0]
	}
}

func (r *tableRunner) Begin(a core.Automaton, from int) {
	r.pass = core.Pass{Automaton: a, From: from, Stop: from, Longest: core.Match{End: -1, Rule: core.NoRule}}
	r.state = startAt(r.in, a, from)
	r.done = false
}

// look returns the class and the width of the next character, and ends a match before it if one may end there.
func (r *tableRunner) look() (class, width int) {
	class, width = classAfter(r.in, r.pass.Stop)
	if (core.HasContext || core.HasGuards) && len(r.allowed) > 0 && !r.allowed[r.pass.Stop-r.firstAllowed] {
		return class, width
	}
	if rule := acceptedRule(r.state, class); rule != core.NoRule {
		r.pass.Longest = core.Match{End: r.pass.Stop, Rule: rule}
	}
	return class, width
}

func (r *tableRunner) Continue(limit int) (at int, done bool) {
	for !r.done && r.pass.Stop < limit {
		class, width := r.look()
		next := nextState(r.state, class)
		if next == deadState {
			r.done = true
			break
		}
		r.state = next
		r.pass.Stop += width
		if core.HasMemo && r.pass.Stop%checkpointBytes < width && r.memo.covers(r.pass.Stop) {
			r.recall()
		}
	}
	return r.pass.Stop, r.done
}

// recall ends the pass if an earlier one has stood where it does, in the same state.
func (r *tableRunner) recall() {
	longest, known := r.memo.matches[checkpoint{offset: r.pass.Stop, state: r.state}]
	if known && longest.End >= r.pass.Stop {
		r.pass.Longest = longest
	}
	r.done = known
}

func (r *tableRunner) Certain() int { return certainRule(r.state) }

func (r *tableRunner) State() string { return fmt.Sprint(r.state) }

func (r *tableRunner) Finish() core.Pass {
	if !r.done {
		r.look()
	}
	return r.pass
}

// Remember makes the pass again to find its states, so that passes which back up little pay nothing.
func (r *tableRunner) Remember(p core.Pass, next int) {
	r.memo.cover(next, p.Stop)
	state := startAt(r.in, p.Automaton, p.From)
	for at := p.From; at < p.Stop; {
		class, width := classAfter(r.in, at)
		state = nextState(state, class)
		at += width
		if at%checkpointBytes < width && at > next {
			r.memo.matches[checkpoint{offset: at, state: state}] = p.Longest
		}
	}
}

func (r *tableRunner) Restrict(from, to int) {
	r.memo = passMemo{}
	r.allowed = append(r.allowed[:0], make([]bool, to-from+1)...)
	r.firstAllowed = from
}

func (r *tableRunner) Allow(offset int) { r.allowed[offset-r.firstAllowed] = true }

func (r *tableRunner) AllowStarts(reversed core.Automaton, from, to int) {
	side := 0
	if hasSides {
		after, _ := classAfter(r.in, to)
		side = sideOf(after)
	}
	state := startState(reversed, side)
	for at := to; at > from && state != deadState; {
		class, width := classBefore(r.in, at)
		if acceptedRule(state, class) != core.NoRule {
			r.Allow(at)
		}
		state = nextState(state, class)
		at -= width
	}
}
