package lexer

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/bitlex/bitlex/internal/automata/ordered"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/plan"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
)

// A modeChecker finds the dead rules and the gap of one mode, in the mode's whole automaton.
type modeChecker struct {
	lx      *Lexer
	mode    *mode
	limits  dfa.Limits
	planned plan.Automaton
	// unchecked holds the rules that the automaton leaves out, as they have looks that it cannot take. That
	// can only let other rules win more often, so one that is dead without them is dead with them.
	unchecked map[int]bool
	automaton *dfa.DFA
	alphabet  *term.Alphabet
	// classes lists the classes of characters, those that make readable examples first.
	classes []int
	// inputs lists all that can come next: the end of the input, and then the classes.
	inputs []int
}

func newModeChecker(lx *Lexer, mode int, limits dfa.Limits) (*modeChecker, error) {
	c := &modeChecker{lx: lx, mode: &lx.modes[mode], limits: limits, planned: plan.Of(lx).Automata[mode], alphabet: lx.recogniser.Alphabet}
	var err error
	c.automaton, err = lx.wholeAutomaton(c.planned, limits)
	if errors.Is(err, syntax.ErrFarLook) {
		c.unchecked = map[int]bool{}
		for _, r := range c.planned.Rules {
			_, err := c.alone(r.Number)
			c.unchecked[r.Number] = errors.Is(err, syntax.ErrFarLook)
		}
		c.automaton, err = lx.wholeAutomaton(c.planned.Only(func(r ordered.Rule) bool { return !c.unchecked[r.Number] }), limits)
	}
	if err != nil {
		return nil, err
	}
	c.classes = c.alphabet.ByReadability()
	c.inputs = append([]int{term.EdgeClass}, c.classes...)
	return c, nil
}

// alone returns the automaton of one rule.
func (c *modeChecker) alone(rule int) (*dfa.DFA, error) {
	one := c.planned
	i, _ := slices.BinarySearch(c.mode.rules, rule)
	one.Rules = one.Rules[i : i+1]
	return c.lx.wholeAutomaton(one, c.limits)
}

func (c *modeChecker) uncheckedRules() (found []Finding) {
	for _, n := range c.mode.rules {
		if c.unchecked[n] {
			message := c.lx.rules[n].Name + " looks past the characters beside it, so it is not checked, and no gap is looked for"
			found = append(found, Finding{Kind: Unchecked, Rule: n, Message: message})
		}
	}
	return found
}

// step returns the rules that accept in state q before a class, and the next state.
func (c *modeChecker) step(q, class int) (accepts []int, next int) {
	if class == term.EdgeClass {
		return c.automaton.Accepts(q, syntax.Edge), dfa.Dead
	}
	return c.automaton.Accepts(q, c.alphabet.Sample[class]), c.automaton.Next(q, c.alphabet.Sample[class])
}

// sure reports whether a rule that accepts has matched, whatever follows.
func (c *modeChecker) sure(rule int) bool {
	return c.lx.rules[rule].Unless == nil || c.lx.rules[rule].perl
}

// fruitlessStates tells, for each state, whether some input makes no rule accept from there on.
type fruitlessStates []bool

func (f fruitlessStates) has(q int) bool { return q == dfa.Dead || f[q] }

// findFruitless works backward from the dead state until nothing changes. A state is fruitless
// if some input leads from it to a fruitless state, and no rule is sure to accept on the way.
func (c *modeChecker) findFruitless() fruitlessStates {
	fruitless := make(fruitlessStates, c.automaton.Len())
	for changed := true; changed; {
		changed = false
		for q := len(fruitless) - 1; q >= 0; q-- {
			if !fruitless[q] && c.canStepInto(fruitless, q) {
				fruitless[q] = true
				changed = true
			}
		}
	}
	return fruitless
}

func (c *modeChecker) canStepInto(fruitless fruitlessStates, q int) bool {
	for _, class := range c.inputs {
		accepts, next := c.step(q, class)
		if fruitless.has(next) && !slices.ContainsFunc(accepts, c.sure) {
			return true
		}
	}
	return false
}

// A standing says how a rule has fared in the states where it accepts.
type standing struct {
	wins    bool
	rivals  map[int]bool // rivals holds the rules that it has lost to.
	example int          // example is the first state in which it lost.
}

func (s *standing) loseTo(rival, q int) {
	if s.rivals == nil {
		s.rivals = map[int]bool{}
		s.example = q
	}
	s.rivals[rival] = true
}

// standings tries each state with each input. A rule that accepts there wins if no earlier rule
// accepts too, and the input can go on so that no longer match follows.
func (c *modeChecker) standings() []standing {
	fruitless := c.findFruitless()
	all := make([]standing, len(c.lx.rules))
	for q := range c.automaton.Len() {
		for _, class := range c.inputs {
			accepts, next := c.step(q, class)
			for i, n := range accepts {
				s := &all[n]
				if s.wins {
					continue
				}
				earlier := slices.IndexFunc(accepts[:i], c.sure)
				switch {
				case earlier >= 0:
					s.loseTo(accepts[earlier], q)
				case fruitless.has(next):
					s.wins = true
				default:
					// The next state is not fruitless, so a rule accepts if the input ends there.
					longer := c.automaton.Accepts(next, syntax.Edge)[0]
					s.loseTo(longer, q)
				}
			}
		}
	}
	return all
}

// deadRules finds the rules of the mode that win on no input.
func (c *modeChecker) deadRules() []Finding {
	standings := c.standings()
	var found []Finding
	for _, n := range c.mode.rules {
		if !standings[n].wins && n != c.atEnd() && !c.lx.rules[n].given && !c.unchecked[n] {
			found = append(found, c.deadFinding(n, standings[n]))
		}
	}
	return found
}

func (c *modeChecker) deadFinding(n int, s standing) Finding {
	r := &c.lx.rules[n]
	f := Finding{Kind: DeadRule, Rule: n, Message: r.Name + " can never win: "}
	var text string
	if len(s.rivals) > 0 {
		text = c.automaton.Witness(s.example)
	} else if c.lx.opts.Greedy {
		s.rivals, text = c.earlierRival(n)
	}
	switch {
	case r.AtEnd:
		f.By = []int{c.atEnd()}
		f.Message += c.nameAndLine(c.atEnd()) + " is at the end first"
	case len(s.rivals) == 0 && text == "":
		f.Message += "it matches no token"
	case len(s.rivals) == 0:
		f.Text = text
		f.Message += fmt.Sprintf("an earlier rule matches first, as on %q", f.Text)
	default:
		f.By = slices.Sorted(maps.Keys(s.rivals))
		f.Text = text
		var names []string
		for _, rival := range f.By {
			names = append(names, c.nameAndLine(rival))
		}
		f.Message += fmt.Sprintf("it is shadowed by %s, as on %q", joinFirstFew(names, "and"), f.Text)
	}
	return f
}

// earlierRival explains a rule that never accepts under first-match, where an earlier rule that
// accepts drops it. It returns a shortest text of the rule, if there is one, and the rule that takes it.
func (c *modeChecker) earlierRival(rule int) (rivals map[int]bool, text string) {
	alone, err := c.alone(rule)
	if err != nil {
		return nil, ""
	}
	for q := 0; q < alone.Len() && text == ""; q++ {
		if slices.ContainsFunc(c.inputs, func(class int) bool { return len(alone.Accepts(q, c.alphabet.Sample[class])) > 0 }) {
			text = alone.Witness(q)
		}
	}
	q := c.automaton.Start(syntax.Edge)
	for rest := text; text != ""; {
		char, width := syntax.Edge, 0
		if rest != "" {
			char, width = c.lx.rules[rule].Expr.FirstChar(rest)
		}
		if accepts := c.automaton.Accepts(q, char); len(accepts) > 0 {
			return map[int]bool{accepts[0]: true}, text
		}
		if rest == "" {
			break
		}
		q, rest = c.automaton.Next(q, char), rest[width:]
	}
	return nil, text
}

func (c *modeChecker) nameAndLine(n int) string {
	r := &c.lx.rules[n]
	if r.Error != "" {
		return fmt.Sprintf("%s (%s, the error %s)", r.Name, c.lx.lineOf(r), quote.Short(r.Error))
	}
	return fmt.Sprintf("%s (%s)", r.Name, c.lx.lineOf(r))
}

// A gapPath is a text on which no rule has accepted yet, as a list from its last character back.
// The path with no parent is the empty text, and its char is the character before the token.
type gapPath struct {
	state  int
	parent *gapPath
	char   rune
}

// noCharBefore is the char of the empty path at the start of the input.
const noCharBefore = -1

// gap finds a shortest input with no prefix that a rule accepts. It searches breadth first, along
// the transitions on which no rule accepts.
func (c *modeChecker) gap() []Finding {
	if c.unchecked != nil {
		return nil
	}
	seen := map[int]bool{}
	for queue := c.emptyPaths(); len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if p.parent != nil && len(c.automaton.Accepts(p.state, syntax.Edge)) == 0 {
			return []Finding{c.gapFinding(p)}
		}
		for _, class := range c.classes {
			accepts, next := c.step(p.state, class)
			if len(accepts) == 0 && !seen[next] {
				seen[next] = true
				queue = append(queue, &gapPath{state: next, parent: p, char: c.alphabet.Readable(class)})
			}
		}
	}
	return nil
}

// emptyPaths returns a path for each state in which a token can start, that for the start of
// the input first.
func (c *modeChecker) emptyPaths() []*gapPath {
	first := c.automaton.Start(syntax.Edge)
	paths := []*gapPath{{state: first, char: noCharBefore}}
	seen := map[int]bool{first: true}
	for _, class := range c.classes {
		if q := c.automaton.Start(c.alphabet.Sample[class]); !seen[q] {
			seen[q] = true
			paths = append(paths, &gapPath{state: q, char: c.alphabet.Readable(class)})
		}
	}
	return paths
}

func (c *modeChecker) gapFinding(p *gapPath) Finding {
	var chars []rune
	for p.parent != nil {
		chars = append(chars, p.char)
		p = p.parent
	}
	slices.Reverse(chars)
	f := Finding{Kind: Gap, Rule: c.mode.rules[0], Text: c.alphabet.Text(chars)}
	f.Message = fmt.Sprintf("no rule takes %q", f.Text)
	if p.char != noCharBefore {
		f.Message += fmt.Sprintf(" after %q", c.alphabet.Text([]rune{p.char}))
	}
	if len(c.lx.modes) > 1 {
		f.Message += " in mode " + c.mode.name
	}
	return f
}

// atEnd returns the mode's rule for the end of the input, or a negative number.
func (c *modeChecker) atEnd() int {
	return c.lx.plan.Grammar.Modes[c.lx.modeByName[c.mode.name]].AtEnd
}
