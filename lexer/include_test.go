package lexer_test

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// ruleFiles holds texts by their names.
type ruleFiles map[string]string

func (f ruleFiles) read(name string) ([]byte, error) {
	text, found := f[name]
	if !found {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	return []byte(text), nil
}

func ExampleLoad() {
	files := fstest.MapFS{
		"rules/sum.lex":    {Data: []byte("include common.lex\nSUM = {number}\\+{number}")},
		"rules/common.lex": {Data: []byte("let number = \\d+\nSPACE skip = \\s+")},
	}
	lx, err := lexer.Load("rules/sum.lex", files.ReadFile, posix.Options{})
	if err != nil {
		panic(err)
	}
	for t := range lx.StringScanner("1+2 30+4").All() {
		fmt.Println(t)
	}
	// Output:
	// SUM "1+2"
	// SUM "30+4"
}

func ExampleLoadFragments() {
	files := fstest.MapFS{"net.lex": {Data: []byte(`let port = :(?P<port>\d+)`)}}
	fragments, err := lexer.LoadFragments("net.lex", files.ReadFile, posix.Options{})
	if err != nil {
		panic(err)
	}
	read, _ := fragments.Read(`(\w+){port}`, syntax.Options{})
	re, _ := posix.New(read.Expr, posix.Options{})
	fmt.Println(re.FindStringSubmatch("at db:5432"))
	// Output: [db:5432 db 5432]
}

func TestInclude(t *testing.T) {
	files := ruleFiles{
		"top/main.lex":      "include lib/space.lex\nOPEN push(in) = <\nmode in\ninclude \"lib/a=b.lex\"\nCLOSE pop = >\ninclude lib/space.lex",
		"top/lib/space.lex": "\ufeffinclude ../../blank.lex\r\nSPACE skip = {blank}\r\n",
		"top/lib/a=b.lex":   "include ../../blank.lex\nWORD = [a-z]+\noption ignore-case\nmode other\nX = x",
		"blank.lex":         "let blank = [ ]",
	}
	lx, err := lexer.Load("top/main.lex", files.read, posix.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := lx.StringScanner(" < Ab >")
	got := ""
	for token := range s.All() {
		got += token.Name() + ";"
	}
	if got != "OPEN;WORD;CLOSE;" || s.Err() != nil {
		t.Errorf("got %s, %v", got, s.Err())
	}
}

func TestIncludeFaults(t *testing.T) {
	for _, c := range []struct {
		main, other, want string
		kind              error
	}{
		{"include c\nA = {x}", "", "a:1:9: cannot include c: file does not exist", fs.ErrNotExist},
		{"include b", "\ninclude ./a", "b:2:9: circular include: a includes b includes a", lexer.ErrCircularInclude},
		{"include b\nA = {x}", "#\nlet x = (", "b:2:9: `(`: missing closing )", syntax.ErrMissingParen},
		{"include b\nlet x = a\nA = a", "let x = b", "a:2:5: fragment `x` is already defined on line 1 of b", nil},
		{"include", "", "a:1:8: expected one file", nil},
		{`include "b" c`, "", "a:1:9: expected one file", nil},
		{strings.Repeat("include b\n", 3000), strings.Repeat("#\n", 3000), "b:1:1: over the size limit", syntax.ErrSizeLimit},
	} {
		_, err := lexer.Load("a", ruleFiles{"a": c.main, "b": c.other}.read, posix.Options{})
		faults, _ := errors.AsType[lexer.RuleErrors](err)
		if len(faults) != 1 || !strings.HasPrefix(err.Error(), c.want) || c.kind != nil && !errors.Is(err, c.kind) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestEndlessChainOfIncludes(t *testing.T) {
	read := func(string) ([]byte, error) { return []byte("include link/a"), nil }
	if _, err := lexer.Load("a", read, posix.Options{}); !errors.Is(err, lexer.ErrInclude) {
		t.Errorf("got %v", err)
	}
}

func TestCompileOpensNoFile(t *testing.T) {
	if _, err := lexer.Compile("include ../examples/json.lex"); !errors.Is(err, lexer.ErrInclude) {
		t.Errorf("got %v", err)
	}
}

func TestRuleNamedInclude(t *testing.T) {
	for _, rest := range []string{
		"= a", " skip = a", " one-of a b", " one-of\n a", " each-of a", " at-end", " pop at-end",
		" push (main) at-end", " switch(main) = a", " peek pop = a", ` error("x") at-end`,
	} {
		lx, err := lexer.Compile("include" + rest)
		if err != nil || !strings.HasPrefix(lx.Rules()[0].Name, "include") {
			t.Errorf("include%s: %v", rest, err)
		}
	}
}

func TestMessagesNameTheIncludedFile(t *testing.T) {
	lx, err := lexer.Load("a", ruleFiles{"a": "include b\nIF = if", "b": "\nW = [a-z]+\nQ = \"q\""}.read, posix.Options{})
	if err != nil {
		t.Fatal(err)
	}
	found, err := lx.Check(dfa.Limits{})
	if err != nil || !strings.Contains(found[0].Message, "W (line 2 of b)") {
		t.Errorf("got %v, %v", found, err)
	}
	if got := fmt.Sprint(lx.Warnings()); !strings.HasPrefix(got, "[b:3:5: warning") {
		t.Errorf("got %s", got)
	}
}

func TestFragmentsOutsideTheirFile(t *testing.T) {
	files := ruleFiles{"f": "let ab = (a)b\nlet lazy = a*?\nlet bad = (\nlet HEX = [0-9a-f]"}
	fragments, err := lexer.LoadFragments("f", files.read, posix.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for pattern, want := range map[string]string{
		`{ab}(c)\2\1`: `(a)b(c)\2\1`,
		`{ab}(?=c)`:   `(a)b(?=c)`,
		`x{lazy}`:     "`{lazy}` at offset 1: lazy repeats need",
		`{none}`:      "`{none}` at offset 0: unknown fragment",
		`{bad}`:       "f:3:11: `(`: missing closing )",
	} {
		read, err := fragments.Read(pattern, syntax.Options{BackReferences: true})
		got := fmt.Sprint(err)
		if err == nil {
			got = strings.NewReplacer("(?:(a)b)", "(a)b").Replace(read.Expr.String())
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", pattern, got, want)
		}
	}
	for pattern, hints := range map[string]int{`%{HEX}`: 1, `%{HEX:digit}`: 1, `\%{HEX}`: 0, `%{HEX}{2}`: 0, `%{ab}`: 0, `%{2}`: 0} {
		read, err := fragments.Read(pattern, syntax.Options{})
		if err != nil || len(read.Warnings) != hints {
			t.Errorf("%s: got %v, %v", pattern, read.Warnings, err)
		}
	}
}
