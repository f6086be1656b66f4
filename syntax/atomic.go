package syntax

import (
	"cmp"
	"slices"
)

// Atomic returns e as an atomic group, (?>e), which takes only the first way in which e matches by
// Perl's choice. The possessive repeat r*+ is (?>r*). It has the operator and the values of e.
func Atomic(e *Expr) *Expr {
	if e.atomic || e.isRigid() {
		return e
	}
	a := *e
	x := expander{bare: map[*Expr]*Expr{}, leads: leads{}}
	a.inner = x.first(e, nil)
	a.atomic = true
	a.hasAtomic = true
	a.depth++
	if a.inner.size > maxNodes {
		x.refuse(atomicLimit)
	}
	a.fault = cmp.Or(a.fault, x.fault)
	return &a
}

// IsAtomic reports whether e is an atomic group.
func (e *Expr) IsAtomic() bool { return e.atomic }

// WithoutAtomicGroups returns e with looks in place of its atomic groups. By Perl's choice the result
// has the same matches, groups and bit codes as e, but other values.
func (e *Expr) WithoutAtomicGroups() *Expr {
	plain := e
	switch {
	case !e.hasAtomic:
		return e
	case e.atomic:
		plain = e.inner
	case e.op == OpAssert:
		plain = Look(e.assertion, e.inner.WithoutAtomicGroups())
	default:
		subs := make([]*Expr, len(e.subs))
		for i, sub := range e.subs {
			subs[i] = sub.WithoutAtomicGroups()
		}
		plain = e.WithSubs(subs...)
	}
	if e.bytes && !plain.bytes {
		return OnBytes(plain)
	}
	return plain
}

// isRigid reports whether e has at most one way to match at a place.
func (e *Expr) isRigid() bool {
	switch {
	case e.atomic, e.op == OpRepeat && e.max == 0:
		return true
	case e.op == OpAlt || e.op == OpAnd || e.op == OpNot || e.op == OpRepeat && e.min != e.max:
		return false
	}
	return !slices.ContainsFunc(e.subs, func(sub *Expr) bool { return !sub.isRigid() })
}

// An expander writes an atomic group with lookaheads. (?>r) is first(r, ε), where first(r, k) takes
// only the first way through r after which k can match:
//
//	first(c, k)   = c
//	first(r s, k) = first(r, s k) first(s, k)
//	first(r|s, k) = first(r, k) | (?!r k) first(s, k)
//	first(r*, k)  = first(r, r* k)* (?!r r* k)
//	first(r*?, k) = ((?!k) first(r, r*? k))*
//
// Looks and sequences leave no bits, so the bit codes stay as they are. A nil k stands for one that
// can match anywhere.
//
// A look is left out where the first two characters show that what follows it already rules its body
// out. That is so in most quoted strings, whose looks would otherwise read each string again.
type expander struct {
	bare  map[*Expr]*Expr // This holds the results of withoutGroups, so that the looks share them.
	leads leads
	steps int
	fault fault
}

const (
	// maxAtomicSteps bounds the nodes that one atomic group gives, with its counts written out.
	maxAtomicSteps = 100_000
	// maxAtomicCount bounds a count that must be written out, as each iteration nests in the last.
	maxAtomicCount = 1000
	// maxComparedBranches bounds the alternatives that are compared in pairs.
	maxComparedBranches = 16
)

func (x *expander) refuse(f fault) *Expr {
	if x.fault == noFault {
		x.fault = f
	}
	return Empty()
}

func (x *expander) first(r, k *Expr) *Expr {
	x.steps++
	switch {
	case x.steps > maxAtomicSteps:
		return x.refuse(atomicLimit)
	case x.fault != noFault:
		return r
	case r.isRigid():
		return r.WithoutAtomicGroups()
	}
	switch r.op {
	case OpGroup:
		return TypedGroup(r.Name(), r.Type(), x.first(r.subs[0], k))
	case OpSeq:
		parts := make([]*Expr, len(r.subs))
		for i, part := range slices.Backward(r.subs) {
			parts[i] = x.first(part, k)
			k = x.then(part, k)
		}
		return Seq(parts...)
	case OpAlt:
		later := x.first(r.subs[len(r.subs)-1], k)
		for i, branch := range slices.Backward(r.subs[:len(r.subs)-1]) {
			if !x.excludesAll(branch, r.subs[i+1:], k) {
				later = Seq(unless(x.then(branch, k)), later)
			}
			later = Alt(x.first(branch, k), later)
		}
		return later
	case OpRepeat:
		return x.firstOfRepeat(r, k)
	}
	return x.refuse(booleanInAtomic)
}

// excludesAll reports whether r k surely fails wherever one of the others matches with k after it.
func (x *expander) excludesAll(r *Expr, others []*Expr, k *Expr) bool {
	if len(others) > maxComparedBranches {
		return false
	}
	own := x.leads.of(r).then(x.leads.of(k))
	return !slices.ContainsFunc(others, func(other *Expr) bool {
		return !own.excludes(x.leads.of(other).then(x.leads.of(k)))
	})
}

// firstOfRepeat is first for a repeat that is not rigid.
func (x *expander) firstOfRepeat(r, k *Expr) *Expr {
	body := r.subs[0]
	if body.nullable != Never && r.min != r.max {
		return x.refuse(emptyInAtomic)
	}
	// Under these conditions every iteration has the same choice to make, and the repeat stays one.
	if r.max == Unbounded && (r.min == 0 || !r.lazy && (r.min == 1 || body.isRigid())) {
		return x.firstOfLoop(r, r.min, k)
	}
	copies := r.max
	if r.max == Unbounded {
		copies = r.min + 1
	}
	switch {
	case copies > 1 && body.groups > 0:
		return x.refuse(groupInAtomicCount)
	case copies > maxAtomicCount:
		return x.refuse(atomicLimit)
	}
	return x.iterations(r, 0, k)
}

// firstOfLoop is first for a repeat with no upper bound, and with the given minimum.
func (x *expander) firstOfLoop(r *Expr, least int, k *Expr) *Expr {
	body := r.subs[0]
	rest := x.then(Repeat(x.withoutGroups(body), 0, Unbounded), k)
	iteration := x.first(body, rest)
	if r.lazy {
		return LazyRepeat(Seq(unless(k), iteration), 0, Unbounded)
	}
	loop := Repeat(iteration, least, Unbounded)
	if k != nil && x.leads.of(body).excludes(x.leads.of(k)) {
		return loop
	}
	return Seq(loop, unless(x.then(body, rest)))
}

// iterations writes out what is left of a counted repeat once some iterations are done. Each choice
// is an alternation, whose left side has the bit of another iteration, and its right that of the end.
func (x *expander) iterations(r *Expr, done int, k *Expr) *Expr {
	body, nothing := r.subs[0], Alt()
	switch {
	case done == r.max:
		return Alt(nothing, Empty())
	case done == r.min && r.max == Unbounded:
		return x.firstOfLoop(r, 0, k)
	}
	most := r.max
	if most != Unbounded {
		most -= done + 1
	}
	rest := x.then(Repeat(x.withoutGroups(body), max(r.min-done-1, 0), most), k)
	goOn := Seq(x.first(body, rest), x.iterations(r, done+1, k))
	switch {
	case done < r.min:
		return Alt(goOn, nothing)
	case r.lazy:
		return Alt(Seq(unless(k), goOn), Empty())
	}
	return Alt(goOn, unless(x.then(body, rest)))
}

// then returns r k as the body of a look. Where any text may follow, r need only begin to match.
func (x *expander) then(r, k *Expr) *Expr {
	r = x.withoutGroups(r)
	switch {
	case k != nil:
		return Seq(r, k)
	case r.nullable == Always:
		return nil
	case r.op == OpRepeat:
		return Repeat(r.subs[0], r.min, r.min)
	}
	return r
}

// unless returns (?!k).
func unless(k *Expr) *Expr {
	if k == nil {
		return Alt()
	}
	return Look(NotAhead, k)
}

// withoutGroups returns r with neither groups nor atomic groups.
func (x *expander) withoutGroups(r *Expr) *Expr {
	if r.groups == 0 && !r.hasAtomic {
		return r
	}
	if x.bare[r] != nil {
		return x.bare[r]
	}
	var bare *Expr
	switch {
	case r.atomic || r.op == OpAssert:
		bare = x.withoutGroups(r.WithoutAtomicGroups())
	case r.op == OpGroup:
		bare = x.withoutGroups(r.subs[0])
	default:
		subs := make([]*Expr, len(r.subs))
		for i, sub := range r.subs {
			subs[i] = x.withoutGroups(sub)
		}
		bare = r.WithSubs(subs...)
	}
	x.bare[r] = bare
	return bare
}
