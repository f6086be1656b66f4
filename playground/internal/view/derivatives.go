package view

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// Derivatives is what bitlex explain prints, with sentences that say what each part means.
// Its offsets count bytes.
type Derivatives struct {
	Summary string
	Start   Form
	Opening []string // Opening has the sentences about Start.
	Steps   []Step
	Cut     bool     // Cut says that there are more steps than maxSteps.
	Ending  []string // Ending says where the last bits come from, or why there is no match.
	Code    *BitCode // Code is nil if there is no match.
}

// A Step is the derivative by one character.
type Step struct {
	At                  int
	Reads               string
	Derived, Simplified Form // Simplified is pruned too.
	Unsimplified        int  // Unsimplified is the size had no step simplified, or 0 once that is given up.
	Says                string
	Threads             []Thread
	MoreThreads         int // MoreThreads counts those that are not listed.
}

// A Form is an annotated expression, with its number of nodes.
type Form struct {
	Shown string
	Size  int
}

const (
	maxSteps        = 100
	maxUnsimplified = 20_000 // The next unsimplified derivative of a larger one would keep the reader waiting.
	maxQuoted       = 24     // A sentence quotes so many characters of the text, or so many bits.
)

var errBackReference = errors.New("a back-reference cannot be shown here, as these derivatives do not remember what a group matched; the Match view runs it")

func derivatives(r Request) Answer {
	re, answer := compilePattern(r)
	if re != nil {
		answer.Derivatives = explain(draw.Explanation{Regexp: re, Text: r.Text})
		return answer
	}
	if withBackReferences, _, _ := compileSearch(r); withBackReferences != nil {
		return Failure(errBackReference)
	}
	return answer
}

// explain follows the leftmost match, or if there is none, the text from its start.
func explain(x draw.Explanation) *Derivatives {
	l := lesson{Explanation: x, pattern: x.Pattern(), end: len(x.Text)}
	m, found := x.Regexp.Search(posix.Input{Text: x.Text})
	if found {
		l.start, l.end = m.Span()
	}
	first := annotated.Internalise(l.pattern)
	run := &Derivatives{Start: formOf(first), Opening: l.opening()}
	last := l.addSteps(run, first)
	if !found {
		run.Summary = "No part of the text matches"
		run.Ending = []string{whyNoMatch(last, run.Cut), "No match starts at a later place either, so there are no final bits and no tree."}
		return run
	}
	matched := x.Text[l.start:l.end]
	bits := m.Bits().String()
	lastChoices := choicesAfter(l.pattern, bits, utf8.RuneCountInString(matched))
	run.Summary = fmt.Sprintf("The leftmost match is (%d,%d) %q", l.start, l.end, quote.Clip(matched, maxQuoted))
	run.Ending = l.ending(bits, lastChoices)
	run.Code = bitCodeOf(m.Value(), bits, len(lastChoices.bits))
	return run
}

// A lesson is an explanation of the text from offset start to offset end.
type lesson struct {
	draw.Explanation
	pattern    *syntax.Expr
	start, end int
}

func formOf(a *annotated.Expr) Form { return Form{draw.Explanation{}.Expression(a), annotated.Size(a)} }

func (l lesson) opening() []string {
	sentences := []string{
		"This is the pattern before anything is read. Each alternative carries the ⟨bits⟩ that would choose it: " +
			"a 1 passes over an alternative, and a 0 takes one, though the last needs no 0. " +
			"A repeat will write a 0 before each round, and a 1 at its end.",
	}
	if strings.Contains(l.Text, "\n") {
		sentences = append(sentences, "Here, as in bitlex explain, the text is searched as one, and not line by line.")
	}
	if l.Regexp.Greedy() {
		sentences = append(sentences, "With Perl's choice, threads stand in the order in which a backtracker would try them.")
	}
	if l.Regexp.Expr().HasAtomicGroups() {
		sentences = append(sentences, "An atomic group or a possessive repeat cannot be shown as you typed it. Lookaheads that do the same stand in its place.")
	}
	if l.pattern.HasLookaround() {
		sentences = append(sentences, "A look reads nothing and adds no bits. It is tested against the text around its place, and that test is not shown.")
	}
	if hasBoolean(l.pattern) {
		sentences = append(sentences, "A part with & or ~ is derived as a whole, and the choices inside it are not shown. It writes a 0 for each character, and a 1 at its end.")
	}
	return sentences
}

func hasBoolean(e *syntax.Expr) bool {
	if e.Op() == syntax.OpAnd || e.Op() == syntax.OpNot {
		return true
	}
	return e.Op() != syntax.OpAssert && slices.ContainsFunc(e.Subs(), hasBoolean)
}

// addSteps gives run its steps from the expression first, and returns the last derivative.
func (l lesson) addSteps(run *Derivatives, first *annotated.Expr) *annotated.Expr {
	last, unsimplified := first, first
	for s := range l.Steps(l.start, l.end) {
		if len(run.Steps) == maxSteps {
			run.Cut = true
			break
		}
		last = s.Simplified
		step := Step{At: s.Offset, Reads: strconv.Quote(s.Reads), Derived: formOf(s.Derived), Simplified: formOf(last)}
		threads := threadsOf(s)
		step.Says = l.describeStep(s, threads)
		step.Threads, step.MoreThreads = l.describeThreads(threads, len(run.Steps))
		if unsimplified != nil {
			unsimplified = l.Derive(unsimplified, s.Char, s.Context)
			step.Unsimplified = annotated.Size(unsimplified)
		}
		if step.Unsimplified > maxUnsimplified {
			unsimplified = nil
		}
		run.Steps = append(run.Steps, step)
	}
	return last
}

// describeStep says what the derivative of a step is.
func (l lesson) describeStep(s draw.Step, threads []thread) string {
	read := quote.ClipStart(l.Text[l.start:s.Offset+len(s.Reads)], maxQuoted)
	what := fmt.Sprintf("The derivative by %q is what is left of the pattern to match after %q.", s.Reads, read)
	switch len(threads) {
	case 0:
		return what + " Nothing can read that character here, so it is ∅, which matches no text."
	case 1:
		return what + " It has one way to go on, called a thread."
	}
	return fmt.Sprintf("%s It has %d ways to go on, called threads.", what, len(threads))
}

func whyNoMatch(last *annotated.Expr, cut bool) string {
	switch {
	case cut:
		return "No later derivative matches the empty text at its place, so no match starts at 0."
	case last.Op() == annotated.ZERO:
		return "Nothing is left to match, and at no place before did what was left match the empty text. So no match starts at 0."
	}
	return "The text has ended, and neither here nor before did what was left match the empty text. So no match starts at 0."
}

// ending says where the bits of a match come from. Last has the choices after its last character.
func (l lesson) ending(bits string, last choices) []string {
	why := "No match from the same start is longer."
	if l.Regexp.Greedy() {
		why = "Perl's choice prefers this end to any other."
	}
	if l.start == l.end {
		why = "The match is empty, so it needs no derivative. " + why
	}
	sentences := []string{fmt.Sprintf("At %d, what is left matches the empty text, so a match can end there. %s", l.end, why)}
	if l.start < l.end {
		held := "no bits"
		if earlier := bits[:len(bits)-len(last.bits)]; earlier != "" {
			held = showBits(earlier)
		}
		sentences = append(sentences, "The first thread that can end there wins. It has "+held+" so far.")
	}
	if last.bits == "" {
		return append(sentences, "To end takes no further choice, so no bit is added.")
	}
	return append(sentences, "The last bits come from no character, but from matching what is left with the empty text: "+last.String()+".")
}

// showBits returns the last of some bits, in the brackets that they have in a derivative.
func showBits(bits string) string { return "⟨" + quote.ClipStart(bits, maxQuoted) + "⟩" }
