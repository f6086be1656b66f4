package proptest

import (
	"cmp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/proptest/oracle"
)

// The oracle reads the text as characters before it looks at From. The patterns are of the kinds
// that the shortcuts take.
func TestFromInsideACharacterIsItsEnd(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		pattern := sample.Pick(src, `(?u)\b.`, `(?u)\b.$`, `(?u)\B`, ``, `.`, `(.)(.?)`, `[^a]+`, `\x{fffd}`, `é`, `a$`, `^.`,
			`.{2}`, `.{0,200}a`, `(?s).*`, `é|日|a`, `[^a]{1,70}$`)
		opts := posix.Options{Bytes: src(5) == 4 && !strings.ContainsAny(pattern, `ux`)}
		d := drawn{r: must(posix.CompileOptions(pattern, opts)).Expr()}
		for range 1 + src(4) {
			d.text += sample.Pick(src, "é", "日", "😀", "a", " ", "\x97", "\xe6\x97")
		}
		in := posix.Input{Text: d.text, From: src(len(d.text) + 2)}
		want := cmp.Or(must(oracle.Search(d.r, oracle.Query{Text: in.Text, From: in.From})), new(oracle.Match))
		checkMatch(t, d, in, want)

		wantAll := must(allByOracle(d.r, in))
		for _, way := range tune.Ways {
			re := must(posix.CompileOptions(pattern, opts))
			set := must(posix.CompileSet([]string{pattern, pattern}, opts))
			*tune.Of(re) = way
			*tune.Of(set) = way
			same(t, "a first search", d, want.Index, re.AppendIndex(nil, in))
			var all, allOfSet [][]int
			for m := range re.All(in) {
				all = append(all, m.AppendIndex(nil))
			}
			for _, m := range set.All(in) {
				allOfSet = append(allOfSet, m.AppendIndex(nil))
			}
			same(t, "All", d, wantAll, all)
			same(t, "Set.All", d, wantAll, allOfSet)
		}
		same(t, "backref", d, want.Index, must(must(backref.CompileOptions(pattern, opts)).AppendIndex(nil, in)))
	})
}
