package recognise

import (
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// Answers tells where the bodies of looks match in one text. However often it is asked, and in whatever
// order, it reads each byte a number of times that only the pattern bounds.
//
// To answer, it runs the look's own automaton outward from the place. Most such passes are short, and
// then that is all. Three things keep the others linear.
//
//   - The answer of a long pass is kept, in two bits for its place. So is each answer to a look inside
//     another, as the costs of short passes would otherwise multiply with each level.
//   - Once the long passes of a lookahead have read their text many times over, those that fail go into
//     a [Memo]. After one that succeeds, a backward pass marks all the places around it where the body
//     matches too.
//   - Once those of a lookbehind have, one forward pass finds its answers in all of the text.
//
// Offsets count from the start of the text at hand, as those of passes do.
type Answers struct {
	// More is set if the text may go on. It returns the text at hand with more after it, up to the end
	// of a character, or false if there is no more. It must leave the bytes of the old text as they are,
	// as passes are under way in it.
	More func() (longer string, ok bool)
	// Reach is the offset, in the whole input, of the furthest character that has been read for an
	// answer, or of the end of the text if that has been seen.
	Reach int

	looks *Looks
	text  string
	base  int // This is the offset of the text in the whole input.
	edges term.Edges
	depth int // This counts the passes that are under way.
	known map[*term.Look]*knowledge
}

// A knowledge is what has been found out about one look.
type knowledge struct {
	answers answerBits
	// Long passes have read so many bytes in all, between these two offsets of the whole input.
	read, from, to int
	failures       *Memo      // This serves a lookahead, and is nil until one is needed.
	everywhere     *Positions // If a lookbehind has this, it holds each place where the body matches.
}

// rereads is how many times over the long passes of a look may read their text before anything is done
// about it. They pass most runs by vector searches, which the remedies cannot.
const rereads = 16

// Move says that the text at hand is now another part of the input, which starts at offset base there.
// It must keep as much before each place that is asked about as the lookbehinds may read.
func (a *Answers) Move(text string, base int) {
	a.text = text
	if base == a.base {
		return
	}
	a.base = base
	for _, k := range a.known {
		k.answers.forgetBefore(base)
		if k.failures != nil {
			k.failures.Base = base
			k.failures.Forget()
		}
	}
}

// Holds reports whether an assertion with a body holds at an offset.
func (a *Answers) Holds(assertion *syntax.Expr, offset int) bool {
	a.has(offset)
	return holds(a.looks.alphabet, &term.Span{Text: a.text, Edges: a.edges, Answers: a}, assertion, offset)
}

// Matches reports whether the body of a look matches at an offset.
func (a *Answers) Matches(look *term.Look, offset int) (matches bool) {
	k := a.known[look]
	if k != nil {
		if k.everywhere != nil {
			return k.everywhere.Has(offset)
		}
		if matches, known := k.answers.get(a.base + offset); known {
			return matches
		}
	}
	automaton := a.looks.automaton(look)
	var c Cursor
	c.Open(&automaton.Recogniser)
	c.Answers = a
	a.depth++
	var p Pass
	if look.Behind {
		p = c.Backward(automaton.outward, a.text, 0, offset, a.edges, Wanted{Any: true})
	} else {
		a.readAhead(&c, &p, automaton.outward, offset, k)
	}
	matches = p.Matched()
	isLong := max(p.Pos-offset, offset-p.Pos) > Far
	if isLong || a.depth > 1 {
		k = a.knowledgeOf(look)
		k.answers.set(a.base+offset, matches)
	}
	if isLong {
		a.afterLongPass(&c, look, k, offset, &p)
	}
	a.depth--
	c.Close()
	return matches
}

func (a *Answers) knowledgeOf(look *term.Look) *knowledge {
	if a.known[look] == nil {
		if a.known == nil {
			a.known = map[*term.Look]*knowledge{}
		}
		a.known[look] = new(knowledge)
	}
	return a.known[look]
}

// has reports whether there is a character at an offset, and first gets more text if need be.
func (a *Answers) has(offset int) bool {
	for offset >= len(a.text) && a.More != nil {
		longer, ok := a.More()
		if !ok {
			break
		}
		a.text = longer
	}
	return offset < len(a.text)
}

// readAhead makes a pass from an offset up to the first end of a match. K may be nil.
func (a *Answers) readAhead(c *Cursor, p *Pass, s Start, offset int, k *knowledge) {
	p.Earliest = true
	c.Begin(p, s, c.Alphabet.Before(a.text, offset, a.edges), offset)
	if k == nil {
		c.AdvanceKnown(p, a.text, len(a.text))
	}
	for !p.Done && a.has(p.Pos) {
		if k != nil && k.failures != nil {
			c.Continue(p, a.text, len(a.text), k.failures)
		} else {
			c.Advance(p, a.text, len(a.text))
		}
	}
	c.Finish(p, a.edges.EndClass())
	a.Reach = max(a.Reach, a.base+p.Pos)
}

// afterLongPass counts a long pass from an offset, and does what keeps such passes linear if it is due.
func (a *Answers) afterLongPass(c *Cursor, look *term.Look, k *knowledge, offset int, p *Pass) {
	from, to := a.base+min(offset, p.Pos), a.base+max(offset, p.Pos)
	if k.read == 0 {
		k.from = from
	}
	k.read += to - from
	k.from, k.to = min(k.from, from), max(k.to, to)
	inward := a.looks.automaton(look).inward
	switch {
	case look.Behind:
		// The lookbehinds of a text that may go on are bounded, and so are their passes.
		if k.read/rereads > len(a.text) && a.More == nil {
			k.everywhere = a.allEnds(c, inward)
		}
	case k.read/rereads <= k.to-k.from:
	case p.Matched():
		a.markAround(c, inward, k, offset, p.End)
	default:
		if k.failures == nil {
			k.failures = &Memo{Base: a.base, AnyOrder: true}
		}
		c.Remember(p, a.text, offset, k.failures)
	}
}

// markAround marks each place where a match starts that lies around the one from start to end. It goes as
// far again on each side, so that one such pass serves many places, in whichever order they are asked.
func (a *Answers) markAround(c *Cursor, inward Start, k *knowledge, start, end int) {
	ab, text := c.Alphabet, a.text
	length := end - start
	from, to := ab.StartOf(text, 0, max(start-length, 0)), end
	if end < len(text) {
		// The pass looks at the character after its first place, so that must be at hand.
		to = ab.StartOf(text, end, end+min(length, len(text)-1-end))
	}
	a.Reach = max(a.Reach, a.base+to)
	starts := NewPositions(from, to)
	c.Backward(inward, text, from, to, a.edges, Wanted{Every: starts})
	for at := starts.Next(from); at >= 0; at = starts.Next(at + 1) {
		k.answers.set(a.base+at, true)
	}
}

// allEnds returns each place of the text where a match ends.
func (a *Answers) allEnds(c *Cursor, inward Start) *Positions {
	ends := NewPositions(0, len(a.text))
	var p Pass
	c.Begin(&p, inward, c.Alphabet.Before(a.text, 0, a.edges), 0)
	for !p.Done {
		class, width := a.edges.EndClass(), 0
		if p.Pos < len(a.text) {
			class, width = c.Alphabet.First(a.text[p.Pos:])
		}
		c.Step(&p, class, width)
		if p.Matched() {
			ends.Add(p.End)
		}
	}
	return ends
}
