package posix_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

func TestCompareAnswersForGo(t *testing.T) {
	for _, c := range []struct {
		pattern string
		opts    posix.Options
		inGo    string // This is the pattern as Go spells it, if that is otherwise.
		text    string
		why     string // This is a part of the reason, or empty if they never differ.
	}{
		{pattern: `(?:\w*|-)+`, text: "-", why: "longest match"},
		{pattern: `(?:(\d*),?){1,3}`, text: ",", why: "can be empty"},
		{pattern: `x(\d*)?`},
		{pattern: `(a*)*`},
		{pattern: `é(é*){1,2}`, text: "éé", why: "can be empty"},
		{pattern: `^a\x{D800}$`, text: "a\uFFFD", why: "another meaning"},
		{pattern: `a\x{D800}`},
		{pattern: `(a|Ab)`},
		{pattern: `(a|Ab)`, opts: posix.Options{IgnoreCase: true}, inGo: `(?i)(a|Ab)`, text: "ab", why: "longest match"},
		{pattern: `a$|a\nb`},
		{pattern: `a$|a\nb`, opts: posix.Options{Newline: true}, inGo: `(?m)a$|a\nb`, text: "a\nb", why: "longest match"},
		{pattern: `a|a[^\x00-\t\v-\x{10FFFF}]`, opts: posix.Options{Newline: true}},
		{pattern: `\(a*\)\{1,2\}`, opts: posix.Options{Dialect: syntax.BRE}, inGo: `(a*){1,2}`, text: "a", why: "can be empty"},
		{pattern: `(?<!b)(a|ab)`, inGo: `(a|ab)`, text: "ab", why: "longest match"},
		{pattern: `a\>`, opts: posix.Options{Dialect: syntax.ERE}, text: "a", why: "another meaning"},
		{pattern: `<[a>]*?>`, opts: posix.Options{Dialect: syntax.ERE}, text: "<>>", why: "lazy"},
		{pattern: `a+`, opts: posix.Options{Dialect: syntax.BRE}, text: "a", why: "another meaning"},
		{pattern: `(a|b)+`, opts: posix.Options{Dialect: syntax.ERE}},
		{pattern: `(?u)(\w+)\b`},
		{pattern: `(\xff+)(.)`, opts: posix.Options{Bytes: true}},
		{pattern: `^(a{1001})`},
	} {
		got, err := posix.Compare(c.pattern, c.opts)
		if err != nil {
			t.Errorf("%#q: %v", c.pattern, err)
			continue
		}
		if c.why == "" {
			if got.Differ || got.UpTo >= 0 {
				t.Errorf("%#q: %v", c.pattern, got)
			}
			continue
		}
		if c.inGo == "" {
			c.inGo = c.pattern
		}
		want := regexp.MustCompile(c.inGo).FindStringSubmatchIndex(c.text)
		if !got.Differ || got.Text != c.text || !slices.Equal(got.Greedy, want) || !strings.Contains(got.Why, c.why) {
			t.Errorf("%#q: %v; want %v on %q", c.pattern, got, want, c.text)
		}
	}
}

func TestCompareGivesGoWhatWasWritten(t *testing.T) {
	for _, pattern := range []string{`[[:alpha:]]+`, `<.*?>`, `\bfoo\b`, `a.`, `\w`} {
		got, err := posix.Compare(pattern, posix.Options{Dialect: syntax.ERE})
		want := regexp.MustCompile(pattern).FindStringSubmatchIndex(got.Text)
		if err != nil || !got.Differ || got.Translated != "" || !slices.Equal(got.Greedy, want) || slices.Equal(got.POSIX, want) {
			t.Errorf("%#q: %v, %v; Go gives %v", pattern, got, err, want)
		}
	}
}

func TestCompareSaysWhenItTranslates(t *testing.T) {
	for _, c := range []struct {
		pattern string
		opts    posix.Options
		reason  string
	}{
		{`a(?=b)`, posix.Options{}, "rejects"},
		{`(?<!b)(a|ab)`, posix.Options{}, "rejects"},
		{`\(a\)`, posix.Options{Dialect: syntax.BRE}, "number of groups"},
		{`a`, posix.Options{Bytes: true}, "bytes"},
		{`a`, posix.Options{CRLF: true}, "CRLF"},
	} {
		got, err := posix.Compare(c.pattern, c.opts)
		if err != nil || !strings.Contains(got.String(), c.reason) || strings.Contains(got.String(), "the same") {
			t.Errorf("%#q: %v, %v", c.pattern, got, err)
		}
	}
}
