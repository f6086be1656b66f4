package syntax

import "strings"

// outermostLookahead reads a (?=s) or a (?!s) that stands outside all groups of a rule. If it ends
// the rule, it is the rule's context, and not a look inside it.
func (p *parser) outermostLookahead(b *branch) {
	from := p.pos
	assertion := NotAhead
	if p.at("(?=") {
		assertion = Ahead
	}
	p.pos += len("(?=")
	body := p.groupBody(from)
	end := p.pos
	p.skipSpacing()
	switch {
	case p.more() && p.Dialect != Default:
		p.fail(ErrUnsupported, from, end)
	case p.more():
		p.pos = end
		p.add(b, p.checked(Look(assertion, body), from), from)
	case assertion == Ahead:
		p.trailing, p.contextAt = body, from
	default:
		p.unless, p.contextAt = body, from
	}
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
	e := p.fragment(name, p.flags.since(p.initialFlags()))
	if e == nil {
		return p.fail(ErrUnknownFragment, from, p.pos)
	}
	// Before a brace, as in %{HEX}{HEX} or %{HEX}{2}, the percent sign is surely meant.
	if !p.at("{") {
		p.checkGrok(from)
	}
	// A back-reference counts the fragment's groups too.
	for n := p.groups + 1; n <= min(p.groups+e.NumGroups(), maxReference); n++ {
		p.closed[n] = true
	}
	p.groups += e.NumGroups()
	return e
}
