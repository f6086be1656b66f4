package syntax

import (
	"errors"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/convert"
)

// defaultAtom reads one atom of the default dialect. Flags give no item, and
// \Q...\E gives any number.
func (p *parser) defaultAtom(b *branch) {
	from := p.pos
	c := p.next()
	switch c {
	case '(':
		if e := p.defaultGroup(from); e != nil {
			p.add(b, p.checked(e, from), from)
		}
	case '[':
		p.add(b, p.defaultBracket(from), from)
	case '.':
		p.add(b, p.dot(), from)
	case '^':
		p.add(b, p.beginAnchor(), from)
	case '$':
		p.add(b, p.endAnchor(), from)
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
	p.eat("{")
	lo, digits := p.number()
	hi = lo
	ok = isPlainNumber(digits)
	if p.eat(",") {
		hi = Unbounded
		if !p.at("}") {
			hi, digits = p.number()
			ok = ok && isPlainNumber(digits)
		}
	}
	if !ok || !p.eat("}") {
		p.pos = from
		return lo, hi, false
	}
	return lo, hi, true
}

// isPlainNumber reports whether there are digits, with no needless 0 before them.
func isPlainNumber(digits string) bool { return digits == "0" || digits != "" && digits[0] != '0' }

// defaultGroup reads what follows a "(". It returns nil for bare flags.
func (p *parser) defaultGroup(from int) *Expr {
	switch {
	case !p.eat("?"):
		return p.group("", "", from)
	case p.eat("="):
		return Look(Ahead, p.lookBody(from))
	case p.eat("!"):
		return Look(NotAhead, p.lookBody(from))
	case p.eat("<="):
		return Look(Behind, p.lookBody(from))
	case p.eat("<!"):
		return Look(NotBehind, p.lookBody(from))
	case p.eat(">"):
		if !p.Lazy {
			return p.fail(ErrPossessive, from, p.pos)
		}
		return Atomic(p.groupBody(from))
	case p.eat("P="):
		return p.fail(ErrBackReference, from, p.pos)
	case p.eat("P<") || p.eat("<"):
		return p.namedGroup(from)
	}
	return p.flagGroup(from)
}

// namedGroup reads the rest of a group from its name on.
func (p *parser) namedGroup(from int) *Expr {
	label, _, closed := strings.Cut(p.rest(), ">")
	p.pos += len(label)
	name, typ, typed := strings.Cut(label, ":")
	if !closed || !isGroupName(name) {
		return p.fail(ErrBadName, from, p.pos)
	}
	if typed {
		_, err := convert.ParseType(typ)
		if errors.Is(err, convert.ErrUnknownType) {
			return p.fail(ErrBadType, from, p.pos)
		}
		if err != nil {
			return p.fail(ErrBadTime, p.pos-len(typ), p.pos)
		}
	}
	p.eat(">")
	return p.group(name, typ, from)
}

// lookBody reads the rest of a look.
func (p *parser) lookBody(from int) *Expr {
	p.looks++
	body := p.groupBody(from)
	p.looks--
	return body
}

// flagGroup reads the rest of (?flags:r), or of (?flags), for which it returns nil.
func (p *parser) flagGroup(from int) *Expr {
	outer := p.flags
	on := true
	needsLetter := false // A minus must have a flag after it.
	for {
		c := p.next()
		if p.flags.set(c, on) {
			needsLetter = false
			continue
		}
		switch {
		case c == '-' && on:
			on = false
			needsLetter = true
		case needsLetter || c != ')' && c != ':':
			return p.fail(ErrBadFlags, from, p.pos)
		case p.unicode && p.Bytes:
			return p.fail(ErrUnsupported, from, p.pos)
		case c == ')':
			return nil
		default:
			e := p.groupBody(from)
			p.flags = outer
			return e
		}
	}
}

// defaultWordAssertion returns the assertion for ASCII words, or under (?u) that for full ones.
func (p *parser) defaultWordAssertion(ascii, full Assertion) *Expr {
	if p.unicode {
		return Assert(full)
	}
	return Assert(ascii)
}

// defaultEscape reads what follows a backslash, outside brackets.
func (p *parser) defaultEscape(from int) *Expr {
	switch {
	case p.eat("A"):
		return Assert(BeginText)
	case p.eat("z"):
		return Assert(EndText)
	case p.eat("b"):
		return p.defaultWordAssertion(WordBoundary, FullWordBoundary)
	case p.eat("B"):
		return p.defaultWordAssertion(NoWordBoundary, NoFullWordBoundary)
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
	c := rune(p.peek())
	if !isDigit(c) || c == '0' {
		return false
	}
	rest := p.rest()
	startsOctal := isOctal(c) && len(rest) > 1 && isOctal(rune(rest[1]))
	return !startsOctal
}

// escapedClass reads \d, \pL and their like, if one follows the backslash.
func (p *parser) escapedClass(from int) (Set, bool) {
	if !p.more() {
		return Set{}, false
	}
	c := rune(p.src[p.pos])
	lower := c | lowerCaseBit
	negated := c < 'a' // A capital letter stands for the complement.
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
		p.pos += len(name)
		if !p.eat("}") {
			name = ""
		}
	}
	name, caret := strings.CutPrefix(name, "^")
	if caret {
		negated = !negated
	}
	set, complement := property(name)
	switch {
	case set == nil:
		p.fail(ErrBadClass, from, p.pos)
	case p.Bytes:
		p.fail(ErrUnsupported, from, p.pos)
	default:
		return p.namedSet(from, set(), negated != complement), true
	}
	return Set{}, true
}

// escapedChar reads the character that follows the backslash at from.
func (p *parser) escapedChar(from int) rune {
	code := ErrBadEscape
	c := p.next()
	switch {
	case c == '0' || isOctal(c) && p.atOctal():
		return p.octalChar(c)
	case isDigit(c) || c == 'k':
		code = ErrBackReference
	case c == 'x':
		if c, ok := p.hexChar(); ok {
			return c
		}
	case c == 'u':
		if c, ok := p.codePoint(); ok {
			return c
		}
	case isLetter(c):
		if i := strings.IndexRune(controlLetters, c); i >= 0 {
			return rune(controlChars[i])
		}
	case 0 <= c && c < utf8.RuneSelf:
		return c
	}
	p.fail(code, from, p.pos)
	return 0
}

func (p *parser) atOctal() bool { return isOctal(rune(p.peek())) }

// octalChar reads the rest of an octal escape, whose first digit has been read.
func (p *parser) octalChar(first rune) rune {
	const maxDigits = 3
	c := first - '0'
	for n := 1; n < maxDigits && p.atOctal(); n++ {
		c = 8*c + p.next() - '0'
	}
	return c
}

// hexChar reads what follows \x: two digits, or any number of them in braces.
func (p *parser) hexChar() (rune, bool) {
	var digits string
	if p.eat("{") {
		digits, _, _ = strings.Cut(p.rest(), "}")
		p.pos += len(digits)
		if !p.eat("}") {
			return 0, false
		}
	} else {
		digits = string(p.next()) + string(p.next())
	}
	n, err := strconv.ParseUint(digits, 16, 32)
	return rune(n), err == nil && n <= unicode.MaxRune
}

// codePoint reads what follows \u: any number of digits in braces, or else four. Two escapes of
// four digits that make a surrogate pair are one character.
func (p *parser) codePoint() (rune, bool) {
	if p.at("{") {
		return p.hexChar()
	}
	unit := func() rune {
		digits := string(p.next()) + string(p.next()) + string(p.next()) + string(p.next())
		if n, err := strconv.ParseUint(digits, 16, 16); err == nil {
			return rune(n)
		}
		return noChar
	}
	c := unit()
	after := p.pos
	if utf16.IsSurrogate(c) && p.eat(`\u`) {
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
		if p.atRangeDash() {
			p.eat("-")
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
	if p.Bytes && c > maxByte {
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
		p.pos += len(name) + len(":]")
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
