package search

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/model/term"
)

// queryOf returns a question about a span, which must reach the end of its text.
func queryOf(in *term.Span, question Question) query {
	return query{text: in.Text, from: in.Start, edges: in.Edges, question: question}
}

// ask asks the strategies of a plan in order, until one decides.
func (p *Pattern) ask(q query) (a answer) {
	for _, s := range p.plan(q.question).strategies {
		a = s.find(q, nil)
		if a.verdict != undecided {
			break
		}
		q.from = a.start
	}
	return a
}

// Exists reports whether a text holds a match.
func (p *Pattern) Exists(text string) bool {
	return p.ask(query{text: text, question: Whether}).verdict == found
}

// First narrows a span to its first match, and reports whether it has one. Here and in the other
// questions, the span must reach the end of its text.
func (p *Pattern) First(in *term.Span) bool {
	if in.Start > in.End {
		return false
	}
	a := p.ask(queryOf(in, Where))
	in.Start, in.End = a.start, a.end
	return a.verdict == found
}

// AppendIndex appends the bounds of each group of the first match, from group 0.
func (p *Pattern) AppendIndex(dst []int, in *term.Span) []int {
	if in.Start > in.End {
		return dst
	}
	q := queryOf(in, Groups)
	pl := p.plan(Groups)
	for _, s := range pl.strategies {
		var a answer
		if b, ok := s.(backtracker); ok {
			// It finds the groups as it goes. Through the interface, dst would escape to the heap.
			dst, a = b.appendIndex(dst, q)
			if a.verdict == found {
				return dst
			}
		} else {
			a = s.find(q, nil)
		}
		switch a.verdict {
		case none:
			return dst
		case found:
			if p.expr.NumGroups() == 0 {
				return append(dst, a.start, a.end)
			}
			if pl.countsHits {
				p.countHit(a.start == q.from)
			}
			in.Start, in.End = a.start, a.end
			return p.Parser().AppendSubmatches(dst, in)
		case likely:
			in.Start = a.start
			longer := p.Parser().AppendSubmatches(dst, in)
			matched := len(longer) > len(dst)
			if pl.countsHits {
				p.countHit(matched)
			}
			if matched {
				return longer
			}
		}
		q.from = a.start
	}
	return dst
}

// Each yields the bounds of the first n matches, or of all if n is negative. An empty match right
// after another is left out. Yield may change the text of its match.
func (p *Pattern) Each(in *term.Span, n int, yield func(start, end int) bool) {
	if in.Start > in.End || n == 0 {
		return
	}
	// Many texts have no match, and many patterns only one. Neither needs a series.
	q := queryOf(in, Where)
	a := p.ask(q)
	if a.verdict != found || !yield(a.start, a.end) || p.facts.atStart || p.facts.atEnd {
		return
	}

	kept := scans.Get().(*scan)
	defer kept.release()
	pl := p.plan(Where)
	searches := pl.strategies[pl.screens:]
	for yielded := 1; yielded != n; {
		lastEnd := a.end
		q.from = a.end
		if a.start == a.end {
			q.from = p.placeAfter(q.text, a.end)
		}
		if q.from > len(q.text) {
			return
		}
		if kept.adjacency.ends != 0 {
			a = kept.adjacency.take()
		} else {
			for _, s := range searches {
				a = s.find(q, kept)
				if a.verdict != undecided {
					break
				}
				q.from = a.start
			}
		}
		if a.verdict != found {
			return
		}
		if a.end > lastEnd {
			if !yield(a.start, a.end) {
				return
			}
			yielded++
		}
	}
}

// placeAfter returns the place after the one at offset i. After the last, it is past the text.
func (p *Pattern) placeAfter(text string, i int) int {
	if i < len(text) && text[i] >= utf8.RuneSelf {
		_, width := p.expr.FirstChar(text[i:])
		return i + width
	}
	return i + 1
}
