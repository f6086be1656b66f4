package flex

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A generator draws specifications on which flex's scanner ends.
type generator struct {
	*rand.Rand
	definitions []string
	modes       []string
	lexCompat   bool // which has no (?
}

// inputBytes are what the patterns speak of, and some that they do not.
const inputBytes = "aaaabbbcAB \n\n-\"$^<1_]\t\xc3\xa9\xff"

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) some(most int, separator string, draw func() string) string {
	parts := []string{draw()}
	for range g.IntN(most) {
		parts = append(parts, draw())
	}
	return strings.Join(parts, separator)
}

func (g *generator) brackets() string {
	return "[" + g.pick("", "", "^") + g.pick("", "", "", "", "]", "-a") + g.some(3, "", func() string {
		return g.pick("a", "b", "B", "a-c", "A-b", "@-Z", "0-_", " ", `\n`, `"`, "$", `\]`, `\-`, "é", `\200-\377`, `\x41`, "&&", "#",
			"[:alpha:]", "[:^alpha:]", "[:upper:]", "[:^lower:]", "[:space:]", "[:punct:]", "[:^digit:]")
	}) + g.pick("", "", "", "^", "_-") + "]"
}

func (g *generator) atom(depth int) string {
	switch n := g.IntN(20); {
	case n < 2 && depth > 0:
		return "(" + g.pattern(depth-1) + ")"
	case n < 4 && depth > 0 && !g.lexCompat:
		return g.pick("(?i:", "(?-i:", "(?s:", "(?is:", "(?i-s:", "(?:", "(?# c )(") + g.pattern(depth-1) + ")"
	case n < 5 && depth > 0 && !g.lexCompat:
		return "(?x: " + g.some(3, g.pick(" ", " | ", " /* c */ "), func() string { return g.atom(0) }) + " )"
	case n < 8 && len(g.definitions) > 0:
		return "{" + g.pick(g.definitions...) + "}"
	case n < 10:
		return g.brackets()
	case n < 11:
		return g.brackets() + g.pick("{-}", "{-}", "{+}") + g.brackets()
	}
	return g.pick("a", "a", "b", "b", "c", "A", ".", `"ab"`, `"a b"`, `"\"a\""`, `"<a>"`, `"$^"`, `\n`, `\ `, `\$`, "-", "]", "é", `"é"`, `\141`, `\x62`, `\_`, `\xff`, "a$b", "a^")
}

func (g *generator) pattern(depth int) string {
	return g.some(1+g.IntN(2), "|", func() string {
		return g.some(2, "", func() string {
			return g.atom(depth) + g.pick("", "", "", "", "", "", "", "*", "+", "+", "?", "{2}", "{1,2}", "{1,}", "+?")
		})
	})
}

// action returns C for rule n, which may change to one of the given modes.
func (g *generator) action(n int, targets []string, popping bool) string {
	change := ""
	if len(targets) > 0 && g.IntN(3) == 0 {
		change = fmt.Sprintf(g.pick("BEGIN(%s); ", "BEGIN %s; ", "GO(%s); ", "yy_push_state(%s); ",
			"yy_push_state(INITIAL); yy_pop_state(); yy_push_state(%s); "), g.pick(targets...))
	} else if popping && g.IntN(20) == 0 {
		change = "yy_pop_state(); "
	}
	result := strings.ReplaceAll(g.pick("return T#;", "return(T#);", "GIVE(#);", "return same(T#);", "if (n++) return T#; else return T#;", "n++;"), "#", fmt.Sprint(n))
	return fmt.Sprintf(g.pick("%s", "{ %s }", "{\n /* } */ n += '}' + *\"{\\\"\";\n %s\n}", "%%{ %s %%}"), change+result)
}

func (g *generator) rule(n int) string {
	m := g.IntN(len(g.modes))
	switch g.IntN(16) {
	case 0: // Each of these leads to a later mode, so none loops.
		if m+1 < len(g.modes) {
			return fmt.Sprintf("<%s>%s { yyless(0); BEGIN(%s); %s }", g.modes[m], g.pattern(1), g.pick(g.modes[m+1:]...), g.pick("", fmt.Sprintf("return T%d;", n)))
		}
	case 1:
		if m+1 < len(g.modes) {
			return fmt.Sprintf("<%s>%s/[ab] { BEGIN(%s); return T%d; }", g.modes[m], g.pick(`""`, "c*", "-?"), g.pick(g.modes[m+1:]...), n)
		}
	}
	pattern := g.pick("", "", "", "", "", "", "", "", "^") + g.pattern(2)
	if g.IntN(6) == 0 {
		// The token is never empty, as flex could then loop.
		pattern = g.pick("", "", "^", "c|") + g.pick("b", "-", "[aA]") + g.pick("", g.atom(1), g.atom(0)+"*") + g.pick("$", "/"+g.atom(0), "/"+g.pattern(0))
	}
	if g.IntN(10) == 0 {
		pattern += " |\n" + g.pattern(1)
	}
	rule := pattern + g.pick(" ", "\t") + g.action(n, g.modes, true)
	switch g.IntN(8) {
	case 0:
		return "<*>" + rule
	case 1, 2:
		return "<" + g.some(2, ",", func() string { return g.pick(g.modes...) }) + ">" + rule
	case 3:
		return "<" + g.modes[m] + ">{" + g.pick("", " // c") + "\n\t/* c */\n\t" + g.pick("", "<"+g.pick(g.modes...)+">") + rule + "\n}" + g.pick("", " // c")
	}
	return rule
}

const (
	randomRules = 14
	firstAtEnd  = 20 // the number of the first token that an <<EOF>> rule returns
)

func (g *generator) spec() string {
	g.definitions, g.modes = nil, []string{"INITIAL", "S1", "later", "main_"}[:1+g.IntN(4)]
	option := g.pick("", "", "", "", "caseless", "caseless", "nodefault", "lex-compat", "posix-compat")
	g.lexCompat = strings.HasSuffix(option, "compat")
	text := "%top{\n#include \"before.h\"\n}\n%{\n#define GO(m) do { BEGIN(m); } while (0)\n#define GIVE(n) return T##n\n" +
		"static int same(int t) { return t; }\n%}\n\tstatic int n;\n%option stack noyywrap " + option + "\n"
	for _, m := range g.modes[1:] {
		text += g.pick("%x ", "%s ") + m + "\n"
	}
	for _, name := range []string{"d", "two-words", "D_3"}[:g.IntN(4)] {
		pattern := g.pattern(1)
		// Flex trims a last blank, and under lex-compat no repeat may follow a count.
		if strings.HasSuffix(pattern, " ") || option == "lex-compat" && strings.HasSuffix(pattern, "}") {
			pattern += "a"
		}
		text += name + " " + pattern + "\n"
		g.definitions = append(g.definitions, name)
	}
	text += "start ^a|b\nend b|c$\n%%\n"
	for n := range randomRules {
		if g.IntN(40) == 0 {
			text += g.pick("{start}", "{start}c", "a{end}") + " " + g.action(n, nil, false) + "\n"
		} else {
			text += g.rule(n) + "\n"
		}
	}
	for m, name := range g.modes {
		if g.IntN(3) == 0 && m > 0 {
			text += fmt.Sprintf("<%s><<EOF>> { BEGIN(%s); %s }\n", name, g.pick(g.modes[:m]...), g.pick("", "yyterminate();", fmt.Sprintf("return T%d;", firstAtEnd+m)))
		}
	}
	text += g.pick("", "<<EOF>> return 0;\n", fmt.Sprintf("<<EOF>> return T%d;\n", firstAtEnd)) + "%%\n#include \"after.h\"\n"
	if g.IntN(8) == 0 {
		return strings.ReplaceAll(text, "\n", "\r\n")
	}
	return text
}

func (g *generator) input() []byte {
	text := make([]byte, g.IntN(16))
	for i := range text {
		text[i] = inputBytes[g.IntN(len(inputBytes))]
	}
	return text
}
