package flex

import (
	"strings"

	"github.com/bitlex/bitlex/syntax"
)

// A pattern is all that a rule matches.
type pattern struct {
	atLineStart bool
	body        *node
	context     *node // of / or $, or nil
}

type flags struct{ fold, dotAll, extended bool }

// A parser reads a rule's pattern, or a definition's.
type parser struct {
	*reader
	flags
	next, end int    // what is left of the text
	pending   []byte // spliced text that comes before that, last byte first
	splicedAt int
	depth     int
	inContext bool
	notes     []note
}

func (r *reader) readPattern() (pat pattern, _ []note) {
	p := &parser{reader: r, flags: flags{fold: r.ignoreCase}, next: r.at, end: len(r.text)}
	for p.fault == nil && p.seesReference() && p.startsWithCaret() {
		p.splice(p.lookUp())
	}
	pat.atLineStart = p.eat("^")
	pat.body = p.choice()
	p.inContext = p.eat("/")
	if p.inContext {
		pat.context = p.choice()
	}
	if !p.inContext && p.eat("$") {
		pat.context = newChar('\n', false)
	}
	switch c := p.peek(0); {
	case c == ')':
		p.fail(p.place(), "this ) has no (")
	case c == '/' || c == '$':
		p.fail(p.place(), "a rule may have only one trailing context, / or $")
	case len(p.pending) > 0:
		p.fail(p.place(), "this definition holds a blank; quote it, or move a comment to a line of its own")
	}
	r.at = p.next
	return pat, p.notes
}

// peek gives newlines past the end.
func (p *parser) peek(i int) byte {
	if i < len(p.pending) {
		return p.pending[len(p.pending)-1-i]
	}
	if at := p.next + i - len(p.pending); at < p.end {
		return p.text[at]
	}
	return '\n'
}

func (p *parser) exhausted() bool { return len(p.pending) == 0 && p.next == p.end }

func (p *parser) ahead(n int) string {
	b := make([]byte, n)
	for i := range b {
		b[i] = p.peek(i)
	}
	return string(b)
}

func (p *parser) advance(n int) {
	taken := min(n, len(p.pending))
	p.pending, p.next = p.pending[:len(p.pending)-taken], min(p.next+n-taken, p.end)
}

func (p *parser) sees(s string) bool {
	for i := range len(s) {
		if p.peek(i) != s[i] {
			return false
		}
	}
	return true
}

func (p *parser) eat(s string) bool {
	found := p.sees(s)
	if found {
		p.advance(len(s))
	}
	return found
}

func (p *parser) place() int {
	if len(p.pending) > 0 {
		return p.splicedAt
	}
	return p.next
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\n' }

// posix reports whether a count repeats all that is before it, and (? is not special.
func (s *spec) posix() bool { return s.lexCompat || s.posixCompat }

func (p *parser) skipComments() {
	for p.fault == nil && !p.exhausted() {
		from, end := p.place(), ""
		switch {
		case p.extended && isSpace(p.peek(0)):
			p.advance(1)
			continue
		case p.extended && p.eat("/*"):
			end = "*/"
		case !p.posix() && p.eat("(?#"):
			end = ")"
		default:
			return
		}
		for ; !p.eat(end); p.advance(1) {
			if p.exhausted() {
				p.fail(from, "this comment has no %s", end)
				return
			}
		}
	}
}

func (p *parser) choice() *node {
	subs := []*node{p.sequence()}
	for p.fault == nil && p.eat("|") {
		subs = append(subs, p.sequence())
	}
	return newChoice(subs)
}

func (p *parser) endsSequence() bool {
	p.skipComments()
	c := p.peek(0)
	// A $ that ends a definition is in doubt until the definition is spliced.
	return p.fault != nil || isSpace(c) || c == '|' || c == ')' || c == '/' || c == '$' && isSpace(p.peek(1))
}

func (p *parser) seesCount() bool { return p.peek(0) == '{' && isDigit(p.peek(1)) }

func (p *parser) sequence() *node {
	var subs []*node
	defer func(depth int) { p.depth = depth }(p.depth)
	for !p.endsSequence() {
		if p.posix() && p.seesCount() && subs != nil {
			p.descend()
			subs = []*node{p.count(newSequence(subs))}
		} else if atom := p.atom(); atom != nil {
			subs = append(subs, p.repeats(atom))
		}
	}
	if subs == nil {
		p.fail(p.place(), `expected a pattern; quote a character that stands for itself, as in "/"`)
	}
	return newSequence(subs)
}

func (p *parser) descend() {
	p.depth++
	if p.depth > maxDepth {
		p.exceed(p.place(), "groups, repeats and definitions may nest %d deep", maxDepth)
	}
}

func (p *parser) repeats(n *node) *node {
	defer func(depth int) { p.depth = depth }(p.depth)
	for ; p.fault == nil; p.descend() {
		p.skipComments()
		switch {
		case p.eat("*"):
			n = newRepeat(n, 0, unbounded)
		case p.eat("+"):
			n = newRepeat(n, 1, unbounded)
		case p.eat("?"):
			n = newRepeat(n, 0, 1)
		case p.seesCount() && !p.posix():
			n = p.count(n)
		default:
			return n
		}
	}
	return n
}

func (p *parser) count(n *node) *node {
	from := p.place()
	p.advance(1)
	lo := p.number()
	hi := lo
	if p.eat(",") {
		hi = unbounded
		if isDigit(p.peek(0)) {
			hi = p.number()
		}
	}
	if !p.eat("}") {
		p.fail(from, "expected a count such as {2}, {2,} or {2,5}")
	} else if max(lo, hi) > syntax.MaxCount {
		p.exceed(from, "a count may be %d", syntax.MaxCount)
	} else if hi != unbounded && hi < lo {
		p.fail(from, "this count runs backward")
	}
	return newRepeat(n, lo, hi)
}

func (p *parser) number() (n int) {
	for ; isDigit(p.peek(0)); p.advance(1) {
		n = min(10*n+int(p.peek(0)-'0'), syntax.MaxCount+1)
	}
	return n
}

// atom returns nil after a fault, or if it has only spliced a definition.
func (p *parser) atom() *node {
	switch c := p.peek(0); {
	case c == '(':
		return p.group()
	case c == '[':
		return newClass(p.classes())
	case c == '"':
		return p.quoted()
	case p.dotAll && p.eat("."):
		return newClass(class{set: byteSet{}.not(), written: anyByte})
	case p.eat("."):
		return newClass(class{set: between('\n', '\n').not(), written: "."})
	case p.seesReference():
		return p.reference()
	case p.sees("{-}") || p.sees("{+}"):
		p.fail(p.place(), "{-} and {+} need brackets on both sides")
	case c == '*' || c == '+' || c == '?' || p.seesCount():
		p.fail(p.place(), `nothing comes before this repeat; for the character, write "%c"`, c)
	case c == '{' || c == '}':
		p.fail(p.place(), `expected {name} or a count; for the character, write "%c", and put a blank before an action`, c)
	default:
		return newChar(p.char(), p.fold)
	}
	return nil
}

func (p *parser) group() *node {
	from := p.place()
	defer func(outer flags, depth int) { p.flags, p.depth = outer, depth }(p.flags, p.depth)
	p.descend()
	p.advance(1)
	if !p.posix() && p.eat("?") {
		p.readFlags()
	}
	n := around(opGroup, p.choice())
	n.fold = p.fold
	if c := p.peek(0); c == '/' || c == '$' {
		p.fail(p.place(), "trailing context may not be inside parentheses")
	} else if !p.eat(")") {
		p.fail(from, "this ( has no ) before the blank or the end of the line")
	}
	return n
}

func (p *parser) readFlags() {
	for on := true; p.fault == nil && !p.eat(":"); p.advance(1) {
		switch p.peek(0) {
		case '-':
			on = false
		case 'i', 'I':
			p.fold = on
		case 's', 'S':
			p.dotAll = on
		case 'x', 'X':
			p.extended = on
		default:
			p.fail(p.place(), "expected the flags i, s or x and a colon, as in (?i:a)")
		}
	}
}

func (p *parser) quoted() *node {
	from := p.place()
	var chars []*node
	for p.advance(1); !p.eat(`"`); {
		if p.peek(0) == '\n' {
			p.fail(from, `this " is not closed; for the character, write \"`)
			break
		}
		chars = append(chars, newChar(p.char(), p.fold))
	}
	return newSequence(chars)
}

// char reads a byte or an escape.
func (p *parser) char() byte {
	c, n := p.peek(0), 1
	if c == '\\' && p.peek(1) == '\n' {
		p.fail(p.place(), `nothing follows this backslash; for a blank at the end of a line, write " "`)
	} else if c == '\\' {
		c, n = unescape(p.ahead(len(`\377`)))
	}
	p.advance(n)
	return c
}

// unescape returns the value and the length of the escape that s starts with. Flex
// and C agree on them.
func unescape(s string) (c byte, n int) {
	digits, n := "01234567", 1
	if s[1] == 'x' {
		digits, n = "0123456789abcdef", 2
	} else if i := strings.IndexByte(escapeLetters, s[1]); i >= 0 {
		return '\a' + byte(i), 2
	} else if strings.IndexByte(digits, s[1]) < 0 {
		return s[1], 2
	}
	for ; n < min(len(s), len(`\377`)); n++ {
		digit := strings.Index(digits, strings.ToLower(s[n:n+1]))
		if digit < 0 {
			break
		}
		c = c*byte(len(digits)) + byte(digit)
	}
	return c, n
}

// escapeLetters stand for the bytes from \a on.
const escapeLetters = "abtnvfr"
