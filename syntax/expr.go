package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/convert"
)

// An Op says which constructor made an [Expr].
type Op uint8

// The operators.
const (
	OpEmpty         Op = iota // the empty text
	OpClass                   // one character of a set; the empty set matches nothing
	OpAssert                  // a look: the empty text, in some contexts
	OpSeq                     // two or more expressions, one after another
	OpAlt                     // one of two or more expressions
	OpRepeat                  // from Min to Max rounds of an expression
	OpGroup                   // a capturing group, named or not
	OpAnd                     // what each of two or more expressions matches
	OpNot                     // what an expression does not match
	OpBackReference           // the text of a group again; only package backref runs it
)

// Unbounded is the Max of a repeat that has no upper limit.
const Unbounded = -1

// An Expr is a regular expression. Sequences and alternatives are lists, and
// their values nest to the right. Groups are numbered from 1, in the order of
// their opening parentheses.
type Expr struct {
	subs      []*Expr
	inner     *Expr  // inner is the body of a look, or what an atomic group stands for.
	text      string // text holds the edges of a class's set, or the name of a group and any ":" and type.
	min, max  int    // In a back-reference, min is the group, and max is 1 if it folds case.
	op        Op
	assertion Assertion
	lazy      bool
	atomic    bool

	// What follows sums up the whole tree, so that no limit needs a walk. The
	// types are narrow because nodes are most of what a compiled pattern keeps.
	bytes                            bool
	hasLazy, hasAssert, hasReference bool
	hasLook, hasAtomic               bool
	depth                            int16
	nullable                         Nullability
	size, product, groups            int32
	fault                            fault
}

// unary returns e over sub, with the node and its operand list in one allocation.
func unary(e Expr, sub *Expr) *Expr {
	node := &struct {
		Expr
		operand [1]*Expr
	}{e, [1]*Expr{sub}}
	node.subs = node.operand[:]
	return finish(&node.Expr)
}

// Empty returns the expression that matches the empty text.
func Empty() *Expr { return finish(&Expr{op: OpEmpty, nullable: Always}) }

// Class returns the expression that matches one character of s.
func Class(s Set) *Expr { return finish(&Expr{op: OpClass, text: s.edges}) }

// Literal returns the sequence of the characters of text.
func Literal(text string) *Expr {
	var subs []*Expr
	for _, c := range text {
		subs = append(subs, Class(Range(c, c)))
	}
	return Seq(subs...)
}

// Seq returns the concatenation of subs. That of none is [Empty].
func Seq(subs ...*Expr) *Expr {
	if len(subs) == 0 {
		return Empty()
	}
	return list(OpSeq, subs)
}

// Alt returns the alternation of subs. That of none matches nothing.
func Alt(subs ...*Expr) *Expr {
	if len(subs) == 0 {
		return Class(Set{})
	}
	return list(OpAlt, subs)
}

// And returns the intersection of subs. That of none matches every text.
func And(subs ...*Expr) *Expr {
	if len(subs) == 0 {
		return Not(Alt())
	}
	return list(OpAnd, subs)
}

func list(op Op, subs []*Expr) *Expr {
	if len(subs) == 1 {
		return subs[0]
	}
	e := &Expr{op: op, subs: slices.Clone(subs), nullable: subs[0].nullable}
	for _, sub := range subs {
		if op == OpAlt {
			e.nullable = max(e.nullable, sub.nullable)
		} else {
			e.nullable = min(e.nullable, sub.nullable)
		}
	}
	return finish(e)
}

// Not returns the expression that matches the texts that sub does not.
func Not(sub *Expr) *Expr {
	return unary(Expr{op: OpNot, nullable: sub.nullable.Not()}, sub)
}

// Repeat returns from min to max rounds of sub. Max may be [Unbounded].
func Repeat(sub *Expr, min, max int) *Expr {
	e := Expr{op: OpRepeat, min: min, max: max, nullable: sub.nullable}
	if min == 0 {
		e.nullable = Always
	}
	if min < 0 || max < min && max != Unbounded {
		e.fault = badCount
	} else if min > MaxCount || max > MaxCount {
		e.fault = countLimit
	}
	return unary(e, sub)
}

// LazyRepeat is [Repeat] preferring fewer rounds. Only Perl's choice takes it.
func LazyRepeat(sub *Expr, min, max int) *Expr {
	e := Repeat(sub, min, max)
	e.lazy = true
	e.hasLazy = true
	return e
}

// Group returns sub as a capturing group. The name may be empty.
func Group(name string, sub *Expr) *Expr { return TypedGroup(name, "", sub) }

// TypedGroup is [Group] with a type as a pattern writes it, such as "int" or "time(unix)". A type
// changes no match, and only says how records hold the group's text. It needs a name.
func TypedGroup(name, typ string, sub *Expr) *Expr {
	e := Expr{op: OpGroup, text: name, nullable: sub.nullable, groups: 1}
	if typ != "" {
		e.text += ":" + typ
		if _, err := convert.ParseType(typ); err != nil {
			e.fault = badType
		}
	}
	if e.text != "" && !isGroupName(name) {
		e.fault = badName
	}
	return unary(e, sub)
}

// BackReference returns the expression that matches the text of a group, from 1 to 9, again. With
// fold, it does so in any case.
func BackReference(group int, fold bool) *Expr {
	e := &Expr{op: OpBackReference, min: group, nullable: Always, hasReference: true}
	if fold {
		e.max = 1
	}
	return finish(e)
}

// OnBytes returns e as an expression that reads bytes in place of UTF-8. So
// does every expression built from the result.
func OnBytes(e *Expr) *Expr {
	c := *e
	c.bytes = true
	return &c
}

// WithSubs returns an expression with the root of e and the given operands. A
// repeat, a group or a complement takes their concatenation.
func (e *Expr) WithSubs(subs ...*Expr) *Expr {
	f := e
	switch e.op {
	case OpSeq:
		f = Seq(subs...)
	case OpAlt:
		f = Alt(subs...)
	case OpAnd:
		f = And(subs...)
	case OpNot:
		f = Not(Seq(subs...))
	case OpGroup:
		f = TypedGroup(e.Name(), e.Type(), Seq(subs...))
	case OpRepeat:
		f = Repeat(Seq(subs...), e.min, e.max)
		f.lazy = e.lazy
		f.hasLazy = f.hasLazy || e.lazy
	}
	if e.atomic {
		f = Atomic(f)
	}
	if e.bytes && !f.bytes {
		return OnBytes(f)
	}
	return f
}

// Op returns the operator at the root of e.
func (e *Expr) Op() Op { return e.op }

// Subs returns the operands of e. The caller must not change the slice.
func (e *Expr) Subs() []*Expr { return e.subs }

// Set returns the characters of an [OpClass].
func (e *Expr) Set() Set {
	if e.op != OpClass {
		return Set{}
	}
	return Set{e.text}
}

// Min returns the least rounds of an [OpRepeat].
func (e *Expr) Min() int { return e.min }

// Max returns the most rounds of an [OpRepeat], or [Unbounded].
func (e *Expr) Max() int { return e.max }

// Lazy reports whether an [OpRepeat] prefers fewer rounds.
func (e *Expr) Lazy() bool { return e.lazy }

// Reference returns the group of an [OpBackReference], and whether it folds case.
func (e *Expr) Reference() (group int, fold bool) { return e.min, e.max == 1 }

// Name returns the name of an [OpGroup], or "".
func (e *Expr) Name() string {
	if e.op != OpGroup {
		return ""
	}
	name, _, _ := strings.Cut(e.text, ":")
	return name
}

// Type returns the type of an [OpGroup] as it was written, or "".
func (e *Expr) Type() string {
	if e.op != OpGroup {
		return ""
	}
	_, typ, _ := strings.Cut(e.text, ":")
	return typ
}

// Bytes reports whether e reads bytes in place of UTF-8.
func (e *Expr) Bytes() bool { return e.bytes }

// NumGroups returns the number of groups in e.
func (e *Expr) NumGroups() int { return int(e.groups) }

// GroupNames returns the name of each group by number, "" for none. Number 0
// is the whole match.
func (e *Expr) GroupNames() []string { return e.appendNames(make([]string, 1, e.groups+1)) }

func (e *Expr) appendNames(names []string) []string {
	if e.op == OpGroup {
		names = append(names, e.Name())
	}
	for _, sub := range e.subs {
		if sub.groups > 0 {
			names = sub.appendNames(names)
		}
	}
	return names
}

// FirstChar returns the first character of s as e reads it, and its width in
// bytes, which is 0 for an empty s. In UTF-8, an invalid byte is U+FFFD.
func (e *Expr) FirstChar(s string) (c rune, width int) {
	if e.bytes && s != "" {
		return rune(s[0]), 1
	}
	return utf8.DecodeRuneInString(s)
}

// Equal reports whether e and f are the same tree.
func (e *Expr) Equal(f *Expr) bool { return e.bytes == f.bytes && e.sameTree(f) }

func (e *Expr) sameTree(f *Expr) bool {
	if e == f {
		return true
	}
	sameRoot := e.op == f.op && e.assertion == f.assertion && e.lazy == f.lazy &&
		e.atomic == f.atomic && e.text == f.text && e.min == f.min && e.max == f.max
	if sameRoot && e.Body() != nil {
		return e.Body().sameTree(f.Body())
	}
	return sameRoot && slices.EqualFunc(e.subs, f.subs, (*Expr).sameTree)
}
