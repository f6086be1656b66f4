package grok

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/syntax"
)

// maxRead bounds the bytes that a converter translates. A pattern that must be written out where it
// is used is read again, and such uses can nest.
const maxRead = 2 * MaxSize

// A scope is what a group of Ruby changes for the pattern inside it.
type scope struct {
	dotAll   bool // dotAll is Ruby's flag m.
	extended bool // extended is the flag x.
	inLook   bool
	inRepeat bool // inRepeat is set where a field can have several rounds.
	depth    int  // depth counts the groups and brackets that are open.
}

// logstashScope is that of a whole pattern.
var logstashScope = scope{dotAll: true}

// A piece is part of a pattern in the syntax of a rule file.
type piece struct {
	text   string
	fields bool // fields is set if it has a named group.
}

// within returns p in a group that has the given opener.
func (p piece) within(opener string) piece {
	p.text = opener + p.text + ")"
	return p
}

// A translator reads one pattern of Ruby. After a fault it has no text left, so every loop stops.
type translator struct {
	scope
	converter  *converter
	definition *definition // definition gets the notes.
	rest       string
	err        error
}

// translate returns a pattern in the syntax of a rule file, for the fragment of d.
func (c *converter) translate(d *definition, pattern string, s scope) (piece, error) {
	c.read += len(pattern)
	if c.read > maxRead {
		return piece{}, ErrTooLarge
	}
	if !utf8.ValidString(pattern) {
		return piece{}, errors.New("it is not UTF-8")
	}
	t := translator{scope: s, converter: c, definition: d, rest: pattern}
	whole := t.alternatives()
	if t.rest != "" {
		t.fail(syntax.ErrUnexpectedParen)
	}
	return whole, t.err
}

// fail keeps the first fault, and returns a stand-in.
func (t *translator) fail(err error) piece {
	t.err = cmp.Or(t.err, err)
	t.rest = ""
	return piece{}
}

// refuse fails at something that Ruby may have, and bitlex has not.
func (t *translator) refuse(written string) piece {
	return t.fail(fmt.Errorf("%s is not supported", quote.Short(written)))
}

func (t *translator) eat(s string) (found bool) {
	t.rest, found = strings.CutPrefix(t.rest, s)
	return found
}

// eatMatch moves past a match of an anchored pattern, and returns its groups, or nil.
func (t *translator) eatMatch(re *regexp.Regexp) []string {
	m := re.FindStringSubmatch(t.rest)
	if m != nil {
		t.rest = t.rest[len(m[0]):]
	}
	return m
}

func (t *translator) next() rune {
	c, width := utf8.DecodeRuneInString(t.rest)
	t.rest = t.rest[width:]
	return c
}

// descend counts one more level of nesting.
func (t *translator) descend() {
	t.depth++
	if t.depth > syntax.MaxNesting {
		t.fail(syntax.ErrNestingLimit)
	}
}

var (
	commentSyntax = regexp.MustCompile(`^\(\?#(?:\\.|[^\\)])*\)`)
	spacingSyntax = regexp.MustCompile(`^(?:\s+|#.*)`)
	// countSyntax has groups for the least count, the comma and the greatest count.
	countSyntax = regexp.MustCompile(`^\{(\d*)(,?)(\d*)\}`)
	// flagSyntax has groups for the flags to set, those to clear, and the : or ) after them.
	flagSyntax = regexp.MustCompile(`^\?([imx]*)(?:-([imx]*))?([:)])`)
	nameSyntax = regexp.MustCompile(`^\?(?:<([^>]+)>|'([^']+)')`)
)

// skipComments passes over comments, and under the flag x over blanks.
func (t *translator) skipComments() {
	for t.eatMatch(commentSyntax) != nil || t.extended && t.eatMatch(spacingSyntax) != nil {
	}
}

// alternatives reads up to a ) or the end.
func (t *translator) alternatives() piece {
	var text strings.Builder
	fields := false
	atStart := true
	for t.skipComments(); t.rest != "" && t.rest[0] != ')'; t.skipComments() {
		if t.eat("|") {
			text.WriteByte('|')
			atStart = true
			continue
		}
		item := t.item()
		atEnd := t.rest == "" || t.rest[0] == '|'
		// A rule file drops a space at the end of a pattern, and warns of one beside a |.
		if rest, found := strings.CutPrefix(item.text, " "); found && (atStart || atEnd) {
			item.text = "[ ]" + rest
		}
		atStart = false
		text.WriteString(item.text)
		fields = fields || item.fields
	}
	return piece{text: text.String(), fields: fields}
}

// item reads an atom with its repeats.
func (t *translator) item() piece {
	start := t.rest
	p, several := t.repeats(t.atom())
	if !several || !p.fields || t.inRepeat || t.err != nil {
		return p
	}
	// Only now is it known that the fields repeat, which changes their types.
	inner := t.scope
	inner.inRepeat = true
	p, err := t.converter.translate(t.definition, start[:len(start)-len(t.rest)], inner)
	if err != nil {
		return t.fail(err)
	}
	return p
}

// repeats applies the repeats that come next to an atom, and reports whether it may then have
// several rounds. Ruby takes any number of repeats.
func (t *translator) repeats(p piece) (_ piece, several bool) {
	for n := 0; ; n++ {
		t.skipComments()
		repeat, many := t.repeat()
		if repeat == "" {
			return p, several
		}
		if n > syntax.MaxNesting {
			return t.fail(syntax.ErrNestingLimit), false
		}
		if n > 0 {
			p = p.within("(?:")
		}
		several = several || many
		p.text += repeat
	}
}

// repeat reads a repeat if one comes next, and reports whether it may have several rounds.
func (t *translator) repeat() (text string, several bool) {
	for _, operator := range []string{"*?", "*+", "*", "+?", "++", "+", "??", "?+", "?"} {
		if t.eat(operator) {
			return operator, operator[0] != '?'
		}
	}
	m := countSyntax.FindStringSubmatch(t.rest)
	if m == nil || m[1] == "" && m[3] == "" {
		return "", false
	}
	t.eat(m[0])
	least, comma, most := plainNumber(m[1]), m[2], m[3]
	if comma == "" {
		// After a single count, a ? is a repeat of its own. After any count, so is a +.
		return "{" + least + "}", least != "0" && least != "1"
	}
	if most != "" {
		most = plainNumber(most)
	}
	text = "{" + least + "," + most + "}"
	if t.eat("?") {
		text += "?"
	}
	return text, most != "0" && most != "1"
}

// plainNumber returns a number without its leading zeros, and 0 for no digits.
func plainNumber(digits string) string { return cmp.Or(strings.TrimLeft(digits, "0"), "0") }

func (t *translator) atom() piece {
	if m := t.eatMatch(referenceSyntax); m != nil {
		return t.reference(m)
	}
	if repeat, _ := t.repeat(); repeat != "" {
		return t.fail(fmt.Errorf("%s: %w", quote.Short(repeat), syntax.ErrMissingOperand))
	}
	switch c := t.next(); c {
	case '(':
		return t.group()
	case '[':
		return piece{text: t.bracket().String()}
	case '\\':
		return t.escape()
	case '^', '$':
		return piece{text: "(?m:" + string(c) + ")"}
	case '.':
		if t.dotAll {
			return piece{text: anyChar}
		}
		return piece{text: `[^\n]`}
	default:
		return piece{text: spell(c, metacharacters)}
	}
}

// group reads what follows a "(". As in any pattern of Ruby that has a named group, no other captures.
func (t *translator) group() piece {
	outer := t.scope
	defer func() { t.scope = outer }()
	t.descend()
	for _, look := range []string{"?=", "?!", "?<=", "?<!"} {
		if t.eat(look) {
			t.inLook = true
			return t.groupBody().within("(" + look)
		}
	}
	if t.eat("?>") {
		return t.groupBody().within("(?>")
	}
	if m := t.eatMatch(nameSyntax); m != nil {
		return t.capture(m[1]+m[2], t.groupBody())
	}
	if m := t.eatMatch(flagSyntax); m != nil {
		opener := t.setFlags(m[1], m[2])
		if m[3] == ")" {
			// Flags alone make a group of all that follows, so a(?i)b|c is a(?i:b|c).
			return t.alternatives().within(opener)
		}
		return t.groupBody().within(opener)
	}
	if t.eat("?") {
		return t.refuse("(?" + string(t.next()))
	}
	return t.groupBody().within("(?:")
}

func (t *translator) groupBody() piece {
	body := t.alternatives()
	if !t.eat(")") {
		return t.fail(syntax.ErrMissingParen)
	}
	return body
}

// setFlags changes the scope, and returns the opener of a group that sets the flag i as they say.
func (t *translator) setFlags(on, off string) (opener string) {
	t.dotAll = (t.dotAll || strings.Contains(on, "m")) && !strings.Contains(off, "m")
	t.extended = (t.extended || strings.Contains(on, "x")) && !strings.Contains(off, "x")
	switch {
	case strings.Contains(off, "i"):
		return "(?-i:"
	case strings.Contains(on, "i"):
		return "(?i:"
	}
	return "(?:"
}

// outerEscapes are the escapes that mean more than a character or a class. Ruby's \b covers Unicode,
// though its \w does not.
var outerEscapes = map[string]string{
	"A": `\A`,
	"z": `\z`,
	"Z": `(?:(?=\n?\z))`,
	"b": `(?u:\b)`,
	"B": `(?u:\B)`,
	"R": `(?>\r\n|[\n-\r\x{85}\x{2028}\x{2029}])`,
}

// unsupportedEscape matches what follows the backslash of a back-reference, a call, \G, \K or \X.
var unsupportedEscape = regexp.MustCompile(`^(?:[1-9]\d?(?:\D|$)|[kg][<']|[GKX])`)

// escape reads what follows a backslash outside brackets.
func (t *translator) escape() piece {
	if unsupportedEscape.MatchString(t.rest) {
		return t.refuse(`\` + t.rest[:1])
	}
	for letter, text := range outerEscapes {
		if t.eat(letter) {
			return piece{text: text}
		}
	}
	if set, ok := t.escapedClass(); ok {
		return piece{text: set.String()}
	}
	return piece{text: spell(t.escapedChar(), metacharacters)}
}

var (
	controlChars = map[rune]rune{'a': '\a', 'b': '\b', 'e': 0x1b, 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t', 'v': '\v'}
	// byteSyntax has a group for hexadecimal digits, and one for octal ones.
	byteSyntax      = regexp.MustCompile(`^(?:x([[:xdigit:]]{1,2})|([0-7]{1,3}))`)
	codePointSyntax = regexp.MustCompile(`^u(?:([[:xdigit:]]{4})|\{ *([[:xdigit:]]{1,6}) *\})`)
	controlSyntax   = regexp.MustCompile(`^(?:c|C-)([A-Za-z])`)
)

// escapedChar reads the character that follows a backslash.
func (t *translator) escapedChar() rune {
	if m := t.eatMatch(byteSyntax); m != nil {
		c := number(m[1], 16) + number(m[2], 8)
		if c >= utf8.RuneSelf {
			t.fail(fmt.Errorf(`\%s is a byte and no character; write \u and four digits`, m[0]))
		}
		return c
	}
	if m := t.eatMatch(codePointSyntax); m != nil {
		return number(m[1]+m[2], 16)
	}
	if m := t.eatMatch(controlSyntax); m != nil {
		return unicode.ToUpper(rune(m[1][0])) - 'A' + 1
	}
	if t.rest == "" {
		t.fail(syntax.ErrBadEscape)
	}
	c := t.next()
	if strings.ContainsRune("xucCM", c) {
		t.refuse(`\` + string(c) + quote.Clip(t.rest, 8))
	}
	return cmp.Or(controlChars[c], c)
}

// number returns the value of a few digits, and 0 for none.
func number(digits string, base int) rune {
	n, _ := strconv.ParseInt(digits, base, 32)
	return rune(n)
}

// These characters get a backslash, outside brackets and inside. Beside the operators they are those
// that would draw a warning in a rule file.
const (
	metacharacters        = `\.+*?()|[]{}^$&~"%#`
	bracketMetacharacters = `\[]^-&{:`
)

// spell returns the pattern for one character.
func spell(c rune, special string) string {
	switch {
	case strings.ContainsRune(special, c):
		return `\` + string(c)
	case c == '\t':
		return `\t`
	case c == '\n':
		return `\n`
	case !unicode.IsPrint(c):
		return fmt.Sprintf(`\x{%x}`, c)
	}
	return string(c)
}
