// Package prefilter rules out text without running an automaton, by searching it for literals of
// the pattern. It never rules out a match, and what it lets through need not be one.
//
//   - [Required] refuses a whole text that lacks a literal which every match holds.
//   - A [Filter] skips to where a match may start.
//   - An [Index] tells which of many patterns may match in a text.
//
// A Filter searches for rare bytes, which may lie in the middle of a match. From each hit it goes
// back over whatever the match could hold before them. For \w+@\w+ in "to: me@home", it finds the @,
// goes back over "me", and says that no match starts before offset 4. The bytes may also lie just outside
// the match, where a look demands them.
//
// Package literal finds the literals in the pattern. This package chooses among them, and reads the text.
package prefilter

import (
	"fmt"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/search/literal"
	"github.com/bitlex/bitlex/internal/search/needles"
	"github.com/bitlex/bitlex/syntax"
)

// A Filter skips text in which no match starts. It is immutable.
type Filter struct {
	// method says which one of the next five fields the filter searches by.
	method      method
	nonStarters simd.Set
	exact       *simd.Literal
	fingerprint *simd.Fingerprint
	streak      *simd.Streak
	needles     *needles.Searcher

	onBytes bool
	// behind is how many bytes before a match the filter takes in, as a lookbehind demands them.
	behind int
	// kinds counts the needles, or the kinds of the fingerprint.
	kinds int
	// One of the leads bounds what a match holds before a hit. Only needles use the second.
	leads [2]literal.Lead
}

// A method is what a Filter searches for.
type method uint8

const (
	byNonStarters method = iota // It passes the bytes that start no match.
	byExact
	byFingerprint
	byStreak
	byNeedles
)

const (
	// minExactBytes is the length from which a literal is searched for wherever it lies in the
	// pattern. Nothing else is likely to be as rare.
	minExactBytes = 32
	// maxKinds is the most kinds with which a fingerprint is preferred to needles. With more, its
	// eight buckets fit too many places.
	maxKinds = 16
	// usualParts is the length of a sequence up to which its parts need no allocation.
	usualParts = 64
)

// extractors keeps their buffers, which would cost more to grow than to fill.
var extractors = sync.Pool{New: func() any { return new(literal.Extractor) }}

// New returns a Filter for e, or nil if a match may start with anything. Its work is linear in e.
func New(e *syntax.Expr) *Filter {
	x := extractors.Get().(*literal.Extractor)
	defer extractors.Put(x)
	x.Reset(e)
	if wider, behind := withSurroundings(e); wider != nil {
		if f := choose(x, wider); f != nil && f.method != byNonStarters {
			f.onBytes, f.behind = e.Bytes(), behind
			return f
		}
	}
	f := choose(x, e)
	if f != nil {
		f.onBytes = e.Bytes()
	}
	return f
}

// choose returns the Filter that is likely to stop least often.
func choose(x *literal.Extractor, e *syntax.Expr) *Filter {
	parts := literal.AppendParts(make([]*syntax.Expr, 0, usualParts), e)

	if cut, exact := x.LongestExact(parts, minExactBytes); exact != "" {
		return ofExact(exact, x.Lead(parts[:cut]))
	}
	fp := x.Fingerprint(parts)
	if fp.Test == nil || fp.Kinds > maxKinds {
		if f := ofNeedles(x, e); f != nil {
			return f
		}
	}
	if streak := x.Streak(parts, fp.Share); streak.Test != nil {
		return &Filter{method: byStreak, streak: streak.Test, leads: [2]literal.Lead{x.Lead(parts[:streak.Cut])}}
	}
	if fp.Test != nil {
		if cut, exact := x.ExactInsteadOf(fp, parts); exact != "" {
			return ofExact(exact, x.Lead(parts[:cut]))
		}
		return &Filter{method: byFingerprint, fingerprint: fp.Test, kinds: fp.Kinds, leads: [2]literal.Lead{x.Lead(parts[:fp.Cut])}}
	}
	if fp.NonStarters != (simd.Set{}) {
		return &Filter{nonStarters: fp.NonStarters}
	}
	return nil
}

// ofExact returns a Filter that searches for a literal, which follows a lead.
func ofExact(text string, lead literal.Lead) *Filter {
	return &Filter{method: byExact, exact: literal.Searcher(text), leads: [2]literal.Lead{lead}}
}

// ofNeedles returns a Filter that searches for needles, or nil if e has no rare ones.
func ofNeedles(x *literal.Extractor, e *syntax.Expr) *Filter {
	found, ok := x.NeedlesToSkipTo(e)
	if !ok {
		return nil
	}
	return &Filter{
		method:  byNeedles,
		needles: needles.New(found.List),
		kinds:   len(found.List),
		leads:   [2]literal.Lead{{found.Near}, {found.Far}},
	}
}

// Next returns two offsets from offset from on, where a character must start. No match starts before
// the character at least. Asking again tells nothing new until past hit. Both are -1 if no match is left.
func (f *Filter) Next(text string, from int) (least, hit int) {
	first := max(from-f.behind, 0)
	rest := text[first:]
	switch f.method {
	case byNonStarters:
		hit = simd.Span(&f.nonStarters, rest)
		if hit == len(rest) {
			hit = -1
		}
	case byExact:
		hit = f.exact.Index(rest)
	case byFingerprint:
		hit = f.fingerprint.Index(rest)
	case byStreak:
		hit = f.streak.Index(rest)
	case byNeedles:
		hit = f.needles.Index(rest)
	}
	if hit < 0 {
		return -1, -1
	}
	hit += first
	least = hit
	if f.leads[0] != nil {
		least = min(goBack(f.leads[0], text, first, hit), goBack(f.leads[1], text, first, hit))
	}
	if f.behind > 0 {
		least, hit = least+f.behind, min(hit+f.behind, len(text))
		if least >= len(text) {
			return len(text), len(text)
		}
	}
	if !utf8.RuneStart(text[least]) && !f.onBytes {
		least = term.StartOfRune(text, from, least)
	}
	return least, hit
}

// goBack returns an offset, from offset from on, before which no lead can start that ends at
// offset i or later.
func goBack(lead literal.Lead, text string, from, i int) int {
	for k := range lead {
		stage := &lead[k]
		charsLeft := stage.MaxChars
		for i > from && charsLeft > 0 && stage.Bytes.Has(text[i-1]) {
			if stage.Bounded() && utf8.RuneStart(text[i-1]) {
				charsLeft--
			}
			i--
		}
	}
	return i
}

// Cost returns about how many bytes Next must skip to save time.
func (f *Filter) Cost() int {
	const (
		// Passing over non-starters is what the search would do next, and has no branch to mispredict.
		spanCost = 1
		// Any other filter starts a vector search, and leaves it by a branch that is hard to predict.
		searchCost = 12
	)
	if f.method == byNonStarters {
		return spanCost
	}
	return searchCost
}

// Literal reports whether f searches for whole literals.
func (f *Filter) Literal() bool { return f.method == byExact || f.method == byNeedles }

// String says what f searches for.
func (f *Filter) String() string {
	what := "a byte that can start a match"
	switch {
	case f.exact != nil:
		what = fmt.Sprintf("a literal (bytes: %d)", f.exact.Len())
	case f.streak != nil && f.streak.OfChars():
		what = fmt.Sprintf("%d characters of one class in a row", f.streak.Len())
	case f.streak != nil:
		what = fmt.Sprintf("%d bytes of one class in a row", f.streak.Len())
	case f.needles != nil:
		what = fmt.Sprintf("any of %d short words", f.kinds)
	case f.fingerprint != nil:
		what = fmt.Sprintf("a fingerprint of rare bytes (kinds: %d)", f.kinds)
	}
	holdsText := func(s literal.Stage) bool { return s.MaxChars > 0 }
	if slices.ContainsFunc(slices.Concat(f.leads[:]...), holdsText) {
		what += ", and walk back to where a match could start"
	}
	return what
}
