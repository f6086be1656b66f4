package view

import (
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func excerpts(m *Matches) string {
	var all []string
	for _, row := range m.List {
		all = append(all, row.Excerpt)
	}
	return strings.Join(all, " ")
}

func TestMatchesAndTheirCode(t *testing.T) {
	const log = "foo 1\nERROR 2\n"
	for _, c := range []struct {
		Request
		shown, printed string
	}{
		{Request{Source: `^ERROR`, Text: log}, `(6,11) "ERROR"`, `["ERROR"]`},
		{Request{Source: `\d[^ ]*`, Text: log}, `(4,5) "1" (12,13) "2"`, `["1"] ["2"]`},
		{Request{Source: `1[^ ]*`, Text: log, Whole: true}, `(4,11) "1\nERROR"`, `["1\nERROR"]`},
		{Request{Source: `^a`, Text: "\ufeffa"}, `(3,4) "a"`, `["a"]`},
		{Request{Source: `<.*?>`, Text: "<a><b>", Greedy: true}, `(0,3) "<a>" (3,6) "<b>"`, `["<a>"] ["<b>"]`},
		{Request{Source: `\w+&~(?:.*f)`, Text: "if", Boolean: true}, `(0,1) "i"`, `["i"]`},
		{Request{Source: `(?<=a+)b`, Text: "b\nab"}, `(3,4) "b"`, `["b"]`},
		{Request{Source: `(x)?(.)\2`, Text: "ab\ncc"}, `(3,5) "cc"`, `["cc" "" "c"]`},
	} {
		if got := excerpts(match(c.Request).Matches); got != c.shown {
			t.Errorf("%s shows %s, want %s", c.Source, got, c.shown)
		}
		c.View = "match"
		code := new(Engine).code(c.Request).Code
		if formatted, _ := format.Source([]byte(code)); string(formatted) != code {
			t.Errorf("gofmt would change:\n%s", code)
		}
		path := filepath.Join(t.TempDir(), "main.go")
		if err := os.WriteFile(path, []byte(code), 0o666); err != nil {
			t.Fatal(err)
		}
		out, err := exec.Command("go", "run", path).CombinedOutput()
		if got := strings.Join(strings.Fields(string(out)), " "); err != nil || got != c.printed {
			t.Errorf("the code for %s prints %s (%v), want %s", c.Source, got, err, c.printed)
		}
	}
}

func TestNoCodeForABadSource(t *testing.T) {
	for _, view := range []string{"tokens", "match", "derivatives"} {
		if got := new(Engine).code(Request{View: view, Source: "A = (a"}); got.Code != "" || got.Notes[0].Severity != "error" {
			t.Errorf("%s gives %+v", view, got)
		}
	}
}

func TestGoIsGivenWhatWasTyped(t *testing.T) {
	for _, c := range []struct{ dialect, source, text, inGo, comparison string }{
		{"ere", `[[:alpha:]]+`, "école", "no match starts here", "another meaning"},
		{"ere", `<.*?>`, "<a><b>", `(0,3) "<a>"`, "another meaning"},
		{"ere", `\bfoo\b`, "foo", `(0,3) "foo"`, "another meaning"},
		{"bre", `\(a\)`, "a", "no match starts here", "only on your text"},
	} {
		r := Request{Dialect: c.dialect, Source: c.source, Text: c.text}
		if got := match(r).Matches; got.GoError != "" || got.Groups[0].Go != c.inGo {
			t.Errorf("%s gives %+v", c.source, got)
		}
		if got := compare(r).Comparison; !strings.Contains(got.Message, c.comparison) {
			t.Errorf("%s gives %+v", c.source, got)
		}
	}
	for _, source := range []string{`a(?=b)`, `a(?=b+c)`, `(a)\1`, `a{1001}`, `(?P<n:int>1)`} {
		r := Request{Source: source}
		if got := compare(r); match(r).Matches.GoError == "" || got.Comparison != nil || got.Notes != nil {
			t.Errorf("Go cannot run %s, and the comparison is %+v", source, got)
		}
	}
	if got := match(Request{Dialect: "bre", Source: `(a*)`, Text: "(a)"}).Matches; !slices.Equal(got.GoOnly, []string{`(1,2) "a"`, `(3,3) ""`}) || got.Groups[1].Ours != "no such group" {
		t.Errorf("got %+v", got)
	}
}

func TestEachFurtherMatchOfGoIsOnOnePage(t *testing.T) {
	const n = 2*pageSize + 1
	var got, want []string
	for i := range n {
		want = append(want, fmt.Sprintf(`(%d,%d) "bc"`, 3*i+1, 3*i+3))
	}
	for chosen := 0; chosen < n; chosen += pageSize {
		got = append(got, match(Request{Source: "a|ab|bc", Text: strings.Repeat("abc", n), Chosen: chosen}).Matches.GoOnly...)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestWarningsOfFind(t *testing.T) {
	for r, want := range map[Request]string{
		{Source: `a\n`, Text: "a\n"}:              "never matches",
		{Source: `a\n`, Text: "a\n", Whole: true}: "",
		{Source: `a\r`, Text: "a"}:                "without their endings",
		{Source: `a\|b`, Text: "a"}:               "use POSIX BRE",
		{Source: `a\|b`, Text: "a|b"}:             "",
	} {
		notes := match(r).Notes
		if (want == "") != (notes == nil) || !strings.Contains(fmt.Sprint(notes), want) {
			t.Errorf("%+v gives %v, want %q", r, notes, want)
		}
	}
}
