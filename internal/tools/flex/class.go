package flex

import (
	"strings"
	"sync"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/syntax"
)

// A class is the bytes of a dot or of brackets.
type class struct {
	set     byteSet
	written string // in the default dialect and the author's order, if that means the same
	negated bool
}

// namedClasses holds the bracket classes that flex knows, which are those of the C locale.
var namedClasses = sync.OnceValue(func() map[string]byteSet {
	sets := map[string]byteSet{}
	for name := range strings.FieldsSeq("alnum alpha blank cntrl digit graph lower print punct space upper xdigit") {
		e, err := syntax.Parse("[[:"+name+":]]", syntax.Options{Bytes: true})
		if err != nil {
			panic("flex: package syntax lacks a POSIX class: " + err.Error())
		}
		sets[name] = bytesOf(e.Set())
	}
	return sets
})

// caseBit is the one bit in which the two cases of an ASCII letter differ.
const caseBit = 'a' - 'A'

// classes reads brackets, and any that {-} and {+} join to them.
func (p *parser) classes() class {
	c := p.brackets()
	for p.skipComments(); p.fault == nil && (p.sees("{-}") || p.sees("{+}")); p.skipComments() {
		from := p.place()
		union := p.sees("{+}")
		p.advance(len("{+}"))
		p.skipComments()
		if p.lexCompat && p.seesReference() {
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
			plain = plain.or(set)
			if p.fold && name[0] == '^' && set != set.folded() {
				faithful = false // Flex takes nothing for [:^upper:] and [:^lower:] here.
			} else if p.fold {
				c.set = c.set.or(set.folded())
			} else {
				c.set = c.set.or(set)
			}
		} else {
			lo, hi := p.charRange()
			written.WriteString(spellRange(lo, hi, first))
			plain, c.set = plain.or(between(lo, hi)), c.set.or(between(lo, hi))
			if p.fold && isLetter(lo) && isLetter(hi) { // Flex does not fold other ranges.
				c.set = c.set.or(between(lo^caseBit, hi^caseBit))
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
	hi = p.char()
	if hi < lo {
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
	set, known := namedClasses()[bare]
	if !known {
		p.fail(p.place(), "unknown class %s", quote.Short("[:"+name+":]"))
	}
	p.advance(len(name) + len("[::]"))
	if negated {
		return set.not()
	}
	return set
}
