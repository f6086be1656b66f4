package syntax

import (
	"cmp"
	"encoding/binary"
	"iter"
	"slices"
	"unicode"
)

// A Set is an immutable set of characters. The zero Set is empty, and equal
// sets compare equal with ==.
type Set struct {
	// edges holds, in four bytes each and in order, the characters at which
	// membership changes.
	edges string
}

const (
	edgeBytes  = 4             // edgeBytes is the size of one edge in a Set.
	rangeBytes = 2 * edgeBytes // A range has an edge at each end.
	// stackSpans is the size of a buffer that holds the ranges of most sets, and stays on the stack.
	stackSpans = 16
)

// A span is the characters from lo to hi inclusive.
type span struct{ lo, hi rune }

// Range returns the set of the characters from lo to hi inclusive.
func Range(lo, hi rune) Set { return setOf([]span{{max(lo, 0), min(hi, unicode.MaxRune)}}) }

// SetOf returns the set of the characters in chars.
func SetOf(chars string) Set {
	var spans []span
	for _, c := range chars {
		spans = append(spans, span{c, c})
	}
	return setOf(spans)
}

// setOf sorts spans in place and joins those that touch.
func setOf(spans []span) Set {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.lo, b.lo) })
	edges := make([]byte, 0, stackSpans*rangeBytes)
	for i := 0; i < len(spans); {
		lo, hi := spans[i].lo, spans[i].hi
		for i++; i < len(spans) && spans[i].lo <= hi+1; i++ {
			hi = max(hi, spans[i].hi)
		}
		if lo <= hi {
			edges = binary.LittleEndian.AppendUint32(edges, uint32(lo))
			edges = binary.LittleEndian.AppendUint32(edges, uint32(hi+1))
		}
	}
	return Set{string(edges)}
}

func (s Set) edge(i int) rune {
	e := s.edges[edgeBytes*i : edgeBytes*(i+1)]
	// The edge is little-endian, and no character needs its fourth byte.
	return rune(e[0]) | rune(e[1])<<8 | rune(e[2])<<16
}

func (s Set) ranges() int { return len(s.edges) / rangeBytes }

func (s Set) appendSpans(spans []span) []span {
	for lo, hi := range s.Ranges() {
		spans = append(spans, span{lo, hi})
	}
	return spans
}

// single returns the member of a set that has exactly one.
func (s Set) single() (rune, bool) {
	if s.ranges() == 1 && s.edge(0)+1 == s.edge(1) {
		return s.edge(0), true
	}
	return 0, false
}

// Ranges yields the first and last character of each run of members, in order.
func (s Set) Ranges() iter.Seq2[rune, rune] {
	return func(yield func(lo, hi rune) bool) {
		for i := range s.ranges() {
			if !yield(s.edge(2*i), s.edge(2*i+1)-1) {
				return
			}
		}
	}
}

// Contains reports whether c is in s.
func (s Set) Contains(c rune) bool {
	// Membership changes at each edge, so c is in s if it is past an odd number of them.
	passed, unpassed := 0, 2*s.ranges()
	for passed < unpassed {
		middle := int(uint(passed+unpassed) / 2)
		if s.edge(middle) <= c {
			passed = middle + 1
		} else {
			unpassed = middle
		}
	}
	return passed%2 == 1
}

// IsEmpty reports whether s has no member.
func (s Set) IsEmpty() bool { return s.edges == "" }

// Equal reports whether s and t have the same members.
func (s Set) Equal(t Set) bool { return s == t }

// Union returns the characters that are in s or in any of the others.
func (s Set) Union(others ...Set) Set {
	spans := s.appendSpans(make([]span, 0, stackSpans))
	for _, t := range others {
		spans = t.appendSpans(spans)
	}
	return setOf(spans)
}

// Complement returns the code points that are not in s.
func (s Set) Complement() Set {
	spans := make([]span, 0, stackSpans)
	next := rune(0)
	for lo, hi := range s.Ranges() {
		if next < lo {
			spans = append(spans, span{next, lo - 1})
		}
		next = hi + 1
	}
	return setOf(append(spans, span{next, unicode.MaxRune}))
}

// Intersect returns the characters that are in both s and t.
func (s Set) Intersect(t Set) Set { return s.Complement().Union(t.Complement()).Complement() }

func (s Set) without(t Set) Set { return s.Complement().Union(t).Complement() }

// String returns s as a pattern of the default dialect.
func (s Set) String() string { return Class(s).String() }
