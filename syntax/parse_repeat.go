package syntax

import "strings"

// repeat applies a repeat operator to the last item, if one stands here.
func (p *parser) repeat(b *branch) bool {
	from := p.pos
	lo, hi := 0, Unbounded
	switch {
	case p.Dialect == BRE && !b.repeatable && !p.atOp("{"):
		return false // With nothing to repeat, BRE's operators are literals.
	case p.eat("*"):
	case p.eat(p.operator("+")):
		lo = 1
	case p.eat(p.operator("?")):
		hi = 1
	case !p.atOp("{") || p.fragmentName() != "":
		return false
	case p.Dialect == Default:
		var ok bool
		lo, hi, ok = p.defaultCounts()
		if !ok {
			return false
		}
	case b.repeatable:
		lo, hi = p.posixCounts()
	default:
		p.eat(p.operator("{"))
	}
	lazy := false
	possessive := false
	if p.Dialect == Default {
		marked := p.eat("?")
		possessive = !marked && p.eat("+")
		// A fixed count has nothing to be lazy about, so it passes even without the Lazy option.
		lazy = marked != p.swapLazy && (lo != hi || p.Lazy) && !possessive
	}
	if p.Dialect == ERE && b.repeated && p.src[from] == '?' {
		p.warn(b.from, `here the ? makes a repeat optional, as in POSIX.1-2017, and not lazy, as in Perl and POSIX.1-2024; exclude the delimiter, as in "[^"]*"`)
	}
	// BRE lets only \+ and \? follow another repeat.
	stacks := p.Dialect == ERE || p.Dialect == BRE && strings.ContainsAny(p.src[from:min(from+2, p.pos)], "+?")
	switch {
	case !b.repeatable:
		p.fail(ErrMissingOperand, from, p.pos)
	case b.repeated && !stacks:
		p.fail(ErrBadRepeat, b.from, p.pos)
	case possessive && !p.Lazy:
		p.fail(ErrPossessive, from, p.pos)
	case possessive:
		last := &p.stack[len(p.stack)-1]
		*last = p.checked(Atomic(Repeat(*last, lo, hi)), b.from)
	case lazy && !p.Lazy && p.looks == 0:
		p.fail(ErrLazyRepeat, from, p.pos)
	default:
		build := Repeat
		if lazy {
			build = LazyRepeat
		}
		last := &p.stack[len(p.stack)-1]
		*last = p.checked(build(*last, lo, hi), from)
	}
	return true
}

// number consumes digits, if any. Its value saturates past every limit.
func (p *parser) number() (n int, digits string) {
	from := p.pos
	for ; p.more() && isDigit(rune(p.src[p.pos])); p.pos++ {
		n = min(10*n+int(p.src[p.pos]-'0'), 10*MaxCount)
	}
	return n, p.src[from:p.pos]
}
