package flex

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// An effect is what one way through an action does to the tokens.
type effect struct {
	token     token
	edit      stackEdit
	change    change // the edit, or as much of its start as a rule can do
	givesBack bool   // yyless(0)
}

func (e *effect) changeMode(next change) {
	e.edit = e.edit.then(next)
	if whole, ok := e.edit.asChange(); ok {
		e.change = whole
	}
}

// A meaning is what all the ways through an action agree on.
type meaning struct {
	effect
	candidates []token // all that the action may return, in the order of its code
	mayGoOn    bool    // some way returns nothing
	text       textUse
	needsCode  bool // the caller must act on the token, so it cannot be skipped
	notes      []note
}

// An interpreter follows every way through an action, taking each condition to be
// either true or false. The action is translated if all have the same effect.
type interpreter struct {
	*program
	meaning
	code     words
	returns  bool // the code has a return
	next     int
	depth    int
	finished []effect // the ways that have returned
	broken   []effect // those that have left the innermost loop or switch, or else the action
	entered  []effect // those that came to the innermost switch
}

func (p *program) interpret(code words, at int) meaning {
	in := &interpreter{program: p, code: p.expand(code, 0)}
	in.code.markNested()
	p.noteUses(in.code)
	in.returns = slices.ContainsFunc(in.code, word.isReturn)
	in.text = p.textUseOf(code, in.code)
	live := []effect{{}}
	for in.next < len(in.code) {
		live = in.statement(live)
	}
	in.agree(merge(in.finished, in.broken, live), at)
	return in.meaning
}

// maxWays is more than it takes to see that the ways differ.
const maxWays = 16

func merge(lists ...[]effect) (all []effect) {
	for _, e := range slices.Concat(lists...) {
		if !slices.Contains(all, e) && len(all) < maxWays {
			all = append(all, e)
		}
	}
	return all
}

func (m *meaning) doubt(at int, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if len(m.notes) < maxWays && !slices.ContainsFunc(m.notes, func(n note) bool { return n.message == message }) {
		m.notes = append(m.notes, note{at, message})
	}
}

// leave notes something that the caller's code must do.
func (m *meaning) leave(at int, what, advice string) {
	m.needsCode = true
	m.doubt(at, "%s is not translated; %s", what, advice)
}

// mayReturn adds a candidate for the name of the rule.
func (in *interpreter) mayReturn(t token) {
	if !slices.Contains(in.candidates, t) && len(in.candidates) < maxWays {
		in.candidates = append(in.candidates, t)
	}
}

func (in *interpreter) agree(ways []effect, at int) {
	if len(ways) == 0 {
		return
	}
	// The mode and the place do not matter once the program has ended.
	lasting := slices.DeleteFunc(slices.Clone(ways), func(e effect) bool { return e.token == fatalToken })
	if len(lasting) == 0 {
		lasting = ways
	}
	in.effect = lasting[0]
	in.agreeOnSteering(lasting, at)
	in.agreeOnToken(ways, at)
}

func (in *interpreter) agreeOnSteering(ways []effect, at int) {
	for _, e := range ways {
		if _, ok := e.edit.asChange(); !ok {
			in.leave(at, "a second change of mode", useModes)
		}
		if e.change != ways[0].change {
			in.change = change{}
			in.leave(at, "a mode chosen by a condition", useModes)
		}
		if e.givesBack != ways[0].givesBack {
			in.givesBack = false
			in.leave(at, "`yyless` under a condition", useMoveTo)
		}
	}
}

func (in *interpreter) agreeOnToken(ways []effect, at int) {
	var outcomes []string
	for _, e := range ways {
		outcome := quote.Clip(e.token.name, 40)
		if e.token == (token{}) {
			outcome = "no token"
			in.mayGoOn = true
		}
		if !slices.Contains(outcomes, outcome) {
			outcomes = append(outcomes, outcome)
		}
	}
	if slices.ContainsFunc(ways, func(e effect) bool { return e.token != ways[0].token }) {
		in.leave(at, "the choice of "+strings.Join(outcomes, " or "), "choose in the code that calls Scanner.Scan")
	}
}
