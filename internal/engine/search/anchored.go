package search

import (
	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/term"
)

// An allowance is what failed anchored searches may still spend. Its unit is the time in which an
// unanchored search reads one byte.
//
// Each byte of progress earns one unit. So that progress needs no bookkeeping, the number held is
// the balance less the current offset.
type allowance int

const (
	// firstAllowance lets a short text be searched by anchored searches alone, so that a
	// pattern that is little used builds no second automaton.
	firstAllowance = 1024
	// rationPerByte bounds the first allowance once that automaton is worth building. The failures
	// then cost about as much as the two passes of an unanchored search would.
	rationPerByte = 2
	// anchoredCost is the cost of beginning an anchored search, beside the bytes that it reads.
	anchoredCost = 28
	// backwardPassCost is what a successful anchored search saves, as it knows where its match starts.
	backwardPassCost = 16
	// unanchoredBytesPerUnit is how far an unanchored search must read to earn one unit. It earns
	// slowly, since anchored searches that have been failing will probably fail again.
	unanchoredBytesPerUnit = 8
)

// newAllowance returns the allowance of a search of a span, by an engine that may be warm.
func newAllowance(pl plan, in *term.Span, warm bool) allowance {
	units := firstAllowance
	if size := len(in.Text) - in.Start; warm && pl.has(byRationing) && size < firstAllowance/rationPerByte {
		units = rationPerByte * size
	}
	return allowance(units - in.Start)
}

func (a *allowance) earn(units int)  { *a += allowance(units) }
func (a *allowance) spend(units int) { *a -= allowance(units) }

// overdrawnAt reports whether the balance is negative for a search that has reached offset i.
func (a allowance) overdrawnAt(i int) bool { return int(a)+i < 0 }

// discountUnanchored takes back most of what so many bytes of an unanchored search have earned.
func (a *allowance) discountUnanchored(bytes int) {
	a.spend(bytes - bytes/unanchoredBytesPerUnit)
}

// anchorsAt reports whether the search from offset i is to be an anchored one.
func (s *search) anchorsAt(i int) bool {
	if s.plan.has(byAnchored) && !s.allowance.overdrawnAt(i) {
		return true
	}
	return s.startIsKnown()
}

// startIsKnown reports whether each candidate is the exact place to try, and not just a lower bound.
func (s *search) startIsKnown() bool {
	return s.plan.has(fromStart) || s.window.isOpen()
}

// beginAnchored begins an anchored pass at or after offset from, and returns where. It skips the
// places at which the pass is known to fail, but only as far as the prefilter's last hit, since
// past that the prefilter skips faster. It may also advance the pass, and if anyEnd is set, end it
// at the first end of a match.
func (s *search) beginAnchored(c *recognise.Cursor, pass *recognise.Pass, start recognise.Start, from int, anyEnd bool) int {
	limit := len(s.text)
	if s.startIsKnown() {
		limit = from
	} else if s.skipper.filter != nil {
		limit = min(s.skipper.idleThrough, limit)
	}
	if s.plan.has(inOneLoop) && s.memo.Empty(from) {
		var attempts recognise.Attempts
		attempts.Start = start
		attempts.Edges = s.edges
		attempts.AnyEnd = anyEnd
		attempts.Last = limit
		attempts.Cost = anchoredCost
		attempts.Allowance = int(s.allowance)
		from = c.Attempt(pass, &attempts, s.text, from)
		s.allowance = allowance(attempts.Allowance)
		return from
	}
	before := s.sideBefore(from)
	if from < limit {
		from, before = c.Skip(start, before, s.text, from, limit)
	}
	c.Begin(pass, start, before, from)
	return from
}
