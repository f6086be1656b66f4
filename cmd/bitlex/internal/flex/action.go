package flex

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
)

// An effect is what one way through an action does to the tokens.
type effect struct {
	token     token
	change    change
	givesBack bool // yyless(0)
}

// A change is one to the stack of modes.
type change struct {
	action lexer.Action
	target int
}

// A meaning is what all the ways through an action agree on.
type meaning struct {
	effect
	needsCode bool // the caller must act on the token, so it cannot be skipped
	notes     []note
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
	in.returns = in.code.has("return")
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

func (in *interpreter) doubt(at int, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if len(in.notes) < maxWays && !slices.ContainsFunc(in.notes, func(n note) bool { return n.message == message }) {
		in.notes = append(in.notes, note{at, message})
	}
}

// leave notes something that the caller's code must do.
func (in *interpreter) leave(at int, what, advice string) {
	in.needsCode = true
	in.doubt(at, "%s is not translated; %s", what, advice)
}

func (in *interpreter) agree(ways []effect, at int) {
	var outcomes []string
	for i, e := range ways {
		if i == 0 {
			in.effect = e
		}
		outcome := "no token"
		if e.token != (token{}) {
			outcome = quote.Clip(e.token.name, 40)
			if in.token == (token{}) || in.token.invented || !e.token.invented {
				in.token = e.token // The last is most often the usual one.
			}
		}
		if !slices.Contains(outcomes, outcome) {
			outcomes = append(outcomes, outcome)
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
	if slices.ContainsFunc(ways, func(e effect) bool { return e.token != ways[0].token }) {
		in.leave(at, "the choice of "+strings.Join(outcomes, " or "), "choose in the code that calls Scanner.Scan")
	}
}
