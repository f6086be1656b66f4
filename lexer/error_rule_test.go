package lexer_test

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
)

func TestMessagesInRuleFiles(t *testing.T) {
	for rules, want := range map[string][]string{
		`A error("no") = "a"`:                        {`A "no" "a"`},
		`A pop error ( "\"é\"\t)" ) peek=a`:          {`A "\"é\"\t)" a`},
		`A error("open") at-end`:                     {`A "open" `},
		"A error(\"use ==\") =\n  a\nB = b":          {`A "use ==" (?x)` + "\n  a", `B "" b`},
		"A error(\"=(?x)\") = a\n  B = b":            {`A "=(?x)" a`, `B "" b`},
		"A error(\"not one-of them\") = a\n  B = b":  {`A "not one-of them" a`, `B "" b`},
		"A error(\"use !=\") one-of <>\n  ~=":        {`A "use !=" <>|~=`},
		`A error("reserved") each-of x y`:            {`A_X "reserved" x`, `A_Y "reserved" y`},
		`error = error("a")`:                         {`error "" error("a")`},
		"A one-of error(\"=\")\n  b":                 {`A "" error\("="\)|b`},
		"mode error\nerror push(error) =\n  \"a\" b": {`error "" (?x)` + "\n  \"a\" b"},
	} {
		var got []string
		for _, r := range lexer.MustCompile(rules).Rules() {
			got = append(got, fmt.Sprintf("%s %q %s", r.Name, r.Error, r.Pattern))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s\n got %q\nwant %q", rules, got, want)
		}
	}
}

func TestFaultsInErrorRules(t *testing.T) {
	const form = `1:3: expected error("MESSAGE")`
	for rules, want := range map[string]string{
		`A error = a`:                 form,
		`A error "no" = a`:            form,
		`A error(no) = a`:             form,
		`A error('n') = a`:            form,
		`A error("no" = a`:            form,
		`A error("no) = a`:            form,
		`A error("\d") = a`:           form,
		`A error("") = a`:             "1:3: the message of an error is empty",
		`A error("a") error("b") = a`: "1:14: a rule takes only one message",
		`A skip error("no") = a`:      "1:1: an error cannot be skipped",
	} {
		if _, err := lexer.Compile(rules); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", rules, err, want)
		}
	}
}

func TestCopiesOfAMessageCountTowardTheSizeLimit(t *testing.T) {
	rules := `A error("` + strings.Repeat("m", 1<<20) + `") each-of a b c d e`
	if _, err := lexer.Compile(rules); !errors.Is(err, syntax.ErrSizeLimit) {
		t.Errorf("got %.100v", err)
	}
}

var withErrors = lexer.MustCompile(`
WORD error("too loud") = [A-Z]+
WORD       = [a-z]+
SPACE skip = \s
STRING     = '[^']*'
OPEN error("unterminated string") = '[^']*
LIST push(list) = \[
STRAY error("stray bracket") pop = \]
mode list
END pop = \]
WRONG error("wrong bracket") pop = \)
CUT error("open list") at-end`)

func withMessages(tokens iter.Seq[lexer.Token]) string {
	var all strings.Builder
	for token := range tokens {
		fmt.Fprintf(&all, "%v%s;", token, token.Message())
	}
	return all.String()
}

func TestErrorRules(t *testing.T) {
	for _, c := range []struct{ text, before, err, rule, recovered, byLine string }{
		{"a 'b\nc", `WORD "a";`, "1:3: unterminated string", "OPEN", `ERROR "'b\nc"unterminated string;`, `ERROR "'b\nc"unterminated string;`},
		{"AB c\nd", "", "1:1: too loud", "WORD", `ERROR "AB"too loud;WORD "c";WORD "d";`, `ERROR "AB c\n"too loud;WORD "d";`},
		{"[)a\nb", `LIST "[";`, "1:2: wrong bracket", "WRONG", `ERROR ")"wrong bracket;WORD "a";WORD "b";`, `ERROR ")a\n"wrong bracket;WORD "b";`},
		{"]!", "", "1:1: stray bracket", "STRAY", `ERROR "]"stray bracket;ERROR "!";`, `ERROR "]!"stray bracket;`},
		{"[", `LIST "[";`, "1:2: open list", "CUT", `ERROR ""open list;`, `ERROR ""open list;`},
	} {
		for _, s := range scanners(withErrors, c.text) {
			got := withMessages(s.All())
			e, ok := errors.AsType[*lexer.Error](s.Err())
			if got != c.before || !ok || !errors.Is(e, lexer.ErrRejected) || e.Error() != c.err || !slices.Equal(e.Rules, []string{c.rule}) {
				t.Errorf("%q: got %s and %v", c.text, got, s.Err())
			}
		}
		for _, s := range scanners(withErrors, c.text) {
			s.Recover = true
			if got := withMessages(s.All()); got != c.before+c.recovered || s.Err() != nil {
				t.Errorf("%q with Recover: got %s and %v", c.text, got, s.Err())
			}
		}
		for _, s := range scanners(withErrors, c.text) {
			s.RecoverLine = true
			if got := withMessages(s.All()); got != c.before+c.byLine || s.Err() != nil {
				t.Errorf("%q with RecoverLine: got %s and %v", c.text, got, s.Err())
			}
		}
		if got := withMessages(withErrors.Document([]byte(c.text)).Tokens()); got != c.before+c.recovered {
			t.Errorf("%q in a document: got %s", c.text, got)
		}
	}
}

func TestHooksPassErrorRulesBy(t *testing.T) {
	rename := func(c *lexer.Call, state int) int {
		c.SetKind("WORD")
		return state
	}
	lx, err := withErrors.WithHooks(lexer.NewHook(rename))
	if err != nil {
		t.Fatal(err)
	}
	const want = `ERROR "A"too loud;WORD "[";ERROR ""open list;`
	if got := withMessages(lx.Document([]byte("A[")).Tokens()); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for _, hook := range []lexer.Hook{lexer.NewHook(rename, "OPEN"), lexer.NewHook(rename).Giving("OPEN")} {
		if _, err := withErrors.WithHooks(hook); !errors.Is(err, lexer.ErrUnknownKind) {
			t.Errorf("got %v", err)
		}
	}
}

func TestCheckNamesTheErrorThatShadowsARule(t *testing.T) {
	findings, err := lexer.MustCompile("BAD error(\"stray\") = (?s).\nA = a").Check(dfa.Limits{})
	const want = "A can never win: it is shadowed by BAD (line 1, the error `stray`), as on \"a\""
	if err != nil || len(findings) != 1 || findings[0].Message != want {
		t.Errorf("got %+v, %v", findings, err)
	}
}
