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
		{pattern: `(\<a|ab)`, opts: posix.Options{Dialect: syntax.ERE}, inGo: `(\ba|ab)`, text: "ab", why: "longest match"},
		{pattern: `(a\>|ab)`, opts: posix.Options{Dialect: syntax.ERE}},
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
