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

const (
	// maxGlancedText is the most bytes in which trying the places is quicker than the prefilter.
	maxGlancedText = 64
	// eagerGlancedText leaves most of the short texts of tests to the prefilter.
	eagerGlancedText = 6
	// maxGlancedFromStart bounds what is read twice if a glance at the only place cannot decide.
	maxGlancedFromStart = 1 << 10
)

// mayGlance reports whether a span is short enough for a glance.
func (p *Pattern) mayGlance(pl plan, in *term.Span) bool {
	size := len(in.Text) - in.Start
	switch {
	case !pl.has(byGlance):
		return false
	case pl.has(fromStart):
		return size <= maxGlancedFromStart
	case p.Budget.Settings.Eager:
		return size <= eagerGlancedText
	}
	return size <= maxGlancedText
}

// glance looks for the first match in a span. For Whether, it may give the end of any match.
func (p *Pattern) glance(q Question, pl plan, in *term.Span) glance {
	if !p.mayGlance(pl, in) {
		return glance{start: in.Start, plan: pl}
	}
	en := p.engine()
	if pl.has(fromEnd) {
		return en.glanceFromEnd(in)
	}
	size := len(in.Text) - in.Start
	var attempts recognise.Attempts
	attempts.Edges = in.Edges
	if !pl.has(fromStart) {
		attempts.Last = len(in.Text)
		attempts.Allowance = int(newAllowance(pl, in, en.warmAfter(size)))
	}
	recogniser := &en.recogniser
	if q == Whether {
		attempts.Start = en.forward.anchored
		attempts.AnyEnd = true
	} else {
		attempts.Start = en.best.anchored
		if en.greedy != nil {
			recogniser = en.greedy
		}
	}

	var c recognise.Cursor
	var pass recognise.Pass
	c.Open(recogniser)
	start := c.Attempt(&pass, &attempts, in.Text, in.Start)
	c.Pause()

	pl = pl.without(byFilter)
	switch {
	case !pass.Done:
		return glance{start: start, plan: pl}
	case matched(&pass):
		return glance{decided: true, start: start, end: pass.End}
	case start < attempts.Last:
		// The allowance is spent.
		return glance{start: start + 1, plan: pl.without(byAnchored)}
	}
	return glance{decided: true, start: -1, end: -1}
}

// glanceFromEnd is glance for a pattern whose matches all end where the text does.
func (en *engine) glanceFromEnd(in *term.Span) glance {
	var c recognise.Cursor
	c.Open(&en.recogniser)
	start, _ := c.Backward(en.backward.anchored, in.Text, in.Start, len(in.Text), in.Edges, nil)
	c.Close()
	if start < 0 {
		return glance{decided: true, start: -1, end: -1}
	}
	return glance{decided: true, start: start, end: len(in.Text)}
}
