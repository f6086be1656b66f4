package flex

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/quote"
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
	next     int
	depth    int
	finished []effect // the ways that have returned
	broken   []effect // those that have left the innermost loop or switch, or else the action
	entered  []effect // those that came to the innermost switch
}

func (p *program) interpret(code words, at int) meaning {
	in := &interpreter{program: p, code: p.expand(code, 0)}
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

func (in *interpreter) eat(text string) bool {
	found := in.code.is(in.next, text)
	if found {
		in.next++
	}
	return found
}

// statement reads one, and returns the ways that go on after it.
func (in *interpreter) statement(live []effect) []effect {
	if in.next == len(in.code) {
		return live
	}
	first := in.code[in.next]
	defer func() { in.depth-- }()
	if in.depth++; in.depth > maxDepth {
		in.next = len(in.code)
		return in.expression(words{{text: tooComplex, at: first.at}}, live)
	}
	switch {
	case in.eat("{"):
		for in.next < len(in.code) && !in.eat("}") {
			live = in.statement(live)
		}
	case in.eat("if"), in.eat("catch"):
		live = in.expression(in.condition(), live)
		taken := in.statement(live)
		if in.eat("else") {
			live = in.statement(live)
		}
		return merge(taken, live)
	case in.eat("do"), in.eat("while"), in.eat("for"), in.eat("switch"):
		return in.loop(first.text, live)
	case in.eat("case"), in.eat("default"):
		in.upTo(":")
		return in.statement(merge(live, in.entered))
	case in.eat("break"), in.eat("continue"), in.eat("YY_BREAK"):
		in.unguarded(first)
		in.eat(";")
		in.broken = merge(in.broken, live)
		return nil
	case in.eat("goto"):
		in.upTo(";")
		in.leave(first.at, "`goto`", "do its work in the code that calls Scanner.Scan")
	case in.eat("return"):
		value := in.upTo(";")
		return in.finish(first, in.returned(value, first.at), in.expression(value, live))
	case in.eat("yyterminate"):
		in.upTo(";")
		return in.finish(first, endToken, live)
	case slices.Contains(fatalCalls, first.text) && (first.text == "throw" || in.code.is(in.next+1, "(")):
		in.upTo(";")
		return in.finish(first, fatalToken, live)
	case in.eat(";"), in.eat("}"), in.eat("else"), in.eat("try"):
	case first.isName() && in.code.is(in.next+1, ":"):
		in.next += 2
	default:
		ws := in.upTo(";")
		in.suspectMacro(ws)
		return in.expression(ws, live)
	}
	return live
}

var fatalCalls = []string{"exit", "_exit", "abort", "longjmp", "throw", "YY_FATAL_ERROR", "yy_fatal_error"}

func (in *interpreter) finish(w word, t token, live []effect) []effect {
	in.unguarded(w)
	for _, e := range live {
		e.token = t
		in.finished = merge(in.finished, []effect{e})
	}
	if w.guarded {
		return live
	}
	return nil
}

func (in *interpreter) unguarded(w word) {
	if w.guarded {
		in.doubt(w.at, "an #if decides on this %s; check the rule against your build", quote.Short(w.text))
	}
}

func (in *interpreter) condition() (ws words) {
	if in.code.is(in.next, "(") {
		ws, in.next = in.code.inside(in.next)
	}
	return ws
}

// upTo reads through the given word, or as far as the statement can go: a macro
// may have brought its own semicolon.
func (in *interpreter) upTo(end string) words {
	from := in.next
	for in.next < len(in.code) {
		switch w := in.code[in.next]; {
		case in.eat(end):
			return in.code[from : in.next-1]
		case w.text == "}", in.next > from && in.code[in.next:in.next+1].has("return", "if", "else", "yyterminate"):
			return in.code[from:in.next]
		case w.nesting() > 0:
			_, in.next = in.code.inside(in.next)
		default:
			in.next++
		}
	}
	return in.code[from:]
}

// loop reads a loop or a switch, after its keyword.
func (in *interpreter) loop(keyword string, live []effect) []effect {
	broken, entered := in.broken, in.entered
	defer func() { in.broken, in.entered = broken, entered }()
	in.broken = nil
	if keyword != "do" {
		in.entered = in.expression(in.condition(), live)
		return merge(in.entered, in.statement(in.entered), in.broken)
	}
	after := in.statement(live)
	in.eat("while")
	condition := in.condition()
	in.eat(";")
	if condition.are("0") || condition.are("false") {
		return merge(after, in.broken)
	}
	return merge(live, in.expression(condition, after), in.broken) // With live, any change in it is a doubt.
}

// harmless are the macros of flex and C that leave the tokens alone.
var harmless = []string{"ECHO", "YY_INPUT", "YY_USER_ACTION", "FILE", "YYSTYPE", "YYLTYPE", "YY_BUFFER_STATE"}

// suspectMacro doubts a statement that starts like a macro from another file.
func (in *interpreter) suspectMacro(ws words) {
	if len(ws) == 0 || !ws[0].isName() || advice(ws, 0) != "" || in.functions[ws[0].text] != nil || slices.Contains(harmless, ws[0].text) {
		return
	}
	name := ws[0].text
	lower := strings.ToLower(name)
	likeMacro := name == strings.ToUpper(name) || strings.Contains(lower, "return") || strings.Contains(lower, "begin")
	after := 1
	if ws.is(1, "(") {
		_, after = ws.inside(1)
	}
	isDeclaration := after == 1 && len(ws) > 1 && !ws.is(2, "(") && (ws.is(1, "*") || !in.looksConstant(ws[1]) && ws[1].isName())
	isAssignment := after < len(ws) && !ws[after].isName() && ws[after].text[0] != '\'' && !ws.is(after, "{")
	if len(ws) == 1 || likeMacro && !isDeclaration && !isAssignment {
		in.doubt(ws[0].at, "%s is not defined in this file, and is taken to hide no return or BEGIN; if it does, add its #define", quote.Short(name))
	}
}

// expression applies what ws does to each way.
func (in *interpreter) expression(ws words, live []effect) []effect {
	live = slices.Clone(live)
	conditional := false
	for i := 0; i < len(ws); i++ {
		w := ws[i]
		_, isMode := in.modeNumbers[w.text]
		switch f, advice := in.functions[w.text], advice(ws, i); {
		case w.text == "?" || w.text == "&&" || w.text == "||":
			conditional = true
		case w.text == tooComplex:
			in.doubt(w.at, "this action nests or expands too far to be read; check its rule")
		case w.text == "return" || w.text == "yyterminate" || w.text == "yylex" && ws.is(i+1, "("):
			in.leave(w.at, quote.Short(w.text)+" inside an expression", "do its work in the code that calls Scanner.Scan")
		case f != nil && f.steers != "" && ws.is(i+1, "("):
			f.called = true
			in.leave(w.at, quote.Short(w.text)+", which uses "+quote.Short(f.steers)+",", steeringCalls[f.steers]+steeringNames[f.steers])
		case isMode && (ws.is(i-1, "(") && i > 1 && ws[i-2].isName() || ws.is(i-1, ",")):
			in.leave(w.at, "a call that is given the start condition "+quote.Short(w.text), useModes)
		case advice == "":
		case conditional:
			in.leave(w.at, quote.Short(w.text)+" under a condition", advice)
		case ws.is(i, "yyless", "(", "0", ")"):
			in.unguarded(w)
			for j := range live {
				live[j].givesBack = true
			}
		case changesMode(w.text) && w.text != "yy_start":
			in.unguarded(w)
			i = in.changeMode(ws, i, live) - 1
		default:
			in.leave(w.at, quote.Short(w.text), advice)
		}
	}
	return merge(live)
}

// changeMode applies the call at i, and returns the index after it.
func (in *interpreter) changeMode(ws words, i int, live []effect) int {
	list, after := ws[i+1:], len(ws)
	if ws.is(i+1, "(") {
		if inner, end := ws.inside(i + 1); end == len(ws) || ws.is(end, ",") || ws.is(end, ")") {
			list, after = inner, end
		}
	}
	next, target := change{action: lexer.Switch}, list.arguments()[0]
	if ws[i].text == "BEGIN" && after == len(ws) && len(target) < len(list) {
		after = i + 1 + len(target) // A comma operator follows.
	}
	target = target.bare()
	if ws[i].text == "yy_push_state" {
		next.action = lexer.Push
	}
	known := target.are("0")
	if len(target) == 1 && !known {
		next.target, known = in.modeNumbers[target[0].text]
	}
	if ws[i].text == "yy_pop_state" {
		next = change{action: lexer.Pop}
	} else if !known {
		in.leave(ws[i].at, "a mode that is worked out at run time", useModes)
		return after
	}
	for j := range live {
		var ok bool
		if live[j].change, ok = live[j].change.then(next); !ok {
			in.leave(ws[i].at, "a second change of mode", useModes)
		}
	}
	return after
}

// then returns the one change that does c and then next, or else c and false.
func (c change) then(next change) (change, bool) {
	switch {
	case c.action == lexer.Stay, c.action == lexer.Switch && next.action != lexer.Push:
		return next, true
	case c.action == lexer.Push && next.action == lexer.Switch:
		return change{lexer.Push, next.target}, true
	case c.action == lexer.Push && next.action == lexer.Pop:
		return change{}, true
	}
	return c, false
}
