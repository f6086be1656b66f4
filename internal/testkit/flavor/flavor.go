// Package flavor is the reference for the backtracking engines that a matcher may want to be like:
// ECMAScript, PCRE2 and Go's regexp. It reads each one's syntax, and backtracks by each one's rules.
//
// It has a tree of its own, because these engines have what no syntax.Expr can hold: groups inside
// looks, and back-references beside lazy repeats or ahead of their groups.
package flavor

import (
	"errors"
	"math"

	"github.com/bitlex/bitlex/syntax"
)

// A Flavor is an engine's syntax, and its rules of matching.
type Flavor struct {
	grammar
	rules
	citations
}

// rules hold all that the engines do differently once a pattern is read.
type rules struct {
	emptyRounds      emptyRule
	resetsGroups     bool // Each round of a repeat starts by unsetting the groups inside it.
	unsetIsEmpty     bool // A back-reference to an unset group matches the empty text, and does not fail.
	behindIsBackward bool // A lookbehind is matched from right to left.
}

// An emptyRule says how an engine keeps a repeat from going round for ever on the empty text.
type emptyRule uint8

const (
	emptyFails    emptyRule = iota // A round past the minimum fails if it is empty.
	emptyEndsLoop                  // An empty round counts, and is the last if the repeat has no maximum.
	revisitFails                   // A way fails if it comes to the same choice twice at one place.
)

// citations state an engine's rules as a report gives them.
type citations struct {
	onEmptyRounds, onGroups, onUnset, onBehind string
}

// A Pattern is a pattern that has been read.
type Pattern struct {
	flavor *Flavor
	root   *node // root is group 0.
	groups int
}

// Options are the flags that a pattern starts with.
type Options struct {
	IgnoreCase bool // the flag i
	Multiline  bool // the flag m
}

// The errors of [Flavor.Read] wrap one of these.
var (
	// ErrInvalid says that the engine must refuse the pattern.
	ErrInvalid = errors.New("invalid pattern")
	// ErrUnknown says that the reference lacks a part of the pattern, or that the engine's releases differ on it.
	ErrUnknown = errors.New("the reference has no verdict")
)

type op uint8

const (
	opClass op = iota
	opAnchor
	opSeq
	opAlt
	opRepeat
	opGroup
	opAtomic
	opLook
	opReference
)

// unbounded is the maximum of a repeat that has none, and the width of what has no longest match.
const unbounded = math.MaxInt32

// An anchor reports whether it holds at a place in a text.
type anchor func(text []rune, at int) bool

// A node is a part of a pattern. It uses only the fields of its operator.
type node struct {
	op          op
	subs        []*node
	least, most int // These bound the characters that the node matches.

	set   syntax.Set // opClass
	holds anchor     // opAnchor

	min, max int  // opRepeat
	lazy     bool // opRepeat
	inner    span // opRepeat: the numbers of the groups inside

	group int    // opGroup and opReference
	name  string // opReference
	fold  bool   // opReference

	behind, negated bool // opLook
}

// A span is the places, or the numbers, from start up to end.
type span struct{ start, end int }

func class(set syntax.Set) *node  { return &node{op: opClass, set: set, least: 1, most: 1} }
func anchored(holds anchor) *node { return &node{op: opAnchor, holds: holds} }

// around returns a node with one operand, whose width it has.
func around(op op, body *node) *node {
	return &node{op: op, subs: []*node{body}, least: body.least, most: body.most}
}

func sequence(subs ...*node) *node {
	n := &node{op: opSeq, subs: subs}
	for _, sub := range subs {
		n.least = saturated(int64(n.least) + int64(sub.least))
		n.most = saturated(int64(n.most) + int64(sub.most))
	}
	return n
}

func alternation(subs ...*node) *node {
	n := &node{op: opAlt, subs: subs, least: unbounded}
	for _, sub := range subs {
		n.least = min(n.least, sub.least)
		n.most = max(n.most, sub.most)
	}
	return n
}

func repeat(body *node, least, most int) *node {
	n := &node{op: opRepeat, subs: []*node{body}, min: least, max: most}
	n.least = saturated(int64(body.least) * int64(least))
	n.most = saturated(int64(body.most) * int64(most))
	return n
}

func saturated(n int64) int { return int(min(n, unbounded)) }

// has reports whether n, or any node inside it, passes a test.
func (n *node) has(test func(*node) bool) bool {
	for _, sub := range n.subs {
		if sub.has(test) {
			return true
		}
	}
	return test(n)
}
