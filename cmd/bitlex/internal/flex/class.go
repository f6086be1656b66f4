package flex

import (
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A class is the bytes of a dot or of brackets.
type class struct {
	set     byteSet
	written string // in the default dialect and the author's order, if that means the same
	negated bool
}

var namedClasses = map[string]byteSet{
	"alnum": ranges("09AZaz"), "alpha": ranges("AZaz"), "blank": ranges("\t\t  "), "cntrl": ranges("\x00\x1f\x7f\x7f"),
	"digit": ranges("09"), "graph": ranges("!~"), "lower": ranges("az"), "print": ranges(" ~"),
	"punct": ranges("!/:@[`{~"), "space": ranges("\t\r  "), "upper": ranges("AZ"), "xdigit": ranges("09AFaf"),
}

// classes reads brackets, and any that {-} and {+} join to them.
func (p *parser) classes() class {
	c := p.brackets()
	for p.skipComments(); p.fault == nil && (p.sees("{-}") || p.sees("{+}")); p.skipComments() {
		from, union := p.place(), p.sees("{+}")
		p.advance(3)
		if p.skipComments(); p.lexCompat && p.seesReference() {
			p.splice(p.lookUp())
		}
		if !p.sees("[") {
			p.fail(from, "{-} and {+} need brackets on both sides")
			break
		}
		d := p.brackets()
		if !union {
			c = class{set: c.set.minus(d.set)}
			continue
		}
		if c.negated || d.negated {
			p.notes = append(p.notes, note{from, "flex 2.6 overlooks the ^ of a class beside {+}; the rule here takes the true union"})
		}
		c = class{set: c.set.or(d.set)}
	}
	return c
}

func (p *parser) brackets() class {
	from := p.place()
	p.advance(1)
	c := class{negated: p.eat("^")}
	var written strings.Builder
	var plain byteSet // what written means where case counts
	faithful := true
	for first := true; p.fault == nil && (first || !p.eat("]")); first = false {
		if p.peek(0) == '\n' {
			p.fail(from, "this [ has no ]")
		} else if name := p.className(); name != "" {
			set := p.namedClass(name)
			written.WriteString("[:" + name + ":]")
			if plain = plain.or(set); p.fold && name[0] == '^' && set != set.folded() {
				faithful = false // Flex takes nothing for [:^upper:] and [:^lower:] here.
			} else if c.set = c.set.or(set); p.fold {
				c.set = c.set.or(set.folded())
			}
		} else {
			lo, hi := p.charRange()
			written.WriteString(spellRange(lo, hi, first))
			plain, c.set = plain.or(between(lo, hi)), c.set.or(between(lo, hi))
			if p.fold && isLetter(lo) && isLetter(hi) { // Flex does not fold other ranges.
				c.set = c.set.or(between(lo^0x20, hi^0x20))
			}
		}
	}
	opening := "["
	if p.fold && plain.folded() != c.set {
		faithful = false
	}
	if c.negated {
		opening, c.set = "[^", c.set.not()
	}
	if faithful {
		c.written = opening + written.String() + "]"
	}
	return c
}

func (p *parser) charRange() (lo, hi byte) {
	from := p.place()
	lo = p.char()
	if p.peek(0) != '-' || p.peek(1) == ']' || p.peek(1) == '\n' {
		return lo, lo
	}
	p.advance(1)
	if hi = p.char(); hi < lo {
		p.fail(from, "the range %s runs backward", quote.Short(spellByte(lo, "")+"-"+spellByte(hi, "")))
	}
	return lo, hi
}

// className returns the name of the [:name:] or [:^name:] that comes next, if any.
func (p *parser) className() string {
	if !p.sees("[:") {
		return ""
	}
	n := 2
	if p.peek(n) == '^' {
		n++
	}
	for isLetter(p.peek(n)) {
		n++
	}
	if !isLetter(p.peek(n-1)) || p.peek(n) != ':' || p.peek(n+1) != ']' {
		return ""
	}
	return strings.ToLower(p.ahead(n)[2:])
}

func (p *parser) namedClass(name string) byteSet {
	bare, negated := strings.CutPrefix(name, "^")
	set, known := namedClasses[bare]
	if !known {
		p.fail(p.place(), "unknown class %s", quote.Short("[:"+name+":]"))
	}
	if p.advance(len(name) + len("[::]")); negated {
		return set.not()
	}
	return set
}
