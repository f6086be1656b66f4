package walk

import (
	"slices"

	"github.com/bitlex/bitlex/internal/simd"
	"github.com/bitlex/bitlex/internal/tree"
	"github.com/bitlex/bitlex/syntax"
)

// An op says how a matcher reads the text.
type op uint8

const (
	opEmpty    op = iota
	opChar        // One character of a class.
	opLiteral     // Fixed text that has a node.
	opSpliced     // Fixed text in a sequence, which has no node.
	opRun         // A class under * or +.
	opCounted     // A class under any other repeat.
	opSequence    // Each operand in turn.
	opChoice      // The first of the longest alternatives.
	opRepeat      // Iterations of the one operand.
	opOpaque      // What the walk cannot read: &, ~ and lazy repeats.
)

// A matcher is a part of a pattern, prepared for the walk. Groups have none, as they have
// no nodes, and alternations that lie directly inside one another have one together.
type matcher struct {
	op   op
	part int32 // This is the ID that its nodes carry.
	// contested marks an operand of a sequence, or the body of a repeat, that could stop
	// short of its longest match and leave the rest to what follows it.
	contested bool

	min, max int // These bound a repeat. Max may be syntax.Unbounded.
	literal  string
	class    *class
	subs     []*matcher
	choices  *choices // A choice has these, and so does a repeat that has runs.
	// holds is where an empty match is possible. It is exact for opEmpty.
	holds syntax.Contexts
	// reportsEmpty is that of the tree.Part.
	reportsEmpty bool

	byteSets
}

// byteSets describe the matches of a matcher by the first bytes of their characters. Each
// may hold too many bytes, which only makes the walk give up sooner.
type byteSets struct {
	first simd.Set // A match can start with these.
	later simd.Set // These can come after the first character of a match.
	// extends holds what can come right after a match, inside a longer match from the same
	// place. In the literature it is FOLLOW-LAST.
	extends simd.Set

	nullable bool // There may be an empty match.
	asserts  bool // There is an assertion inside.
}

// choices say, for the next byte of the text, which alternatives are worth trying.
type choices struct {
	byByte [256]uint8 // Each is an index in lists.
	lists  []candidates
	atEnd  []*matcher // These are the nullable alternatives.
}

// candidates are the alternatives that are nullable or can start with some byte.
type candidates struct {
	matchers []*matcher
	// run is set if the only candidate is a class. It holds the members of that class for
	// which this is so. A repeat takes any number of those at once.
	run *class
}

// A compiler makes the matchers of one pattern.
type compiler struct {
	bytes   bool
	classes map[syntax.Set]*class
}

func compile(p *tree.Pattern) *matcher {
	c := compiler{bytes: p.Bytes, classes: map[syntax.Set]*class{}}
	return c.matcher(p.Parts[0])
}

func (c *compiler) class(set syntax.Set) *class {
	if c.classes[set] == nil {
		c.classes[set] = newClass(set, c.bytes)
	}
	return c.classes[set]
}

func (c *compiler) matcher(p *tree.Part) *matcher {
	for p.Kind == tree.Group {
		p = p.Subs[0]
	}
	m := &matcher{part: p.ID}
	if p.Expr != nil {
		m.holds = p.Expr.Nullable()
		m.nullable = m.holds != 0
		m.asserts = p.Expr.HasAssertions()
	}
	switch p.Kind {
	case tree.Empty:
		m.op = opEmpty
	case tree.Char:
		m.op = opChar
		m.class = c.class(p.Expr.Set())
		m.first = m.class.first
	case tree.Literal:
		m.initLiteral(p)
	case tree.Boolean:
		m.initOpaque()
	case tree.Run, tree.Repeat:
		c.initRepeat(m, p)
	case tree.Seq:
		c.initSequence(m, p)
	case tree.Alt:
		c.initChoice(m, p)
	}
	if m.nullable {
		m.extends.AddSet(&m.first)
	}
	return m
}

func (m *matcher) initLiteral(p *tree.Part) {
	m.op = opLiteral
	if p.Spliced {
		m.op = opSpliced
	}
	m.literal = p.Literal
	m.first.Add(m.literal[0])
	for i := 1; i < len(m.literal); i++ {
		m.later.Add(m.literal[i])
	}
}

func (m *matcher) initOpaque() {
	m.op = opOpaque
	m.first = simd.Set{}.Complement()
	m.later = m.first
	m.extends = m.first
}

func (c *compiler) initSequence(m *matcher, p *tree.Part) {
	m.op = opSequence
	m.subs = make([]*matcher, len(p.Subs))
	rest := byteSets{nullable: true} // It describes the operands after the current one.
	anyContested := false
	for i, part := range slices.Backward(p.Subs) {
		sub := c.matcher(part)
		m.subs[i] = sub
		// If the rest is empty only where an assertion holds, any shorter match may suit it.
		restIsChoosy := rest.nullable && rest.asserts && sub.extends != simd.Set{}
		sub.contested = restIsChoosy || sub.extends.Overlaps(&rest.first)
		anyContested = anyContested || sub.contested
		rest.prepend(&sub.byteSets)
	}
	m.first, m.later, m.extends = rest.first, rest.later, rest.extends
	if anyContested {
		m.extends = m.later
	}
}

// prepend makes s describe a match of head followed by what s described. The resulting
// extends is right only if head is not contested.
func (s *byteSets) prepend(head *byteSets) {
	if s.nullable {
		s.extends.AddSet(&head.extends)
	}
	s.later.AddSet(&s.first)
	s.later.AddSet(&head.later)
	if !head.nullable {
		s.first = simd.Set{}
	}
	s.first.AddSet(&head.first)
	s.nullable = s.nullable && head.nullable
	s.asserts = s.asserts || head.asserts
}

func (c *compiler) initRepeat(m *matcher, p *tree.Part) {
	m.min, m.max = p.Expr.Min(), p.Expr.Max()
	if p.Expr.Lazy() && m.min != m.max {
		m.initOpaque()
		return
	}
	isStarOrPlus := m.min <= 1 && m.max == syntax.Unbounded
	var body byteSets
	if p.Kind == tree.Run {
		m.op = opCounted
		if isStarOrPlus {
			m.op = opRun
		}
		m.class = c.class(p.Expr.Subs()[0].Set())
		body.first = m.class.first
	} else {
		sub := c.matcher(p.Subs[0])
		sub.contested = m.max != 1 && sub.extends.Overlaps(&sub.first)
		m.op = opRepeat
		m.subs = []*matcher{sub}
		m.reportsEmpty = p.ReportsEmpty
		if isStarOrPlus {
			m.choices = choicesWithRuns(sub)
		}
		body = sub.byteSets
	}
	m.first, m.later, m.extends = body.first, body.later, body.extends
	if m.max != 1 {
		m.later.AddSet(&body.first)
	}
	if m.min != m.max {
		m.extends.AddSet(&body.first)
	}
	if m.op == opRepeat && m.subs[0].contested {
		m.extends = m.later
	}
}

func (c *compiler) initChoice(m *matcher, p *tree.Part) {
	m.op = opChoice
	m.subs = c.appendAlternatives(nil, p)
	startAlike := false
	for _, sub := range m.subs {
		startAlike = startAlike || m.first.Overlaps(&sub.first)
		m.first.AddSet(&sub.first)
		m.later.AddSet(&sub.later)
		m.extends.AddSet(&sub.extends)
	}
	if startAlike {
		m.extends = m.later
	}
	m.choices = newChoices(m.subs)
}

// appendAlternatives appends a matcher for each part that p leads to through wrappers alone.
func (c *compiler) appendAlternatives(all []*matcher, p *tree.Part) []*matcher {
	if !p.IsWrapper() {
		return append(all, c.matcher(p))
	}
	for _, sub := range p.Subs {
		all = c.appendAlternatives(all, sub)
	}
	return all
}

func newChoices(alternatives []*matcher) *choices {
	ch := new(choices)
	for _, sub := range alternatives {
		if sub.nullable {
			ch.atEnd = append(ch.atEnd, sub)
		}
	}
	var list []*matcher
	for b := range ch.byByte {
		list = list[:0]
		for _, sub := range alternatives {
			if sub.nullable || sub.first.Has(byte(b)) {
				list = append(list, sub)
			}
		}
		// Neighbouring bytes mostly have the same candidates, and then share a list.
		if b == 0 || !slices.Equal(list, ch.lists[len(ch.lists)-1].matchers) {
			ch.lists = append(ch.lists, candidates{matchers: slices.Clone(list)})
		}
		ch.byByte[b] = uint8(len(ch.lists) - 1)
	}
	return ch
}

// choicesWithRuns returns the choices of the body of a repeat, with their runs set. It
// returns nil if there are no runs.
func choicesWithRuns(body *matcher) *choices {
	ch := body.choices
	if body.op == opChar {
		ch = newChoices([]*matcher{body})
	} else if body.op != opChoice {
		return nil
	}
	// alone holds, for each class, the bytes for which it is the only candidate.
	alone := map[*matcher]*simd.Set{}
	for b, i := range ch.byByte {
		list := ch.lists[i].matchers
		if len(list) != 1 || list[0].op != opChar {
			continue
		}
		if alone[list[0]] == nil {
			alone[list[0]] = new(simd.Set)
		}
		alone[list[0]].Add(byte(b))
	}
	if len(alone) == 0 {
		return nil
	}
	for i := range ch.lists {
		list := ch.lists[i].matchers
		if len(list) == 1 && list[0].op == opChar {
			ch.lists[i].run = list[0].class.within(alone[list[0]])
		}
	}
	return ch
}
