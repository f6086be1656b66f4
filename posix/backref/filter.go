package backref

import (
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// A filter finds the places where a match may start, with the linear engine. It uses a wider
// pattern, which has no references and matches all that the real one does. For (a+)b\1 that is
// (a+)ba+. For a pattern with no reference, it is exact. Its work is linear in each call, and is not
// charged to the Budget.
type filter struct {
	budget     cache.Budget
	recogniser recognise.Recogniser
	looks      *recognise.Looks
	leftmost   recognise.Start // This finds the end of the leftmost match.
	reversed   recognise.Start // This reads backward, and finds the starts of all matches.
	anchored   recognise.Start // This finds the end of the longest match from one place.
}

// newFilter returns the filter of a wider pattern, which reads bytes or else UTF-8.
func newFilter(wide *syntax.Expr, bytes bool, cacheBytes int) *filter {
	f := &filter{budget: cache.Budget{Bytes: cacheBytes}}
	wide = wide.WithoutAtomicGroups()
	f.recogniser.Init(term.NewAlphabet(bytes, wide), &f.budget, false)
	f.looks = recognise.NewLooks(f.recogniser.Alphabet, &f.budget)
	forward := recognise.Of(wide, false)
	f.leftmost = f.recogniser.AddStart(recognise.Leftmost, forward)
	f.reversed = f.recogniser.AddStart(recognise.Anywhere, recognise.Of(wide, true))
	f.anchored = f.recogniser.AddStart(recognise.Anchored, forward)
	return f
}

// A sieve is a filter at work on one text.
//
// To search for each start in turn reads no more than one match needs, but may read the same text
// for many starts. One backward pass finds all starts, but reads all the rest of the text. So a
// sieve searches until that has cost as much as the pass would, and then makes the pass.
type sieve struct {
	filter  *filter
	answers term.Answers
	read    int                  // This counts the bytes that the searches have read.
	starts  *recognise.Positions // This is nil until the backward pass is made.
	memo    recognise.Memo       // This serves longestEnd.
}

// shortRest is the length of text for which the backward pass is made at once.
const shortRest = 128

// next returns the first offset in a span at which a match may start, or -1. The start of the span
// must not be lower than in the call before.
func (s *sieve) next(in *term.Span) int {
	if s.starts != nil {
		return s.starts.Next(in.Start)
	}
	f := s.filter
	var c recognise.Cursor
	c.Open(&f.recogniser)
	defer c.Close()
	c.Answers = s.answers
	if in.End-in.Start <= s.read+shortRest {
		s.starts = recognise.NewPositions(in.Start, in.End)
		c.Backward(f.reversed, in.Text, in.Start, in.End, in.Edges, recognise.Wanted{Every: s.starts})
		return s.starts.Next(in.Start)
	}
	var p recognise.Pass
	c.Begin(&p, f.leftmost, c.Alphabet.Before(in.Text, in.Start, in.Edges), in.Start)
	c.Advance(&p, in.Text, in.End)
	c.Finish(&p, c.Alphabet.After(in.Text, p.Pos, in.Edges))
	if p.End < 0 {
		return -1
	}
	s.read += (p.Pos - in.Start) + (p.End - in.Start)
	return c.Backward(f.reversed, in.Text, in.Start, p.End, in.Edges, recognise.Wanted{}).End
}

// longestEnd returns the end of the wider pattern's longest match from the start of a span, or -1.
func (s *sieve) longestEnd(in *term.Span) int {
	var c recognise.Cursor
	c.Open(&s.filter.recogniser)
	defer c.Close()
	c.Answers = s.answers
	var p recognise.Pass
	c.Begin(&p, s.filter.anchored, c.Alphabet.Before(in.Text, in.Start, in.Edges), in.Start)
	c.Continue(&p, in.Text, in.End, &s.memo)
	c.Finish(&p, c.Alphabet.After(in.Text, p.Pos, in.Edges))
	end := p.End
	c.Remember(&p, in.Text, max(end, in.Start), &s.memo)
	return end
}

const (
	// initialKinds is the number of kinds into which first characters are sorted. More kinds would
	// refuse more places, but each takes a copy of the pattern.
	initialKinds = 16
	// maxNodesToSplit is the size of pattern from which those copies would be too large.
	maxNodesToSplit = 200
	// maxCopiedNodes bounds the copy of a group that stands for a reference. Without a bound,
	// references to groups with references would multiply.
	maxCopiedNodes = 200
)

var anything = syntax.MustParse(`(?s:.*)`)

// widened returns a pattern with no references that matches wherever e does.
func widened(e *syntax.Expr, referenced groupSet) *syntax.Expr {
	w := widener{referenced: referenced, initial: anything}
	wide := w.widen(e, false)
	if w.chosen > 0 && w.nodes < maxNodesToSplit {
		// A group and its references start alike, and a pattern for each kind of start can say so.
		byKind := make([]*syntax.Expr, initialKinds)
		for kind := range byKind {
			w := widener{referenced: referenced, initial: startingWith(kind)}
			byKind[kind] = w.widen(e, false)
		}
		wide = syntax.Alt(byKind...)
	}
	if err := wide.Check(false); err != nil {
		// The counts of a group and of its reference multiply, and may pass the limit. The empty
		// pattern lets every place through.
		return syntax.Empty()
	}
	return wide
}

// startingWith returns the texts that are empty, or start with a character of a kind. The other
// cases of that character are of the kind too: in ASCII they are a multiple of initialKinds
// apart, and each kind has all the characters past ASCII.
func startingWith(kind int) *syntax.Expr {
	set := syntax.Range(utf8.RuneSelf, unicode.MaxRune)
	for c := rune(kind); c < utf8.RuneSelf; c += initialKinds {
		set = set.Union(syntax.Range(c, c))
	}
	return syntax.Repeat(syntax.Seq(syntax.Class(set), anything), 0, 1)
}

// A widener replaces each reference by its group's pattern, which matches all that it can and more.
type widener struct {
	referenced groupSet
	chosen     int            // This is the first referenced group that has one round at most, or 0.
	initial    *syntax.Expr   // The chosen group must match this too.
	bodies     []*syntax.Expr // These are the widened bodies of the groups so far, from group 1.
	nodes      int            // This counts the nodes so far, with those of the copies.
}

// widen returns e without references. If repeated is true, e may have more than one round.
func (w *widener) widen(e *syntax.Expr, repeated bool) *syntax.Expr {
	w.nodes++
	switch e.Op() {
	case syntax.OpBackReference:
		return w.widenReference(e)
	case syntax.OpGroup:
		return w.widenGroup(e, repeated)
	case syntax.OpRepeat:
		repeated = repeated || e.Max() != 1
	}
	subs := make([]*syntax.Expr, len(e.Subs()))
	for i, sub := range e.Subs() {
		subs[i] = w.widen(sub, repeated)
	}
	return e.WithSubs(subs...)
}

func (w *widener) widenGroup(e *syntax.Expr, repeated bool) *syntax.Expr {
	w.bodies = append(w.bodies, nil) // The group takes its number before those inside it do.
	group := len(w.bodies)
	if w.chosen == 0 && w.referenced.has(group) && !repeated {
		w.chosen = group
	}
	body := w.widen(e.Subs()[0], repeated)
	if group == w.chosen && w.initial != anything {
		body = syntax.And(body, w.initial)
	}
	w.bodies[group-1] = body
	return e.WithSubs(body)
}

func (w *widener) widenReference(e *syntax.Expr) *syntax.Expr {
	group, fold := e.Reference()
	c := copier{fold: fold}
	copied := c.copy(w.bodies[group-1])
	w.nodes += c.nodes
	if c.nodes > maxCopiedNodes {
		return anything
	}
	return copied
}

// A copier copies the body of a group to the place of a reference. It leaves out the assertions,
// which need not hold there.
type copier struct {
	fold  bool // If so, the copy matches the other cases too.
	nodes int  // This counts the nodes so far. Past maxCopiedNodes, the copy is of no use.
}

func (c *copier) copy(e *syntax.Expr) *syntax.Expr {
	c.nodes++
	switch {
	case c.nodes > maxCopiedNodes || e.Op() == syntax.OpAssert:
		return syntax.Empty()
	case e.Op() == syntax.OpClass && c.fold:
		return syntax.Class(e.Set().Folded())
	}
	return rewrite.MapSubs(e, c.copy)
}
