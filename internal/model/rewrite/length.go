package rewrite

import (
	"math"
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
)

// Infinite is the length at which sums and products of lengths saturate. It is the greatest length
// of a pattern with no bound, and the least length of a class that matches nothing.
const Infinite = math.MaxInt32

// MinBytes returns a number of bytes that no match of e is shorter than.
func MinBytes(e *syntax.Expr) int { return int(minBytes(e, e.Bytes())) }

func minBytes(e *syntax.Expr, onBytes bool) int64 {
	var n int64
	switch e.Op() {
	case syntax.OpClass:
		return minWidth(e.Set(), onBytes)
	case syntax.OpSeq, syntax.OpGroup:
		for _, sub := range e.Subs() {
			n += minBytes(sub, onBytes)
		}
	case syntax.OpAlt:
		n = Infinite
		for _, sub := range e.Subs() {
			n = min(n, minBytes(sub, onBytes))
		}
	case syntax.OpAnd:
		for _, sub := range e.Subs() {
			n = max(n, minBytes(sub, onBytes))
		}
	case syntax.OpRepeat:
		if e.Min() > 0 {
			n = int64(e.Min()) * minBytes(e.Subs()[0], onBytes)
		}
	}
	return min(n, Infinite)
}

// minWidth returns the fewest bytes that a character of set takes. Ranges ascend, so the first decides.
func minWidth(set syntax.Set, onBytes bool) int64 {
	for lo := range set.Ranges() {
		// U+FFFD also stands for any byte of invalid text.
		if onBytes || lo < utf8.RuneSelf || set.Contains(utf8.RuneError) {
			return 1
		}
		return int64(Width(lo))
	}
	return Infinite
}

// Width returns the length of c in UTF-8. A surrogate counts as long as its neighbours.
func Width(c rune) int {
	const surrogateWidth = 3
	if n := utf8.RuneLen(c); n > 0 {
		return n
	}
	return surrogateWidth
}

// MaxChars returns a number of characters that no match of e is longer than, or [Infinite].
func MaxChars(e *syntax.Expr) int64 {
	var n int64
	switch e.Op() {
	case syntax.OpClass:
		return 1
	case syntax.OpAnd, syntax.OpNot:
		return Infinite
	case syntax.OpSeq, syntax.OpGroup:
		for _, sub := range e.Subs() {
			n += MaxChars(sub)
		}
	case syntax.OpAlt:
		for _, sub := range e.Subs() {
			n = max(n, MaxChars(sub))
		}
	case syntax.OpRepeat:
		body := MaxChars(e.Subs()[0])
		if body > 0 && e.Max() == syntax.Unbounded {
			return Infinite
		}
		n = body * int64(e.Max())
	}
	return min(n, Infinite)
}

// Nodes returns the number of nodes in the tree of e.
func Nodes(e *syntax.Expr) int {
	nodes := 1
	for _, sub := range e.Subs() {
		nodes += Nodes(sub)
	}
	return nodes
}
