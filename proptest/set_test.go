package proptest

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// A set answers as its patterns do one by one, and finds what their alternation does.
func TestSetsAgreeWithTheirPatterns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, src := draw(t, 0, sample.Text), source(t)
		opts := posix.Options{Greedy: src(2) == 1, CacheBytes: sample.Pick(src, caches...)}
		opts.Boolean = !opts.Greedy
		patterns := make([]string, sample.Pick(src, 1, 3, 40))
		var members []*posix.Regexp
		var branches []*syntax.Expr
		for i := range patterns {
			patterns[i] = sample.Pick(src, "a", "b", "ab", "", `\b`, "c+", "(?i:Quiz)", "é") + sample.Pick(src, "", "a", "(b|bc)", "b?", "$", "@[a-c]")
			if _, err := posix.CompileOptions(d.r.String(), opts); err == nil && src(len(patterns)) == 0 {
				patterns[i] = d.r.String()
			}
			members = append(members, must(posix.CompileOptions(patterns[i], opts)))
			branches = append(branches, syntax.Group("", members[i].Expr()))
		}
		for range 1 + src(4) {
			d.text += sample.Haystack(src, sample.Pick(src, branches...), noise, 8)
		}
		set, in := must(posix.CompileSet(patterns, opts)), drawInput(t, d.text)
		*tune.Of(set) = drawWay(src)
		t.Log(strings.Join(patterns, "  "), opts)

		var want []int
		for i, re := range members {
			if re.MatchString(d.text) {
				want = append(want, i)
			}
		}
		same(t, "AppendMatches", d, want, set.AppendMatches(nil, d.text))
		first, m, ok := set.First(d.text)
		if same(t, "First", d, append(want, -1)[0], first); ok {
			same(t, "its groups", d, members[first].FindStringSubmatchIndex(d.text), m.AppendIndex(nil))
		}

		var wantAll, all [][]int
		for m := range must(posix.New(syntax.Alt(branches...), opts)).All(in) {
			index := m.AppendIndex(nil)[2:]
			for i, re := range members {
				own := index[:2*re.NumSubexp()+2]
				if index = index[len(own):]; own[0] >= 0 {
					wantAll = append(wantAll, slices.Concat([]int{i}, own))
				}
			}
		}
		for i, m := range set.All(in) {
			all = append(all, m.AppendIndex([]int{i}))
		}
		same(t, "All", d, wantAll, all)
	})
}

// The planner searches these from the end, and by windows.
func TestPlansAgreeOnLongTexts(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		d, src := draw(t, 0, sample.Text), source(t)
		d.r = syntax.Seq(syntax.MustParse(sample.Pick(src, "", "[a-c]{2,70}", "@", "(?:a[ab]{0,9}){2}")), d.r, syntax.MustParse(sample.Pick(src, "$", `[^@]*\z`, "b{0,80}")))
		checkAll(t, d)
	})
}
