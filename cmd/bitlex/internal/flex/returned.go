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
	guess := token{"TOKEN", true}
	value = value.bare()
	if len(value) == 1 && value[0].isName() && !in.variables[value[0].text] {
		guess = token{name: value[0].text}
	}
	for i, w := range value {
		if made, ok := strings.CutPrefix(w.text, "make_"); ok && made != "" && in.looksConstant(word{text: made}) {
			guess = token{name: made}
			break
		} else if value.is(i, "yytext", "[", "0", "]") && guess.invented {
			guess = byteToken
		} else if in.looksConstant(w) && !value.is(i+1, "(") && !value.is(i+1, "::") && w.text != "NULL" && !strings.HasPrefix(w.text, "YY") {
			guess = token{name: w.text}
		}
	}
	in.leave(at, "a token that is worked out at run time", "tell its kind from Token.Text")
	return guess
}

// maxWrappers bounds the calls around a token, each of which costs a pass over it.
const maxWrappers = 4

// constant returns the token of an expression that always gives the same.
func (in *interpreter) constant(ws words, depth int) (token, bool) {
	operands := ws.bare().arguments()
	ws = operands[len(operands)-1].bare()
	for len(ws) > 2 && ws[0].isName() && ws.is(1, "::") || ws.is(0, "::") {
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
	case len(ws) == 1 && in.looksConstant(ws[0]):
		return token{name: ws[0].text}, true
	case len(ws) == 1:
		return literal(ws[0].text)
	case ws[0].isName() && ws.is(1, "("):
		if list, after := ws.inside(1); after == len(ws) {
			return in.wrapped(ws[0].text, list.arguments(), depth)
		}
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
		if w.text != "return" {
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
		if len(value) == 1 && f.body.is(i, value[0].text) && (f.body.is(i+1, "=") || f.body.is(i+1, "+=") || f.body.is(i+1, "++")) {
			return nil
		}
	}
	return value
}
