package flex

import (
	"slices"
	"strconv"
	"strings"
)

// returned names the token that an expression gives.
func (in *interpreter) returned(value words, at int) token {
	if t, ok := in.constant(value, 0); ok {
		return t
	}
	in.leave(at, "a token that is worked out at run time", "tell its kind from Token.Text")
	guesses := in.guesses(value.bare())
	if len(guesses) == 0 {
		return unknownToken
	}
	for _, t := range guesses {
		in.mayReturn(t)
	}
	return guesses[len(guesses)-1]
}

// guesses returns the tokens that an expression mentions, outside the condition of a ?:.
func (in *interpreter) guesses(value words) (all []token) {
	if len(value) == 1 && value[0].isName() && in.uses[value[0].text]&assigned == 0 {
		return []token{{name: value[0].text}}
	}
	value = value[slices.IndexFunc(value, func(w word) bool { return w.text == "?" })+1:]
	for i, w := range value {
		made, isMaker := strings.CutPrefix(w.text, "make_")
		switch {
		case isMaker && made != "" && in.looksConstant(word{text: made}):
			return append(all, token{name: made})
		case value.isOneOf(i+1, "(", "::", "?", "==", "!=", "&&", "||"), w.text == "NULL", strings.HasPrefix(w.text, "YY"):
		case value.is(i, "yytext", "[", "0", "]"):
			all = append(all, byteToken)
		case in.looksConstant(w):
			all = append(all, token{name: w.text})
		}
	}
	return all
}

// maxWrappers bounds the calls around a token, each of which costs a pass over it.
const maxWrappers = 4

// constant returns the token of an expression that always gives the same.
func (in *interpreter) constant(ws words, depth int) (token, bool) {
	operands := ws.bare().arguments()
	ws = operands[len(operands)-1].bare()
	inParser := false
	for len(ws) > 2 && ws[0].isName() && ws.is(1, "::") || ws.is(0, "::") {
		inParser = inParser || strings.HasSuffix(strings.ToLower(ws[0].text), "parser")
		ws = ws[1:]
	}
	switch {
	case len(ws) == 0 || depth > maxWrappers:
		return token{}, false
	case ws.are("*", "yytext"), ws.are("yytext", "[", "0", "]"):
		return byteToken, true
	case ws.are("YY_NULL"), ws.are("YYEOF"), ws.are("yyterminate", "(", ")"):
		return endToken, true
	case len(ws) == 2 && ws.is(0, "-") && isDigit(ws[1].text[0]):
		return token{"TOKEN_MINUS_" + ws[1].text, true}, true
	case len(ws) == 1 && (in.looksConstant(ws[0]) || depth == 0 && in.mayBeConstant(ws[0])):
		return token{name: ws[0].text}, true
	case len(ws) == 1:
		return literal(ws[0].text)
	case ws[0].isName() && ws.is(1, "("):
		list, after := ws.inside(1)
		if after < len(ws) {
			break
		}
		if made, ok := strings.CutPrefix(ws[0].text, "make_"); ok && inParser && made != "" && startsName(made[0]) {
			return token{name: made}, true
		}
		return in.wrapped(ws[0].text, list.arguments(), depth)
	}
	return token{}, false
}

func literal(text string) (token, bool) {
	if n, err := strconv.ParseUint(text, 0, 32); err == nil && n == 0 {
		return endToken, true
	} else if err == nil {
		return token{"TOKEN_" + strconv.FormatUint(n, 10), true}, true
	}
	if len(text) < len("'a'") || text[0] != '\'' {
		return token{}, false
	}
	c, n := text[1], 1
	if c == '\\' {
		c, n = unescape(text[1:])
	}
	return charToken(c), text[1+n:] == "'"
}

// wrapped returns the token of a call that only passes it on, or of one of the
// make_NAME that bison writes.
func (in *interpreter) wrapped(name string, args []words, depth int) (token, bool) {
	if f := in.functions[name]; f != nil {
		value := f.result
		for i, parameter := range f.parameters {
			if i < len(args) && len(parameter) > 0 && value.are(parameter[len(parameter)-1].text) {
				if arg := args[i].bare(); len(arg) == 1 && depth == 0 && in.mayBeConstant(arg[0]) {
					return in.constant(arg, depth)
				}
				return in.constant(args[i], depth+1)
			}
		}
		if len(value) == 1 && in.looksConstant(value[0]) || value.is(1, "::") && len(value) < maxDepth {
			return in.constant(value, depth+1)
		}
		return token{}, false
	}
	if made, ok := strings.CutPrefix(name, "make_"); ok && made != "" && in.looksConstant(word{text: made}) {
		return in.constant(words{{text: made}}, depth+1)
	}
	if len(args) == 1 || name == "symbol_type" {
		t, ok := in.constant(args[0], depth+1)
		return t, ok && (!t.invented || args[0][0].text[0] == '\'' || name == "symbol_type")
	}
	return token{}, false
}

// soleResult returns the expression that f always returns, if it assigns nothing to that.
func (f *function) soleResult() (value words) {
	for i, w := range f.body {
		if !w.isReturn() {
			continue
		}
		rest := f.body[i+1:]
		rest = rest[:max(slices.IndexFunc(rest, func(w word) bool { return w.text == ";" }), 0)].bare()
		if value != nil && !slices.EqualFunc(rest, value, func(a, b word) bool { return a.text == b.text }) || len(rest) == 0 {
			return nil
		}
		value = rest
	}
	for i := range f.body {
		if len(value) == 1 && f.body.is(i, value[0].text) && f.body.isAssigned(i) {
			return nil
		}
	}
	return value
}
