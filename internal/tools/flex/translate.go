package flex

import (
	"slices"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
)

// An entry is a rule of the rule file.
type entry struct {
	pattern // with no body, the end of the input
	effect
	modes  []int
	skip   bool
	source *rule
	silent bool // another entry has the comments of source
}

// A translator works out the entries of a specification.
type translator struct {
	*program
	entries   []entry
	meanings  map[span]meaning // of actions, which rules may share
	anchored  []bool           // the modes that have a rule with ^, or may pass to one by an empty token
	gathers   []bool           // the modes in which an action reads the text and returns nothing
	returners map[token]int    // how many actions may return each token
	overlaps  overlapFinder
}

func translate(s *spec) []entry {
	t := &translator{program: newProgram(s), meanings: map[span]meaning{}, anchored: make([]bool, len(s.modes))}
	hasAnchors := slices.ContainsFunc(s.rules, func(r *rule) bool { return r.atLineStart })
	for _, r := range s.rules {
		for _, m := range r.modes {
			t.anchored[m] = t.anchored[m] || r.atLineStart || hasAnchors && r.context != nil && r.body.nullable
		}
	}
	t.surveyActions()
	for i, r := range s.rules {
		m := t.complete(r, t.meanings[r.action])
		r.notes = append(r.notes, m.notes...)
		if r.atEnd {
			t.addEnd(r, m)
		} else {
			t.checkContext(r, i > 0 && s.rules[i-1].runsOn)
			if r.runsOn && !r.borrows && hasAnchors {
				r.warn("flex 2.6 loses track of ^ after a %{ action that follows a |; here ^ goes by what is before it")
			}
			t.addRule(r, m)
		}
	}
	t.addDefaults()
	t.checkOtherCode()
	t.checkInput()
	return t.entries
}

// surveyActions interprets each action once, and notes what they do together.
func (t *translator) surveyActions() {
	t.gathers = make([]bool, len(t.modes))
	t.returners = map[token]int{}
	for _, r := range t.rules {
		m, known := t.meanings[r.action]
		if !known {
			code, _ := t.split(r.action)
			m = t.interpret(code, r.action.start)
			t.meanings[r.action] = m
			for _, candidate := range m.candidates {
				t.returners[candidate]++
			}
		}
		if m.mayGoOn && m.text.reader != nil {
			for _, mode := range r.modes {
				t.gathers[mode] = true
			}
		}
	}
}

// complete adds to the meaning of an action what depends on its rule, and on the others.
func (t *translator) complete(r *rule, m meaning) meaning {
	m.notes = slices.Clone(m.notes)
	m.token = t.chooseToken(r, m)
	if m.token == (token{}) {
		t.keepText(r, &m)
	}
	return m
}

func (r *rule) warn(message string) { r.notes = append(r.notes, note{r.at, message}) }

func (t *translator) add(r *rule, m meaning) {
	e := entry{pattern: r.pattern, effect: m.effect, modes: r.modes, source: r}
	if e.token == (token{}) && m.needsCode && r.atEnd {
		e.token = skipToken(r)
	} else if e.token == (token{}) && m.needsCode {
		e.token = actionToken(r)
	} else if e.token == (token{}) {
		e.skip = true
		e.token = skipToken(r)
	}
	if len(r.modes) > 0 {
		t.entries = append(t.entries, e)
	}
}

func (t *translator) addEnd(r *rule, m meaning) {
	m.givesBack = false
	if m.token == endToken && len(m.notes) == 0 {
		return // Scanning ends there anyway.
	}
	if m.token == fatalToken {
		r.warn("this action ends the program; stop calling Scanner.Scan at its token")
	}
	if m.effect == (effect{}) && len(m.notes) == 0 {
		m.needsCode = true
		r.warn("this action neither returns nor changes mode; at its token, report the error, or use Scanner.Reset for more input")
	}
	t.add(r, m)
}

func (t *translator) addRule(r *rule, m meaning) {
	if c, ok := r.body.first.only(); ok && m.token == byteToken && !r.body.nullable && !m.givesBack {
		m.token = charToken(c)
	}
	if (m.token == endToken || m.token == fatalToken) && len(m.notes) == 0 {
		r.warn("this action ends the scan; stop calling Scanner.Scan at its token")
	}
	moves := m.change.action != lexer.Stay
	if m.givesBack && !moves {
		m.givesBack, m.needsCode = false, true
		r.warn("`yyless(0)` with no certain change of mode is not translated; " + useMoveTo)
	}
	if m.givesBack && (t.anchored[m.change.target] || m.change.action == lexer.Pop && slices.Contains(t.anchored, true)) {
		r.warn("after `yyless(0)` flex tests ^ as if the text had been taken; here ^ goes by what is before it")
	}
	t.add(r, m)
	if r.context == nil {
		return
	}
	switch e := &t.entries[len(t.entries)-1]; {
	case m.givesBack:
		e.body, e.context = newSequence([]*node{r.body, r.context}), nil
	case r.body.nullable && moves && (m.change.action == lexer.Pop || !slices.Equal(r.modes, []int{m.change.target})):
		// Flex also takes the empty text before the context.
		empty := *e
		empty.body, empty.context, empty.givesBack = r.context, nil, true
		if r.body.anywhere == (byteSet{}) {
			*e = empty
		} else {
			empty.silent = true
			t.entries = append(t.entries, empty)
		}
	case r.body.nullable:
		r.warn("flex may take the empty text before this context, and then loops; here no token is empty")
	}
}

// checkContext warns where flex may cut a token at the wrong place: unless it counts
// the length of one part, it takes the longest body, whether or not the context
// follows. It does not count after a rule whose action is |.
func (t *translator) checkContext(r *rule, lent bool) {
	if r.context != nil && r.body.varies && (r.context.varies || lent || t.lexCompat) && t.overlaps.mayOverlap(r.body, r.context) {
		r.warn("the token and its trailing context overlap, and flex may part them wrongly; here the token is the longest that the context follows")
	}
}

// addDefaults adds what flex does where no rule applies.
func (t *translator) addDefaults() {
	taken, ended := make([]byteSet, len(t.modes)), make([]bool, len(t.modes))
	for _, r := range t.rules {
		for _, m := range r.modes {
			ended[m] = ended[m] || r.atEnd
			if !r.atEnd && !r.atLineStart && r.context == nil {
				taken[m] = taken[m].or(r.body.alone)
			}
		}
	}
	if m := t.macros["yyterminate"]; m != nil {
		r := &rule{at: m.at, atEnd: true, modes: t.modesWhere(func(m int) bool { return !ended[m] })}
		meaning := t.interpret(words{{text: "yyterminate", at: m.at}, {text: "("}, {text: ")"}}, m.at)
		meaning.token = t.chooseToken(r, meaning)
		r.notes = meaning.notes
		if r.modes != nil {
			t.addEnd(r, meaning)
			t.notes = append(t.notes, r.notes...)
		}
	}
	if gaps := t.modesWhere(func(m int) bool { return taken[m].size() < 256 }); gaps != nil && !t.noDefault {
		r := &rule{modes: gaps, comments: []string{"Flex copies any other byte to its output. Without this rule, that is an error."}}
		r.body = newClass(class{set: byteSet{}.not(), written: anyByte})
		m := meaning{}
		if echo := t.macros["ECHO"]; echo != nil {
			m = t.complete(r, t.interpret(words{{text: "ECHO", at: echo.at}}, echo.at))
			r.at = echo.at
			r.action = span{echo.at, echo.end}
			r.notes = m.notes
		}
		t.addRule(r, m)
		if e := &t.entries[len(t.entries)-1]; e.skip {
			e.token = token{"ECHO", true}
		}
		t.notes = append(t.notes, r.notes...)
	}
	t.allowEndInPushedModes()
	used := make([]bool, len(t.modes))
	for _, e := range t.entries {
		for _, m := range e.modes {
			used[m] = true
		}
	}
	t.add(&rule{atEnd: true, modes: t.modesWhere(func(m int) bool { return !used[m] }), comments: []string{"A mode needs a rule."}}, meaning{})
}

// allowEndInPushedModes lets the input end in any mode, as flex does. If no rule pushes, it may anyway.
func (t *translator) allowEndInPushedModes() {
	if !slices.ContainsFunc(t.entries, func(e entry) bool { return e.change.action == lexer.Push }) {
		return
	}
	hasEnd := make([]bool, len(t.modes))
	for _, e := range t.entries {
		for _, m := range e.modes {
			hasEnd[m] = hasEnd[m] || e.body == nil
		}
	}
	const comment = "Flex lets the input end in a pushed mode. Without this rule, that is an error."
	t.add(&rule{atEnd: true, modes: t.modesWhere(func(m int) bool { return !hasEnd[m] }), comments: []string{comment}}, meaning{})
}

func (t *translator) modesWhere(test func(int) bool) (modes []int) {
	for m := range t.modes {
		if test(m) {
			modes = append(modes, m)
		}
	}
	return modes
}

// checkOtherCode warns of code outside the actions that bears on the tokens.
func (t *translator) checkOtherCode() {
	check := func(code words, what string) {
		if len(code) == 0 {
			return
		}
		m := t.interpret(code, code[0].at)
		if m.effect != (effect{}) || m.needsCode {
			t.notes = append(t.notes, note{code[0].at, what + " returns or steers the scanner, and is not translated; do its work around Scanner.Scan"})
		} else {
			t.notes = append(t.notes, m.notes...)
		}
	}
	for _, code := range t.entryCode {
		ws, _ := t.split(code)
		check(ws, "this code, which is no action,")
	}
	for _, name := range []string{"YY_USER_INIT", "YY_USER_ACTION"} {
		if m := t.macros[name]; m != nil {
			check(words{{text: name, at: m.at}}, quote.Short(name))
		}
	}
	if m := t.macros["YY_BREAK"]; m != nil && !m.body.are("break", ";") && !m.body.are("break") {
		t.notes = append(t.notes, note{m.at, "`YY_BREAK` is redefined; each action is still taken to end before the next"})
	}
	for _, f := range t.functions {
		if changesMode(f.steers.name) && !f.called && len(t.modes) > 1 {
			t.notes = append(t.notes, note{f.name.at, quote.Short(f.name.text) + " changes the mode from outside the rules; " + useModes})
		}
	}
}

// checkInput warns of code that replaces flex's own reading, since it may change the text.
func (t *translator) checkInput() {
	keep := func(name string, code span) {
		message := quote.Short(name) + " supplies the input, and is not translated; " + useReader
		t.notes = append(t.notes, note{code.start, message})
		t.leftovers = append(t.leftovers, leftover{message, code})
	}
	if m := t.macros["YY_INPUT"]; m != nil {
		keep("YY_INPUT", span{m.at, m.end})
	}
	if f := t.functions["LexerInput"]; f != nil {
		keep("LexerInput", span{f.name.at, f.end})
	}
}
