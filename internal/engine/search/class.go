package search

import (
	"math"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A loneClass is a pattern that is one class or a run of it, such as [aeiou] or \s+, and whose
// members can be told by their bytes. One vector search finds where a match starts, and another
// where it ends.
type loneClass struct {
	members, others simd.Set
	// repeats says that a match is a whole run of members.
	repeats bool
	// decodes says that the text is UTF-8, so that a member may take several bytes.
	decodes bool
}

// loneClassOf returns e as a loneClass, or nil if it is none.
func loneClassOf(e *syntax.Expr) *loneClass {
	onBytes := e.Bytes()
	e = withoutGroups(e)
	repeats := e.Op() == syntax.OpRepeat && e.Min() == 1 && e.Max() == syntax.Unbounded && !e.Lazy()
	if repeats {
		e = withoutGroups(e.Subs()[0])
	}
	if e.Op() != syntax.OpClass {
		return nil
	}
	members, ok := bytesOf(e.Set(), onBytes)
	if !ok {
		return nil
	}
	return &loneClass{members: members, others: members.Complement(), repeats: repeats, decodes: !onBytes}
}

// withoutGroups returns what the groups around all of e hold.
func withoutGroups(e *syntax.Expr) *syntax.Expr {
	for e.Op() == syntax.OpGroup {
		e = e.Subs()[0]
	}
	return e
}

// bytesOf returns the bytes of the members of a set. It fails if other characters have some of
// those bytes too, as they do in UTF-8 unless the set has every wide character or none.
func bytesOf(set syntax.Set, onBytes bool) (bytes simd.Set, ok bool) {
	for lo, hi := range set.Ranges() {
		hasEveryWide := lo <= utf8.RuneSelf && hi == unicode.MaxRune
		if !onBytes && hi >= utf8.RuneSelf && !hasEveryWide {
			return bytes, false
		}
		if lo <= math.MaxUint8 {
			bytes.AddRange(byte(lo), byte(min(hi, math.MaxUint8)))
		}
	}
	return bytes, true
}

// planClass makes the plans of a pattern that is a loneClass, and reports whether p is one.
func (p *Pattern) planClass() bool {
	if !p.Budget.Settings.On(tune.LoneClasses) {
		return false
	}
	p.class = loneClassOf(p.expr)
	if p.class == nil {
		return false
	}
	for q := range p.plans {
		p.plans[q] = asClass
	}
	return true
}

// classStart returns where the first match from an offset on starts, or -1, for a plan with asClass.
func (p *Pattern) classStart(text string, from int) int {
	start := from + simd.Span(&p.class.others, text[from:])
	p.Budget.Settings.Meter.AddBytes(start - from)
	if start == len(text) {
		return -1
	}
	return start
}

// findClass returns the first match from an offset on, or -1 twice, for a plan with asClass.
func (p *Pattern) findClass(text string, from int) (start, end int) {
	start = p.classStart(text, from)
	if start < 0 {
		return -1, -1
	}
	length := 1
	if p.class.repeats {
		length = simd.Span(&p.class.members, text[start:])
	} else if p.class.decodes && text[start] >= utf8.RuneSelf {
		_, length = utf8.DecodeRuneInString(text[start:])
	}
	p.Budget.Settings.Meter.AddBytes(length)
	return start, start + length
}

// eachClass is [Pattern.Each] for a plan with asClass.
func (p *Pattern) eachClass(in *term.Span, n int, yield func(start, end int) bool) {
	for from := in.Start; n != 0; n-- {
		start, end := p.findClass(in.Text, from)
		if start < 0 || !yield(start, end) {
			return
		}
		from = end
	}
}
