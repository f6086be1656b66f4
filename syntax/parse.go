package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Dialect is a syntax for patterns.
type Dialect uint8

// The dialects.
const (
	Default Dialect = iota // Go's regexp, less lazy repeats, and with (?u), (?x) and a few more escapes
	ERE                    // POSIX extended, with GNU's operators
	BRE                    // POSIX basic, with GNU's operators
)

// Options say how to read a pattern. The zero Options read it as Go does.
type Options struct {
	Dialect        Dialect
	IgnoreCase     bool
	Newline        bool // REG_NEWLINE: ^ and $ match at each line; . and [^a] skip \n
	CRLF           bool // wherever \n ends a line, so do \r\n and \r
	Bytes          bool // pattern and text are bytes, not UTF-8
	Boolean        bool // & is intersection and ~ is complement
	Lazy           bool // take lazy and possessive repeats and atomic groups, which only Perl's choice can run
	BackReferences bool // take \1 to \9, which only package backref can run
	Multiline      bool // as (?m): ^ and $ match at each line, and nothing else changes
	FreeSpacing    bool // as (?x): outside brackets, blanks and # comments are passed over
	NoContext      bool // in a rule, a final (?=s) or (?!s) is a look like any other
}

// Parse parses a pattern. Its error is an [*Error].
func Parse(pattern string, opts Options) (*Expr, error) {
	read, err := Read(pattern, opts, nil)
	return read.Expr, err
}

// MustParse parses a pattern of the default dialect, and panics if it is bad.
func MustParse(pattern string) *Expr {
	e, err := Parse(pattern, Options{})
	if err != nil {
		panic("syntax: " + err.Error())
	}
	return e
}

// A Reading is all that [Read] finds in a pattern.
type Reading struct {
	Expr             *Expr
	Trailing, Unless *Expr // the s of a rule's final (?=s), or of its (?!s)
	Warnings         []Warning
}

// Read is [Parse] with warnings. If fragment is not nil, the pattern is that of a lexer
// rule: it may end in (?=s) or (?!s), and {name} stands for what fragment returns, which
// is nil for an unknown name. Flags, such as "(?i)", is what to put before the fragment's
// pattern so that it reads as it would in place.
func Read(pattern string, opts Options, fragment func(name, flags string) *Expr) (Reading, error) {
	p := parser{
		Options:      opts,
		flags:        opts.initialFlags(),
		src:          pattern,
		fragment:     fragment,
		lastClassEnd: strings.LastIndex(pattern, ":]"),
		stack:        make([]*Expr, 0, min(len(pattern)+1, shortStack)),
	}
	p.checkSource()
	e := p.alternation()
	if p.more() {
		p.fail(ErrUnexpectedParen, p.pos, p.pos+len(p.operator(")")))
	}
	p.checked(e, 0)
	if p.err != nil {
		return Reading{}, p.err
	}
	if opts.Bytes {
		e = OnBytes(e)
	}
	return Reading{Expr: e, Trailing: p.trailing, Unless: p.unless, Warnings: p.warnings}, nil
}

// flags are what (?imsuxU) can change, up to the end of the enclosing group.
type flags struct{ fold, multiline, dotAll, unicode, swapLazy, spaced bool }

func (o Options) initialFlags() flags {
	return flags{
		fold:      o.IgnoreCase,
		multiline: o.Newline || o.Multiline,
		spaced:    o.FreeSpacing,
		dotAll:    o.Dialect != Default && !o.Newline,
	}
}

// set turns the flag of a letter on or off. It reports whether there is such a flag.
func (f *flags) set(letter rune, on bool) bool {
	switch letter {
	case 'i':
		f.fold = on
	case 'm':
		f.multiline = on
	case 's':
		f.dotAll = on
	case 'u':
		f.unicode = on
	case 'x':
		f.spaced = on
	case 'U':
		f.swapLazy = on
	default:
		return false
	}
	return true
}

// since returns the pattern that changes the flags old into f. Spacing belongs to the
// text that it is written in, so it is left out.
func (f flags) since(old flags) string {
	change := func(letter string, was, is bool) string {
		switch {
		case was == is:
			return ""
		case is:
			return "(?" + letter + ")"
		}
		return "(?-" + letter + ")"
	}
	return change("i", old.fold, f.fold) + change("m", old.multiline, f.multiline) +
		change("s", old.dotAll, f.dotAll) + change("u", old.unicode, f.unicode) + change("U", old.swapLazy, f.swapLazy)
}

// A parser reads the grammar that the dialects share. After the first fault
// it stands at the end of the pattern, so that every loop stops.
type parser struct {
	Options
	flags
	src      string
	pos      int
	depth    int // depth counts the groups that are open.
	looks    int // looks counts those of them that are looks, in which lazy repeats need no option.
	err      *Error
	warnings []Warning

	// These fields serve the pattern of a lexer rule.
	fragment         func(name, flags string) *Expr
	trailing, unless *Expr // These are the s of a final (?=s) and of a final (?!s).
	contextAt        int   // contextAt is the offset of either.

	groups int                    // groups counts the capturing groups that have opened.
	closed [maxReference + 1]bool // closed says, by number, which groups have closed.
	stack  []*Expr                // stack holds the operands of the lists being read, the innermost last.

	spans        []span             // spans is a buffer for bracket expressions.
	ranges       int                // ranges counts the ranges in the distinct classes so far.
	lastClassEnd int                // lastClassEnd is the offset of the last ":]", so that no "[:" searches in vain.
	classes      map[spelling]*Expr // classes lets one node serve each repeated literal or class.
	named        map[spelling]Set   // named does the same for the sets of named classes.
}

// A spelling is a piece of pattern, with the flags that give it its meaning.
type spelling struct {
	text string
	flags
}

func (p *parser) checkSource() {
	switch {
	case len(p.src) > MaxSize:
		p.fail(ErrSizeLimit, MaxSize, len(p.src))
	case p.Dialect > BRE:
		p.fail(ErrUnsupported, 0, 0)
	case !p.Bytes && !utf8.ValidString(p.src):
		for p.more() {
			at := p.pos
			c := p.next()
			if c == utf8.RuneError && p.pos == at+1 {
				p.fail(ErrBadUTF8, at, p.pos)
			}
		}
	}
}

// fail records the first fault and returns a stand-in for what was wanted.
func (p *parser) fail(code ErrorCode, from, to int) *Expr {
	if p.err == nil {
		p.err = &Error{Code: code, Offset: from, Text: p.src[from:to]}
	}
	p.pos = len(p.src)
	return Empty()
}

// checked blames the text since from if e is past a limit.
func (p *parser) checked(e *Expr, from int) *Expr {
	if e.fault != noFault {
		return p.fail(faultCodes[e.fault], from, p.pos)
	}
	return e
}

func (p *parser) more() bool         { return p.pos < len(p.src) }
func (p *parser) rest() string       { return p.src[p.pos:] }
func (p *parser) atOp(s string) bool { return p.at(p.operator(s)) }

// at reports whether s, which is not empty, stands here. The first byte mostly tells.
func (p *parser) at(s string) bool {
	return p.more() && p.src[p.pos] == s[0] && strings.HasPrefix(p.src[p.pos:], s)
}

func (p *parser) eat(s string) bool {
	found := p.at(s)
	if found {
		p.pos += len(s)
	}
	return found
}

// operator spells one of ( ) | { } + ? & ~, which BRE escapes.
func (p *parser) operator(s string) string {
	if p.Dialect != BRE {
		return s
	}
	const escaped = `\(\)\|\{\}\+\?\&\~`
	i := strings.Index(escaped, s)
	return escaped[i-1 : i+1]
}

// peek returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	if !p.more() {
		return 0
	}
	return p.src[p.pos]
}

// noChar stands for a character past the end of the pattern.
const noChar = -1

// next consumes one character. At the end it returns noChar.
func (p *parser) next() rune {
	if !p.more() {
		return noChar
	}
	c, width := rune(p.src[p.pos]), 1
	if !p.Bytes {
		c, width = utf8.DecodeRuneInString(p.rest())
	}
	p.pos += width
	return c
}

const (
	shortStack = 32   // shortStack is the first size of the stack, and is enough for most patterns.
	longStack  = 1024 // From longStack operands on, the stack grows once for all the rest.
)

func (p *parser) push(e *Expr) {
	if len(p.stack) == cap(p.stack) {
		more := len(p.stack)
		if more >= longStack {
			// A literal has at most one operand for each byte, so it needs no further copy.
			more = len(p.rest()) + 1
		}
		p.stack = slices.Grow(p.stack, more)
	}
	p.stack = append(p.stack, e)
}

// pop removes the operands from index base on. They last until the next push.
func (p *parser) pop(base int) []*Expr {
	subs := p.stack[base:]
	p.stack = p.stack[:base]
	return subs
}

func (p *parser) alternation() *Expr {
	base := len(p.stack)
	p.push(p.intersection())
	for p.eat(p.operator("|")) {
		p.push(p.intersection())
	}
	if p.depth == 0 && len(p.stack) > base+1 && (p.trailing != nil || p.unless != nil) {
		p.warn(p.contextAt, "the context follows every alternative, not only the last; write (?:a|b)(?=c), or two rules")
	}
	return Alt(p.pop(base)...)
}

func (p *parser) intersection() *Expr {
	base := len(p.stack)
	p.push(p.concatenation())
	for p.Boolean && p.eat(p.operator("&")) {
		p.push(p.concatenation())
	}
	return And(p.pop(base)...)
}

// atBranchEnd reports whether the current concatenation stops here. In ERE,
// a ) that closes nothing is a literal.
func (p *parser) atBranchEnd() bool {
	return !p.more() || p.atOp("|") || p.Boolean && p.atOp("&") || p.atOp(")") && (p.depth > 0 || p.Dialect != ERE)
}

// A branch is a concatenation being read. Its last item stays open to repeats,
// which bind tighter than the complements that wait for it.
type branch struct {
	base       int  // base is where the branch's items start on the stack.
	from       int  // from is the offset of the last item in the pattern.
	repeatable bool // repeatable says that the last item can take a repeat.
	repeated   bool // repeated says that a repeat was the last thing read.
	owed       int  // owed counts the complements that are yet to be applied to the last item.
	waiting    int  // waiting counts the complements that have been read for the next item.
}

// add appends an item, which starts at offset from, to a branch.
func (p *parser) add(b *branch, e *Expr, from int) {
	p.closeItem(b)
	p.push(e)
	b.from = from
	b.repeatable = true
	b.owed = b.waiting
	b.waiting = 0
}

// closeItem applies the complements of the last item, which then takes no more repeats.
func (p *parser) closeItem(b *branch) {
	for ; b.owed > 0; b.owed-- {
		p.stack[len(p.stack)-1] = Not(p.stack[len(p.stack)-1])
	}
	b.repeatable = false
}

// ordinary holds the bytes that stand for themselves in every dialect.
var ordinary = func() (is [256]bool) {
	for c := range rune(utf8.RuneSelf) {
		is[c] = !strings.ContainsRune(metacharacters, c)
	}
	return is
}()

func (p *parser) concatenation() *Expr {
	b := branch{base: len(p.stack)}
	start := p.pos
	tilde := 0 // This is the offset of the last ~.
	for p.skipSpacing(); !p.atBranchEnd(); p.skipSpacing() {
		from := p.pos
		if c := p.src[from]; ordinary[c] {
			p.pos++
			p.add(&b, p.literal(from, rune(c)), from)
			b.repeated = false
			continue
		}
		repeated := p.repeat(&b)
		switch {
		case repeated:
		case p.Boolean && p.eat(p.operator("~")):
			p.closeItem(&b)
			tilde = from
			b.waiting++
			if b.waiting > MaxNesting {
				p.fail(ErrNestingLimit, from, p.pos)
			}
		case p.fragmentName() != "":
			p.add(&b, p.expandFragment(), from)
		case p.fragment != nil && !p.NoContext && p.depth == 0 && (p.at("(?=") || p.at("(?!")):
			p.outermostLookahead(&b)
		case p.Dialect == Default:
			p.defaultAtom(&b)
		default:
			p.posixAtom(&b)
		}
		b.repeated = repeated
	}
	if b.waiting > 0 {
		return p.fail(ErrMissingOperand, tilde, tilde+len(p.operator("~")))
	}
	p.closeItem(&b)
	return p.checked(Seq(p.pop(b.base)...), start)
}

// group reads the rest of a capturing group.
func (p *parser) group(name, typ string, from int) *Expr {
	p.groups++
	n := p.groups
	body := p.groupBody(from)
	if n < len(p.closed) {
		p.closed[n] = true
	}
	return TypedGroup(name, typ, body)
}

// reference returns the back-reference that ends here in a digit.
func (p *parser) reference(from int) *Expr {
	switch group := int(p.src[p.pos-1] - '0'); {
	case !p.BackReferences:
		return p.fail(ErrBackReference, from, p.pos)
	case p.Lazy:
		return p.fail(ErrReferenceMix, from, p.pos)
	case !p.closed[group]:
		return p.fail(ErrBadReference, from, p.pos)
	default:
		return BackReference(group, p.fold)
	}
}

// skipSpacing passes over blanks and comments, under (?x).
func (p *parser) skipSpacing() {
	for p.spaced && p.more() {
		if p.at("#") {
			comment, _, _ := strings.Cut(p.rest(), "\n")
			p.pos += len(comment)
		} else if strings.IndexByte(" \t\n\v\f\r", p.peek()) >= 0 {
			p.pos++
		} else {
			return
		}
	}
}

// groupBody reads to the end of the group that opened at from.
func (p *parser) groupBody(from int) *Expr {
	p.depth++
	if p.depth > MaxNesting {
		return p.fail(ErrNestingLimit, from, p.pos)
	}
	outer := p.flags
	opened := p.pos
	e := p.alternation()
	if !p.eat(p.operator(")")) {
		return p.fail(ErrMissingParen, from, opened)
	}
	p.flags = outer
	p.depth--
	return p.checked(e, from)
}

// isGroupName reports whether s has only word characters, and the separators that the schemas of logs use.
func isGroupName(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(c rune) bool { return !isWordChar(c) && c != '.' && c != '-' })
}
