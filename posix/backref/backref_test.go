package backref_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/syntax"
)

func Example() {
	re := backref.MustCompile(`\b(\w+) \1\b`)
	groups, err := re.FindStringSubmatch("it is the the end")
	fmt.Printf("%q %v\n", groups, err)
	// Output: ["the the" "the"] <nil>
}

func ExampleRegexp_WithBudget() {
	re := backref.MustCompile(`(.*)(.*)\2\1!`).WithBudget(backref.Budget{Steps: 10_000})
	_, err := re.MatchString(strings.Repeat("a", 1000) + "!")
	fmt.Println(err)
	// Output: the search with back-references is over its limit of 10000 steps, at offset 0
}

func TestTheRules(t *testing.T) {
	bre, as := posix.Options{Dialect: syntax.BRE}, strings.Repeat("a", 200)
	for _, c := range []struct {
		pattern    string
		opts       posix.Options
		text, want string
	}{
		{`\(a\(b\)*\)*\2`, bre, "abab", "[]"},
		{`\(a*\)*\(x\)\(\1\)`, bre, "ax", "[0 2 1 1 1 2 2 2]"},
		{`\(a*\)*\1`, bre, "aa", "[0 2 0 1]"},
		{`\(a*\)*\1b`, bre, as + "b", "[0 201 198 199]"},
		{`^\(.*\)\(.*\)\2\1$`, bre, as + "a", "[]"},
		{`^\(.*\)\(.*\)\2\1$`, bre, as, "[0 200 0 100 100 100]"},
		{`(a)|b\1`, posix.Options{}, "b", "[]"},
		{`(^k)(?i)\1`, posix.Options{}, "k\u212a", "[0 4 0 1]"},
		{`(.)\1`, posix.Options{Bytes: true, IgnoreCase: true}, "\xc9\xe9aA", "[2 4 2 3]"},
		{`(a)\11|(b)\28`, posix.Options{}, "aa1bb8", "[3 6 -1 -1 3 4]"},
		{`(a{1000}){2}(\1{1000}){2}|(b)\3`, posix.Options{}, "bb", "[0 2 -1 -1 -1 -1 0 1]"},
		{`a|ab`, posix.Options{Greedy: true}, "ab", "[0 1]"},
	} {
		re, err := backref.CompileOptions(c.pattern, c.opts)
		if err != nil {
			t.Fatal(err)
		}
		if index, err := re.FindStringSubmatchIndex(c.text); fmt.Sprint(index) != c.want || err != nil {
			t.Errorf("%s on %.20q: got %v, %v", c.pattern, c.text, index, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for pattern, want := range map[string]syntax.ErrorCode{
		`(a\1)`: syntax.ErrBadReference, `\1(a)`: syntax.ErrBadReference, `(a)\2`: syntax.ErrBadReference,
		`(a)[\1]`: syntax.ErrBackReference, `(a)\1&aa`: syntax.ErrReferenceMix,
	} {
		if _, err := backref.CompileOptions(pattern, posix.Options{Boolean: true}); !errors.Is(err, want) {
			t.Errorf("%s: got %v", pattern, err)
		}
	}
	built := syntax.Seq(syntax.Group("", syntax.Empty()), syntax.BackReference(0, false))
	_, bad := backref.New(built, posix.Options{})
	_, linear := posix.New(built, posix.Options{})
	if matched, err := new(backref.Regexp).MatchString(""); !errors.Is(bad, syntax.ErrBadReference) || !strings.Contains(linear.Error(), "posix/backref") || matched || err != nil {
		t.Errorf("got %v, and %v", bad, linear)
	}
}

func TestBudgets(t *testing.T) {
	as := strings.Repeat("a", 2000)
	for _, c := range []struct {
		pattern, text string
		budget        backref.Budget
		unit          string
	}{
		{`(.*)(.*)(.*)\3\2\1!`, as + "!", backref.Budget{Bytes: 1 << 20}, "bytes"},
		{`(.*)(.*)(.*)\3\2\1!`, as + "!", backref.Budget{Steps: 1e5}, "steps"},
		{`((a?){1000}){1000}\1`, "a", backref.Budget{Bytes: 8 << 20}, "bytes"},
		// What the linear engine rules out costs no step, and a span that nothing reads parts no threads.
		{`(.*)(.*)(.*)\3\2\1!`, as, backref.Budget{Steps: 1}, ""},
		{`(a)\1(a*)*(a*)*$`, as, backref.Budget{Steps: 200 * len(as)}, ""},
	} {
		_, err := backref.MustCompile(c.pattern).WithBudget(c.budget).MatchString(c.text)
		if limit, ok := errors.AsType[*backref.LimitError](err); ok != (c.unit != "") || ok && limit.Unit != c.unit {
			t.Errorf("%s with %+v: got %v", c.pattern, c.budget, err)
		}
	}
}

// This is the example with which derive.go explains the matcher.
func TestThreadsThatDifferOnlyInAReferencedSpanAreBothKept(t *testing.T) {
	re := backref.MustCompile(`(a|ab)(b?)c\1`)
	for text, want := range map[string][]string{
		"abca":  {"abca", "a", "b"},
		"abcab": {"abcab", "ab", ""},
	} {
		got, err := re.FindStringSubmatch(text)
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("the groups in %q are %q, %v; want %q", text, got, err, want)
		}
	}
}

func BenchmarkAmbiguous(b *testing.B) {
	as := strings.Repeat("a", 200)
	for pattern, text := range map[string]string{`(a*)*\1b`: as + "b", `^(.*)(.*)\2\1$`: as + "a"} {
		b.Run(pattern, func(b *testing.B) {
			for b.Loop() {
				if _, err := backref.MustCompile(pattern).MatchString(text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
