package flex

import (
	"slices"

	"github.com/bitlex/bitlex/internal/base/quote"
)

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
	in.depth++
	if in.depth > maxDepth {
		in.next = len(in.code)
		return in.expression(words{{text: tooComplex, at: first.at}}, live)
	}
	switch {
	case in.eat("{"):
		for in.next < len(in.code) && !in.eat("}") {
			live = in.statement(live)
		}
	case in.code.is(in.next, "[", "["): // An attribute, such as [[likely]], changes nothing.
		_, in.next = in.code.inside(in.next)
		return in.statement(live)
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
		in.mayReturn(t)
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
