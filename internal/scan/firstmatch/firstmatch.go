// Package firstmatch tells which of some rules is the first to match at a place, where Perl's match
// of it ends, and what its groups took. A match may be empty.
//
// It serves adapters that run another tool's rules in a loop of their own. Those are versioned apart
// from the library, so this is all that they see of the engine.
package firstmatch

import (
	"slices"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/ordered"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/parse"
	"github.com/bitlex/bitlex/syntax"
)

// NoRule is the number that [Matcher.Match] gives if no rule matches.
const NoRule = -1

// A Machine holds some rules, and lists of them. Goroutines may share it.
type Machine struct {
	rules      []*syntax.Expr
	budget     cache.Budget
	recogniser recognise.Recogniser
	looks      *recognise.Looks
	parsers    []atomic.Pointer[parse.Parser]
}

// New returns the Machine of some rules, which read UTF-8 and have passed [syntax.Expr.Check]. They
// may have neither & nor ~. Each list holds the numbers of some rules, best first, and none twice.
// If cacheBytes is zero, the tables draw on the shared cache.
func New(rules []*syntax.Expr, lists [][]int, cacheBytes int) *Machine {
	m := &Machine{parsers: make([]atomic.Pointer[parse.Parser], len(rules))}
	m.budget.Bytes = cacheBytes
	for _, e := range rules {
		m.rules = append(m.rules, e.WithoutAtomicGroups())
	}
	m.recogniser.Init(term.NewAlphabet(false, m.rules...), &m.budget, true)
	m.looks = recognise.NewLooks(m.recogniser.Alphabet, &m.budget)
	for _, numbers := range lists {
		list := ordered.List{FirstMatch: true, Rules: make([]ordered.Rule, len(numbers))}
		for i, n := range numbers {
			list.Rules[i] = ordered.Rule{Number: n, Expr: m.rules[n], Perl: true}
		}
		m.recogniser.AddRules(list)
	}
	return m
}

// parser returns that of a rule. If goroutines race to build it, all get the same.
func (m *Machine) parser(rule int) *parse.Parser {
	slot := &m.parsers[rule]
	if p := slot.Load(); p != nil {
		return p
	}
	p := new(parse.Parser)
	p.Init(m.rules[rule], flat.GreedyLongest, m.recogniser.Alphabet, m.looks, &m.budget)
	slot.CompareAndSwap(nil, p)
	return slot.Load()
}

// A Matcher matches at places of one text. It serves one goroutine. If no place comes before the end
// of an earlier match, all of its matches together take time that is linear in the text.
type Matcher struct {
	machine *Machine
	cursor  recognise.Cursor
	answers *recognise.Answers
	memo    recognise.Memo
	span    term.Span
	offsets []int
}

// Open readies a Matcher that is zero or closed for a text.
func (m *Matcher) Open(machine *Machine, text string) {
	m.machine = machine
	m.span = term.Span{Text: text}
	m.memo.AnyOrder = true
	m.cursor.Open(&machine.recogniser)
	m.answers = machine.looks.Open(text, term.Edges{})
	if m.answers != nil {
		m.cursor.Answers = m.answers
		m.span.Answers = m.answers
	}
}

// Close gives back the scratch of m, for other texts to use. A Matcher may also just be dropped.
func (m *Matcher) Close() {
	m.cursor.Close()
	m.answers.Close()
	*m = Matcher{offsets: m.offsets}
}

// Match returns the first rule of a list that matches at an offset, or NoRule, and the end of its match.
func (m *Matcher) Match(list, offset int) (rule, end int) {
	c := &m.cursor
	text := m.span.Text
	before := c.Alphabet.Before(text, offset, term.Edges{})
	var pass recognise.Pass
	if m.memo.Empty(offset) {
		c.Run(&pass, recognise.Start(list), before, text, offset, term.Edges{})
	} else {
		c.Begin(&pass, recognise.Start(list), before, offset)
		c.Continue(&pass, text, len(text), &m.memo)
		c.Finish(&pass, term.EdgeClass)
	}
	rule, end = pass.Tag, pass.End
	if !pass.Matched() {
		rule, end = NoRule, offset
	}
	c.Remember(&pass, text, end, &m.memo)
	return rule, end
}

// Groups returns the start and end of each group, from group 0, in a match that [Matcher.Match] has
// found. A group that took no part has -1 twice. The result lasts until the next call.
func (m *Matcher) Groups(rule, start, end int) []int {
	slots := 2*m.machine.rules[rule].NumGroups() + 2
	m.offsets = slices.Grow(m.offsets[:0], slots)[:slots]
	m.span.Start, m.span.End = start, end
	m.machine.parser(rule).Submatches(m.offsets, &m.span, 0)
	return m.offsets
}
