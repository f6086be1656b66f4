// Package walk fills a flat parse tree by walking a pattern and a text together. It builds
// no automaton and keeps no cache.
//
// The paper's decode does the same, and asks a bit code at each choice. [Walker.ByBits] is
// that. But in most real patterns the next character can answer instead: take the
// alternative that can start with it, and take each repeat as far as it goes.
// [Walker.ByText] does this, and so needs no bits.
//
// # The invariant
//
// For a part of the pattern at an offset, the walk by the text does one of three things:
//
//   - It finds the longest match that the part has there, and its POSIX parse.
//   - It says that the part has no match there.
//   - It gives up, and then so does the whole walk.
//
// If each operand of a sequence takes its longest match and the last one still matches, no
// operand could have been longer, so that is the POSIX parse of the text that they cover.
// The same holds for the iterations of a repeat. An alternation tries each alternative that
// can start here, and the first of the longest wins.
//
// What remains is whether the whole could have been longer, or have matched at all, had
// some operand taken less. An operand is contested if some character can both continue it
// and start what follows it. In [a-z]+[0-9]+ nothing is contested, so the walk's answer is
// final. In (a|ab)(c|bcd), the first operand is, because of b. On abcd the walk takes ab and
// then c. It then looks at the next character: d can continue a match of the sequence, so
// it gives up. On abcx, or on just abc, there can be no longer match, and it answers.
//
// A contested run of one class is simple enough to shorten until the rest matches, as in
// (.*)=(.*). That, and trying alternatives, reads text again. So the walk counts its steps,
// and gives up once they are out of proportion to the text.
//
// # Perl's choice
//
// Backtracking tries the same matches first, with two exceptions: it prefers an earlier
// alternative to a longer one, and it has lazy repeats. For Perl's choice the walk gives up
// on meeting either, and is otherwise the same.
package walk

import (
	"math"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/internal/tree"
	"github.com/bitlex/bitlex/internal/tune"
)

// A Walker fills the trees of one pattern. Goroutines may share it.
type Walker struct {
	pattern  *tree.Pattern
	root     *matcher // It is nil if the text is never to guide a walk.
	settings *tune.Settings
	// setbacks rises when a walk gives up and falls when one answers. It is written only
	// while walks sometimes give up, so that goroutines seldom contend for it.
	setbacks atomic.Int32
}

const (
	// maxParts bounds the patterns that the text guides. A matcher takes some 250 bytes, a
	// choice a few thousand, and the walk may recurse once for each operand of a sequence.
	maxParts = 1 << 12

	// A walk may take stepsPerByte for each byte of its span and for each part of its
	// pattern. That is enough to read a token a few times over, for a few alternatives.
	stepsPerByte = 4

	// After maxSetbacks more failures than successes, only spans whose length is a multiple
	// of retryEvery are walked, to find out whether the text has changed its ways.
	maxSetbacks = 16
	retryEvery  = 16
)

// New returns the Walker of a pattern.
func New(pattern *tree.Pattern, settings *tune.Settings) *Walker {
	w := &Walker{pattern: pattern, settings: settings}
	if len(pattern.Parts) <= maxParts && settings.On(tune.Walk) {
		w.root = compile(pattern)
	}
	return w
}

// An Outcome is how a walk by the text ended.
type Outcome uint8

// The outcomes.
const (
	GaveUp  Outcome = iota // The tree holds no parse, and the parser must be asked.
	NoMatch                // No match starts where the span does.
	Matched                // The tree holds the longest match that starts there and lies in the span.
)

// NoLimit lets a walk take all the steps that its span allows.
const NoLimit = math.MaxInt

// ByText parses from the start of s into t, by the text alone. It takes at most about
// limit steps, and so adds at most about that many iterations to t.
func (w *Walker) ByText(t *tree.Tree, s *term.Span, limit int) Outcome {
	t.Pattern, t.Text = w.pattern, s.Text
	t.Nodes = t.Nodes[:0]
	size := s.End - s.Start
	setbacks := w.setbacks.Load()
	if w.root == nil || setbacks >= maxSetbacks && size%retryEvery != 0 && !w.settings.Eager {
		return GaveUp
	}
	steps := stepsPerByte * min(size+len(w.pattern.Parts), limit/stepsPerByte)

	var walk textWalk
	walk.pattern = w.pattern
	walk.nodes = t.Nodes
	walk.span = s
	walk.text = s.Text[:s.End]
	walk.steps = steps
	end := walk.match(w.root, s.Start)

	if w.settings.Meter != nil {
		w.settings.Meter.AddWalk(end != gaveUp, steps-walk.steps)
	}
	if end == gaveUp {
		if setbacks < maxSetbacks {
			w.setbacks.Store(setbacks + 1)
		}
		t.Nodes = walk.nodes[:0]
		return GaveUp
	}
	if setbacks > 0 {
		w.setbacks.Store(setbacks - 1)
	}
	if end == noMatch {
		t.Nodes = walk.nodes[:0]
		return NoMatch
	}
	t.Nodes = walk.nodes
	return Matched
}

// ByBits fills t with the parse of all of s whose code is packed in words. It must be a code of
// the pattern on that text.
func (w *Walker) ByBits(t *tree.Tree, s *term.Span, words []uint64) {
	walk := bitWalk{nodeList: nodeList{w.pattern, t.Nodes[:0]}, span: s, words: words}
	walk.decode(w.pattern.Parts[0], s.Start)
	t.Pattern, t.Text = w.pattern, s.Text
	t.Nodes = walk.nodes
}
