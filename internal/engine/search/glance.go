package search

import (
	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/term"
)

// A glance answers for a short text with one cursor and the steps that the cache knows. To set up
// a whole search would take longer than to read such a text. If a glance meets anything unusual,
// it says where a search must take over.
type glance struct {
	// decided says that start and end are the answer, which is -1 twice if there is no match.
	// Otherwise no match starts before start.
	decided    bool
	start, end int
	// plan is what the search that takes over may use.
	plan plan
}

// noMatch is the glance that finds no match.
var noMatch = glance{decided: true, start: -1, end: -1}

const (
	// maxGlancedText is the most bytes in which trying the places is quicker than the prefilter.
	maxGlancedText = 64
	// eagerGlancedText leaves most of the short texts of tests to the prefilter.
	eagerGlancedText = 6
	// maxGlancedLine bounds what is read twice if a glance at only the first places cannot decide.
	maxGlancedLine = 1 << 10
	// glancedHead is how far into a longer text those first places reach.
	glancedHead = 16
	// glancedCost stands in for anchoredCost. It is lower, as to give up means to set up a search.
	glancedCost = 4
)

// mayGlance reports whether a span is short enough for a glance.
func (p *Pattern) mayGlance(pl plan, in *term.Span) bool {
	size := len(in.Text) - in.Start
	switch {
	case !pl.has(byGlance):
		return false
	case pl.has(fromStart):
		return size <= maxGlancedLine
	case p.Budget.Settings.Eager:
		return size <= eagerGlancedText
	}
	return size <= maxGlancedText
}

// mayGlanceAtHead reports whether to glance at just the first places of a longer span. A pattern
// that needs one byte at most, such as \b or a*, often does so sooner than a search is set up.
func (p *Pattern) mayGlanceAtHead(pl plan, in *term.Span) bool {
	if !pl.has(byGlance|byAnchored) || pl.has(fromEnd) {
		return false
	}
	return p.minLength <= 1 && len(in.Text)-in.Start <= maxGlancedLine
}

// glance looks for the first match in a span. For Whether, it may give the end of any match.
func (p *Pattern) glance(q Question, pl plan, in *term.Span) glance {
	if p.mayGlance(pl, in) {
		switch {
		case pl.has(fromStart), pl.has(matchesAnywhere):
			return p.engine().glanceAtFirstPlace(q, pl, in)
		case pl.has(fromEnd):
			return p.engine().glanceFromEnd(in)
		}
		from := in.Start
		if pl.has(byLiterals) && p.requiredLiterals().NumLiterals() == 0 {
			// The screening has not looked at the text, so the prefilter may yet refuse it.
			from = p.firstCandidate(pl, in)
		}
		if from < 0 {
			return noMatch
		}
		return p.engine().glanceAtPlaces(q, pl.without(byFilter), in, from, len(in.Text))
	}
	if !p.mayGlanceAtHead(pl, in) {
		return glance{start: in.Start, plan: pl}
	}
	if pl.has(matchesAnywhere) {
		return p.engine().glanceAtFirstPlace(q, pl, in)
	}
	return p.engine().glanceAtPlaces(q, pl, in, in.Start, min(in.Start+glancedHead, len(in.Text)))
}

// anchoredFor returns the recogniser and the start of the anchored passes that answer a question.
func (en *engine) anchoredFor(q Question) (*recognise.Recogniser, recognise.Start) {
	if q == Whether || en.greedy == nil {
		return &en.recogniser, en.forward.anchored
	}
	return en.greedy, en.best.anchored
}

// glanceAtFirstPlace is glance for a pattern whose first match can start only where the span does.
func (en *engine) glanceAtFirstPlace(q Question, pl plan, in *term.Span) glance {
	recogniser, anchored := en.anchoredFor(q)
	var c recognise.Cursor
	c.Open(recogniser)
	state := c.KnownStartState(anchored, en.alphabet.Before(in.Text, in.Start, in.Edges))
	_, _, end, done := c.RunNarrow(state, in.Text, in.Start, in.Edges, q == Whether)
	c.Pause()
	switch {
	case !done:
		return glance{start: in.Start, plan: pl}
	case end < 0:
		return noMatch
	}
	return glance{decided: true, start: in.Start, end: end}
}

// glanceAtPlaces is glance at the places from offset from to offset last.
func (en *engine) glanceAtPlaces(q Question, pl plan, in *term.Span, from, last int) glance {
	recogniser, anchored := en.anchoredFor(q)
	var attempts recognise.Attempts
	attempts.Start = anchored
	attempts.Last = last
	attempts.Cost = glancedCost
	attempts.Allowance = int(newAllowance(pl, in, en.warmAfter(len(in.Text)-in.Start)))
	attempts.Edges = in.Edges
	attempts.AnyEnd = q == Whether

	var c recognise.Cursor
	var pass recognise.Pass
	c.Open(recogniser)
	start := c.Attempt(&pass, &attempts, in.Text, from)
	c.Pause()

	switch {
	case !pass.Done:
		return glance{start: start, plan: pl}
	case matched(&pass):
		return glance{decided: true, start: start, end: pass.End}
	case start == len(in.Text):
		return noMatch
	case start < last && !pl.has(byFilter):
		// The allowance is spent.
		if en.surelyLacksMatch(q, in, start+1) {
			return noMatch
		}
		return glance{start: start + 1, plan: pl.without(byAnchored)}
	}
	return glance{start: start + 1, plan: pl}
}

// surelyLacksMatch reports whether an unanchored pass from an offset of a span needs only known steps,
// and meets no match. It takes the pass that a search for q would, as that is the one that gets known.
func (en *engine) surelyLacksMatch(q Question, in *term.Span, from int) bool {
	recogniser, _ := en.anchoredFor(q)
	unanchored := en.best.unanchored
	if q == Whether {
		unanchored = en.forward.unanchored
	}
	var c recognise.Cursor
	c.Open(recogniser)
	state := c.KnownStartState(unanchored, en.alphabet.Before(in.Text, from, in.Edges))
	_, _, end, done := c.RunNarrow(state, in.Text, from, in.Edges, true)
	c.Pause()
	return done && end < 0
}

// glanceFromEnd is glance for a pattern whose matches all end where the text does.
func (en *engine) glanceFromEnd(in *term.Span) glance {
	var c recognise.Cursor
	c.Open(&en.recogniser)
	start, _ := c.Backward(en.backward.anchored, in.Text, in.Start, len(in.Text), in.Edges, nil)
	c.Close()
	if start < 0 {
		return noMatch
	}
	return glance{decided: true, start: start, end: len(in.Text)}
}
