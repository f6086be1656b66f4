package recognise

import (
	"cmp"
	"slices"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Hit is a place where the body of a look has been found to match.
type Hit struct{ Offset, Look int }

func compareHits(a, b Hit) int {
	return cmp.Or(cmp.Compare(a.Offset, b.Offset), cmp.Compare(a.Look, b.Look))
}

// Replay returns answers for a part of a text that starts at offset base, from the hits of an earlier
// parse there. So the text that the looks have read need not be kept.
//
// A look that the earlier parse did not ask is taken to fail. That may be untrue, but the parse is
// the same whatever its answer, or it would have been asked.
func (ls *Looks) Replay(text string, base int, hits []Hit) term.Answers {
	if ls == nil {
		return nil
	}
	r := &replay{alphabet: ls.alphabet, text: text}
	for _, h := range hits {
		r.hits = append(r.hits, Hit{h.Offset - base, h.Look})
	}
	slices.SortFunc(r.hits, compareHits)
	r.hits = slices.Compact(r.hits)
	return r
}

type replay struct {
	alphabet *term.Alphabet
	text     string
	hits     []Hit // These are sorted.
}

func (r *replay) Matches(look *term.Look, offset int) bool {
	_, found := slices.BinarySearchFunc(r.hits, Hit{offset, look.Number}, compareHits)
	return found
}

func (r *replay) Holds(assertion *syntax.Expr, offset int) bool {
	return holds(r.alphabet, &term.Span{Text: r.text, Answers: r}, assertion, offset)
}

// holds reports whether an assertion with a body holds at an offset. It asks the span's Answers only
// if the characters beside that place do not decide.
func holds(ab *term.Alphabet, s *term.Span, assertion *syntax.Expr, offset int) bool {
	look := ab.LookOf(assertion)
	before, after := s.Beside(offset, ab.Bytes)
	matches, decided := ab.Decide(look, before, after)
	if !decided {
		matches = s.Answers.Matches(look, offset)
	}
	return matches != assertion.Assertion().Negated()
}

// A Witness passes questions on to other answers, and notes their hits.
type Witness struct {
	Hits []Hit

	alphabet *term.Alphabet
	text     string
	answers  term.Answers
}

// Witness returns a Witness of the answers for a text.
func (ls *Looks) Witness(text string, answers term.Answers) *Witness {
	return &Witness{alphabet: ls.alphabet, text: text, answers: answers}
}

// Matches reports whether the body of a look matches at an offset.
func (w *Witness) Matches(look *term.Look, offset int) bool {
	matches := w.answers.Matches(look, offset)
	if matches {
		w.Hits = append(w.Hits, Hit{offset, look.Number})
	}
	return matches
}

// Holds reports whether an assertion with a body holds at an offset.
func (w *Witness) Holds(assertion *syntax.Expr, offset int) bool {
	return holds(w.alphabet, &term.Span{Text: w.text, Answers: w}, assertion, offset)
}
