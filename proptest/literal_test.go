package proptest

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

// joined returns from one to most of some pieces in a row.
func joined(src sample.Source, most int, pieces ...string) string {
	var text strings.Builder
	for range 1 + src(most) {
		text.WriteString(sample.Pick(src, pieces...))
	}
	return text.String()
}

// The texts are made of parts of the literal, cut at any byte, and so are full of near misses.
func TestPlainLiteralsAgreeWithTheOracle(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		letters := []string{"a", "a", "b", "Z", "é", "я", "日", "\ufffd"}
		head, tail := joined(src, 3, letters...), joined(src, 3, letters...)
		word := head + tail
		d := drawn{r: sample.Pick(src, syntax.Literal(word), syntax.Seq(syntax.Literal(head), syntax.Group("", syntax.Literal(tail))))}
		d.text = joined(src, 10, word, word[:src(len(word))], word[src(len(word)):], head, "\xff", " ")
		if src(4) == 0 {
			d.r = syntax.OnBytes(d.r)
		}
		in := drawInput(t, d.text)
		query := oracle.Query{Text: in.Text, From: in.From, NotBOL: in.NotBOL, NotEOL: in.NotEOL}
		checkMatch(t, d, in, cmp.Or(must(oracle.Search(d.r, query)), new(oracle.Match)))

		d.text = strings.Repeat(d.text, 20)
		ways := eachWay(d, caches[:1])
		for _, re := range ways[1:] {
			same(t, "matches", d, re.FindAllStringIndex(d.text, -1), ways[0].FindAllStringIndex(d.text, -1))
		}
	})
}

// A set's automata take many words as a trie, and must still tell whose each match is.
func TestSetsOfWordsNameTheFirstThatMatches(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		patterns := make([]string, 2+src(30))
		for i := range patterns {
			before, after := sample.Pick(src, "", "", `\b`, "(?i)", "(?m)^"), sample.Pick(src, "", "", `\b`, `\B`, "$")
			patterns[i] = before + joined(src, 3, "a", "a", "k", "K", "(é)", "[éÉ]", `\x{FFFD}`) + after
		}
		if src(3) == 0 {
			patterns[src(len(patterns))] = sample.Pick(src, "a+", "[ak]", "k?", "a|ak")
		}
		opts := posix.Options{Greedy: src(2) == 1, CacheBytes: sample.Pick(src, caches...)}
		d := drawn{r: syntax.MustParse(strings.Join(patterns, "|"))}
		d.text = joined(src, 30, "a", "a", "A", "k", "K", "\u212a", "é", "É", "\xc3", " ", "\n")
		in := drawInput(t, d.text)
		var want, got [][]int
		set := tuned(must(posix.CompileSet(patterns, opts)), drawWay(src))
		for m := range must(posix.CompileOptions("(?:"+strings.Join(patterns, ")|(?:")+")", opts)).All(in) {
			start, end := m.Span()
			from := posix.Input{Text: in.Text, From: start, NotBOL: in.NotBOL, NotEOL: in.NotEOL}
			first := slices.IndexFunc(patterns, func(pattern string) bool {
				index := must(posix.CompileOptions(pattern, opts)).AppendIndex(nil, from)
				return index != nil && index[0] == start && index[1] == end
			})
			want = append(want, []int{first, start, end})
		}
		for i, m := range set.All(in) {
			start, end := m.Span()
			got = append(got, []int{i, start, end})
		}
		same(t, "All", d, want, got)
	})
}

// The first searches of a pattern backtrack over runs, and the automata take over at any point.
func TestBacktrackedRunsAgreeWithTheAutomata(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		some := func() string {
			return joined(src, 2, "", "", "a", "(b)", "b?", "[bé]+", "(é*)", "(?:a|b)+", " *", `\b`, `\B`, "^", "$", "(?m:$)")
		}
		counted := sample.Pick(src, "a{9}", "[aé]{2,9}", "(a{0,9})", "[^b]{9,}", `\w{1,10}`)
		d := drawn{r: syntax.MustParse(some() + counted + some()), greedy: src(2) == 1}
		if src(5) == 0 {
			d.r = syntax.OnBytes(d.r)
		}
		d.text = joined(src, 6, "a", "aaaa", "aaaaaaaaa", "b", "é", " ", "\n", "\xc3")
		in := drawInput(t, d.text)
		all := func(re *posix.Regexp) (found [][]int) {
			for m := range re.All(in) {
				found = append(found, m.AppendIndex(nil))
			}
			return found
		}
		compile := func(settings tune.Settings) *posix.Regexp {
			return tuned(must(posix.New(d.r, posix.Options{Greedy: d.greedy})), settings)
		}
		plain := compile(tune.Settings{Off: tune.Backtracking})
		for _, settings := range []tune.Settings{{}, {With: &tune.Low}} {
			same(t, "All", d, all(plain), all(compile(settings)))
			same(t, "AppendIndex", d, plain.AppendIndex(nil, in), compile(settings).AppendIndex(nil, in))
			same(t, "MatchString", d, plain.MatchString(d.text), compile(settings).MatchString(d.text))
		}
	})
}
