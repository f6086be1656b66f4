package syntax

import (
	"strings"
)

// posixAtom reads one atom of ERE or BRE. An assertion takes no repeat.
func (p *parser) posixAtom(b *branch) {
	from := p.pos
	if p.eat(p.operator("(")) {
		p.add(b, p.checked(p.group("", "", from), from), from)
		return
	}
	e := p.posixSimpleAtom(len(p.stack) == b.base)
	p.add(b, e, from)
	b.repeatable = e.op != OpAssert
}

func (p *parser) posixSimpleAtom(first bool) *Expr {
	from := p.pos
	switch {
	case p.eat("[[:<:]]"):
		return p.posixWordAssertion(BeginWord, BeginUnicodeWord)
	case p.eat("[[:>:]]"):
		return p.posixWordAssertion(EndWord, EndUnicodeWord)
	}
	c := p.next()
	// BRE's anchors are literals except at the ends of a branch.
	switch {
	case c == '[':
		return p.posixBracket(from)
	case c == '.':
		return p.dot()
	case c == '^' && (p.Dialect == ERE || first):
		return p.beginAnchor()
	case c == '$' && (p.Dialect == ERE || p.endsBranch()):
		return p.endAnchor()
	case c == '\\':
		return p.posixEscape(from)
	default:
		return p.literal(from, c)
	}
}

// endsBranch reports whether only spacing is left of the current concatenation. It consumes nothing.
func (p *parser) endsBranch() bool {
	at := p.pos
	p.skipSpacing()
	ends := p.atBranchEnd()
	p.pos = at
	return ends
}

// posixWordAssertion returns the assertion that suits the pattern's encoding.
func (p *parser) posixWordAssertion(onBytes, onUTF8 Assertion) *Expr {
	if p.Bytes {
		return Assert(onBytes)
	}
	return Assert(onUTF8)
}

func (p *parser) posixEscape(from int) *Expr {
	c := p.next()
	switch c {
	case noChar:
		return p.fail(ErrBadEscape, from, p.pos)
	case '1', '2', '3', '4', '5', '6', '7', '8', '9':
		return p.reference(from)
	case '`':
		return Assert(BeginText)
	case '\'':
		return Assert(EndText)
	case 'b':
		return p.posixWordAssertion(WordBoundary, UnicodeWordBoundary)
	case 'B':
		return p.posixWordAssertion(NoWordBoundary, NoUnicodeWordBoundary)
	case '<':
		return p.posixWordAssertion(BeginWord, BeginUnicodeWord)
	case '>':
		return p.posixWordAssertion(EndWord, EndUnicodeWord)
	case 'w', 'W':
		return p.class(from, func() Set { return p.namedSet(from, p.localeClasses()["word"], c == 'W') })
	case 's', 'S':
		return p.class(from, func() Set { return p.namedSet(from, p.localeClasses()["space"], c == 'S') })
	default:
		p.checkPOSIXEscape(from, c)
		return p.literal(from, c)
	}
}

func (p *parser) localeClasses() map[string]Set {
	if p.Bytes {
		return asciiClasses
	}
	return wideClasses()
}

// posixCounts reads {n}, {n,}, {n,m} or GNU's {,m}.
func (p *parser) posixCounts() (lo, hi int) {
	from := p.pos
	p.eat(p.operator("{"))
	lo, digits := p.number()
	hi = lo
	valid := digits != ""
	if p.eat(",") {
		hi, digits = p.number()
		if digits == "" {
			hi = Unbounded
		}
		valid = true
	}
	closer := p.operator("}")
	switch junk := strings.Index(p.rest(), closer); {
	case junk < 0:
		p.fail(ErrMissingBrace, from, len(p.src))
	case junk > 0 || !valid || hi != Unbounded && hi < lo:
		p.fail(ErrBadCount, from, p.pos+junk+len(closer))
	case max(lo, hi) > maxPOSIXCount:
		p.fail(ErrCountLimit, from, p.pos+len(closer))
	}
	p.eat(closer)
	return lo, hi
}

// posixBracket reads what follows a "[". A backslash is a literal there.
func (p *parser) posixBracket(from int) *Expr {
	m := members{spans: p.spans[:0]}
	negated := p.eat("^")
	for first := true; first || !p.eat("]"); first = false {
		at := p.pos
		if !first && p.atRangeDash() {
			return p.fail(ErrBadRange, at, at+1)
		}
		lo, bounds := p.bracketElement(from, &m)
		hi := lo
		if bounds && p.atRangeDash() {
			p.eat("-")
			hi, bounds = p.bracketElement(from, &m)
			if !bounds || hi < lo {
				p.fail(ErrBadRange, at, p.pos)
			}
		}
		if p.err != nil {
			return Empty()
		}
		if bounds {
			m.spans = append(m.spans, span{lo, hi})
		}
	}
	return p.bracket(from, &m, negated)
}

func (p *parser) atRangeDash() bool { return len(p.rest()) > 1 && p.at("-") && !p.at("-]") }

// bracketElement returns a character that may bound a range, or else adds a
// class to m. The bracket opened at from.
func (p *parser) bracketElement(from int, m *members) (c rune, bounds bool) {
	at := p.pos
	if !p.eat("[:") && !p.eat("[.") && !p.eat("[=") {
		c = p.next()
		if c == noChar {
			p.fail(ErrMissingBracket, from, p.pos)
		}
		return c, true
	}
	kind := p.src[at+1 : at+2]
	name, _, closed := strings.Cut(p.rest(), kind+"]")
	if !closed {
		p.fail(ErrMissingBracket, from, len(p.src))
		return 0, false
	}
	nameEnd := p.pos + len(name)
	c = p.next()
	single := p.pos == nameEnd
	p.pos = nameEnd + len(kind+"]")
	switch {
	case kind == ":":
		set, ok := p.localeClasses()[name]
		if !ok || name == "word" || name == "ascii" {
			p.fail(ErrBadClass, at, p.pos)
		}
		m.addNamed(p.namedSet(at, set, false))
	case !single:
		p.fail(ErrBadCollation, at, p.pos)
	case kind == "=":
		m.spans = append(m.spans, span{c, c})
	}
	return c, kind == "."
}
