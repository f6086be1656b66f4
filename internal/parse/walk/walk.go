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
// and gives up once they are out of proportion to the text.
//
// # The files
//
// analyse.go finds what is contested. compile.go turns that into a program, whose instructions
// are in program.go, and text.go runs it. bits.go is the other guide, and stencil.go serves the
// patterns that need neither. describe.go shows the analysis to the generator of scanners.
//
// # Perl's choice
//
// Backtracking tries the same matches first, with two exceptions: it prefers an earlier
// alternative to a longer one, and it has lazy repeats. For Perl's choice the walk gives up
// on meeting either, and is otherwise the same.
package walk

import (
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
)

// A Walker walks by one pattern. Goroutines may share it.
type Walker struct {
	pattern  *tree.Pattern
	settings *tune.Settings
	stencil  *stencil                                   // It is nil for most patterns.
	programs [outputNothing]atomic.Pointer[instruction] // Each is compiled on first use.
	// setbacks rises when a walk gives up and falls when one answers. It is written only
	// while walks sometimes give up, so that goroutines seldom contend for it.
	setbacks atomic.Int32
}

// After maxSetbacks more failures than successes, only spans whose length is a multiple of the
// threshold WalkRetry are walked, to find out whether the text has changed its ways.
const maxSetbacks = 16

// New returns the Walker of a pattern.
func New(pattern *tree.Pattern, settings *tune.Settings) *Walker {
	w := &Walker{pattern: pattern, settings: settings}
	if settings.On(tune.Walk) {
		w.stencil = stencilOf(pattern)
	}
	return w
}

// An Outcome is how a walk by the text ended.
type Outcome uint8

// The outcomes.
const (
	GaveUp  Outcome = iota // The parser must be asked.
	NoMatch                // No match starts where the span does.
	Matched                // The walk found the longest match that starts there and lies in the span.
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
	if program := w.usual(outputNodes); program != nil {
		end := walk.run(program, s.Text[:s.End], s.Start)
		if end >= 0 {
			return Matched
		}
		return w.outcome(end)
	}
	return w.outcome(w.runWithCare(&walk, outputNodes))
}

// Submatches parses from the start of s, and sets offsets to the start and end of each group's
// last round, from group 0, plus base. An unset group has -1. Unless it matches, the offsets mean nothing.
func (w *Walker) Submatches(offsets []int, s *term.Span, base int) Outcome {
	for i := range offsets {
		offsets[i] = -1
	}
	var walk textWalk
	walk.pattern = w.pattern
	walk.span = s
	walk.offsets = offsets
	walk.base = base
	var end int
	if program := w.usual(outputOffsets); program != nil {
		end = walk.run(program, s.Text[:s.End], s.Start)
	} else {
		end = w.runWithCare(&walk, outputOffsets)
	}
	offsets[0] = base + s.Start
	offsets[1] = base + end
	if end >= 0 {
		return Matched
	}
	return w.outcome(end)
}

// usual returns the program for an output if a walk needs no bookkeeping, and otherwise nil.
func (w *Walker) usual(out output) *instruction {
	if w.setbacks.Load() > 0 || w.settings.Meter != nil {
		return nil
	}
	return w.programs[out].Load()
}

// runWithCare runs the program for an output if that is worth trying, and returns where it ends.
func (w *Walker) runWithCare(walk *textWalk, out output) int {
	s := walk.span
	setbacks := w.setbacks.Load()
	if setbacks >= maxSetbacks && (s.End-s.Start)%w.settings.Thresholds().WalkRetry != 0 {
		return gaveUp
	}
	program := w.programs[out].Load()
	if program == nil {
		program = w.compile(out)
	}
	end := walk.run(program, s.Text[:s.End], s.Start)
	w.settings.Meter.AddWalk(end != gaveUp, int(walk.wasted))
	if end != gaveUp && setbacks > 0 {
		w.setbacks.Store(setbacks - 1)
	}
	return end
}

// outcome names the end of a walk, and counts a setback.
func (w *Walker) outcome(end int) Outcome {
	switch end {
	case noMatch:
		return NoMatch
	case gaveUp:
		if setbacks := w.setbacks.Load(); setbacks < maxSetbacks {
			w.setbacks.Store(setbacks + 1)
		}
		return GaveUp
	}
	return Matched
}

func (w *Walker) compile(out output) *instruction {
	program := giveUp
	if w.settings.On(tune.Walk) && len(w.pattern.Parts) <= maxInstructions {
		program = compile(w.pattern, analyse(w.pattern), out)
	}
	w.programs[out].Store(program)
	return program
}

// TreeByBits fills t with the parse of all of s whose code is packed in words. It must be a
// code of the pattern on that text.
func (w *Walker) TreeByBits(t *tree.Tree, s *term.Span, words []uint64) {
	t.Reset(w.pattern, s.Text)
	walk := bitWalk{Tree: t, span: s, words: words}
	walk.decode(w.pattern.Parts[0], s.Start)
}
