package parts

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/internal/parse/record"
	"github.com/bitlex/bitlex/internal/tools/gen/emit"
	"github.com/bitlex/bitlex/syntax"
)

// A structType is the Go type of a record: the named groups of a kind, or those inside a named group.
type structType struct {
	name   string
	nested bool // It stands for a group, and so has the field ownSpan too.
	fields []field
}

// ownSpan names the field in which a nested struct has the span of its own group.
const ownSpan = "Span"

// A field takes the groups of one name.
type field struct {
	name   string
	many   bool        // It is a slice, with an element for each round.
	inner  *structType // This is nil if no named group lies inside, and a round is then a Span.
	groups []int
}

// newStruct returns the type of a record, with a name that is still free.
func (f *file) newStruct(name string, of *record.Field) *structType {
	t := &structType{name: f.names.Claim(name), nested: of.Name != ""}
	names := emit.Namespace{}
	if t.nested {
		names.Claim(ownSpan)
	}
	for _, sub := range of.Fields() {
		f.budget.spend(len(t.name)) // The target of each field repeats the names around it.
		fd := field{name: names.Claim(exported(sub.Name)), many: sub.Many, groups: sub.Numbers()}
		if len(sub.Fields()) > 0 {
			fd.inner = f.newStruct(t.name+fd.name, sub)
		}
		t.fields = append(t.fields, fd)
	}
	return t
}

func (fd *field) goType() string {
	round := "Span"
	if fd.inner != nil {
		round = fd.inner.name
	}
	if fd.many {
		return "[]" + round
	}
	return round
}

// declare writes t with its method, and then the types inside it. Of says what it holds.
func (t *structType) declare(c *code, of string) {
	c.Line("\n// %s holds the named groups of %s.", t.name, of)
	c.Line("type %s struct {", t.name)
	if t.nested {
		c.Line("%s Span // This is all that the group matched.", ownSpan)
	}
	for _, fd := range t.fields {
		c.Line("%s %s", fd.name, fd.goType())
	}
	c.Line("}")

	c.Line("\n// empty makes every group absent, and keeps the memory of the slices.")
	c.Line("func (v *%s) empty() {", t.name)
	if t.nested {
		c.Line("v.%s = Span{}", ownSpan)
	}
	for _, fd := range t.fields {
		switch {
		case fd.many:
			c.Line("v.%s = v.%[1]s[:0]", fd.name)
		case fd.inner != nil:
			c.Line("v.%s.empty()", fd.name)
		default:
			c.Line("v.%s = Span{}", fd.name)
		}
	}
	c.Line("}")
	for _, fd := range t.fields {
		if fd.inner != nil {
			fd.inner.declare(c, "one round of the field "+fd.name)
		}
	}
}

// A target is where the rounds of one named group go.
type target struct {
	list           string // This is the expression of the slice that gains an element for each, or is empty.
	isStruct       bool   // A round is a struct.
	round          string // This is the expression of the latest round.
	mayEndInReturn bool   // The last character of a round may be \r.
}

func (t target) span() string {
	if t.isStruct {
		return t.round + "." + ownSpan
	}
	return t.round
}

// targets is the output that fills the struct v. It has the target of each named group, by number.
type targets map[int]target

// add enters the groups of a struct, whose expression is given.
func (all targets) add(t *structType, expression string) {
	for _, fd := range t.fields {
		to := target{round: expression + "." + fd.name, isStruct: fd.inner != nil}
		if fd.many {
			to.list = to.round
			to.round = "lastRound(" + to.list + ")"
		}
		for _, group := range fd.groups {
			all[group] = to
		}
		if fd.inner != nil {
			all.add(fd.inner, to.round)
		}
	}
}

// within returns the targets of so many groups that follow some others, numbered from 1 again.
func (all targets) within(before, groups int) targets {
	some := targets{}
	for n := 1; n <= groups; n++ {
		if to, named := all[before+n]; named {
			some[n] = to
		}
	}
	return some
}

func (all targets) open(c *code, group int) {
	to, named := all[group]
	if !named {
		return
	}
	if to.list != "" {
		c.Line("%s = withRound(%[1]s)", to.list)
		if to.isStruct {
			c.Line("%s.empty()", to.round)
		}
	}
	c.Line("%s.Start = base + i", to.span())
}

func (all targets) close(c *code, group int) {
	to, named := all[group]
	if !named {
		return
	}
	c.Line("%s.endAt(text, base, i)", to.span())
	if to.mayEndInReturn {
		c.Line("%s.cutReturn(s)", to.span())
	}
}

// noteReturns reports whether a match of p may hold a \r, and notes that for the groups in p.
func (all targets) noteReturns(p *tree.Part) (may bool) {
	switch p.Kind {
	case tree.Boolean:
		may = true
	case tree.Literal:
		may = strings.Contains(p.Literal, "\r")
	case tree.Char:
		may = p.Expr.Set().Contains('\r')
	case tree.Run:
		may = p.Expr.Subs()[0].Set().Contains('\r')
	}
	for _, sub := range p.Subs {
		may = all.noteReturns(sub) || may
	}
	if to, named := all[p.Number]; named {
		to.mayEndInReturn = may
		all[p.Number] = to
	}
	return may
}

// forget writes nothing, as a struct keeps every round.
func (targets) forget(*code, int) {}

// structOf returns the struct of the rules of one kind, or nil if they have no named groups, and
// gives each rule its targets and steps. The rules share the struct as the alternatives of one
// pattern would.
func (f *file) structOf(rules []*rule) *structType {
	var exprs []*syntax.Expr
	for _, r := range rules {
		exprs = append(exprs, r.Expr)
	}
	whole := record.Whole(syntax.Alt(exprs...))
	if len(whole.Fields()) == 0 {
		return nil
	}
	f.budget.rule = rules[0].Name
	t := f.newStruct("Parts"+emit.Capitalized(rules[0].Name), whole)
	all := targets{}
	all.add(t, "v")
	before := 0
	for _, r := range rules {
		r.targets = all.within(before, r.Expr.NumGroups())
		before += r.Expr.NumGroups()
		if len(r.targets) > 0 {
			r.targets.noteReturns(r.pattern.Parts[0])
			r.steps = stepsOf(record.Whole(r.Expr), r.targets, f.budget)
		}
	}
	return t
}

// structs writes the struct t of the rules of one kind, and the method that fills it.
func (f *file) structs(t *structType, rules []*rule) {
	kind := rules[0].Name
	f.budget.rule = kind
	t.declare(&f.code, "a token of "+kind)

	method := "Fill" + strings.TrimPrefix(t.name, "Parts")
	f.Line("\n// %s sets v to the groups of the current token, and reuses the slices that v has. If the", method)
	f.Line("// token is no %s, it reports false and leaves v alone.", kind)
	f.Line("func (s *Scanner) %s(v *%s) bool {", method, t.name)
	f.Line("t := &s.core.Token")
	f.Line("switch t.Rule {")
	for _, r := range rules {
		f.Line("case %d:\nv.empty()", r.number)
		if len(r.targets) > 0 {
			f.Line("text := s.Bytes()")
			f.walkOrParse(r,
				fmt.Sprintf("s.walkPartsOfRule%d(v, text, t.Start, 0)", r.number),
				fmt.Sprintf("s.parsePartsOfRule%d(v, text, t.Start)", r.number))
		}
	}
	f.Line("default:\nreturn false\n}\nreturn true\n}")
	for _, r := range rules {
		if len(r.targets) > 0 {
			f.walkMethod(r, fmt.Sprint("walkPartsOfRule", r.number), "v *"+t.name, r.targets, r.steps)
			f.parseMethod(r, t)
		}
	}
}

// parseMethod writes the method that fills a struct by the parser of a rule, if it has one.
func (f *file) parseMethod(r *rule, t *structType) {
	if !r.hasParser {
		return
	}
	f.Line("\n// parsePartsOfRule%d fills v by the events of a token of %s.", r.number, r.Name)
	f.Line("func (s *Scanner) parsePartsOfRule%d(v *%s, text []byte, base int) {", r.number, t.name)
	if r.walk != nil {
		f.Line("v.empty()")
	}
	f.Line("for _, e := range s.parseToken(&%s, text, base) {", r.parser())
	f.Line("switch i := e.at; e.tag {")
	for _, group := range slices.Sorted(maps.Keys(r.targets)) {
		f.Line("case %d:", 2*group)
		r.targets.open(&f.code, group)
		f.Line("case %d:", 2*group+1)
		r.targets.close(&f.code, group)
	}
	for n, e := range r.stepTags {
		f.Line("case %d:", r.firstStepTag()+n)
		r.steps.write(&f.code, e)
	}
	f.Line("}\n}\n}")
}
