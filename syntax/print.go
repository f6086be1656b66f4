package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// String returns e in the default dialect. Parsing the result gives e again,
// with the Bytes, CRLF, Boolean, Lazy and BackReferences options that e calls for. The word
// assertions that only ERE and BRE have are shown, but do not parse.
func (e *Expr) String() string {
	p := printer{bytes: e.bytes}
	p.expr(e)
	return p.String()
}

// binding says how tightly each operator holds its operands.
var binding = [...]int{OpAlt: 0, OpAnd: 1, OpSeq: 2, OpEmpty: 2, OpNot: 3, OpRepeat: 4, OpClass: 5, OpAssert: 5, OpGroup: 5, OpBackReference: 5}

// needsParens reports whether an operand would fall apart, or into its
// parent's list, without parentheses.
func needsParens(parent, sub Op) bool { return parent != OpGroup && binding[sub] <= binding[parent] }

var assertionText = [assertions]string{
	`\A`, `\z`, `^`, `$`, `(?m:^)`, `(?m:$)`, `(?m:^)`, `(?m:$)`,
	`\b`, `\B`, `[[:<:]]`, `[[:>:]]`, `(?ere:\b)`, `(?ere:\B)`, `(?u:[[:<:]])`, `(?u:[[:>:]])`,
	`(?u:\b)`, `(?u:\B)`, `(?<!\w)`, `(?!\w)`, `(?u:(?<!\w))`, `(?u:(?!\w))`,
}

type printer struct {
	strings.Builder
	bytes        bool
	referenceEnd int // a digit there would make an octal escape
}

func (p *printer) expr(e *Expr) {
	switch e.op {
	case OpClass:
		p.set(e.Set())
	case OpAssert:
		p.WriteString(assertionText[e.assertion])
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
		if p.WriteByte('('); e.Name() != "" {
			p.WriteString("?P<" + e.Name() + ">")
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
		if needsParens(e.op, sub.op) {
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
		all, s = anyByte, s.Intersect(anyByte)
	}
	if c, ok := s.single(); ok && isDigit(c) && p.Len() == p.referenceEnd && p.Len() > 0 {
		p.WriteString("[" + string(c) + "]")
		return
	} else if ok {
		p.char(c, `\.+*?()|[]{}^$&~`)
		return
	}
	others := all.without(s)
	if others.IsEmpty() {
		p.WriteString("(?s:.)")
		return
	}
	if p.WriteByte('['); s.IsEmpty() || others.ranges() < s.ranges() {
		p.WriteByte('^')
		s = others
	}
	for lo, hi := range s.Ranges() {
		if p.char(lo, `\[]^-`); hi > lo+1 {
			p.WriteByte('-')
		}
		if hi > lo {
			p.char(hi, `\[]^-`)
		}
	}
	p.WriteByte(']')
}

func (p *printer) char(c rune, special string) {
	switch i := strings.IndexRune("\a\f\n\r\t\v", c); {
	case i >= 0:
		p.WriteString(`\` + "afnrtv"[i:i+1])
	case strings.ContainsRune(special, c):
		p.WriteString(`\` + string(c))
	case unicode.IsPrint(c) && !unicode.IsMark(c) && (c < utf8.RuneSelf || !p.bytes):
		p.WriteRune(c)
	case c <= 0xFF:
		fmt.Fprintf(p, `\x%02x`, c)
	default:
		fmt.Fprintf(p, `\x{%x}`, c)
	}
}
