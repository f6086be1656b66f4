package backref

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/bitlex/bitlex/syntax"
)

// A matcher is one search in progress.
type matcher struct {
	*Regexp
	text  string
	edges syntax.Context
	root  *frame
	unset thread

	// The place of the step.
	start, at, width int
	char             rune
	context          syntax.Context

	nodes, next []node
	ends        []thread
	met         map[identity]int // the fewest extra rounds with which each was reached
	few         []meeting        // the same for the first few, which are quicker to compare than to hash
	mostMet     int

	limit                Budget
	steps, frames, depth int
	audited              int // the steps up to which the budget is taken to hold
	err                  *LimitError
}

func newMatcher(re *Regexp, text string, edges syntax.Context, limit Budget) *matcher {
	m := &matcher{Regexp: re, text: text, edges: edges, limit: limit, met: map[identity]int{}}
	m.root = m.newFrame(re.expr, m.newFrame(syntax.Empty(), nil, 0, 0), 1, 0)
	m.unset.index = slices.Repeat([]int{-1}, 2*re.expr.NumGroups()+2)
	return m
}

// What each thing takes, with the slack of its list, its map or the goroutine's stack.
const frameBytes, nodeBytes, metBytes, depthBytes, maxDepth = 256, 112, 224, 1024, 200_000

// spend counts steps, and reports whether the budget holds. Once it does not, results mean nothing.
func (m *matcher) spend(steps int) bool {
	m.steps += steps
	return m.steps < m.audited || m.audit()
}

// audit looks at the whole budget, every few steps.
func (m *matcher) audit() bool {
	threads := len(m.nodes) + len(m.next) + len(m.ends)
	bytes := int64(threads)*int64(nodeBytes+8*len(m.unset.index)) + frameBytes*int64(m.frames) + metBytes*int64(len(m.met)) + depthBytes*int64(m.depth)
	switch {
	case m.err != nil:
	case m.steps > m.limit.Steps:
		m.err = &LimitError{Limit: m.limit.Steps, Unit: "steps"}
	case bytes > int64(m.limit.Bytes):
		m.err = &LimitError{Limit: m.limit.Bytes, Unit: "bytes"}
	case m.depth > maxDepth:
		m.err = &LimitError{Limit: maxDepth * depthBytes, Unit: "bytes"}
	default:
		m.audited = m.steps + min(64, m.limit.Steps-m.steps)
	}
	return m.err == nil
}

// longest returns the groups of the longest match from an offset, or nil.
func (m *matcher) longest(start int) []int {
	var best thread
	end := -1
	m.start, m.nodes = start, append(m.nodes[:0], node{then: m.root, size: 1}, node{thread: m.unset, until: start})
	for m.at = start; len(m.nodes) > 0 && m.err == nil; m.at += m.width {
		if int64(m.at-start) >= math.MaxInt32 { // An identity cannot hold such spans.
			m.err, m.audited = &LimitError{Limit: math.MaxInt32, Unit: "bytes"}, 0
		}
		m.look()
		m.next, m.ends = m.next[:0], m.ends[:0]
		if m.step(m.nodes); len(m.ends) > 0 {
			best, end = slices.MinFunc(m.ends, func(a, b thread) int { return cmp.Compare(a.extra, b.extra) }), m.at
		}
		m.nodes, m.next = m.next, m.nodes
		m.forget()
	}
	if end < 0 {
		return nil
	}
	return append([]int{start, end}, best.index[2:]...)
}

// forget empties m.met. Clearing takes as long as the map has ever been, so one that has shrunk is replaced.
func (m *matcher) forget() {
	if m.few = m.few[:0]; len(m.met) == 0 {
		return
	}
	if m.mostMet = max(m.mostMet, len(m.met)); m.mostMet > 8*len(m.met)+32 {
		m.met, m.mostMet = map[identity]int{}, 0
	}
	clear(m.met)
}

// look reads the character at m.at, and the sides of that place.
func (m *matcher) look() {
	m.char, m.width = m.expr.FirstChar(m.text[m.at:])
	if m.context = m.edges; !m.expr.HasAssertions() {
		return
	}
	if m.width > 0 {
		m.context.After = syntax.SideOf(m.char)
	}
	if m.at > 0 && m.expr.Bytes() {
		m.context.Before = syntax.SideOf(rune(m.text[m.at-1]))
	} else if m.at > 0 {
		m.context.Before = syntax.ContextAt(m.text, m.at).Before
	}
}

// compare returns where the text that the reference of f stands for ends, if it starts here; or else -1.
func (m *matcher) compare(f *frame, t thread) int {
	group, fold := f.Reference()
	if t.index[2*group] < 0 {
		return -1
	}
	want, at := m.text[t.index[2*group]:t.index[2*group+1]], m.at
	for same := true; want != ""; {
		a, wanted := m.expr.FirstChar(want)
		b, width := m.expr.FirstChar(m.text[at:])
		if same = a == b; !same && fold && (!m.expr.Bytes() || max(a, b) <= unicode.MaxASCII) {
			same = strings.EqualFold(string(a), string(b))
		}
		if at, want = at+width, want[wanted:]; !same || width == 0 {
			m.spend((at - m.at) / 8)
			return -1
		}
	}
	m.spend((at - m.at) / 8)
	return at
}
