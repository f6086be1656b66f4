package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// String returns e in the default dialect. Parsing the result gives e again,
// with the Bytes, CRLF, Boolean, Lazy and BackReferences options that e calls for. The word
// assertions that only ERE and BRE have are shown, as in (?ere:\b), but do not parse.
func (e *Expr) String() string {
	p := printer{bytes: e.bytes}
	p.expr(e)
	return p.String()
}

// binding says how tightly each operator holds its operands.
var binding = [...]int{
	OpAlt:           0,
	OpAnd:           1,
	OpSeq:           2,
	OpEmpty:         2,
	OpNot:           3,
	OpRepeat:        4,
	OpClass:         5,
	OpAssert:        5,
	OpGroup:         5,
	OpBackReference: 5,
}

// needsParens reports whether an operand would fall apart, or into its
// parent's list, without parentheses.
func needsParens(parent Op, sub *Expr) bool {
	return parent != OpGroup && !sub.atomic && binding[sub.op] <= binding[parent]
}

// These characters need a backslash to stand for themselves, outside brackets and inside.
const (
	metacharacters        = `\.+*?()|[]{}^$&~`
	bracketMetacharacters = `\[]^-`
)

// A backslash and one of controlLetters spell the character at the same index of controlChars.
const (
	controlLetters = "afnrtv"
	controlChars   = "\a\f\n\r\t\v"
)

type printer struct {
	strings.Builder
	bytes        bool
	referenceEnd int // referenceEnd is where the last back-reference ends. A digit there would make an octal escape.
}

func (p *printer) expr(e *Expr) {
	if e.atomic {
		p.WriteString("(?>")
		defer p.WriteByte(')')
	}
	switch e.op {
	case OpClass:
		p.set(e.Set())
	case OpAssert:
		p.WriteString(assertionTable[e.assertion].text)
		if body := e.Body(); body != nil {
			p.expr(body)
			p.WriteByte(')')
		}
	case OpBackReference:
		if group, fold := e.Reference(); fold {
			fmt.Fprintf(p, `(?i:\%d)`, group)
		} else {
			fmt.Fprintf(p, `\%d`, group)
			p.referenceEnd = p.Len()
		}
	case OpSeq:
		p.operands(e, "")
	case OpAlt:
		p.operands(e, "|")
	case OpAnd:
		p.operands(e, "&")
	case OpNot:
		p.WriteByte('~')
		p.operands(e, "")
	case OpRepeat:
		p.operands(e, "")
		p.counts(e)
	case OpGroup:
		p.WriteByte('(')
		if e.Name() != "" {
			p.WriteString("?P<" + e.text + ">")
		}
		p.operands(e, "")
		p.WriteByte(')')
	}
}

func (p *printer) operands(e *Expr, separator string) {
	for i, sub := range e.subs {
		if i > 0 {
			p.WriteString(separator)
		}
		if needsParens(e.op, sub) {
			p.WriteString("(?:")
			p.expr(sub)
			p.WriteByte(')')
		} else {
			p.expr(sub)
		}
	}
}

func (p *printer) counts(e *Expr) {
	switch {
	case e.min == 0 && e.max == Unbounded:
		p.WriteByte('*')
	case e.min == 1 && e.max == Unbounded:
		p.WriteByte('+')
	case e.min == 0 && e.max == 1:
		p.WriteByte('?')
	case e.max == Unbounded:
		fmt.Fprintf(p, "{%d,}", e.min)
	case e.min == e.max:
		fmt.Fprintf(p, "{%d}", e.min)
	default:
		fmt.Fprintf(p, "{%d,%d}", e.min, e.max)
	}
	if e.lazy {
		p.WriteByte('?')
	}
}

func (p *printer) set(s Set) {
	all := anyChar
	if p.bytes {
		all = anyByte
		s = s.Intersect(anyByte)
	}
	if c, ok := s.single(); ok {
		afterReference := p.Len() > 0 && p.Len() == p.referenceEnd
		if afterReference && isDigit(c) {
			p.WriteString("[" + string(c) + "]")
		} else {
			p.char(c, metacharacters)
		}
		return
	}
	others := all.without(s)
	if others.IsEmpty() {
		p.WriteString("(?s:.)")
		return
	}
	p.WriteByte('[')
	if s.IsEmpty() || others.ranges() < s.ranges() {
		p.WriteByte('^')
		s = others
	}
	for lo, hi := range s.Ranges() {
		p.char(lo, bracketMetacharacters)
		if hi > lo+1 {
			p.WriteByte('-')
		}
		if hi > lo {
			p.char(hi, bracketMetacharacters)
		}
	}
	p.WriteByte(']')
}

func (p *printer) char(c rune, special string) {
	switch i := strings.IndexRune(controlChars, c); {
	case i >= 0:
		p.WriteString(`\` + controlLetters[i:i+1])
	case strings.ContainsRune(special, c):
		p.WriteString(`\` + string(c))
	case unicode.IsPrint(c) && !unicode.IsMark(c) && (c < utf8.RuneSelf || !p.bytes):
		p.WriteRune(c)
	case c <= maxByte:
		fmt.Fprintf(p, `\x%02x`, c)
	default:
		fmt.Fprintf(p, `\x{%x}`, c)
	}
}
