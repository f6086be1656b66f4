// Package straight matches a pattern that leaves no choice, by comparing its classes with the text.
//
// An automaton has a state for each count of \w{256}, and builds them all to find its first match.
// A straight pattern needs nothing built. But it is tried afresh at each place, so its caller must
// bound the steps.
//
// A pattern is straight if it is a sequence of classes, counted classes and assertions, in which a
// count that may vary can only be right at its greatest. That is so for key=\w{100,200}; since \w
// cannot take the semicolon. Such a pattern has at most one match at a place that POSIX or Perl
// would choose.
package straight

import (
	"math"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/engine/literal"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Pattern is a straight pattern that does not match the empty text. It is immutable.
type Pattern struct {
	parts []part
	bytes bool
	// alphabet tells what the assertions see of a character. It is nil if there are none.
	alphabet *term.Alphabet
}

// A part is from min to max characters of a set, or else an assertion.
type part struct {
	assertion *syntax.Expr // If this is not nil, the part is just that assertion.
	set       syntax.Set
	min, max  int
}

// New returns the Pattern of e, or nil if e is not straight or may match the empty text.
func New(e *syntax.Expr) *Pattern {
	exprs := literal.AppendParts(nil, e)
	p := &Pattern{parts: make([]part, len(exprs)), bytes: e.Bytes()}
	var assertions []*syntax.Expr
	needsChar := false
	for i, sub := range exprs {
		var ok bool
		p.parts[i], ok = partOf(sub)
		if !ok || (i > 0 && !p.parts[i-1].leavesNoChoiceBefore(p.parts[i])) {
			return nil
		}
		if sub.Op() == syntax.OpAssert {
			assertions = append(assertions, sub)
		}
		needsChar = needsChar || p.parts[i].min > 0
	}
	if !needsChar {
		return nil
	}
	if len(assertions) > 0 {
		p.alphabet = term.NewAlphabet(p.bytes, assertions...)
	}
	return p
}

// partOf returns e as a part, if it is one.
func partOf(e *syntax.Expr) (_ part, ok bool) {
	switch e.Op() {
	case syntax.OpAssert:
		return part{assertion: e}, true
	case syntax.OpClass:
		return part{set: e.Set(), min: 1, max: 1}, true
	case syntax.OpRepeat:
		body := e.Subs()[0]
		if body.Op() != syntax.OpClass || e.Lazy() {
			return part{}, false
		}
		if e.Max() == syntax.Unbounded {
			return part{set: body.Set(), min: e.Min(), max: math.MaxInt}, true
		}
		return part{set: body.Set(), min: e.Min(), max: e.Max()}, true
	}
	return part{}, false
}

// leavesNoChoiceBefore reports whether next must fail wherever pt could take one more character.
func (pt part) leavesNoChoiceBefore(next part) bool {
	switch {
	case pt.min == pt.max:
		return true
	case next.assertion != nil:
		return next.assertion.Assertion() == syntax.End || next.assertion.Assertion() == syntax.EndText
	}
	return next.min > 0 && pt.set.Intersect(next.set).IsEmpty()
}

// Find returns the first match that starts from offset from to offset last of a span's text, or -1
// twice. Each place and each character costs a step of the credit. If that runs out first, end is
// -1 and start is the first place that was not tried.
func (p *Pattern) Find(in *term.Span, from, last int, credit *int) (start, end int) {
	for start = from; start <= last && start < len(in.Text); {
		if *credit <= 0 {
			return start, -1
		}
		stop, ok := p.matchAt(in, start)
		*credit -= 1 + stop - start
		if ok {
			return start, stop
		}
		_, width := p.char(in.Text, start)
		start += width
	}
	return -1, -1
}

// matchAt returns how far p reads from offset i, and whether that is a match.
func (p *Pattern) matchAt(in *term.Span, i int) (stop int, ok bool) {
	for k := range p.parts {
		pt := &p.parts[k]
		if pt.assertion != nil && !pt.assertion.Nullable().Has(p.alphabet.ContextAt(in.Text, i, in.Edges)) {
			return i, false
		}
		count := 0
		for ; count < pt.max && i < len(in.Text); count++ {
			c, width := p.char(in.Text, i)
			if !pt.set.Contains(c) {
				break
			}
			i += width
		}
		if count < pt.min {
			return i, false
		}
	}
	return i, true
}

// char returns the character at offset i of text, and its width.
func (p *Pattern) char(text string, i int) (c rune, width int) {
	if p.bytes {
		return rune(text[i]), 1
	}
	return utf8.DecodeRuneInString(text[i:])
}
