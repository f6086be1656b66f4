package proptest

import (
	"cmp"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

// A fault in one shortcut can hide behind another that answers first. So here each case meets each
// switch flipped alone. The patterns are drawn so that every strategy has its turn.
func TestEachSwitchAloneChangesNoAnswer(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		d, src := draw(t, 0, sample.Text), source(t)
		body := sample.Pick(src, d.r, d.r, d.r, syntax.MustParse(sample.Pick(src, "ab", "([ab]+)", "(a.{0,3})c")))
		d.r = sample.Pick(src, body, body, syntax.Seq(syntax.Assert(syntax.Begin), body), syntax.Seq(body, syntax.Assert(syntax.End)))
		d.text = sample.Haystack(src, body, noise, 8)
		want := cmp.Or(must(oracle.Search(d.r, oracle.Query{Text: d.text})), new(oracle.Match))
		compile := func(way tune.Settings) *posix.Regexp {
			return tuned(must(posix.New(d.r, posix.Options{Greedy: d.greedy})), way)
		}
		wantAll := compile(tune.Settings{Off: ^tune.Tables}).FindAllStringIndex(d.text, -1)
		for _, flip := range flips {
			re := compile(flip)
			for range 2 { // The second time, the steps are known.
				m, _ := re.Search(posix.Input{Text: d.text})
				same(t, "value", d, want.Value, m.Value())
				same(t, "groups", d, want.Index, re.FindStringSubmatchIndex(d.text))
				same(t, "MatchString", d, want.Value != nil, re.MatchString(d.text))
				same(t, "all matches", d, wantAll, re.FindAllStringIndex(d.text, -1))
			}
		}
	})
}
