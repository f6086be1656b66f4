package lexer

import (
	"slices"

	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/lexer/internal/common"
)

// addGuards readies the rules that have a guard, (?!s). It adds nothing to the length of a match,
// so the automaton of a mode leaves it out, and it is asked only when its rule would win.
func (lx *Lexer) addGuards() {
	rec := &lx.recogniser
	for i := range lx.modes {
		m := &lx.modes[i]
		var others []int
		for _, n := range m.rules {
			r := &lx.rules[n]
			if r.Unless == nil {
				others = append(others, n)
				continue
			}
			m.guarded = append(m.guarded, n)
			r.context.own = rec.AddStart(recognise.Anchored, recognise.Of(r.Expr, false))
			r.unless = rec.AddStart(recognise.Anchored, recognise.Lazy(func() *term.Term { return term.Tagged(term.Of(r.Unless), n) }))
		}
		if m.guarded != nil {
			m.unguarded = rec.AddStart(recognise.Anchored, recognise.Lazy(func() *term.Term { return lx.vector(others) }))
		}
	}
}

// barred reports whether a text of a rule's Unless starts skip bytes past the next token's start.
func (s *Scanner) barred(c *recognise.Cursor, tag, skip int) bool {
	var r recognise.Pass
	if s.run(c, &r, s.src.rules[tag].unless, skip, &s.guardMemo); !s.done {
		c.Remember(&r, s.src.text, s.queue.Pos+skip, &s.guardMemo)
	}
	return r.End >= 0
}

// heedGuards returns the longest match that no guard bars, given the longest of all, r. That
// began skip bytes past the next token's start.
func (s *Scanner) heedGuards(c *recognise.Cursor, r *recognise.Pass, skip int) (best match) {
	q, base, length := &s.queue, s.src.base, r.End-s.queue.Pos
	defer func() { r.Drop(s.src.base - base) }()
	if !s.barred(c, r.Tag, length) || s.done {
		return match{q.Pos + length, r.Tag}
	}
	var others recognise.Pass
	s.run(c, &others, s.mode().unguarded, skip, &s.memo)
	best = match{others.End - q.Pos, others.Tag} // Until the end, its offset is from there.
	if !s.done {
		c.Remember(&others, s.src.text, q.Pos+skip, &s.memo)
	}
	for _, tag := range s.mode().guarded {
		tr := s.unbarred(c, tag, skip, length)
		if s.done {
			break
		}
		end := s.ownEnd(c, common.Token{Start: q.Pos + skip, End: tr.end, Tag: tag}, tr) - q.Pos
		if end > best.end || end == best.end && tag < best.tag {
			best = match{end, tag}
		}
	}
	return match{q.Pos + best.end, best.tag}
}

// unbarred returns a trail with the places where a rule's token may end, from skip to length bytes
// past the next token's start. Later tokens share it, which keeps them linear.
func (s *Scanner) unbarred(c *recognise.Cursor, tag, skip, length int) *trail {
	q := &s.queue
	s.dropTrails(q.Pos + skip)
	if i := slices.IndexFunc(s.trails, func(tr *trail) bool { return tr.tag == tag && tr.end >= q.Pos+length }); i >= 0 {
		return s.trails[i]
	}
	starts := recognise.NewPositions(0, length-skip)
	for at := skip; at < length && !s.done; {
		_, width := c.Alphabet.First(s.src.text[q.Pos+at:])
		if at += width; !s.barred(c, tag, at) {
			starts.Add(at - skip)
		}
	}
	starts.First = q.Pos + skip
	s.trails = append(s.trails, &trail{tag: tag, end: q.Pos + length, starts: starts})
	return s.trails[len(s.trails)-1]
}
