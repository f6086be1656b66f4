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

var operators = []string{"::", "->", "##", "==", "!=", "<=", ">=", "&&", "||", "++", "--", "+=", "-=", "|=", "\\\n"}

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
		w := word{text, at, glued, ifs > 0}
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
