package search

import (
	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// Exists reports whether a match starts in a span, which must reach the end of its
// text. So must those of the other questions.
func (p *Pattern) Exists(in *term.Span) bool {
	pl, ok := p.admit(Whether, in)
	return ok && (pl&byRelaxing != 0 || p.exists(pl, in))
}

func (p *Pattern) exists(pl plan, in *term.Span) bool {
	var s search
	s.open(p, pl, in)
	found := s.exists(in.Start)
	s.close()
	return found
}

// First narrows a span to its first match, if it has one.
func (p *Pattern) First(in *term.Span) bool {
	pl, ok := p.admit(Where, in)
	if !ok {
		return false
	}
	var s search
	s.open(p, pl, in)
	in.Start, in.End = s.next(in.Start)
	s.close()
	return in.Start >= 0
}

// Each yields the bounds of the first n matches, or of all if n is negative. An empty
// match right after another is left out. Yield may change the text of its match.
func (p *Pattern) Each(in *term.Span, n int, yield func(start, end int) bool) {
	pl, ok := p.admit(All, in)
	if !ok {
		return
	}
	var s search
	s.open(p, pl, in)
	defer s.close()
	for from, last := in.Start, -1; n != 0; {
		start, end := s.next(from)
		if start < 0 {
			return
		}
		if end > last {
			inWindow, before := s.starts != nil && end < s.covered, syntax.Edge
			if inWindow {
				before = s.Alphabet.Before(s.text, end, s.edges)
			}
			if n--; !yield(start, end) {
				return
			}
			if inWindow && s.Alphabet.Before(s.text, end, s.edges) != before {
				s.starts.Add(end)
			}
		}
		if from, last = end, end; start == end {
			from = s.after(end)
		}
	}
}

// shortText is the most that the parser may read in an attempt that could fail.
const shortText = 64

// AppendIndex appends the bounds of each group of the first match, from group 0.
func (p *Pattern) AppendIndex(dst []int, in *term.Span) []int {
	pl, ok := p.admit(Groups, in)
	if !ok {
		return dst
	}
	if pl&(byParser|fromStart) == byParser|fromStart {
		// With only one place to start, the parser can find the end itself.
		return p.Parser().AppendSubmatches(dst, in)
	}
	var s search
	if s.open(p, pl, in); pl&(byParser|byAttempts) == byParser|byAttempts && in.End-in.Start <= shortText {
		// Or it can make the first attempt, where failing costs little.
		if in.Start = s.candidate(in.Start); in.Start < 0 {
			return dst
		} else if more := s.parser.AppendSubmatches(dst, in); len(more) > len(dst) {
			return more
		}
	}
	in.Start, in.End = s.next(in.Start)
	switch s.close(); {
	case in.Start < 0:
		return dst
	case p.expr.NumGroups() > 0:
		return s.parser.AppendSubmatches(dst, in)
	}
	return append(dst, in.Start, in.End)
}

// Misfit returns how much of text can begin a match, and what could come next.
func (p *Pattern) Misfit(text string) (offset int, chars syntax.Set, end bool) {
	s := search{engine: p.engine(), text: text}
	defer s.close()
	var r recognise.Pass
	s.begin(s.ready(), &r, s.anchored, 0)
	s.runner.Advance(&r, text, len(text))
	chars, end = s.runner.Expected(&r)
	return r.Pos, chars, end
}

// ExistsIn reports whether a stream holds a match.
func (p *Pattern) ExistsIn(next term.Stream) bool {
	s := search{engine: p.engine()}
	defer s.close()
	start := s.anywhere
	if p.plan(Whether)&fromStart != 0 {
		start = s.anchored
	}
	var r recognise.Pass
	for s.begin(s.ready(), &r, start, 0); !r.Done && r.End < 0; {
		class, _ := s.Alphabet.Read(next)
		s.runner.Step(&r, class, 0)
	}
	return r.End >= 0
}

// IndexIn returns the bounds of the first match in a stream, and of its groups if they
// are wanted; or nil.
func (p *Pattern) IndexIn(next term.Stream, groups bool) []int {
	return p.Parser().SubmatchesIn(next, p.plan(Where)&fromStart != 0, groups)
}
