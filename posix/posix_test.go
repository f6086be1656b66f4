package posix_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

func TestParseTrees(t *testing.T) {
	for _, c := range []struct{ pattern, text, want string }{
		{`(a|ab)(b|)`, "ab", "Seq(Right(Seq(a, b)), Right(Empty))"},
		{`(^|a){2}`, "a", "Stars[Left(Empty), Right(a)]"},
		{`(a*){2}`, "a", "Stars[Stars[a], Stars[]]"},
		{`(?P<n>a)?.`, "a\xff", `Seq(Stars[Rec(n, a)], "\xff")`},
		{`a|a`, "a", "Left(a)"},
		{`/\*~((?s:.*)\*/(?s:.*))\*/`, "/*a*b*/", `Seq("/", Seq("*", Seq(Text("a*b"), Seq("*", "/"))))`},
	} {
		re, _ := posix.CompileOptions(c.pattern, posix.Options{Boolean: true})
		if v, err := re.Parse(c.text); fmt.Sprint(v) != c.want {
			t.Errorf("%#q on %q: got %v, %v; want %s", c.pattern, c.text, v, err, c.want)
		}
	}
}

func TestSubmatches(t *testing.T) {
	ere := posix.Options{Dialect: syntax.ERE}
	for _, c := range []struct {
		pattern string
		opts    posix.Options
		text    string
		want    []int
	}{
		{`((x)|(y))+`, ere, "xy", []int{0, 2, 1, 2, -1, -1, 1, 2}},
		{`(a*)*`, ere, "b", []int{0, 0, 0, 0}},
		{`(a*){0}`, ere, "b", []int{0, 0, -1, -1}},
		{`[[:alpha:]]+`, ere, "1é世1", []int{1, 6}},
		{`[[:alpha:]]+`, posix.Options{Dialect: syntax.ERE, Bytes: true}, "éa", []int{2, 3}},
		{`a.[^b]`, ere, "a\n\n", []int{0, 3}},
		{`a[^b]`, posix.Options{Dialect: syntax.ERE, Newline: true}, "a\n", nil},
		{`^b.*$`, posix.Options{Newline: true, CRLF: true}, "a\r\nbc\r\n", []int{3, 5}},
		{`k`, posix.Options{IgnoreCase: true}, "\u212a", []int{0, 3}},
		{`\xa9(.)`, posix.Options{Bytes: true}, "é\xff", []int{1, 3, 2, 3}},
		{`[a-z0-9]+&~([a-z][a-z0-9]*|[0-9]+)`, posix.Options{Boolean: true}, "abc 12 3x", []int{7, 9, -1, -1}},
		{`[a-z]{1,2048}`, posix.Options{}, strings.Repeat("q", 3000), []int{0, 2048}},
		{`(x{2,40}|y){1,40}`, posix.Options{}, strings.Repeat("x", 81), []int{0, 81, 79, 81}},
	} {
		re, err := posix.CompileOptions(c.pattern, c.opts)
		if err != nil {
			t.Fatal(err)
		}
		// A bare RuneReader has lost the value of an invalid byte, but not its place.
		for _, got := range [][]int{re.FindStringSubmatchIndex(c.text), re.FindReaderSubmatchIndex(strings.NewReader(c.text)),
			re.FindReaderSubmatchIndex(struct{ io.RuneReader }{strings.NewReader(c.text)})} {
			if !slices.Equal(got, c.want) {
				t.Errorf("%#q on %q: got %v, want %v", c.pattern, c.text, got, c.want)
			}
		}
	}
}

func TestNoMatchSaysWhatWasExpected(t *testing.T) {
	for text, want := range map[string]posix.NoMatchError{
		"":     {Expected: syntax.SetOf("é")},
		"é1x":  {Offset: 3, Found: "x", Expected: syntax.SetOf("012;"), EndExpected: true},
		"é1;世": {Offset: 4, Found: "世", EndExpected: true},
	} {
		_, err := posix.MustCompile(`é[0-2]+;?`).Bits(text)
		if got, ok := errors.AsType[*posix.NoMatchError](err); !ok || *got != want {
			t.Errorf("%q: got %v, want %v", text, err, &want)
		}
	}
}

func TestInputOutOfRangeIsHarmless(t *testing.T) {
	re := posix.MustCompile(`(a)?`)
	if got := re.AppendIndex([]int{7}, posix.Input{Text: "a", From: -5}); !slices.Equal(got, []int{7, 0, 1, 0, 1}) {
		t.Errorf("from before the text: got %v", got)
	}
	if got := re.AppendIndex([]int{7}, posix.Input{Text: "a", From: 2}); !slices.Equal(got, []int{7}) {
		t.Errorf("from past the text: got %v", got)
	}
}

func TestPackageFunctions(t *testing.T) {
	const text = `1.5*(x|y)`
	for pattern, want := range map[string]bool{posix.QuoteMeta(text): true, text: false, "(": false} {
		a, errA := posix.MatchString(pattern, text)
		b, errB := posix.Match(pattern, []byte(text))
		c, errC := posix.MatchReader(pattern, strings.NewReader(text))
		if bad := pattern == "("; a != want || b != want || c != want || (errA != nil) != bad || (errB != nil) != bad || (errC != nil) != bad {
			t.Errorf("%#q: %v, %v, %v; %v, %v, %v", pattern, a, b, c, errA, errB, errC)
		}
	}
}

func TestACallbackMayEditItsMatch(t *testing.T) {
	text := strings.Repeat("z", 40) + "12"
	edit := func(b []byte) []byte {
		b[0] = '*'
		return b
	}
	for _, pattern := range []string{`\B\d|[a-z]{1,65}!`, `\b\d|1|[a-z]{1,65}!`, `\B\d|[a-z]{1,5}!`} {
		want := regexp.MustCompile(pattern).ReplaceAllFunc([]byte(text), edit)
		if got := posix.MustCompile(pattern).ReplaceAllFunc([]byte(text), edit); string(got) != string(want) {
			t.Errorf("%#q gives %q, want %q", pattern, got, want)
		}
	}
}

func TestTheZeroRegexpIsTheEmptyPattern(t *testing.T) {
	var holder struct{ R posix.Regexp }
	if text, err := json.Marshal(&holder); string(text) != `{"R":""}` || err != nil {
		t.Errorf("got %s, %v", text, err)
	}
	if prefix, complete := holder.R.LiteralPrefix(); prefix != "" || !complete || !holder.R.MatchString("a") {
		t.Errorf("the prefix is %q, %v", prefix, complete)
	}
}

// A text that does not match leaves the pooled tree as it was, which may be new and have no pattern.
func TestCapturesOfNoMatchWithNewScratch(t *testing.T) {
	re, err := posix.CompileOptions(`(?>a+)(b)`, posix.Options{Greedy: true})
	if err != nil {
		t.Fatal(err)
	}
	// Two collections empty a sync.Pool.
	runtime.GC()
	runtime.GC()
	_, err = re.Captures("ac")
	if _, ok := errors.AsType[*posix.NoMatchError](err); !ok {
		t.Errorf("the error is %v", err)
	}
}
