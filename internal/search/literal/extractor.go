package literal

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

const (
	// maxCuts is how many cuts of a sequence are tried, so that a long pattern compiles quickly.
	maxCuts = 16
	// cutEffort is how many prefixes may be handled for one cut.
	cutEffort = 1000
	// maxShare is the greatest share of places at which a search may stop and still save time.
	maxShare = 0.03
	// laterCutPenalty is how many times rarer a later cut must be than an earlier one to replace
	// it. A later cut leaves more places at which the match may start.
	laterCutPenalty = 8
)

// An Extractor finds what a search for one pattern can look for. Call Reset before any other
// method. An Extractor keeps its buffers from one pattern to the next, and serves one goroutine.
type Extractor struct {
	speller
	// open holds the prefixes that cover all that was read of the pattern, and so may grow.
	open []prefix
	// closed holds the prefixes that grow no more.
	closed []prefix
	// length is that of the shortest closed prefix, or the limit if that is less. No prefix
	// needs to grow past it.
	length uint8
	// effort is how many more prefixes may be handled. Once it is spent, prefixes end early.
	effort int
	// kinds is the buffer of kindsAt.
	kinds []kind
}

// Reset readies x for the pattern e, and for its parts.
func (x *Extractor) Reset(e *syntax.Expr) {
	x.speller = speller{encoding: encodingOf(e), sets: x.sets[:0], known: x.known[:0]}
}

// AppendParts appends the expressions that e is a sequence of. It looks through groups.
func AppendParts(parts []*syntax.Expr, e *syntax.Expr) []*syntax.Expr {
	if e.Op() != syntax.OpSeq && e.Op() != syntax.OpGroup {
		return append(parts, e)
	}
	parts = slices.Grow(parts, len(e.Subs()))
	for _, sub := range e.Subs() {
		parts = AppendParts(parts, sub)
	}
	return parts
}
