package view

import (
	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/tools/draw"
)

// A Thread is one way to go on after a step.
type Thread struct {
	Earlier, Added string // These are its bits from the steps before, and from this one.
	Left           string // Left is what it has still to match.
	Says           string // Says gives the meaning of the added bits.
	Pruned         string // Pruned says why it could go, or is empty if it stays.
}

// A step lists so many of the threads that stay, and so many of those that go.
const maxKept, maxPruned = 4, 2

// A thread is a leaf of a derivative, with the bits on the way to it and all that must match from it on.
type thread struct {
	bits   string
	left   *annotated.Expr
	pruned bool
}

// threadsOf returns the threads of a step before it is simplified, in order of preference.
func threadsOf(s draw.Step) []thread {
	stays := map[string]bool{} // No two threads have made the same choices, so its bits identify each.
	for _, t := range appendThreads(nil, s.Simplified, bitcode.Bits{}, nil) {
		stays[t.bits] = true
	}
	threads := appendThreads(nil, s.Derived, bitcode.Bits{}, nil)
	for i, t := range threads {
		threads[i].pruned = !stays[t.bits]
	}
	return threads
}

// appendThreads appends the threads of a, which has the given bits above it and rest after it.
func appendThreads(threads []thread, a *annotated.Expr, above bitcode.Bits, rest *annotated.Expr) []thread {
	bits := above.Append(a.Bits())
	switch {
	case a.Op() == annotated.ZERO:
		return threads
	case !a.Derived():
		return append(threads, thread{bits: bits.String(), left: followedBy(a.WithBits(bitcode.Bits{}), rest)})
	case a.Op() == annotated.SEQ:
		first, second := a.Parts()
		if second.Op() == annotated.ZERO {
			return threads
		}
		return appendThreads(threads, first, bits, followedBy(second, rest))
	}
	for _, sub := range a.Alternatives() {
		threads = appendThreads(threads, sub, bits, rest)
	}
	return threads
}

// followedBy returns a and then rest, which may be nil. It leaves out an ε beside anything else.
func followedBy(a, rest *annotated.Expr) *annotated.Expr {
	switch {
	case rest == nil || rest.Op() == annotated.ONE:
		return a
	case a.Op() == annotated.ONE:
		return rest
	}
	return annotated.Seq(bitcode.Bits{}, a, rest)
}

// describeThreads describes the first threads of the step that follows so many characters, and counts the others.
func (l lesson) describeThreads(threads []thread, chars int) (listed []Thread, more int) {
	roomIfPruned := map[bool]int{false: maxKept, true: maxPruned}
	for i, t := range threads {
		if roomIfPruned[t.pruned] == 0 {
			continue
		}
		roomIfPruned[t.pruned]--
		added := choicesAfter(l.pattern, t.bits, chars)
		shown := Thread{
			Earlier: quote.ClipStart(t.bits[:len(t.bits)-len(added.bits)], maxQuoted),
			Added:   quote.Clip(added.bits, maxQuoted),
			Left:    l.Expression(t.left),
			Says:    "It reads the character with no choice to make, so it gains no bits.",
		}
		if added.bits != "" {
			shown.Says = "To read the character, " + added.String() + "."
		}
		if t.pruned {
			shown.Pruned = whyPruned(t, threads[:i])
		}
		listed = append(listed, shown)
	}
	return listed, len(threads) - len(listed)
}

// whyPruned tells which of the two reasons of simp.Prune let t go.
func whyPruned(t thread, earlier []thread) string {
	for _, other := range earlier {
		if annotated.SameShape(other.left, t.left) {
			return "It is pruned: the earlier thread " + showBits(other.bits) + " has the same pattern left to match, so this one could never win."
		}
	}
	return "It is pruned: an earlier thread differs only in the counts of its repeats, and matches all that this one does. So this one could never win."
}
