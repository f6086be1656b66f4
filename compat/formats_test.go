package compat_test

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/difftest"
	"github.com/bitlex/bitlex/syntax"
)

func read(t *testing.T, path string) []byte {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestRuleFileVersion1(t *testing.T) {
	for _, c := range []struct{ file, text, want string }{
		{"rules-1.lex", "IF iffy 1..2.5 (* a (* b *) *) <x>", `[IF "IF" let "iffy" NUMBER "1" RANGE ".." NUMBER "2.5" OPEN "<" TEXT "x" CLOSE ">"]`},
		{"rules-1-more.lex", "#t\nf(é; g(", `[TITLE "#t" CALL "f" OPEN "(" NAME "é" UNCLOSED "" SEMICOLON ";" CALL "g" OPEN "(" OPEN_AT_END "" END ""]`},
		{"rules-1-lists.lex", "if(-1**\\#)+=/*\n*/\u2028" + `"""a"b""" "\"" /**/`,
			`[KW_IF "if" LPAREN "(" NUMBER "-1" OP "**" OP "\\" OP "#" RPAREN ")" PLUS_EQUAL "+=" COMMENT "/*\n*/" STRING "\"\"\"a\"b\"\"\"" STRING "\"\\\"\"" COMMENT "/**/"]`},
		{"rules-1-first.lex", "\ufeffiffy  <<=-12@AB c",
			`[MARK "\ufeff" IF "if" NAME "fy" OP "<" OP "<=" NUMBER "-" NUMBER "1" NUMBER "2" OPEN "@" TAG "AB" BACK "" NAME "c"]`},
		{"rules-1-looks.lex", "a.b f (end ends 12!<a>>", `[NAME "a" FIELD "b" CALL "f" END "end" NAME "ends" NUMBER "2!" TAG "<a>>"]`},
		{"rules-1-ere.lex", "a\\\xff\r\nb", `[LINE "a\\\xff" LINE "b"]`},
		{"rules-1-bre.lex", "abab+", `[PAIRS "abab" PLUS "+"]`},
	} {
		lx, err := lexer.Compile(string(read(t, "testdata/"+c.file)))
		if err != nil {
			t.Fatal(err)
		}
		var tokens []lexer.Token
		s := lx.Scanner([]byte(c.text))
		for s.Scan() {
			tokens = append(tokens, s.Token())
		}
		if got := fmt.Sprint(tokens); got != c.want || s.Err() != nil {
			t.Errorf("%s: got %s, %v", c.file, got, s.Err())
		}
	}
}

func TestTypesInVersion1(t *testing.T) {
	lx := lexer.MustCompile(string(read(t, "testdata/rules-1-types.lex")))
	s := lx.StringScanner(`#0x1f 2025-03-03T10:15:42Z 60 1500 Mar  3 10:15; \x61=.5 a=- b=1`)
	s.Scan()
	const want = `{"id":"#0x1f","number":31,"a":"2025-03-03T10:15:42Z","b":"1970-01-01T00:01:00Z","c":"1970-01-01T00:00:01.5Z",` +
		`"d":"2025-03-03T10:15:00Z","pairs":{"a":[0.5,null],"b":1}}`
	if got, err := s.Token().AppendRecord(nil); string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestIncludeInVersion1(t *testing.T) {
	lx, err := lexer.Load("testdata/rules-1-include.lex", os.ReadFile, posix.Options{})
	if err != nil {
		t.Fatal(err)
	}
	tokens := slices.Collect(lx.StringScanner("@abab+").All())
	if got := fmt.Sprint(tokens); got != `[include "@" PAIRS "abab" PLUS "+"]` {
		t.Errorf("got %s", got)
	}
}

func TestErrorRulesInVersion1(t *testing.T) {
	s := lexer.MustCompile(string(read(t, "testdata/rules-1-errors.lex"))).Scanner([]byte("a <> \"b\n\""))
	s.Recover = true
	got := ""
	for token := range s.All() {
		got += fmt.Sprintf("%v%s;", token, token.Message())
	}
	const want = `error "a";ERROR "<>"write "!=", not <>;OPEN "\"";TEXT "b";ERROR ""a string takes one line;OPEN "\"";ERROR ""unterminated string;`
	if got != want || s.Err() != nil {
		t.Errorf("got %s, %v", got, s.Err())
	}
}

func TestBitCodeVersion1(t *testing.T) {
	const want = `Seq(Stars[Right(Right(Seq(x, y))), Left(x)], Seq(Rec(n, Stars[z, z]), Text("ab")))`
	r, _ := syntax.Parse(`(x|y|xy)*(?P<n>z{2})(.*&ab)`, syntax.Options{Boolean: true})
	var packed, digits bitcode.Bits
	if err := packed.UnmarshalBinary(read(t, "testdata/bits-1.bin")); err != nil {
		t.Fatal(err)
	}
	if err := digits.UnmarshalText([]byte("011001001001")); err != nil || !digits.Equal(packed) {
		t.Fatalf("got %v and %v, %v", packed, digits, err)
	}
	if v, err := bitcode.Decode(r, packed, "xyxzzab"); err != nil || v.String() != want {
		t.Errorf("got %v, %v", v, err)
	}
}

// The first release stored cases-1.jsonl, and refused the back-reference in its last case. Release
// 4664420 answered the same cases with cases-1-answers.jsonl.
func TestCaseFileVersion1(t *testing.T) {
	want := read(t, "testdata/cases-1-answers.jsonl")
	for _, file := range []string{"cases-1.jsonl", "cases-1-answers.jsonl"} {
		stored := read(t, "testdata/"+file)
		cases, err := difftest.ReadCases(bytes.NewReader(stored))
		if err != nil || len(cases) != bytes.Count(stored, []byte("\n")) {
			t.Errorf("%s: got %d cases, %v", file, len(cases), err)
		}
		var answered bytes.Buffer
		err = difftest.Serve(&answered, bytes.NewReader(stored), difftest.Engine)
		if err != nil || !bytes.Equal(answered.Bytes(), want) {
			t.Errorf("%s: %v; got\n%s", file, err, &answered)
		}
	}
}

// Release 4664420 gave the answers in cases-1-own.jsonl, whose users' members are named nearly as ours are.
func TestCasesKeepTheirAnswers(t *testing.T) {
	declines := func(difftest.Case) (difftest.Answer, error) { return difftest.Answer{}, difftest.ErrUnsupported }
	for file, matcher := range map[string]difftest.Matcher{
		"cases-1-like.jsonl":        difftest.Engine,
		"cases-1-own.jsonl":         difftest.Engine,
		"cases-1-own-like.jsonl":    difftest.Engine,
		"cases-1-unsupported.jsonl": declines,
	} {
		stored := read(t, "testdata/"+file)
		if _, err := difftest.ReadCases(bytes.NewReader(stored)); err != nil {
			t.Errorf("%s: %v", file, err)
		}
		var answered bytes.Buffer
		err := difftest.Serve(&answered, bytes.NewReader(stored), matcher)
		if err != nil || !bytes.Equal(answered.Bytes(), stored) {
			t.Errorf("%s: %v; got\n%s", file, err, &answered)
		}
	}
}
