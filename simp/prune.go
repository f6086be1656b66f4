package simp

import (
	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/model/term"
)

// Prune drops each thread that can never win, and keeps the shape of the tree.
//
// A thread is a leaf of the left spine, followed by the right-hand sides above
// it. Suppose that a thread repeats an earlier one, or differs from it only in
// having fewer optional rounds left. At the ALTS where the two part, whatever
// the later one matches, an earlier alternative matches too, and so wins.
//
// What is left has at most one thread for each character of the pattern, with
// counters expanded.
func Prune(a *annotated.Expr) *annotated.Expr {
	spine := a
	for spine.Derived() && spine.Op() == annotated.SEQ {
		spine, _ = spine.Parts()
	}
	if !spine.Derived() {
		return a // It has one thread.
	}
	var p pruner
	return p.prune(a, end)
}

type pruner struct{ byShape, byFamily index[*thread] }

func (p *pruner) prune(a *annotated.Expr, rest *thread) *annotated.Expr {
	switch {
	case !a.Derived():
		if p.isCovered(rest.after(a)) {
			return annotated.Zero()
		}
		return a
	case a.Op() == annotated.SEQ:
		a1, a2 := a.Parts()
		return seq(a, p.prune(a1, rest.after(a2)), a2)
	}
	as := make([]*annotated.Expr, 0, fewAlternatives)
	for _, sub := range a.Alternatives() {
		as = flatten(as, p.prune(sub, rest))
	}
	return alts(a, as)
}

// isCovered reports whether an earlier thread matches all that t does. It asks the last one of the
// same shape and the last one of the same family, and notes t for the threads to come.
func (p *pruner) isCovered(t *thread) bool {
	if p.byShape.get(t.shape).covers(t) {
		return true
	}
	p.byShape.put(t.shape, t)
	if p.byFamily.get(t.family).covers(t) {
		return true
	}
	if t.family != t.shape {
		p.byFamily.put(t.family, t)
	}
	return false
}

// A thread is a list of expressions, to be matched one after another.
type thread struct {
	first *annotated.Expr
	rest  *thread
	// Hashes of the list, with and without the counters of optional rounds.
	shape, family uint64
}

var end = new(thread)

// after returns the thread that matches a and then t.
func (t *thread) after(a *annotated.Expr) *thread {
	if a.Op() == annotated.ONE {
		return t
	}
	family := a.Hash()
	if body, _, ok := optionalRounds(a); ok {
		family = ^body.Hash()
	}
	return &thread{a, t, term.Mix(t.shape, a.Hash()), term.Mix(t.family, family)}
}

// optionalRounds reports whether a matches what body{0,max} does.
func optionalRounds(a *annotated.Expr) (body *annotated.Expr, max int, ok bool) {
	if a.Op() != annotated.STAR {
		return nil, 0, false
	}
	body, min, max := a.Repeat()
	return body, max, term.Optional(min, max, body.Nullable())
}

// covers reports whether each part of t matches all that the same part of u does.
func (t *thread) covers(u *thread) bool {
	for ; t != u; t, u = t.rest, u.rest {
		if t == nil || t == end || u == end {
			return false
		}
		a, b := t.first, u.first
		body1, max1, ok1 := optionalRounds(a)
		body2, max2, ok2 := optionalRounds(b)
		if ok1 && ok2 && max1 >= max2 {
			a, b = body1, body2
		}
		if !annotated.SameShape(a, b) {
			return false
		}
	}
	return true
}
