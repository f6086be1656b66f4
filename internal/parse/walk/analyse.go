package walk

import (
	"slices"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/syntax"
)

// A matcher is a part of a pattern, with what the walk must know of it. Groups have none,
// and alternations that lie directly inside one another have one together.
type matcher struct {
	part    *tree.Part
	subs    []*matcher
	class   *class   // A Char and a Run have this.
	choices *choices // An Alt has these, and so does a Repeat that has runs.
	list    *list    // A long Alt has this in place of subs and choices.

	// opaque marks what the walk cannot read: &, ~ and lazy repeats.
	opaque bool
	// contested marks an operand of a sequence, or the body of a repeat, that could stop
	// short of its longest match and leave the rest to what follows it.
	contested bool
	// follow holds, for a contested operand, the bytes before which a shorter match may be of use.
	follow simd.Set
	// mayFallShort marks a sequence or a repeat that might have a longer match than the one
	// in which each part inside takes its longest.
	mayFallShort bool

	summary
}

// A summary describes the matches of a matcher. Its sets hold the first bytes of characters.
// Each may hold too many bytes, which only makes the walk give up sooner.
type summary struct {
	first simd.Set // A match can start with these.
	later simd.Set // These can come after the first character of a match.
	// extends holds what can come right after a match, inside a longer match from the same
	// place. In the literature it is FOLLOW-LAST.
	extends simd.Set
	// opening has a set for each of the first few characters that every match has.
	opening [maxOpening]simd.Set
	opened  int // So many of those are in use.

	chars    int  // Every match has so many characters, unless this is varies.
	nullable bool // There may be an empty match.
	asserts  bool // There is an assertion inside.
}

const (
	varies = -1
	// maxOpening is enough to tell escapes apart, and the ways into a triple-quoted string.
	maxOpening = 4
	// maxCompared is the most alternatives that are compared in pairs.
	maxCompared = 32
	// maxFixedChars keeps the sum for all the parts of a pattern within 32 bits.
	maxFixedChars = 1 << 16
)

// choices say, for the next byte of the text, which alternatives are worth trying.
type choices struct {
	byByte [256]uint8 // Each is an index in lists.
	lists  []shortlist
	atEnd  []*matcher // These are the nullable alternatives.
}

// A shortlist holds the alternatives that are nullable or can start with some byte.
type shortlist struct {
	matchers []*matcher
	// run is set if the only candidate is a class. It holds the members of that class for
	// which this is so. A repeat takes any number of those at once.
	run *class
}

// An analyser makes the matchers of one pattern.
type analyser struct {
	pattern *tree.Pattern
	classes map[syntax.Set]*class
	// longList is the most alternatives that are not made a list.
	longList int
}

func newAnalyser(p *tree.Pattern, longList int) analyser {
	return analyser{pattern: p, classes: map[syntax.Set]*class{}, longList: longList}
}

func (a *analyser) class(set syntax.Set) *class {
	c := a.classes[set]
	if c == nil {
		c = newClass(set, a.pattern.Bytes)
		a.classes[set] = c
	}
	return c
}

func (a *analyser) matcher(p *tree.Part) *matcher {
	p = p.InsideGroups()
	m := &matcher{part: p}
	if p.Expr != nil {
		m.nullable = p.Expr.Nullable() != syntax.Never
		m.asserts = p.Expr.HasAssertions()
	}
	switch p.Kind {
	case tree.Char:
		m.chars = 1
		m.class = a.class(p.Expr.Set())
		m.first = m.class.first
		m.opening[0], m.opened = m.first, 1
	case tree.Literal:
		a.initLiteral(m, p.Literal)
	case tree.Boolean:
		m.initOpaque()
	case tree.Run, tree.Repeat:
		a.initRepeat(m, p)
	case tree.Seq:
		a.initSequence(m, p)
	case tree.Alt:
		a.initChoice(m, p)
	}
	if m.nullable {
		m.extends.AddSet(&m.first)
	}
	return m
}

func (a *analyser) initLiteral(m *matcher, text string) {
	m.first.Add(text[0])
	for i := 0; i < len(text); i += a.pattern.FirstWidth(text[i:]) {
		if i > 0 {
			m.later.Add(text[i])
		}
		if m.chars < maxOpening {
			m.opening[m.opened].Add(text[i])
			m.opened++
		}
		m.chars++
	}
}

var anyByte = simd.Set{}.Complement()

func (m *matcher) initOpaque() {
	m.opaque = true
	m.chars = varies
	m.first = anyByte
	m.later = m.first
	m.extends = m.first
}

func (a *analyser) initSequence(m *matcher, p *tree.Part) {
	m.subs = make([]*matcher, len(p.Subs))
	rest := summary{nullable: true} // It describes the operands after the current one.
	restEndsText := false
	anyContested := false
	for i, part := range slices.Backward(p.Subs) {
		sub := a.matcher(part)
		m.subs[i] = sub
		// If the rest is empty only where an assertion holds, any shorter match may suit it.
		restIsChoosy := rest.nullable && rest.asserts && sub.extends != simd.Set{}
		sub.contested = restIsChoosy || sub.extends.Overlaps(&rest.first)
		sub.follow = rest.first
		if rest.nullable && !restEndsText {
			sub.follow = anyByte
		}
		restEndsText = restEndsText || sub.part.Kind == tree.Empty && emptyOp(sub.part.Expr) == opEnd
		// If the rest has a fixed length, a shorter operand can only make the whole shorter.
		m.mayFallShort = m.mayFallShort || sub.contested && rest.chars == varies
		anyContested = anyContested || sub.contested
		rest.prepend(&sub.summary)
	}
	m.summary = rest
	if anyContested {
		m.extends = m.later
	}
}

// prepend makes s describe a match of head followed by what s described. The resulting
// extends is right only if head is not contested.
func (s *summary) prepend(head *summary) {
	if s.nullable {
		s.extends.AddSet(&head.extends)
	}
	s.later.AddSet(&s.first)
	s.later.AddSet(&head.later)
	if !head.nullable {
		s.first = simd.Set{}
	}
	s.first.AddSet(&head.first)
	if head.chars == head.opened {
		kept := copy(s.opening[head.opened:], s.opening[:s.opened])
		s.opened = head.opened + kept
	} else {
		s.opened = head.opened
	}
	copy(s.opening[:], head.opening[:head.opened])
	if head.chars == varies {
		s.chars = varies
	} else if s.chars != varies {
		s.chars += head.chars
	}
	s.nullable = s.nullable && head.nullable
	s.asserts = s.asserts || head.asserts
}

func (a *analyser) initRepeat(m *matcher, p *tree.Part) {
	least, most := p.Expr.Min(), p.Expr.Max()
	if p.Expr.Lazy() && least != most {
		m.initOpaque()
		return
	}
	var body summary
	if p.Kind == tree.Run {
		m.class = a.class(p.Expr.Subs()[0].Set())
		body.first = m.class.first
		body.chars = 1
		body.opening[0], body.opened = body.first, 1
	} else {
		sub := a.matcher(p.Subs[0])
		sub.contested = most != 1 && sub.extends.Overlaps(&sub.first)
		m.subs = []*matcher{sub}
		m.mayFallShort = sub.contested
		if most == syntax.Unbounded {
			m.choices = choicesWithRuns(sub)
		}
		body = sub.summary
	}
	m.first, m.later, m.extends = body.first, body.later, body.extends
	if least > 0 {
		m.opening, m.opened = body.opening, body.opened
	}
	m.chars = varies
	if least == most && body.chars != varies && body.chars <= maxFixedChars/max(least, 1) {
		m.chars = least * body.chars
	}
	if most != 1 {
		m.later.AddSet(&body.first)
	}
	if least != most {
		m.extends.AddSet(&body.first)
	}
	if m.mayFallShort {
		m.extends = m.later
	}
}

func (a *analyser) initChoice(m *matcher, p *tree.Part) {
	alternatives := appendAlternatives(nil, p)
	isList := len(alternatives) > a.longList
	startAlike := false
	for i, part := range alternatives {
		sub := a.matcher(part)
		if i == 0 {
			m.chars, m.opened = sub.chars, sub.opened
		}
		startAlike = startAlike || m.first.Overlaps(&sub.first)
		m.addAlternative(&sub.summary)
		if !isList {
			m.subs = append(m.subs, sub)
		}
	}
	if startAlike && (isList || !partSoon(m.subs)) {
		m.extends = m.later
	}
	if isList {
		m.list = &list{alternatives, newIndex(alternatives)}
	} else {
		m.choices = newChoices(m.subs)
	}
}

// addAlternative makes s describe the matches of other too.
func (s *summary) addAlternative(other *summary) {
	if other.chars != s.chars {
		s.chars = varies
	}
	s.first.AddSet(&other.first)
	s.later.AddSet(&other.later)
	s.extends.AddSet(&other.extends)
	s.opened = min(s.opened, other.opened)
	for i := range s.opened {
		s.opening[i].AddSet(&other.opening[i])
	}
}

// partSoon reports whether no two alternatives can both match at one place, other than by the
// empty text, because they differ in their first few characters.
func partSoon(alternatives []*matcher) bool {
	if len(alternatives) > maxCompared {
		return false
	}
	for i, one := range alternatives {
		for _, other := range alternatives[:i] {
			if one.first.Overlaps(&other.first) && !differ(one.opening[:one.opened], other.opening[:other.opened]) {
				return false
			}
		}
	}
	return true
}

func differ(one, other []simd.Set) bool {
	for i := range min(len(one), len(other)) {
		if !one[i].Overlaps(&other[i]) {
			return true
		}
	}
	return false
}

// appendAlternatives appends each part that p leads to through wrappers alone.
func appendAlternatives(all []*tree.Part, p *tree.Part) []*tree.Part {
	if !p.IsWrapper() {
		return append(all, p)
	}
	all = slices.Grow(all, len(p.Subs))
	for _, sub := range p.Subs {
		all = appendAlternatives(all, sub)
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
	var anyFirst simd.Set
	for _, sub := range alternatives {
		anyFirst.AddSet(&sub.first)
	}
	var starts byteTable
	starts.fill(&anyFirst)
	// The first list is for the bytes that start no alternative, if there are any.
	if anyFirst != anyByte {
		ch.lists = append(ch.lists, shortlist{matchers: ch.atEnd})
	}
	var list, previous []*matcher
	for b := range ch.byByte {
		if !starts.has(byte(b)) {
			continue
		}
		list = list[:0]
		for _, sub := range alternatives {
			if sub.nullable || sub.first.Has(byte(b)) {
				list = append(list, sub)
			}
		}
		// Neighbouring bytes mostly have the same candidates, and then share a list.
		if !slices.Equal(list, previous) {
			previous = slices.Clone(list)
			ch.lists = append(ch.lists, shortlist{matchers: previous})
		}
		ch.byByte[b] = uint8(len(ch.lists) - 1)
	}
	return ch
}

// choicesWithRuns returns the choices of the body of a repeat, with their runs set. It
// returns nil if there are no runs.
func choicesWithRuns(body *matcher) *choices {
	ch := body.choices
	if body.part.Kind == tree.Char {
		ch = newChoices([]*matcher{body})
	} else if body.part.Kind != tree.Alt || body.list != nil {
		return nil
	}
	// alone holds, for each class, the bytes for which it is the only candidate.
	alone := map[*matcher]*simd.Set{}
	for b, i := range ch.byByte {
		list := ch.lists[i].matchers
		if len(list) != 1 || list[0].part.Kind != tree.Char {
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
		if len(list) == 1 && list[0].part.Kind == tree.Char {
			ch.lists[i].run = list[0].class.within(alone[list[0]])
		}
	}
	return ch
}

func isStarOrPlus(repeat *syntax.Expr) bool {
	return repeat.Min() <= 1 && repeat.Max() == syntax.Unbounded
}
