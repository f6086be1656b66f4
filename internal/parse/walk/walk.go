// Package walk fills a flat parse tree, or finds submatches, by walking a pattern and a text
// together. It builds no automaton and keeps no cache.
//
// The paper's decode does the same, and asks a bit code at each choice. [Walker.TreeByBits] is
// that. But in most real patterns the next character can answer instead: take the
// alternative that can start with it, and take each repeat as far as it goes.
// [Walker.TreeByText] does this, and so needs no bits.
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
// and gives up once they are out of proportion to the text, or cost more than the parser would.
//
// # The files
//
// analyse.go finds what is contested. compile.go turns that into a program, whose instructions
// are in program.go, and text.go runs it. longest.go chooses among alternatives, and list.go among
// the few of a long list that index.go finds. detour.go says when the parser would be quicker.
// bits.go is the other guide, and stencil.go serves the patterns that need neither. describe.go shows
// the analysis to the generator of scanners.
//
// # Perl's choice
//
// Backtracking tries the same matches first, with two exceptions: it prefers an earlier
// alternative to a longer one, and it has lazy repeats. For Perl's choice the walk gives up
// on meeting either, and is otherwise the same. But the next character may settle the first: if it
// shows that the earlier alternative is a dead end, the longer one is taken, and if it shows that
// the whole pattern then matches, the earlier one is.
package walk

import (
	"math"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/base/breakeven"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/syntax"
)

// A Walker walks by one pattern. Goroutines may share it.
type Walker struct {
	pattern  *tree.Pattern
	choice   flat.Choice
	settings *tune.Settings
	stencil  *stencil // It is nil for most patterns.
	programs [outputNothing]program
	// untilParser counts the detours of walks for offsets, until the parser is worth building.
	untilParser breakeven.Counter
}

// A program is what a Walker keeps for one output.
type program struct {
	first atomic.Pointer[instruction] // It is compiled on first use.
	// setbacks rises when a walk gives up and falls by one when a walk answers. It is written only
	// while walks sometimes give up, so that goroutines seldom contend for it.
	setbacks atomic.Int32
}

// At maxSetbacks a program gives up without trying, until [Walker.Retry].
const maxSetbacks = 16

// setbackOf is how many answers make up for giving up once. An answer saves most of the parser's
// time for a tree, but only a part of it for offsets.
var setbackOf = [outputNothing]int32{outputNodes: 1, outputOffsets: 3}

// New returns the Walker of a pattern.
func New(e *syntax.Expr, choice flat.Choice, settings *tune.Settings) *Walker {
	w := &Walker{pattern: tree.NewPattern(e, choice != flat.POSIX), choice: choice, settings: settings}
	w.untilParser.SetPrice(w.settings.Thresholds().ParserPrice)
	if settings.On(tune.Walk) {
		w.stencil = stencilOf(w.pattern)
	}
	return w
}

// An Outcome is how a walk by the text ended.
type Outcome uint8

// The outcomes.
const (
	GaveUp  Outcome = iota // The parser must be asked.
	NoMatch                // No match starts where the span does.
	Matched                // The walk found the best match that starts there and lies in the span.
)

// TreeByText parses from the start of s into t. Unless it matches, the nodes of t mean nothing.
// If the caller knows that all of s matches, saying so can spare the walk.
func (w *Walker) TreeByText(t *tree.Tree, s *term.Span, matches bool) Outcome {
	t.Reset(w.pattern, s.Text)
	if matches && w.stencil != nil {
		w.stencil.fill(t, s)
		return Matched
	}
	var walk textWalk
	walk.pattern = w.pattern
	walk.span = s
	walk.tree = t
	if first := w.usual(outputNodes); first != nil {
		return w.outcome(walk.run(first, s.Text[:s.End], s.Start), outputNodes)
	}
	return w.outcome(w.runWithCare(&walk, outputNodes), outputNodes)
}

// Submatches parses from the start of s, and sets offsets to the start and end of each group's
// last round, from group 0. An unset group has -1. Unless it matches, the offsets mean nothing.
func (w *Walker) Submatches(offsets []int, s *term.Span) Outcome {
	var walk textWalk
	walk.pattern = w.pattern
	walk.span = s
	walk.offsets = offsets
	walk.untilParser = &w.untilParser
	var end int
	if first := w.usual(outputOffsets); first != nil {
		end = walk.run(first, s.Text[:s.End], s.Start)
	} else {
		end = w.runWithCare(&walk, outputOffsets)
	}
	walk.settleDetours()
	offsets[1] = end
	offsets[0] = s.Start
	return w.outcome(end, outputOffsets)
}

// usual returns the program for an output if a walk needs no bookkeeping, and otherwise nil.
func (w *Walker) usual(out output) *instruction {
	if w.programs[out].setbacks.Load() > 0 || w.settings.Meter != nil {
		return nil
	}
	return w.programs[out].first.Load()
}

// runWithCare runs the program for an output if that is worth trying, and returns where it ends.
func (w *Walker) runWithCare(walk *textWalk, out output) int {
	p := &w.programs[out]
	setbacks := p.setbacks.Load()
	if setbacks == maxSetbacks {
		return gaveUp
	}
	first := p.first.Load()
	if first == nil {
		first = w.compile(out)
		p.first.Store(first)
	}
	s := walk.span
	end := walk.run(first, s.Text[:s.End], s.Start)
	w.settings.Meter.AddWalk(end != gaveUp, int(walk.wasted))
	if end != gaveUp && setbacks > 0 {
		p.setbacks.Store(setbacks - 1)
	}
	return end
}

// outcome names the end of a walk, and counts a setback.
func (w *Walker) outcome(end int, out output) Outcome {
	if end >= 0 {
		return Matched
	}
	if end == noMatch {
		return NoMatch
	}
	w.programs[out].countSetback(out)
	return GaveUp
}

func (p *program) countSetback(out output) {
	if setbacks := p.setbacks.Load(); setbacks < maxSetbacks {
		p.setbacks.Store(min(setbacks+setbackOf[out], maxSetbacks))
	}
}

// Retry lets a Walker that has stopped trying walk once more, to find out whether the texts have
// changed their ways. If that walk answers, it goes on.
func (w *Walker) Retry() {
	for out := range w.programs {
		if p := &w.programs[out]; p.setbacks.Load() == maxSetbacks {
			p.setbacks.Store(maxSetbacks - 1)
		}
	}
}

func (w *Walker) compile(out output) *instruction {
	if !w.settings.On(tune.Walk) {
		return giveUp
	}
	longList := math.MaxInt
	if w.settings.On(tune.WordLists) {
		longList = w.settings.Thresholds().LongList
	}
	return compile(newAnalyser(w.pattern, longList), out, w.choice == flat.Greedy)
}

// TreeByBits fills t with the parse of all of s whose code is packed in words. It must be a
// code on that text of the pattern, with the lists in tries factored.
func (w *Walker) TreeByBits(t *tree.Tree, s *term.Span, words []uint64, tries rewrite.Tries) {
	t.Reset(w.pattern, s.Text)
	walk := bitWalk{Tree: t, span: s, tries: tries, words: words}
	walk.decode(w.pattern.Parts[0], s.Start)
}
