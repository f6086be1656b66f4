package syntax

import "strings"

// context reads the rest of a (?=s) or (?!s), with which the pattern must end.
func (p *parser) context(from int) *Expr {
	e := p.groupBody(from)
	end := p.pos
	p.skipSpacing()
	if p.more() {
		p.fail(ErrLookaround, from, end)
	}
	p.contextAt = from
	return e
}

// fragmentName returns the name in a {name} that stands here, or "".
func (p *parser) fragmentName() string {
	if p.fragment == nil || !p.at("{") {
		return ""
	}
	rest := p.rest()[1:]
	n := strings.IndexFunc(rest, func(c rune) bool { return !isWordChar(c) })
	if n <= 0 || rest[n] != '}' || isDigit(rune(rest[0])) {
		return ""
	}
	return rest[:n]
}

func (p *parser) expandFragment() *Expr {
	from := p.pos
	name := p.fragmentName()
	p.pos += len(name) + len("{}")
	if e := p.fragment(name, p.flags.since(p.initialFlags())); e != nil {
		return e
	}
	return p.fail(ErrUnknownFragment, from, p.pos)
}
