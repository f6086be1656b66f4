package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// defaultAtom reads one atom of the default dialect. Flags give no item, and
// \Q...\E gives any number.
func (p *parser) defaultAtom(b *branch) {
	from := p.pos
	switch c := p.next(); c {
	case '(':
		if e := p.defaultGroup(from); e != nil {
			p.add(b, p.checked(e, from), from)
		}
	case '[':
		p.add(b, p.defaultBracket(from), from)
	case '.':
		p.add(b, p.dot(), from)
	case '^':
		p.add(b, p.anchor(Begin), from)
	case '$':
		p.add(b, p.anchor(End), from)
	case '\\':
		if !p.eat("Q") {
			p.add(b, p.defaultEscape(from), from)
			return
		}
		for p.more() && !p.eat(`\E`) {
			at := p.pos
			p.add(b, p.literal(at, p.next()), at)
		}
	case '{':
		p.add(b, p.literal(from, c), from)
		p.checkBraces(from)
	default:
		p.add(b, p.literal(from, c), from)
	}
}

// defaultCounts reads {n}, {n,} or {n,m}. Anything else is literal text.
func (p *parser) defaultCounts() (lo, hi int, ok bool) {
	from := p.pos
	plain := func(digits string) bool { return digits == "0" || digits != "" && digits[0] != '0' }
	p.eat("{")
	lo, digits := p.number()
	hi, ok = lo, plain(digits)
	if p.eat(",") {
		if hi = Unbounded; !p.at("}") {
			hi, digits = p.number()
			ok = ok && plain(digits)
		}
	}
	if ok = ok && p.eat("}"); !ok {
		p.pos = from
	}
	return lo, hi, ok
}

// defaultGroup reads what follows a "(". It returns nil for bare flags.
func (p *parser) defaultGroup(from int) *Expr {
	switch {
	case !p.eat("?"):
		return p.group("", from)
	case p.eat(`<!\w)`):
		return p.wordSide(NoWordBefore)
	case p.eat(`!\w)`):
		return p.wordSide(NoWordAfter)
	case p.eat("=") || p.eat("!") || p.eat("<=") || p.eat("<!"):
		return p.fail(ErrLookaround, from, p.pos)
	case p.eat("P="):
		return p.fail(ErrBackReference, from, p.pos)
	case p.eat("P<") || p.eat("<"):
		name, _, closed := strings.Cut(p.rest(), ">")
		if p.pos += len(name); !closed || !isName(name) {
			return p.fail(ErrBadName, from, p.pos)
		}
		p.eat(">")
		return p.group(name, from)
	}
	outer, on, pending := p.flags, true, false
	for {
		switch c := p.next(); {
		case c == 'i':
			p.fold, pending = on, false
		case c == 'm':
			p.multiline, pending = on, false
		case c == 's':
			p.dotAll, pending = on, false
		case c == 'u':
			p.unicode, pending = on, false
		case c == 'x':
			p.spaced, pending = on, false
		case c == 'U':
			p.swapLazy, pending = on, false
		case c == '-' && on:
			on, pending = false, true
		case (c == ')' || c == ':') && !pending && p.unicode && p.Bytes:
			return p.fail(ErrUnsupported, from, p.pos)
		case c == ')' && !pending:
			return nil
		case c == ':' && !pending:
			e := p.groupBody(from)
			p.flags = outer
			return e
		default:
			return p.fail(ErrBadFlags, from, p.pos)
		}
	}
}

func (p *parser) wordSide(a Assertion) *Expr {
	if p.unicode {
		a += NoFullWordBefore - NoWordBefore
	}
	return Assert(a)
}

// defaultEscape reads what follows a backslash, outside brackets.
func (p *parser) defaultEscape(from int) *Expr {
	switch {
	case p.eat("A"):
		return Assert(BeginText)
	case p.eat("z"):
		return Assert(EndText)
	case p.unicode && p.eat("b"):
		return Assert(FullWordBoundary)
	case p.unicode && p.eat("B"):
		return Assert(NoFullWordBoundary)
	case p.eat("b"):
		return Assert(WordBoundary)
	case p.eat("B"):
		return Assert(NoWordBoundary)
	case p.atReference():
		p.pos++
		return p.reference(from)
	}
	if e := p.sharedClass(); e != nil {
		return e
	}
	if set, ok := p.escapedClass(from); ok {
		return p.class(from, func() Set { return set })
	}
	c := p.escapedChar(from)
	if (c == '<' || c == '>') && p.pos == from+2 {
		p.checkAngle(from)
	}
	return p.literal(from, c)
}

// atReference reports whether a digit that starts no octal escape stands here.
func (p *parser) atReference() bool {
	c, rest := p.peek(), p.rest()
	return '1' <= c && c <= '9' && (c > '7' || len(rest) == 1 || rest[1] < '0' || rest[1] > '7')
}

// escapedClass reads \d, \pL and their like, if one follows the backslash.
func (p *parser) escapedClass(from int) (Set, bool) {
	if !p.more() {
		return Set{}, false
	}
	c := rune(p.src[p.pos])
	lower, negated := c|0x20, c < 'a'
	if set, ok := perlClasses[lower]; ok {
		p.pos++
		return p.namedSet(from, set, negated), true
	}
	if lower != 'p' {
		return Set{}, false
	}
	p.pos++
	name := string(p.next())
	if name == "{" {
		name, _, _ = strings.Cut(p.rest(), "}")
		if p.pos += len(name); !p.eat("}") {
			name = ""
		}
	}
	name, caret := strings.CutPrefix(name, "^")
	switch set := unicodeClasses()[looseName(name)]; {
	case set == nil:
		p.fail(ErrBadClass, from, p.pos)
	case p.Bytes:
		p.fail(ErrUnsupported, from, p.pos)
	default:
		return p.namedSet(from, set(), negated != caret), true
	}
	return Set{}, true
}

// escapedChar reads the character that follows the backslash at from.
func (p *parser) escapedChar(from int) rune {
	atOctal := func() bool { return p.more() && '0' <= p.src[p.pos] && p.src[p.pos] <= '7' }
	code := ErrBadEscape
	switch c := p.next(); {
	case c == '0' || '1' <= c && c <= '7' && atOctal():
		c -= '0'
		for i := 0; i < 2 && atOctal(); i++ {
			c = 8*c + p.next() - '0'
		}
		return c
	case isDigit(c) || c == 'k':
		code = ErrBackReference
	case c == 'x':
		digits, closed := "", false
		if p.eat("{") {
			digits, _, _ = strings.Cut(p.rest(), "}")
			p.pos += len(digits)
			closed = p.eat("}")
		} else {
			digits = string(p.next()) + string(p.next())
			closed = true
		}
		if n, err := strconv.ParseUint(digits, 16, 32); closed && err == nil && n <= unicode.MaxRune {
			return rune(n)
		}
	case c == 'u':
		if c, ok := p.codePoint(); ok {
			return c
		}
	case isLetter(c):
		if i := strings.IndexRune("afnrtv", c); i >= 0 {
			return rune("\a\f\n\r\t\v"[i])
		}
	case 0 <= c && c < utf8.RuneSelf:
		return c
	}
	p.fail(code, from, p.pos)
	return 0
}

// codePoint reads the four digits of \uXXXX. Two that make a surrogate pair are one character.
func (p *parser) codePoint() (rune, bool) {
	unit := func() rune {
		digits := string(p.next()) + string(p.next()) + string(p.next()) + string(p.next())
		if n, err := strconv.ParseUint(digits, 16, 16); err == nil {
			return rune(n)
		}
		return -1
	}
	c := unit()
	if after := p.pos; utf16.IsSurrogate(c) && p.eat(`\u`) {
		if pair := utf16.DecodeRune(c, unit()); pair != unicode.ReplacementChar {
			return pair, true
		}
		p.pos = after
	}
	return c, c >= 0
}

// defaultBracket reads what follows a "[".
func (p *parser) defaultBracket(from int) *Expr {
	m := members{spans: p.spans[:0]}
	negated := p.eat("^")
	for first := true; first || !p.eat("]"); first = false {
		if !p.more() {
			return p.fail(ErrMissingBracket, from, p.pos)
		}
		at := p.pos
		if set, ok := p.defaultNamedClass(); ok {
			m.addNamed(set)
			continue
		}
		lo := p.bracketChar()
		hi := lo
		if len(p.rest()) > 1 && !p.at("-]") && p.eat("-") {
			hi = p.bracketChar()
		}
		if hi < lo {
			return p.fail(ErrBadRange, at, p.pos)
		}
		m.spans = append(m.spans, span{lo, hi})
	}
	return p.bracket(from, &m, negated)
}

func (p *parser) bracketChar() rune {
	from := p.pos
	c := p.next()
	if c == '\\' {
		c = p.escapedChar(from)
	}
	if p.Bytes && c > 0xFF {
		p.fail(ErrUnsupported, from, p.pos)
	}
	return c
}

// defaultNamedClass reads [:alpha:], \d or their like, if one stands here.
func (p *parser) defaultNamedClass() (Set, bool) {
	from := p.pos
	if p.eat(`\`) {
		if e := p.sharedClass(); e != nil {
			return e.Set(), true
		}
		if set, ok := p.escapedClass(from); ok {
			return set, true
		}
	} else if p.eat("[:") && p.pos <= p.lastClassEnd {
		name, _, _ := strings.Cut(p.rest(), ":]")
		p.pos += len(name) + 2
		name, negated := strings.CutPrefix(name, "^")
		set, ok := asciiClasses[name]
		if !ok {
			p.fail(ErrBadClass, from, p.pos)
		}
		return p.namedSet(from, set, negated), true
	}
	p.pos = from
	return Set{}, false
}
