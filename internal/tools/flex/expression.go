package flex

import (
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
)

// harmless are the macros of flex and C that leave the tokens alone.
var harmless = []string{"ECHO", "YY_USER_ACTION", "FILE", "YYSTYPE", "YYLTYPE", "YY_BUFFER_STATE"}

// suspectMacro doubts a statement that starts like a macro from another file.
func (in *interpreter) suspectMacro(ws words) {
	if len(ws) == 0 || !ws[0].isName() || ws[0].text == tooComplex || advice(ws, 0) != "" || in.functions[ws[0].text] != nil || slices.Contains(harmless, ws[0].text) {
		return
	}
	name := ws[0].text
	lower := strings.ToLower(name)
	likeMacro := name == strings.ToUpper(name) || strings.Contains(lower, "return") || strings.Contains(lower, "begin")
	// With no return in sight, emit(NAME) may be one.
	likeMacro = likeMacro || len(ws) == 4 && ws.is(1, "(") && in.looksConstant(ws[2]) && !in.returns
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
			conditional = conditional || !w.nested
		case w.text == tooComplex:
			in.doubt(w.at, "this action nests or expands too far to be read; check its rule")
		case w.isReturn() || w.text == "yyterminate" || w.text == "yylex" && ws.is(i+1, "("):
			in.leave(w.at, quote.Short(w.text)+" inside an expression", "do its work in the code that calls Scanner.Scan")
		case f != nil && f.steers.name != "" && ws.is(i+1, "("):
			f.called = true
			in.leave(w.at, quote.Short(w.text)+", which uses "+f.steers.String()+",", f.steers.advice)
		case isMode && (ws.is(i-1, "(") && i > 1 && ws[i-2].isName() || ws.is(i-1, ",")):
			in.leave(w.at, "a call that is given the start condition "+quote.Short(w.text), useModes)
		case advice == "":
		case w.nested:
			in.leave(w.at, steering{w.text, advice}.String()+" inside a lambda or a class", advice)
		case conditional:
			in.leave(w.at, steering{w.text, advice}.String()+" under a condition", advice)
		case ws.is(i, "yyless", "(", "0", ")"):
			in.unguarded(w)
			for j := range live {
				live[j].givesBack = true
			}
		case changesMode(w.text) && w.text != "yy_start":
			in.unguarded(w)
			i = in.changeMode(ws, i, live) - 1
		default:
			in.leave(w.at, steering{w.text, advice}.String(), advice)
		}
	}
	return merge(live)
}

// changeMode applies the call at i, and returns the index after it.
func (in *interpreter) changeMode(ws words, i int, live []effect) int {
	list, after := ws[i+1:], len(ws)
	if ws.is(i+2, ",") {
		list, after = list[:1], i+2
	} else if ws.is(i+1, "(") {
		if inner, end := ws.inside(i + 1); end == len(ws) || ws.is(end, ",") || ws.is(end, ")") {
			list, after = inner, end
		}
	}
	next, target := change{action: lexer.Switch}, list.arguments()[0].bare()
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
		live[j].changeMode(next)
	}
	return after
}
