package search

import (
	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// Exists reports whether a match starts in a span. Here and in the other questions, the span must
// reach the end of its text.
func (p *Pattern) Exists(in *term.Span) bool {
	pl, ok := p.screen(Whether, in)
	if !ok {
		return false
	}
	if pl.has(asLiteral) {
		start, _ := p.findLiteral(in.Text, in.Start)
		return start >= 0
	}
	if pl.has(asStraight) {
		start, _, decided := p.findStraight(pl, in, in.Start)
		if decided {
			return start >= 0
		}
		rest := *in
		rest.Start = start
		return p.exists(pl, &rest)
	}
	if pl.has(asClass) {
		return p.classStart(in.Text, in.Start) >= 0
	}
	if suitsAffix(pl, in) {
		start, _ := p.affix.find(in)
		return start >= 0
	}
	proved := pl.has(byRelaxing) || pl.has(matchesAnywhere)
	if !proved && p.mayBacktrack() {
		if found, decided := p.existsByBacktracking(pl, in); decided {
			return found
		}
	}
	return proved || p.exists(pl, in)
}

// exists is Exists without the screening.
func (p *Pattern) exists(pl plan, in *term.Span) bool {
	g := p.glance(Whether, pl, in)
	if g.decided {
		return g.start >= 0
	}
	var s search
	s.open(p, g.plan, in)
	found := s.exists(g.start)
	s.close()
	return found
}

// First narrows a span to its first match, and reports whether it has one.
func (p *Pattern) First(in *term.Span) bool {
	pl, ok := p.screen(Where, in)
	return ok && p.first(pl, in)
}

// first is First without the screening.
func (p *Pattern) first(pl plan, in *term.Span) bool {
	if pl.has(asLiteral) {
		in.Start, in.End = p.findLiteral(in.Text, in.Start)
		return in.Start >= 0
	}
	if pl.has(asStraight) {
		start, end, decided := p.findStraight(pl, in, in.Start)
		in.Start = start
		if decided {
			in.End = end
			return start >= 0
		}
	}
	if pl.has(asClass) {
		in.Start, in.End = p.findClass(in.Text, in.Start)
		return in.Start >= 0
	}
	if suitsAffix(pl, in) {
		in.Start, in.End = p.affix.find(in)
		return in.Start >= 0
	}
	g := p.glance(Where, pl, in)
	if g.decided {
		in.Start, in.End = g.start, g.end
		return in.Start >= 0
	}
	var s search
	s.open(p, g.plan, in)
	in.Start, in.End = s.next(g.start)
	s.close()
	return in.Start >= 0
}

// Each yields the bounds of the first n matches, or of all if n is negative. An empty
// match right after another is left out. Yield may change the text of its match.
func (p *Pattern) Each(in *term.Span, n int, yield func(start, end int) bool) {
	pl, ok := p.screen(All, in)
	if !ok {
		return
	}
	if pl.has(asLiteral) {
		p.eachLiteral(in, n, yield)
		return
	}
	if pl.has(asClass) {
		p.eachClass(in, n, yield)
		return
	}
	if pl.has(fromStart) || pl.has(asAffix) {
		// There is only one place to start, and so at most one match.
		match := *in
		if n != 0 && p.first(pl.without(withMemo), &match) {
			yield(match.Start, match.End)
		}
		return
	}
	if pl.has(asStraight) {
		in.Start, n = p.eachStraight(pl, in, n, yield)
		if n == 0 {
			return
		}
	}
	if p.mayGlance(pl, in) {
		pl = pl.without(byFilter)
	}
	var s search
	s.open(p, pl, in)
	defer s.close()
	from := in.Start
	lastEnd := -1
	for n != 0 {
		start, end := s.next(from)
		if start < 0 {
			return
		}
		if end > lastEnd {
			// A window's starts were found before yield could change the text. If it changes what
			// an assertion sees just before end, a match may now start there too.
			inWindow := s.window.covers(end)
			before := syntax.Edge
			if inWindow {
				before = s.sideBefore(end)
			}
			if !yield(start, end) {
				return
			}
			if inWindow && s.sideBefore(end) != before {
				s.window.starts.Add(end)
			}
			n--
		}
		if n < 0 && s.isDense(start, end) {
			var more bool
			end, more = s.eachDense(end, yield)
			if !more {
				return
			}
		}
		lastEnd = end
		from = end
		if start == end {
			from = s.placeAfter(end)
		}
	}
}

// maxParsedOnTrial is the most bytes that the parser may read where no match is known to start.
// It is slower than the recogniser, so a failure must be short.
const maxParsedOnTrial = 64

// AppendIndex appends the bounds of each group of the first match, from group 0.
func (p *Pattern) AppendIndex(dst []int, in *term.Span) []int {
	pl, ok := p.screen(Groups, in)
	if !ok {
		return dst
	}
	if p.mayBacktrack() && !pl.has(asLiteral) {
		if index, decided := p.appendIndexByBacktracking(dst, pl, in); decided {
			return index
		}
	}
	if pl.parsesFromStart() {
		return p.Parser().AppendSubmatches(dst, in)
	}
	if pl.parsesFirstPlace() && in.End-in.Start <= maxParsedOnTrial {
		in.Start = p.firstCandidate(pl, in)
		if in.Start < 0 {
			return dst
		}
		extended := p.Parser().AppendSubmatches(dst, in)
		if len(extended) > len(dst) {
			return extended
		}
	}
	switch {
	case !p.first(pl, in):
		return dst
	case p.expr.NumGroups() > 0:
		return p.Parser().AppendSubmatches(dst, in)
	}
	return append(dst, in.Start, in.End)
}

// Misfit returns how much of text can begin a match, which characters could come next, and
// whether the text could end there.
func (p *Pattern) Misfit(text string) (offset int, chars syntax.Set, end bool) {
	s := search{engine: p.engine(), text: text}
	defer s.close()
	c := s.plainCursor()
	var pass recognise.Pass
	s.begin(c, &pass, s.engine.forward.anchored, 0)
	c.Advance(&pass, text, len(text))
	chars, end = c.Expected(&pass)
	return pass.Pos, chars, end
}

// ExistsIn reports whether a stream holds a match.
func (p *Pattern) ExistsIn(next term.Stream) bool {
	s := search{engine: p.engine()}
	defer s.close()
	start := s.engine.forward.unanchored
	if p.plan(Whether).has(fromStart) {
		start = s.engine.forward.anchored
	}
	c := s.plainCursor()
	var pass recognise.Pass
	s.begin(c, &pass, start, 0)
	for !pass.Done && !matched(&pass) {
		class, _ := s.engine.alphabet.Read(next)
		c.Step(&pass, class, 0)
	}
	return matched(&pass)
}

// IndexIn returns the bounds of the first match in a stream, and of its groups if they
// are wanted. It returns nil if there is no match.
func (p *Pattern) IndexIn(next term.Stream, groups bool) []int {
	anchored := p.plan(Where).has(fromStart)
	return p.Parser().SubmatchesIn(next, anchored, groups)
}
