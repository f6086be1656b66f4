package lexer

import (
	"slices"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// A hookState is a hook's function with its state, whose type it hides. The argument of a method
// always belongs to the same hook.
type hookState interface {
	// run calls the function, and reports whether that has changed the state.
	run(c *Call) bool
	reset()
	clone() hookState
	set(to hookState)
	equal(to hookState) bool
}

type typedState[S comparable] struct {
	step  func(*Call, S) S
	value S
}

func (t *typedState[S]) run(c *Call) bool {
	old := t.value
	t.value = t.step(c, old)
	return t.value != old
}

func (t *typedState[S]) reset() { *t = typedState[S]{step: t.step} }

func (t *typedState[S]) clone() hookState { return &typedState[S]{step: t.step, value: t.value} }

func (t *typedState[S]) set(to hookState) { t.value = to.(*typedState[S]).value }

func (t *typedState[S]) equal(to hookState) bool { return t.value == to.(*typedState[S]).value }

// A hookRunner runs the hooks of one Scanner. It is nil if the lexer has no hooks, and can
// then still be reset, saved and restored.
type hookRunner struct {
	call   Call
	states []hookState
	// saved is what was last saved or restored, or nil if a state has changed since.
	saved *savedHooks
}

// A savedHooks is all that hooks carry from one token to the next. It never changes.
type savedHooks struct {
	states []hookState
	due    []core.DueToken
}

func newHookRunner(s *Scanner, hooks []Hook) *hookRunner {
	r := &hookRunner{call: Call{scanner: s}}
	for _, h := range hooks {
		r.states = append(r.states, h.newState())
	}
	return r
}

func (r *hookRunner) run(t core.Token) ([]core.DueToken, error) {
	c := &r.call
	c.begin(t)
	for waiting := c.scanner.src.rules[t.Rule].hooks; !waiting.isEmpty(); {
		changed := r.states[waiting.next()].run(c)
		if changed {
			r.saved = nil
		}
	}
	return c.tokens, c.err
}

func (r *hookRunner) reset() {
	if r == nil {
		return
	}
	r.saved = nil
	for _, state := range r.states {
		state.reset()
	}
}

func (r *hookRunner) save() *savedHooks {
	if r == nil {
		return nil
	}
	due := r.call.scanner.core.Due()
	if r.saved == nil || !slices.Equal(r.saved.due, due) {
		r.saved = &savedHooks{states: make([]hookState, len(r.states)), due: slices.Clone(due)}
		for i, state := range r.states {
			r.saved.states[i] = state.clone()
		}
	}
	return r.saved
}

func (r *hookRunner) restore(saved *savedHooks) {
	if r == nil {
		return
	}
	for i, state := range r.states {
		state.set(saved.states[i])
	}
	r.call.scanner.core.SetDue(saved.due)
	r.saved = saved
}

// isAt reports whether the hooks would go on as they did from where they were saved.
func (r *hookRunner) isAt(saved *savedHooks) bool {
	if r == nil {
		return true
	}
	return slices.EqualFunc(r.states, saved.states, hookState.equal) && slices.Equal(r.call.scanner.core.Due(), saved.due)
}
