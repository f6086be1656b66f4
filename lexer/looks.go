package lexer

import (
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// Looks in rules
//
// A scanner asks its looks as a search does, and a stream is read as far as they need. Two things are
// particular to lexers.
//
// Streams and Documents keep little of what came before a token. So a lookbehind is bounded, and they
// keep as much more as the longest may read.
//
// A token is parsed after it has been found, and its parse may ask looks that the scan did not. So
// where the text around a token will not stay at hand, a token of a rule that asks is parsed once as
// it is found. That makes a stream read all that the parse depends on. A Document and a clone keep
// the answers, in place of the text that gave them.

// maxLookbehind is the most characters that a rule may look back.
const maxLookbehind = 1000

// charsBehind returns how many characters before a match of e its looks may read, or at least
// [rewrite.Infinite].
func charsBehind(e *syntax.Expr) (chars int64) {
	if e == nil || !e.HasLookaround() {
		return 0
	}
	if e.Assertion().LooksBehind() && e.Body() != nil {
		return rewrite.MaxChars(e.Body()) + charsBehind(e.Body())
	}
	for _, sub := range e.Subs() {
		chars = max(chars, charsBehind(sub))
	}
	return max(chars, charsBehind(e.Body()))
}

func (r Rule) charsBehind() int64 {
	return max(charsBehind(r.Expr), charsBehind(r.Trailing), charsBehind(r.Unless))
}

// partsAsk reports whether the parse of r's tokens may depend on more than the characters beside them.
func (r Rule) partsAsk(bytes bool) bool {
	e := r.Expr.WithoutAtomicGroups()
	return e.HasLookaround() && term.NewAlphabet(bytes, e).Asks()
}

// margin is as much text as it takes to see the character beside a place.
const margin = utf8.UTFMax

// marginBefore returns how much text before a token the rules may read.
func (lx *Lexer) marginBefore() int { return margin + lx.plan.Grammar.LookbehindBytes }

// detach returns s in a copy of its text, with margins for assertions to see, and where that starts.
func detach(s term.Span, marginBefore int) (_ term.Span, from int) {
	from = max(s.Start-marginBefore, 0)
	to := min(s.End+margin, len(s.Text))
	return term.Span{Text: strings.Clone(s.Text[from:to]), Start: s.Start - from, End: s.End - from}, from
}

// detached returns t's span in a copy of its text, with the answers that its parse needs, and where
// that text starts in the source.
func (t Token) detached() (_ term.Span, from int) {
	whole := t.span()
	own, from := detach(whole, margin)
	if t.src.looks == nil {
		return own, from
	}
	var hits []recognise.Hit
	if t.Rule() >= 0 && t.src.plan.Grammar.Rules[t.Rule()].Asks {
		hits = t.src.hitsOf(t.Rule(), whole)
	}
	own.Answers = t.src.looks.Replay(own.Text, from, hits)
	return own, from
}

// hitsOf parses a span by a rule, and returns the places where it has found the bodies of looks to match.
func (lx *Lexer) hitsOf(rule int, s term.Span) []recognise.Hit {
	witness := lx.looks.Witness(s.Text, s.Answers)
	s.Answers = witness
	var scratch values.Tree
	lx.parser(rule).Tree(tree.Of((*tree.Hidden)(&scratch)), &s, false)
	return witness.Hits
}

// An asker is what a Scanner needs if its lexer has looks to ask.
type asker struct {
	*recognise.Answers
	spoiled bool            // A stream has failed while it was read for an answer.
	hits    []recognise.Hit // For a Document, these are the hits of the tokens' parses.
}

// asker returns that of s, which its cursor holds, or nil.
func (s *Scanner) asker() *asker {
	a, _ := s.single.Answers.(*asker)
	return a
}

// openAnswers starts to answer the looks of the text at hand.
func (s *Scanner) openAnswers() {
	in := &s.core.Input
	s.asker().Close()
	answers := s.src.looks.Open(in.Text, term.Edges{})
	answers.Move(in.Text, in.Start.Offset)
	if in.IsStream() {
		answers.More = s.readForLook
	}
	*s.asker() = asker{Answers: answers}
}

// readForLook reads more of a stream. If that fails, the look takes the text to end here, and the
// scan stops with the error.
func (s *Scanner) readForLook() (longer string, ok bool) {
	ok = s.core.ReadFurther()
	if !ok && s.core.Err != nil {
		s.asker().spoiled = true
	}
	return s.core.Input.Text, ok
}

// AskParts parses a token that has just been found, if the text around it will not stay at hand.
func (h *host) AskParts(t core.Token) {
	in := &h.core.Input
	if !in.IsStream() && !h.unfinished {
		return
	}
	a := (*Scanner)(h).asker()
	span := term.Span{Text: in.Text, Start: in.Index(t.Start), End: in.Index(t.End), Answers: a}
	hits := h.src.hitsOf(t.Rule, span)
	if !h.unfinished {
		return
	}
	for _, hit := range hits {
		a.hits = append(a.hits, recognise.Hit{Offset: in.Start.Offset + hit.Offset, Look: hit.Look})
	}
}
