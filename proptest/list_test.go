package proptest

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

// drawList returns a list that is long enough to be made a trie. Its words overlap in many ways.
func drawList(src sample.Source) *syntax.Expr {
	words := make([]*syntax.Expr, 17+src(8))
	for i := range words {
		head := sample.Pick(src, "a", "a", "b", "b", "c", "é", "(?i:a)", "(?i:É)", "[ab]", "(a)", "(?:ab?)", `\b`, "^", "", `\x{FFFD}`)
		tail := sample.Pick(src, "", "a", "b", "ab", "ba", "bc", "é", "b?", "(b|bc)c?", `a\b`, "a*", "(c)")
		words[i] = syntax.MustParse(head + tail)
	}
	return syntax.Alt(words...)
}

// The walk has an index of a long list, and the parser a trie. Neither may change the tree.
func TestWordListsKeepTheirTrees(t *testing.T) {
	skips := countSkips(t)
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		d, reference := drawn{greedy: src(2) == 1}, oracle.Injection
		if d.greedy {
			reference = oracle.Greedy
		}
		list := syntax.Group("", drawList(src))
		rest := syntax.MustParse(sample.Pick(src, "", "$", `\b`, "c", "[ab]", "b*", "(a|bc)?"))
		d.r = syntax.Seq(sample.Pick(src, list, list, syntax.Repeat(list, 0, 2), syntax.Seq(list, list)), rest)
		d.text = sample.Text(src, d.r, noise, 5)
		if src(8) == 7 {
			d.r = syntax.OnBytes(d.r)
		}
		want, err := reference(d.r, d.text)
		if !skips.answered(err) {
			t.Skip("the reference takes too long")
		}
		checkers := newTreeCheckers(d)
		checkers.check(t, d, want)
		if want != nil {
			same(t, "the bits", d, must(bitcode.Encode(d.r, want)), must(checkers.byBits.Bits(d.text)))
		}
	})
}

// Runs are shortened by the first bytes of what follows them, also among wide and invalid characters.
func TestShortenedRunsKeepTheirTrees(t *testing.T) {
	skips := countSkips(t)
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		d, reference := drawn{greedy: src(2) == 1}, oracle.Injection
		if d.greedy {
			reference = oracle.Greedy
		}
		pattern := "^"
		for range 1 + src(3) {
			pattern += sample.Pick(src, "(.*)", "(.+)", "([^b]*)", "([aé]{2,})", "(.{1,3})")
			pattern += sample.Pick(src, "", "b", "é", "[^a]", `\x{FFFD}`, "ab", "b?", `\b`)
		}
		d.r = syntax.MustParse(pattern + sample.Pick(src, "", "$", "c?$"))
		for range src(8) {
			d.text += sample.Pick(src, "a", "a", "b", "é", "日", "\xa9", "\xe6", "\n")
		}
		want, err := reference(d.r, d.text)
		if !skips.answered(err) {
			t.Skip("the reference takes too long")
		}
		newTreeCheckers(d).check(t, d, want)
	})
}
