package flex

import (
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A parsedDefinition is what a definition means in parentheses, under some flags.
type parsedDefinition struct {
	node  *node // nil while it is being parsed
	notes []note
	fault *fault
}

// referenceLength returns that of the {name} that comes next, or 0.
func (p *parser) referenceLength() int {
	if p.peek(0) != '{' || !startsName(p.peek(1)) {
		return 0
	}
	n := 2
	for continuesName(p.peek(n)) {
		n++
	}
	if p.peek(n) != '}' {
		return 0
	}
	return n + 1
}

func (p *parser) seesReference() bool { return p.referenceLength() > 0 }

func (p *parser) referenceName() string { return p.ahead(p.referenceLength() - 1)[1:] }

// startsWithCaret reports whether the {name} that comes next anchors the rule.
func (p *parser) startsWithCaret() bool {
	d := p.definitions[p.referenceName()]
	return d != nil && p.text[d.value.start] == '^'
}

// lookUp reads a {name}, and returns its definition or nil, and its place.
func (p *parser) lookUp() (*definition, int) {
	from, name := p.place(), p.referenceName()
	p.advance(len(name) + len("{}"))
	if p.definitions[name] == nil {
		p.fail(from, "%s is not defined", quote.Short("{"+name+"}"))
	}
	return p.definitions[name], from
}

// splice makes the text of d come next.
func (p *parser) splice(d *definition, from int) {
	if d == nil {
		return
	}
	p.spliced += d.value.end - d.value.start
	if p.spliced > MaxSize {
		p.exceed(from, "definitions expand to over %d MiB; does %s refer to itself?", MaxSize>>20, quote.Short(d.name))
		return
	}
	n := len(p.pending)
	p.pending, p.splicedAt = append(p.pending, p.slice(d.value)...), from
	slices.Reverse(p.pending[n:])
}

// reference reads a {name}. Flex puts the text of the definition there, mostly in
// parentheses. Where it leaves them out and that matters, so does this, and
// returns nil; all other references stay references.
func (p *parser) reference() *node {
	d, from := p.lookUp()
	if d == nil {
		return nil
	}
	text := p.slice(d.value)
	before, dollar := strings.CutSuffix(text, "$")
	escaped := (len(before)-len(strings.TrimRight(before, `\`)))%2 == 1
	anchored := text[0] == '^' || dollar && !escaped
	bare := anchored || dollar || p.lexCompat || p.inContext && !p.extended && isSpace(p.peek(0))
	parsed := p.parse(d)
	switch {
	case parsed.node == nil:
		p.fail(from, "%s refers to itself", quote.Short("{"+d.name+"}"))
	case bare && (anchored || parsed.fault != nil || p.needsParentheses(parsed.node, from)):
		p.splice(d, from)
	case parsed.fault != nil:
		p.fault = parsed.fault
	default:
		p.notes = append(p.notes, parsed.notes...)
		n := around(opReference, parsed.node)
		n.of = d
		return n
	}
	return nil
}

// needsParentheses reports whether n, just read at from, may mean something else
// without them.
func (p *parser) needsParentheses(n *node, from int) bool {
	if inRule := p.end == len(p.text) && from != p.splicedAt; inRule && isSpace(p.peek(0)) && strings.IndexByte("/\n", p.text[from-1]) >= 0 {
		return false // It is all of the pattern, or all of the context.
	}
	switch n.op {
	case opChar, opGroup:
		return false
	case opClass:
		return p.sees("{-}") || p.sees("{+}")
	case opReference:
		return p.needsParentheses(n.subs[0], from)
	}
	return n.op == opChoice || p.posix() || strings.IndexByte("*+?", p.peek(0)) >= 0 || p.seesCount()
}

func (p *parser) parse(d *definition) *parsedDefinition {
	if parsed := d.parsed[p.flags]; parsed != nil {
		return parsed
	}
	parsed := new(parsedDefinition)
	d.parsed[p.flags] = parsed
	q := &parser{reader: p.reader, flags: p.flags, next: d.value.start, end: d.value.end, depth: p.depth}
	q.descend()
	n := q.choice()
	if c := q.peek(0); c == '/' || c == '$' {
		q.fail(q.place(), "flex puts this definition in parentheses, where trailing context may not be")
	} else if c == ')' {
		q.fail(q.place(), "this ) has no (")
	} else if !q.exhausted() {
		q.fail(q.place(), "a definition may hold no blank; quote it, or move a comment to a line of its own")
	}
	*parsed, p.fault = parsedDefinition{n, q.notes[:min(len(q.notes), 1)], p.fault}, nil
	return parsed
}
