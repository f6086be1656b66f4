package backref

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// A matcher is one search in progress.
type matcher struct {
	re      *Regexp
	text    string
	root    *frame // This is the whole pattern.
	initial thread // This thread begins each match, with all its groups unset.

	start int        // The match that is being tried starts here.
	at    int        // This is the offset of the step.
	char  rune       // This is the character there.
	width int        // This is its length, or 0 at the end of the text.
	place term.Place // This is what an assertion sees there.

	nodes  []node   // This is the derivative before the step.
	next   []node   // This is the derivative after it.
	ends   []thread // This is a stack of the threads that have ended some part of the pattern here.
	visits visitSet

	limit     Budget
	steps     int // This counts the steps that have been spent.
	frames    int // This counts the frames that have been made.
	depth     int // This counts the calls of derive that are under way.
	nextAudit int // The budget is taken to hold until so many steps have been spent.
	err       *LimitError
}

func newMatcher(re *Regexp, in term.Span, limit Budget) *matcher {
	m := &matcher{re: re, text: in.Text, place: term.Place{Span: in, Bytes: re.expr.Bytes()}, limit: limit}
	m.visits.rest = map[identity]int{}
	last := m.newFrame(syntax.Empty(), nil, 0, 0)
	m.root = m.newFrame(re.expr, last, 1, 0)
	m.initial.offsets = slices.Repeat([]int{unset}, 2*re.expr.NumGroups()+2)
	return m
}

// longest returns the groups of the longest match from an offset, or nil.
func (m *matcher) longest(start int) []int {
	var best thread
	end := unset
	m.start = start
	m.at = start
	// The first derivative is one thread that has matched nothing, followed by the whole pattern.
	m.nodes = append(m.nodes[:0], node{then: m.root, size: 1}, node{thread: m.initial, until: start})
	for len(m.nodes) > 0 && m.err == nil {
		if m.at-start >= maxMatchBytes {
			m.err = &LimitError{Limit: maxMatchBytes, Unit: "bytes"}
			m.nextAudit = 0 // This makes the next call of spend fail.
		}
		m.char, m.width = m.re.expr.FirstChar(m.text[m.at:])
		m.place.Offset = m.at
		m.next = m.next[:0]
		m.ends = m.ends[:0]
		m.step(m.nodes)
		if len(m.ends) > 0 {
			// Among equals MinFunc returns the first, which is the one that POSIX prefers.
			best = slices.MinFunc(m.ends, byExtraRounds)
			end = m.at
		}
		m.nodes, m.next = m.next, m.nodes
		m.visits.reset()
		m.at += m.width
	}
	if end == unset {
		return nil
	}
	return append([]int{start, end}, best.offsets[2:]...)
}

func byExtraRounds(a, b thread) int { return cmp.Compare(a.extraRounds, b.extraRounds) }

// matchReference matches the reference of f at m.at. It returns where that ends, or -1 if it fails.
func (m *matcher) matchReference(f *frame, t thread) int {
	group, fold := f.expr.Reference()
	start, end := t.span(group)
	if start == unset {
		return -1
	}
	want := m.text[start:end]
	at := m.at
	matched := true
	for matched && want != "" {
		wantChar, wantWidth := m.re.expr.FirstChar(want)
		char, width := m.re.expr.FirstChar(m.text[at:])
		want = want[wantWidth:]
		at += width
		matched = width > 0 && (char == wantChar || fold && m.equalFold(char, wantChar))
	}
	m.spend((at - m.at) / bytesPerStep)
	if !matched {
		return -1
	}
	return at
}

// equalFold reports whether two characters are cases of one letter. Among bytes, only ASCII has cases.
func (m *matcher) equalFold(a, b rune) bool {
	if m.re.expr.Bytes() && max(a, b) > unicode.MaxASCII {
		return false
	}
	return strings.EqualFold(string(a), string(b))
}
