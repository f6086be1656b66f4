package standalone

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// A tableRunner is a [core.Runner] over the tables.
type tableRunner struct {
	scanner *Scanner
	memo    passMemo

	pass  core.Pass
	state stateID
	done  bool

	// If allowed is not empty, matches end only at the offsets that it has true for.
	allowed      []bool
	firstAllowed int // This is the offset that allowed[0] stands for.
}

func (r *tableRunner) Reset() {
	r.memo = passMemo{}
	if core.HasContext || core.HasGuards {
		r.allowed = r.allowed[:0]
	}
}

func (r *tableRunner) Begin(a core.Automaton, from int) {
	before, _ := r.scanner.classBefore(from)
	r.pass = core.Pass{Automaton: a, From: from, Stop: from, Longest: core.Match{End: -1, Rule: core.NoRule}}
	r.state = startState(a, before)
	r.done = false
}

// noteAccept ends a match where the pass stands, if one may end before the given class.
func (r *tableRunner) noteAccept(class int) {
	rule := acceptedRule(r.state, class)
	if rule == core.NoRule {
		return
	}
	if (core.HasContext || core.HasGuards) && len(r.allowed) > 0 && !r.allowed[r.pass.Stop-r.firstAllowed] {
		return
	}
	r.pass.Longest = core.Match{End: r.pass.Stop, Rule: rule}
}

// step reads one character, and reports whether that has led to a checkpoint of the memo.
func (r *tableRunner) step() (atCheckpoint bool) {
	class, width := r.scanner.classAt(r.pass.Stop)
	r.noteAccept(class)
	next := nextState(r.state, class)
	if next == deadState {
		r.done = true
		return false
	}
	r.state = next
	r.pass.Stop += width
	return r.pass.Stop%checkpointBytes < width
}

func (r *tableRunner) Continue(limit int) (at int, done bool) {
	for !r.done && r.pass.Stop < limit {
		atCheckpoint := r.step()
		if atCheckpoint && r.memo.covers(r.pass.Stop) {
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
		class, _ := r.scanner.classAt(r.pass.Stop)
		r.noteAccept(class)
	}
	return r.pass
}

// Remember makes the pass again to find its states, so that passes which back up little pay nothing.
func (r *tableRunner) Remember(p core.Pass, next int) {
	r.memo.cover(next, p.Stop)
	r.Begin(p.Automaton, p.From)
	for r.pass.Stop < p.Stop {
		atCheckpoint := r.step()
		if atCheckpoint && r.pass.Stop > next {
			r.memo.matches[checkpoint{offset: r.pass.Stop, state: r.state}] = p.Longest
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
	after, _ := r.scanner.classAt(to)
	state := startState(reversed, after)
	for at := to; at > from && state != deadState; {
		class, width := r.scanner.classBefore(at)
		if acceptedRule(state, class) != core.NoRule {
			r.Allow(at)
		}
		state = nextState(state, class)
		at -= width
	}
}
