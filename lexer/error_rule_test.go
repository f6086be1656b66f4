package lexer_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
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
