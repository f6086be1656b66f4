package flex

import (
	"slices"
	"strings"
)

// A word is a token of C.
type word struct {
	text    string
	at      int
	glued   bool // no space comes before it
	guarded bool // an #if decides whether it is compiled
	nested  bool // it is in the body of a lambda or of a local class
}

type words []word

// is reports whether the words from i on start with the given texts.
func (ws words) is(i int, texts ...string) bool {
	return i >= 0 && i+len(texts) <= len(ws) && slices.EqualFunc(ws[i:i+len(texts)], texts, func(w word, s string) bool { return w.text == s })
}

func (ws words) are(texts ...string) bool { return len(ws) == len(texts) && ws.is(0, texts...) }

func (ws words) has(texts ...string) bool {
	return slices.ContainsFunc(ws, func(w word) bool { return slices.Contains(texts, w.text) })
}

// end returns the place after a word that no macro has made.
func (w word) end() int { return w.at + len(w.text) }

func (w word) isName() bool { return startsName(w.text[0]) }

// nesting is 1 for an opening bracket of any shape, and -1 for a closing one.
func (w word) nesting() int {
	switch w.text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// inside returns what the bracket at i encloses, and the index after its partner.
func (ws words) inside(i int) (words, int) {
	depth := 0
	for j := i; j < len(ws); j++ {
		depth += ws[j].nesting()
		if depth <= 0 {
			return ws[min(i+1, j):j], j + 1
		}
	}
	return ws[min(i+1, len(ws)):], len(ws)
}

// arguments splits ws at the commas outside brackets.
func (ws words) arguments() (args []words) {
	from, depth := 0, 0
	for i, w := range ws {
		depth += w.nesting()
		if depth == 0 && w.text == "," {
			args, from = append(args, ws[from:i]), i+1
		}
	}
	return append(args, ws[from:])
}

// bare strips the parentheses around an expression, and casts before it.
func (ws words) bare() words {
	for range maxDepth {
		if ws.is(0, "static_cast", "<") {
			ws = ws[slices.IndexFunc(ws, func(w word) bool { return w.text == ">" })+1:]
		}
		if !ws.is(0, "(") {
			break
		}
		in, after := ws.inside(0)
		if after == len(ws) {
			ws = in
		} else if isTypeName(in) && ws.startsOperand(after) {
			ws = ws[after:]
		} else {
			break
		}
	}
	return ws
}

// isTypeName reports whether ws could be the type of a cast: one name or more, and nothing else.
func isTypeName(ws words) bool {
	return len(ws) > 0 && !slices.ContainsFunc(ws, func(w word) bool { return !w.isName() })
}

// startsOperand reports whether the word at i starts a name, *yytext or a character constant.
func (ws words) startsOperand(i int) bool {
	return ws[i].isName() || ws.is(i, "*", "yytext") || ws[i].text[0] == '\''
}

// isMember reports whether the word at i is a member of an object other than this.
func (ws words) isMember(i int) bool {
	return ws.is(i-1, ".") || ws.is(i-1, "->") && !ws.is(i-2, "this")
}

// isOneOf reports whether there is a word at i, and it has one of the given texts.
func (ws words) isOneOf(i int, texts ...string) bool {
	return 0 <= i && i < len(ws) && slices.Contains(texts, ws[i].text)
}

// isAssigned reports whether the name at i is given a new value.
func (ws words) isAssigned(i int) bool {
	isShifted := ws.is(i+1, "<", "<=") || ws.is(i+1, ">", ">=")
	return isShifted || ws.isOneOf(i-1, "++", "--") || ws.isOneOf(i+1, "=", "++", "--", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=")
}

// isReturn reports whether w is a return from the code that it is in, and not from a lambda there.
func (w word) isReturn() bool { return w.text == "return" && !w.nested }

// markNested sets word.nested in some statements. A { opens such a body if a ], a struct
// or a class comes before it, in the same statement and inside the same brackets.
func (ws words) markNested() {
	type level struct {
		nested    bool
		attribute bool   // the bracket is the first of a [[
		head      string // the ], struct or class that waits for its body
	}
	levels := []level{{}}
	for i, w := range ws {
		inner := &levels[len(levels)-1]
		ws[i].nested = inner.nested
		switch {
		case w.text == "{":
			opened := level{nested: inner.nested || inner.head != ""}
			inner.head = ""
			levels = append(levels, opened)
		case w.nesting() > 0:
			levels = append(levels, level{nested: inner.nested, attribute: ws.is(i, "[", "[")})
		case w.nesting() < 0 && len(levels) > 1:
			levels = levels[:len(levels)-1]
			if w.text == "]" && !inner.attribute {
				levels[len(levels)-1].head = w.text
			}
		case w.text == "struct", w.text == "class":
			inner.head = w.text
		case ws.isOneOf(i, ";", "if", "else", "do", "while", "for", "switch", "try"), w.text == ":" && inner.head == "]":
			inner.head = ""
		}
	}
}

var operators = []string{"::", "->", "##", "==", "!=", "<=", ">=", "&&", "||", "++", "--", "+=", "-=", "|=", "&=", "^=", "*=", "/=", "%=", "\\\n"}

// lexemeLength returns that of the token, comment or space that s starts with. A
// string that is not closed ends with its line.
func lexemeLength(s string) int {
	n := 1
	switch c := s[0]; {
	case strings.HasPrefix(s, "/*"):
		_, after, _ := strings.Cut(s[2:], "*/")
		return len(s) - len(after)
	case strings.HasPrefix(s, "//"):
		line, _, _ := strings.Cut(s, "\n")
		return len(line)
	case c == '"' || c == '\'':
		for ; n < len(s) && s[n] != '\n'; n++ {
			if s[n] == c {
				return n + 1
			} else if s[n] == '\\' {
				n++
			}
		}
	case startsName(c) || isDigit(c):
		for n < len(s) && (startsName(s[n]) || isDigit(s[n])) {
			n++
		}
	case slices.Contains(operators, s[:min(2, len(s))]):
		n = 2
	}
	return min(n, len(s))
}

// split returns the words of some code, and apart from them those of each #define.
func (s *spec) split(code span) (ws words, defines []words) {
	var directive words
	ifs, glued, lineStart := 0, false, true
	endLine := func() {
		switch {
		case directive.is(1, "define") && len(directive) > 2:
			defines = append(defines, directive[2:])
		case directive.is(1, "if"), directive.is(1, "ifdef"), directive.is(1, "ifndef"):
			ifs++
		case directive.is(1, "endif"):
			ifs--
		}
		directive, lineStart = nil, true
	}
	for at := code.start; at < code.end; {
		text := s.text[at:code.end]
		text = text[:lexemeLength(text)]
		w := word{text: text, at: at, glued: glued, guarded: ifs > 0}
		at += len(text)
		glued = text[0] > ' ' && text != "\\\n" && !strings.HasPrefix(text, "/*") && !strings.HasPrefix(text, "//")
		switch {
		case text == "\n":
			endLine()
		case !glued:
		case directive != nil || lineStart && text == "#":
			directive = append(directive, w)
		default:
			ws, lineStart = append(ws, w), false
		}
	}
	endLine()
	return ws, defines
}
