package search

import (
	"math"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/syntax"
)

// A loneClass is a pattern that is one class or a run of it, such as [aeiou] or \s+, and whose
// members can be told by their bytes. As a strategy, it finds where a match starts by one vector
// search, and where it ends by another.
type loneClass struct {
	members, others simd.Set
	// repeats says that a match is a whole run of members.
	repeats bool
	// decodes says that the text is UTF-8, so that a member may take several bytes.
	decodes  bool
	settings *tune.Settings
}

// loneClassOf returns e as a loneClass, or nil if it is none.
func loneClassOf(e *syntax.Expr, settings *tune.Settings) *loneClass {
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
	return &loneClass{members: members, others: members.Complement(), repeats: repeats, decodes: !onBytes, settings: settings}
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

func (c *loneClass) find(q query, _ *scan) answer {
	start := q.from + simd.Span(&c.others, q.rest())
	c.settings.Meter.AddBytes(start - q.from)
	if start == len(q.text) {
		return noMatch()
	}
	length := 1
	if c.repeats && q.question != Whether {
		length = simd.Span(&c.members, q.text[start:])
	} else if c.decodes && q.text[start] >= utf8.RuneSelf {
		_, length = utf8.DecodeRuneInString(q.text[start:])
	}
	c.settings.Meter.AddBytes(length)
	return matchAt(start, start+length)
}

func (c *loneClass) describe(Question) string { return "search for the bytes of the class" }
