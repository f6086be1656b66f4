package flex

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
)

func convert(t *testing.T, spec string) Result {
	t.Helper()
	result, err := Convert(spec, Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, spec)
	}
	checkOutput(t, spec, result.Rules)
	return result
}

// checkOutput holds what is true of all rule files that Convert writes.
func checkOutput(t *testing.T, spec, rules string) {
	t.Helper()
	lx := lexer.MustCompile(rules)
	if warnings := lx.Warnings(); len(warnings) > 0 || lx.Modes()[0] != lexer.MainMode {
		t.Errorf("modes %v, warnings %v\n%s\n%s", lx.Modes(), warnings, spec, rules)
	}
	if text := strings.ReplaceAll(rules, "\n", ""); quote.Terminal(text) != text {
		t.Errorf("not safe for a terminal: %q", rules)
	}
}

// brief joins the lines of a rule file, less its comments and the option that all have.
func brief(rules string) string {
	var lines []string
	for line := range strings.Lines(rules) {
		if line = strings.Join(strings.Fields(line), " "); line != "" && line[0] != '#' && line != "option bytes" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, " ; ")
}

var translations = []struct{ spec, want string }{
	{"%%\n\"if\"+\"a b\" return A;", `A = (?:if)+a[ ]b`},
	{"%%\n\"\\\"x\\\"\"|\\101\\x4a\\0\\e\\b return A;", `A = \"x\"|AJ\x00e\x08`},
	{"%%\n\"<A>\"x return A;\n\"<<EOF>>\" return B;\na\"<<EOF>>\" return C;", `A = [<]A>x ; B = [<][<]EOF>> ; C = a<[<]EOF>>`},
	{"%%\n^a|b/c|d return A;\na$ return B;\na$b^ return C;", `option multiline ; A = ^(?:a|b)(?=c|d) ; B = a(?=\n) ; C = a\$b\^`},
	{"%%\n[a-z]{-}[b-y]{+}[0-9] return A;\n[]^[:^alpha:]-] return B;", `A = [0-9az] ; B = [\]^[:^alpha:]\-]`},
	{"%%\n(?s:.)(?# no )(?x: a /* b */ c\n d)(?i:e) return A;", `A = (?s:.)acd(?i:e)`},
	{"%option caseless\n%%\n(?-i:a)[@-C] return A;", `option ignore-case ; A = (?-i:a)(?-i:[@-C])`},
	{"%%\n\"é\"\xe9 return A;", `A = é\xe9`},
	{"%option posix-compat\n%%\nab{2} return A;", `A = (?:ab){2}`},
	{"a-b x|y\nunused (\nany .\n%%\n{a-b}+{any}(?s:{any}) return A;", `let a_b = x|y ; let any = . ; let any_2 = (?s:.) ; A = {a_b}+{any}{any_2}`},
	{"s ^a|b\ne c$\n%%\n{s}x return A;\n{e} return B;", `option multiline ; A = ^(?:a|bx) ; B = c(?=\n)`},
	{"d a\\$\n%%\n{d}b return A;\n{d}+ return B;", `let d = a\$ ; A = {d}b ; B = a\$+`},
	{"d b|c\n%%\nx/a{d} return A;\ny/{d} return B;", `let d = b|c ; A = x(?=ab|c) ; B = y(?={d})`},
	{"%option lex-compat\nd ab\ne a/b\n%%\n{d}* return A;\n{e} return B;", `A = ab* ; B = a(?=b)`},
	{"%%\na |\nb return '+';\n[*/] return yytext[0];\n- return *yytext;\nc return(PLUS);", `PLUS_2 = a ; PLUS_2 = b ; CHAR = [*/] ; MINUS = - ; PLUS = c`},
	{"%%\na return token(A);\nb return yy::parser::make_B(yytext, loc);\nc return (int) p::token::C;\nd return 7;", `A = a ; B = b ; C = c ; TOKEN_7 = d`},
	{"%{\n#define KW(x) do { n++; \\\n return T_##x; } while (0)\n#define N 258\n%}\n%%\na KW(A);\nb return N;", `T_A = a ; N = b`},
	{"%%\na { if (x) { f(\"}\"); /* } */ return A; } // }\n g('}'); return A; }\n\" \"+\nb ECHO;", `A = a ; SPACE skip = [ ]+ ; SKIP skip = b`},
	{"%%\na { v->A = 1; return f(), A; }", `A = a`},
	{"%%\na return pass(1, A);\n%%\nint pass(int n, int t) { count += n; return t; }", `A = a`},
	{"%top{\n#include <a.h>\n}\n int x;\n%%\n int y;\n%{\nint z;\n%}\na return A;\r\n /* c\n d */\r\n b return B;", `A = a ; B = b`},
	{"%x X\n%s S\n%%\n<X>a BEGIN 0;\nb yy_push_state(X);\n<*>c yy_pop_state();\n<X>{\n<S>d BEGIN(S);\n}",
		`mode main S ; SKIP skip push(X) = b ; mode X ; SKIP skip switch(main) = a ; mode * ; SKIP skip pop = c ; mode X S ; SKIP skip switch(S) = d ; mode * ; EOF skip at-end`},
	{"%x X\n%%\n<X>a return A;\n<*>. return B;", `mode main ; B = . ; mode X ; A = a ; B = .`},
	{"%x X Y\n%%\n<X><<EOF>> { BEGIN(Y); return A; }\n<Y><<EOF>> yyterminate();\n<<EOF>> return B;",
		`mode main ; B at-end ; mode X ; A switch(Y) at-end ; mode Y ; EOF skip at-end`},
	{"%{\n#define yyterminate() return STOP\n%}\n%%\na return A;", `A = a ; STOP at-end`},
	{"%x main\n%%\na { yyless(0); BEGIN(main); }\n<main>b*/c BEGIN(INITIAL);",
		`mode main ; SKIP skip peek switch(main_2) = a ; mode main_2 ; SKIP skip switch(main) = b*(?=c) ; SKIP skip peek switch(main) = c`},
}

func TestTranslations(t *testing.T) {
	for _, c := range translations {
		result := convert(t, "%option nodefault\n"+c.spec)
		if got := brief(result.Rules); got != c.want || result.Warnings != nil {
			t.Errorf("%s\ngot  %s\nwant %s\nwarnings: %v", c.spec, got, c.want, result.Warnings)
		}
	}
}

func TestDefaultRule(t *testing.T) {
	for spec, want := range map[string]string{
		"%%":                          "ECHO skip = (?s:.)",
		"%%\n.|\\n return A;":         `A = .|\n`,
		"%x X\n%%\n[^a]*|a return A;": "mode main ; A = [^a]*|a ; mode X ; ECHO skip = (?s:.)",
	} {
		if got := brief(convert(t, spec).Rules); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", spec, got, want)
		}
	}
}

var doubts = []struct{ code, rule, want string }{
	{"", "ab yyless(1);", "4:4: warning: `yyless` is not translated; use Scanner.MoveTo"},
	{"", "a REJECT;", "`REJECT`"},
	{"", "a { yymore(); }", "`yymore`"},
	{"", "a while (input() != 'b');", "Scanner.Peek"},
	{"", "a if (x) BEGIN(X);", "a mode chosen by a condition is not translated; use Scanner.SetMode"},
	{"", "a x ? yy_push_state(X) : f();", "`yy_push_state` under a condition"},
	{"", "a BEGIN(saved);", "worked out at run time"},
	{"", "a { yy_pop_state(); yy_pop_state(); }", "a second change"},
	{"", "a enter(X);", "the start condition `X`"},
	{"", "a if (x) return A;", "the choice of A or no token"},
	{"", "a { if (x) break; return A; }", "the choice of A or no token"},
	{"", "a switch (x) { case 1: return A; default: return B; }", "the choice of A or B"},
	{"", "a return x ? A : B;", "worked out at run time"},
	{"", "a { int Kind = f(); return Kind; }", "worked out at run time"},
	{"", "a return lookup(yytext, NAME);", "worked out at run time"},
	{" int f(int t) { if (x) t = B; return t; }", "a return f(A);", "worked out at run time"},
	{" void f() { unput('a'); } void g() { f(); }", "a g();", "`g`, which uses `unput`"},
	{" void start() { BEGIN(X); }", "a ;", "`start` changes the mode"},
	{"", "a KEYWORD(A);", "`KEYWORD` is not defined"},
	{"", "a emit(A);", "`emit` is not defined"},
	{"", "a RET A;", "`RET` is not defined"},
	{"", "a { count(); done; }", "`done` is not defined"},
	{"", "a {\n#ifdef Q\nBEGIN(X);\n#endif\n}", "an #if"},
	{" #define R return A\n #define R", "a R;", "an #if"},
	{" #define YY_USER_ACTION if (x) return A;", "a ;", "`YY_USER_ACTION`"},
	{"", " BEGIN(X);\na ;", "no action"},
	{"", "a return 0;", "ends the scan"},
	{"", "a goto out;", "`goto`"},
	{"", "<<EOF>> complain();", "neither returns"},
	{"", "a*/b ;", "empty text"},
	{"", "a*/b BEGIN(INITIAL);", "empty text"},
	{"", "a+/a+b ;", "overlap"},
	{"", "^a |\nb %{ f(); %}", "loses track"},
	{"", "[^a]{+}[b] ;", "true union"},
	{"", "a { yyless(0); BEGIN(X); }\n<X>^a ;", "tests ^"},
	{"", "a " + strings.Repeat("if (x) ", 1000) + ";", "too far"},
}

func TestWarnings(t *testing.T) {
	for _, c := range doubts {
		result := convert(t, "%x X\n"+c.code+"\n%%\n"+c.rule)
		if !slices.ContainsFunc(result.Warnings, func(w Warning) bool { return strings.Contains(w.String(), c.want) }) {
			t.Errorf("%s\n%s\ngot %v, want %s", c.code, c.rule, result.Warnings, c.want)
		}
	}
}

func TestUntranslatedCodeStaysText(t *testing.T) {
	rules := convert(t, "%%\na {\n\tyymore(); /* \x1b[2J\r\xe9 */\n}").Rules
	if want := "#   {\n#       yymore(); /* \\x1b[2J\\r\\xe9 */\n#   }\nACTION "; !strings.Contains(rules, want) {
		t.Errorf("got\n%s\nwant in it\n%s", rules, want)
	}
}

// doubling returns n lines in which each name stands for the one before it twice.
func doubling(format string, n int) (text string) {
	for i := range n {
		text += fmt.Sprintf(format, i+1, i, i)
	}
	return text
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		spec, want string
		kind       error
	}{
		{"", "1:1: expected a line of %%", ErrSyntax},
		{"%{\nint x;\n%%", "1:1: this %{ has no %}", ErrSyntax},
		{"%token A\n%%", "1:1: unknown directive `%token`", ErrSyntax},
		{"a x\na y\n%%", "2:1: `a` is defined twice", ErrSyntax},
		{"a x /* c */\n%%\n{a} ;", "1:4: a definition may hold no blank", ErrSyntax},
		{"a x\\ \n%%\n{a} ;", "1:4: nothing follows this backslash", ErrSyntax},
		{"a x/y\n%%\n{a} ;", "1:4: flex puts this definition in parentheses", ErrSyntax},
		{"a {b}\nb x{a}\n%%\n{a} ;", "2:4: `{a}` refers to itself", ErrSyntax},
		{"%%\né{a} ;", "2:2: `{a}` is not defined", ErrSyntax},
		{"%%\n<X>a ;", "2:2: the start condition `X`", ErrSyntax},
		{"%%\n<*>{\na ;", "2:1: this scope", ErrSyntax},
		{"%%\na { f(\"}\");\n", "2:3: this { has no }", ErrSyntax},
		{"%%\n(a b) ;", "2:1: this ( has no )", ErrSyntax},
		{"%%\n[z-a] ;", "2:2: the range `z-a` runs backward", ErrSyntax},
		{"%%\n[[:word:]] ;", "2:2: unknown class", ErrSyntax},
		{"%%\na/b$ ;", "2:4: a rule may have only one trailing context", ErrSyntax},
		{"%%\na |", "2:3: the action | needs a rule", ErrSyntax},
		{"%\x00%\x00", "1:2: a NUL byte", ErrSyntax},
		{"%%\n" + strings.Repeat("(", 1e6), "2:251: groups", ErrLimit},
		{"%%\na" + strings.Repeat("*", 1e6), "2:253: groups", ErrLimit},
		{"a ^{a}\n%%\n{a} ;", "3:1: definitions expand to over 4 MiB; does `a` refer to itself?", ErrLimit},
		{"%%\na{999999999999999999999} ;", "2:2: a count", ErrLimit},
		{"%%\nb ;\n(a{9999}){9999} ;", "3:1: the translation does not compile", ErrLimit},
		{"d0 a\n" + doubling("d%d {d%d}{d%d}\n", 60) + "%%\n{d60} ;", "the translation does not compile", ErrLimit},
		{strings.Repeat("\n", MaxSize+1), "1:1: a specification may have 4 MiB", ErrLimit},
	} {
		_, err := Convert(c.spec, Options{})
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80s\ngot %v, want %s", c.spec, err, c.want)
		}
	}
}

func TestMacrosThatExplode(t *testing.T) {
	result := convert(t, doubling(" #define M%d M%d M%d\n", 60)+"%%\na M60;")
	if got := fmt.Sprint(result.Warnings); !strings.Contains(got, "too far") {
		t.Errorf("got %.200s", got)
	}
}

func FuzzConvert(f *testing.F) {
	for _, c := range translations {
		f.Add(c.spec)
	}
	for _, c := range doubts {
		f.Add("%x X\n" + c.code + "\n%%\n" + quote.Clip(c.rule, 100))
	}
	f.Add((&generator{Rand: rand.New(rand.NewPCG(1, 2))}).spec())
	f.Fuzz(func(t *testing.T, spec string) {
		result, err := Convert(spec, Options{})
		e, typed := errors.AsType[*Error](err)
		switch {
		case err == nil:
			checkOutput(t, spec, result.Rules)
		case !typed || e.Pos.Line < 1 || e.Pos.Offset > len(spec):
			t.Errorf("%#v", err)
		case strings.Contains(e.Why, "does not compile") && !strings.Contains(e.Why, "limit"):
			t.Errorf("%v\n%s", err, spec)
		}
	})
}
