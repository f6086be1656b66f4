package view

import (
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A Parse is the tree of a token, with each node tied to its text and to its part of the pattern.
type Parse struct {
	Pattern string // Pattern is that of the rule, with its fragments written out.
	Nodes   []Node // Nodes are in preorder.
	Cut     bool   // Cut says that the tree has more than maxNodes.
	Record  string // Record is the named groups as JSON, or empty if there are none.
}

// A Node is a row of a tree.
type Node struct {
	Depth               int
	Kind, Name, Excerpt string
	Text, Part          Span // These lie in the token's text and in the pattern.
}

// A Span is the start and the end of a stretch of text.
type Span [2]int

const maxNodes = 400

// A parseBuilder walks a tree and its pattern together.
type parseBuilder struct {
	Parse
	text string // text is the token's.
	base int    // base is the token's offset in the input, in bytes.

	// onBytes says that the pattern reads bytes, which only the root of its tree records.
	onBytes bool
}

func newParse(e *syntax.Expr, root values.Node) *Parse {
	var printer patternPrinter
	whole := printer.print(e, false)
	b := parseBuilder{text: root.Text(), onBytes: e.Bytes()}
	b.Pattern = printer.text.String()
	b.base, _ = root.Span()
	b.add(root, whole, 0)
	return &b.Parse
}

// add adds n, which is a match of p, and all under it.
func (b *parseBuilder) add(n values.Node, p part, depth int) {
	if len(b.Nodes) == maxNodes {
		b.Cut = true
		return
	}
	start, end := n.Span()
	b.Nodes = append(b.Nodes, Node{
		Depth:   depth,
		Kind:    n.Kind().String(),
		Name:    n.Name(),
		Excerpt: excerpt(n.Text()),
		Text:    Span{units(b.text[:start-b.base]), units(b.text[:end-b.base])},
		Part:    p.span,
	})
	rest := p.subs
	for child := range n.Children() {
		switch n.Kind() {
		case values.SeqNode:
			var taken part
			taken, rest = takeItem(rest, child, b.onBytes)
			b.add(child, taken, depth+1)
		case values.AltNode:
			b.add(child, p.subs[n.Alternative()], depth+1)
		default:
			b.add(child, p.subs[0], depth+1)
		}
	}
}

// takeItem returns the first items of a sequence that n matches as one part, and the others.
// A stretch of fixed text is one node, but an item for each character.
func takeItem(items []part, n values.Node, onBytes bool) (taken part, rest []part) {
	taken = items[0]
	if taken.expr.Op() != syntax.OpClass {
		return taken, items[1:]
	}
	count := utf8.RuneCount(n.Bytes())
	if onBytes {
		count = len(n.Bytes())
	}
	taken.span[1] = items[count-1].span[1]
	return taken, items[count:]
}

// A part is a subexpression, with its place in the printed pattern.
type part struct {
	expr *syntax.Expr
	span Span
	subs []part
}

// A patternPrinter prints a pattern and notes where each part goes, which [syntax.Expr.String] does not.
type patternPrinter struct {
	text   strings.Builder
	length int // length is that of text, in UTF-16.
}

func (p *patternPrinter) write(s string) {
	p.text.WriteString(s)
	p.length += units(s)
}

// print prints e, in (?:...) if enclose is set.
func (p *patternPrinter) print(e *syntax.Expr, enclose bool) part {
	printed := part{expr: e}
	printed.span[0] = p.length
	if enclose {
		p.write("(?:")
	}
	printed.subs = p.printOperator(e)
	if enclose {
		p.write(")")
	}
	printed.span[1] = p.length
	return printed
}

// printOperator prints e with nothing around it, and returns the parts of its operands.
func (p *patternPrinter) printOperator(e *syntax.Expr) (subs []part) {
	switch e.Op() {
	case syntax.OpSeq:
		for _, sub := range e.Subs() {
			subs = append(subs, p.print(sub, sub.Op() == syntax.OpAlt || sub.Op() == syntax.OpAnd))
		}
	case syntax.OpAlt:
		for i, sub := range e.Subs() {
			if i > 0 {
				p.write("|")
			}
			subs = append(subs, p.print(sub, sub.Op() == syntax.OpAlt))
		}
	case syntax.OpGroup:
		p.write("(")
		if e.Name() != "" {
			p.write("?P<" + strings.TrimSuffix(e.Name()+":"+e.Type(), ":") + ">")
		}
		subs = append(subs, p.print(e.Subs()[0], false))
		p.write(")")
	case syntax.OpRepeat:
		body := e.Subs()[0]
		subs = append(subs, p.print(body, body.Op() != syntax.OpClass && body.Op() != syntax.OpGroup))
		repeated := e.WithSubs(syntax.Literal("x")).String()
		p.write(strings.TrimPrefix(repeated, "x"))
	default:
		p.write(clipClass(e))
	}
	return subs
}

// clipClass prints e, and shortens it if it is a class with many ranges, as those of Unicode are.
func clipClass(e *syntax.Expr) string {
	const maxClass = 40
	chars := []rune(e.String())
	if e.Op() != syntax.OpClass || len(chars) <= maxClass {
		return string(chars)
	}
	return string(chars[:maxClass]) + "…]"
}
