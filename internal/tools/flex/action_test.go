package flex

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// An actionCase is a specification, its rules in brief, and a part of each warning in order.
type actionCase struct {
	spec, rules string
	warnings    []string
}

func checkActions(t *testing.T, cases []actionCase) {
	t.Helper()
	for _, c := range cases {
		result := convert(t, "%option nodefault\n"+c.spec)
		warned := slices.EqualFunc(result.Warnings, c.warnings, func(w Warning, part string) bool { return strings.Contains(w.Message, part) })
		if got := brief(result.Rules); got != c.rules || !warned {
			t.Errorf("%s\ngot  %s %v\nwant %s %q", c.spec, got, result.Warnings, c.rules, c.warnings)
		}
	}
}

func TestCommentsAroundScopes(t *testing.T) {
	const want = "mode main ; B = b ; mode S ; A = a"
	for _, scope := range []string{
		"<S>{ // one\na return A;\n}",
		"<S>{\t// it's {\na return A;\n} // two",
		"<S>{ /* one\n two */ // three\na return A;\n} /* four */ // five",
		"<S>{ int unused;\na return A;\n}",
		"<S> // one\n{\na return A;\n}",
		"<S> /* one */\n /* two */\na return A;",
		"<S>{ // one\n<S>{ // two\na return A;\n} // three\n} // four",
		"<S>{a return A;\n}",
	} {
		checkActions(t, []actionCase{{"%x S\n%%\n" + scope + "\nb return B;", want, nil}})
	}
}

func TestTextIsNotLost(t *testing.T) {
	reads, changes := []string{"reads `yytext`"}, []string{"a change of `yyleng`"}
	checkActions(t, []actionCase{
		{"%%\na add(yytext);", "ACTION = a", reads},
		{"chunk a+\n%%\n{chunk} add(yytext);", "let chunk = a+ ; CHUNK = {chunk}", reads},
		{"%%\na *p++ = yytext[0];", "ACTION = a", reads},
		{"%%\na if (*yytext == 1) n++;", "ACTION = a", reads},
		{" #define KEEP add(yytext)\n%%\na KEEP;", "ACTION = a", reads},
		{"%%\na g();\n%%\nvoid g() { f(); }\nvoid f() { add(yytext); g(); }", "ACTION = a", []string{"`g`, which reads"}},
		{"%%\na s += YYText();", "ACTION = a", []string{"`YYText`"}},
		{"%%\na add(yyget_text(scanner));", "ACTION = a", []string{"`yyget_text`"}},
		{"%option prefix=\"my\"\n%%\na add(mytext);", "ACTION = a", []string{"`mytext`"}},
		{"%x Q\n%%\nq BEGIN(Q); add(\"q\");\n<Q>a add(yytext);\n<Q>b add(\"\\n\");\n<Q>c complain(\"no such escape\");",
			"mode main ; SKIP skip switch(Q) = q ; mode Q ; ACTION = a ; ACTION = b ; SKIP skip = c", []string{"reads", "gathers"}},
		{"%%\na { add(yytext); return A; }\nb column += yyleng;\nc f(\"yytext\"); // yytext", "A = a ; SKIP skip = b ; SKIP skip = c", nil},
		{" #define YY_USER_ACTION move(yytext, yyleng);\n%%\na ;", "SKIP skip = a", nil},

		{"%%\na { yyleng--; return A; }", "A = a", changes},
		{"%%\na { f(--yyleng); return A; }", "A = a", changes},
		{"%%\na yyleng -= 2;", "ACTION = a", changes},
		{"%%\na yyleng >>= 1;", "ACTION = a", changes},
		{"%%\na { trim(); return A; }\n%%\nvoid trim() { yyleng = 1; }", "A = a", changes},
		{"%%\na { v.yyleng = yyleng == 1; return A; }", "A = a", nil},

		{" #define YY_INPUT(b, n, max) n = get(b, max)\n%%\na return A;", "A = a", []string{"`YY_INPUT` supplies"}},
		{"%%\na return A;\n%%\nint L::LexerInput(char *b, int n) { return get(b, n); }", "A = a", []string{"`LexerInput` supplies"}},
		{"%%\na YY_INPUT(b, n, 1);", "ACTION = a", []string{"`YY_INPUT`"}},

		{" #define ECHO out(yytext)\n%%\na ECHO;", "ACTION = a", []string{"defined again"}},
		{" #define ECHO stray++\n%%\na ECHO;", "ACTION = a", []string{"defined again"}},
		{" #define ECHO do {} while (0)\n%%\na ECHO;", "SKIP skip = a", nil},
		{"%option default\n #define ECHO complain()\n%%", "ACTION = (?s:.)", []string{"defined again"}},
		{"%option default\n #define ECHO return STRAY\n%%", "STRAY = (?s:.)", nil},
	})
}

func TestCodeThatUsesTextStaysAComment(t *testing.T) {
	rules := convert(t, "%{\n#define YY_INPUT(b, n, max) \\\n n = get(b, max)\n#define ECHO out(yytext)\n%}\n%%\na add(yytext);").Rules
	for _, want := range []string{"#   YY_INPUT(b, n, max) \\\n#   n = get(b, max)\n", "#   add(yytext);\nACTION", "#   ECHO out(yytext)\nACTION"} {
		if !strings.Contains(rules, want) {
			t.Errorf("got\n%s\nwant in it\n%s", rules, want)
		}
	}
}

// Each sequence of up to four changes is run on a stack, and is translated just if one change does the same.
func TestChangesOfModeAddUp(t *testing.T) {
	const before = "uvwxyz" // The current mode is last.
	single := map[string]string{
		"uvwxyz": "", "uvwxy": " pop", "uvwxyA": " switch(A)", "uvwxyB": " switch(B)", "uvwxyzA": " push(A)", "uvwxyzB": " push(B)",
	}
	var try func(code, stack string, left int)
	try = func(code, stack string, left int) {
		result := convert(t, "%s A B\n%%\na { "+code+"return T; }")
		want, ok := single[stack]
		if ok != (result.Warnings == nil) || ok && !strings.Contains(brief(result.Rules), "T"+want+" = a") {
			t.Errorf("%s leaves %s, but got %s %v", code, stack, brief(result.Rules), result.Warnings)
		}
		if left == 0 {
			return
		}
		below := stack[:len(stack)-1]
		try(code+"yy_pop_state(); ", below, left-1)
		for _, mode := range []string{"A", "B"} {
			try(code+"BEGIN("+mode+"); ", below+mode, left-1)
			try(code+"yy_push_state("+mode+", scanner); ", stack+mode, left-1)
		}
	}
	try("", before, 4)
}

func TestTokensInLowerCase(t *testing.T) {
	checkActions(t, []actionCase{
		{"%%\nvoid return tok_void;\na return (word);\nb return p::token::name;", "tok_void = void ; word = a ; name = b", nil},
		{"%%\na return wrap(tok_a);\nb return yy::parser::make_number(yytext);", "tok_a = a ; number = b", nil},
		{" enum { one = 1, two };\n const int three = 3;\n #define four 4\n%%\na return f(two);\nb return three;\nc return f(four);", "two = a ; three = b ; four = c", nil},
		{"%%\na return pass(word);\n%%\nint pass(int t) { return t; }", "word = a", nil},
	})
	for _, code := range []string{
		"%%\na { const int n = f(); return n; }", "%%\na { f(&n); return n; }", " extern int n;\n%%\na return n;",
		" int m, n;\n%%\na return n;", " #define SET(x) x = f()\n%%\na { SET(n); return n; }", "%%\na return n;\nb n--;",
		" #define YY_DECL int lex(int n)\n%%\na return n;", "%%\na return yychar;", "%%\na return token;", "%%\na return lookup(buffer);",
	} {
		if got := fmt.Sprint(convert(t, code).Warnings); !strings.Contains(got, "worked out at run time") {
			t.Errorf("%s\ngot %s", code, got)
		}
	}
}

func TestReturnsOfLambdas(t *testing.T) {
	checkActions(t, []actionCase{
		{"%%\na { auto f = [&](int x) { return x; }; return A; }", "A = a", nil},
		{"%%\na { each(v, [] { if (x) { return B; } return C; }); }", "SKIP skip = a", nil},
		{"%%\na return make_A([=](int x) mutable -> std::pair<int, int> { return {x, x}; });", "A = a", nil},
		{"%%\na { struct L : M { int f() { return 1; } } l; return A; }", "A = a", nil},
		{"%%\na return f();\n%%\nint f() { g([] { return 1; }); return A; }", "A = a", nil},
		{"%%\na { if (v[0]) [[likely]] { return A; } }", "A = a", []string{"the choice of A or no token"}},
		{"%%\na { x = ({ if (y) return A; 1; }); }", "ACTION = a", []string{"inside an expression"}},
		{"%%\na { f([&] { BEGIN(0); }); return A; }", "A = a", []string{"inside a lambda"}},
	})
}

func TestOverlapWithContext(t *testing.T) {
	for pattern, want := range map[string]bool{
		`[ ]*"public"/([ ]|"//")`: false,
		`a*b/a+`:                  false,
		`(ab)+/a+c`:               false,
		`a{1,3}b/[ab]+`:           false,
		`\"[^"]*\"/[ ]*:`:         false,
		`a+/a+b`:                  true,
		`(a|ab)/b+`:               true,
		`(ab)+/a+b`:               true,
		`a{1,2}/a+`:               true,
		`(?i:a+)/A+`:              true,
		`(a?){900}b/a+`:           true, // It is too large to tell.
	} {
		if got := strings.Contains(fmt.Sprint(convert(t, "%%\n"+pattern+" return A;").Warnings), "overlap"); got != want {
			t.Errorf("%s: warned of an overlap: %v", pattern, got)
		}
	}
}

func TestNamesAmongSeveralTokens(t *testing.T) {
	for spec, want := range map[string]string{
		" #define KW(t) if (on) return t; return ID;\n%%\nif KW(T_IF)\nbit KW(T_REG)\n[a-z]+ if (f()) return TYPE; return ID;": "T_IF = if ; T_REG = bit ; ID = [a-z]+",
		"%%\nif return on ? T_IF : ID;":                                     "T_IF = if",
		"%%\na return level == NEW ? ONE : ID;\nb return on ? TWO : ID;":    "ONE = a ; TWO = b",
		"%%\nerror if (on) return T_ERROR; return ID;":                      "T_ERROR = error",
		"%%\n1+ if (ok) return NUMBER; return LEX_ERROR;\n2 return NUMBER;": "NUMBER = 1+ ; NUMBER = 2",
		"%%\na+ k = f(); if (k) return k; return ID;\nb return ID;":         "ID = a+ ; ID = b",
		"%%\na if (on) return '+'; return ID;\nb return ID;":                "PLUS = a ; ID = b",
		"%%\na if (!f()) yyterminate();":                                    "ACTION = a",
		"%s C\n%%\na if (deep) exit(1); yy_push_state(C);":                  "mode main C ; ACTION push(C) = a ; EOF skip at-end",
	} {
		result := convert(t, "%option nodefault\n"+spec)
		if got := brief(result.Rules); got != want || result.Warnings == nil {
			t.Errorf("%s\ngot  %s %v\nwant %s, with a warning", spec, got, result.Warnings, want)
		}
	}
}
