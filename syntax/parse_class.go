package syntax

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// perlLetters holds the letters of \d and its like, and then those of their complements.
const perlLetters = "dswDSW"

// All patterns share the nodes of the commonest classes.
var (
	plainLiterals      = asciiNodes(func(s Set) Set { return s })
	foldedLiterals     = asciiNodes(func(s Set) Set { return s.folded(false) })
	foldedByteLiterals = asciiNodes(func(s Set) Set { return s.folded(true) })
	plainDot           = Class(lineFeed.Complement())
	perlNodes          = func() (nodes [len(perlLetters)]*Expr) {
		for i, c := range perlLetters {
			set := perlClasses[c|lowerCaseBit]
			if c < 'a' {
				set = set.Complement()
			}
			nodes[i] = Class(set)
		}
		return nodes
	}()
)

// unicodeNodes is perlNodes under (?u), each built on first use. Their sets are closed
// under case folding, so they serve under (?i) too.
var unicodeNodes = func() (nodes [len(perlLetters)]func() *Expr) {
	for i, set := range [...]func() Set{
		func() Set { return tableSet(unicode.Nd) },
		func() Set { return tableSet(unicode.White_Space) },
		fullWord,
	} {
		nodes[i] = sync.OnceValue(func() *Expr { return Class(set()) })
		nodes[i+len(nodes)/2] = sync.OnceValue(func() *Expr { return Class(set().Complement()) })
	}
	return nodes
}()

// sharedClass reads the letter of \d or its like, if a node that all patterns share
// stands for it under the flags. Otherwise it returns nil.
func (p *parser) sharedClass() *Expr {
	switch i := strings.IndexByte(perlLetters, p.peek()); {
	case i < 0 || p.Bytes:
	case p.unicode:
		p.pos++
		return unicodeNodes[i]()
	case !p.fold:
		p.pos++
		return perlNodes[i]
	}
	return nil
}

// asciiNodes builds, on first use, the node of each ASCII character with its cases.
func asciiNodes(cased func(Set) Set) func() []*Expr {
	return sync.OnceValue(func() []*Expr {
		nodes := make([]*Expr, utf8.RuneSelf)
		for c := range rune(utf8.RuneSelf) {
			nodes[c] = Class(cased(Range(c, c)))
		}
		return nodes
	})
}

// class returns the node for the text since from, calling set only the first
// time that text is seen.
func (p *parser) class(from int, set func() Set) *Expr {
	key := spelling{p.src[from:p.pos], p.flags}
	if e := p.classes[key]; e != nil {
		return e
	}
	s := set()
	if p.Bytes {
		s = s.Intersect(anyByte)
	}
	p.ranges += s.ranges()
	if p.ranges > maxRanges {
		return p.fail(ErrSizeLimit, from, p.pos)
	}
	if p.classes == nil {
		p.classes = map[spelling]*Expr{}
	}
	e := Class(s)
	p.classes[key] = e
	return e
}

// literal returns the node for c, which the text since from spells.
func (p *parser) literal(from int, c rune) *Expr {
	switch {
	case p.Bytes && c > maxByte:
		return p.fail(ErrUnsupported, from, p.pos)
	case c < 0 || c >= utf8.RuneSelf:
		return p.class(from, func() Set { return p.cased(Range(c, c)) })
	case !p.fold:
		return plainLiterals()[c]
	case p.Bytes:
		return foldedByteLiterals()[c]
	}
	return foldedLiterals()[c]
}

// cased adds the other cases to s, if case is being ignored.
func (p *parser) cased(s Set) Set {
	if p.fold {
		return s.folded(p.Bytes)
	}
	return s
}

func (p *parser) lineEnds() Set {
	if p.CRLF {
		return lineEnds
	}
	return lineFeed
}

func (p *parser) dot() *Expr {
	if !p.dotAll && !p.CRLF && !p.Bytes {
		return plainDot
	}
	set := anyChar
	if !p.dotAll {
		set = p.lineEnds().Complement()
	}
	if p.Bytes {
		set = set.Intersect(anyByte)
	}
	return Class(set)
}

// bracketSet completes a bracket expression from its members.
func (p *parser) bracketSet(members Set, negated bool) Set {
	if !negated {
		return members
	}
	if p.Newline {
		members = members.Union(p.lineEnds())
	}
	return members.Complement()
}

// beginAnchor returns the assertion for ^ under the flags.
func (p *parser) beginAnchor() *Expr {
	switch {
	case p.multiline && p.CRLF:
		return Assert(BeginLineCRLF)
	case p.multiline:
		return Assert(BeginLine)
	}
	return Assert(Begin)
}

// endAnchor returns the assertion for $ under the flags.
func (p *parser) endAnchor() *Expr {
	switch {
	case p.multiline && p.CRLF:
		return Assert(EndLineCRLF)
	case p.multiline:
		return Assert(EndLine)
	}
	return Assert(End)
}

// members collects the parts of a bracket expression. Named classes are kept
// apart, each once, since they are large and already cased.
type members struct {
	spans []span
	named []Set
}

func (m *members) addNamed(s Set) {
	if !slices.Contains(m.named, s) {
		m.named = append(m.named, s)
	}
}

func (p *parser) bracket(from int, m *members, negated bool) *Expr {
	if p.err != nil {
		return Empty()
	}
	p.spans = m.spans
	p.checkBracket(from)
	return p.class(from, func() Set {
		set := p.cased(setOf(m.spans))
		if len(m.named) > 0 {
			set = set.Union(m.named...)
		}
		return p.bracketSet(set, negated)
	})
}

// namedSet returns the cased and perhaps negated class that the text since
// from names.
func (p *parser) namedSet(from int, s Set, negated bool) Set {
	key := spelling{p.src[from:p.pos], p.flags}
	if known, ok := p.named[key]; ok {
		return known
	}
	s = p.cased(s)
	if negated {
		s = s.Complement()
	}
	p.ranges += s.ranges()
	if p.ranges > maxRanges {
		p.fail(ErrSizeLimit, from, p.pos)
	}
	if p.named == nil {
		p.named = map[spelling]Set{}
	}
	p.named[key] = s
	return s
}
