package proptest

import (
	"cmp"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

// scripts has characters of each width, and more wide ones than low thresholds give columns to.
var scripts = []string{"a", " ", "é", "я", "中", "文", "한", "𠀀"}

// wordList returns an alternation that is long enough to become a trie. Most of its branches are
// plain words.
func wordList(src sample.Source) *syntax.Expr {
	words := make([]*syntax.Expr, sample.Pick(src, term.ManyAlternatives, term.ManyAlternatives, 2*term.WideUnion)+1+src(24))
	common := sample.Pick(src, "", "中", `\b`, "я文")
	for i := range words {
		word := sample.Pick(src, common, common, common, "")
		if len(words) > term.WideUnion && src(4) > 0 {
			word = string('丁' + rune(i)) // So the root of the trie is wide.
		}
		for range 1 + src(6) {
			word += sample.Pick(src, scripts...)
		}
		word += sample.Pick(src, "", "", "", "", "", `\b`, "+", "[a中]", "(?i:Я)", "(?:a|文é)한")
		words[i] = syntax.MustParse(word)
	}
	return syntax.Alt(words...)
}

func TestWordsOfManyScriptsAreFound(t *testing.T) {
	t.Parallel()
	skips := countSkips(t)
	checkUnicode(t, func(t *rapid.T, src sample.Source) {
		d := drawn{greedy: src(2) == 1}
		d.r = syntax.Seq(syntax.Group("", wordList(src)), syntax.MustParse(sample.Pick(src, "", "(.?)", "([^a]*)文", "$")))
		d.text = sample.Haystack(src, d.r, scripts, 8)
		in := drawInput(t, d.text)
		if d.greedy {
			checkGreedySearch(t, skips, d, in)
			return
		}
		want := must(oracle.Search(d.r, oracle.Query{Text: in.Text, From: in.From, NotBOL: in.NotBOL, NotEOL: in.NotEOL}))
		checkMatch(t, d, in, cmp.Or(want, new(oracle.Match)))
	})
}

func TestWordsOfManyScriptsAreScanned(t *testing.T) {
	t.Parallel()
	checkUnicode(t, func(t *rapid.T, src sample.Source) {
		words := wordList(src)
		rules := []lexer.Rule{{Name: "LIST", Expr: words}}
		if src(2) == 1 {
			rules = nil
			for i, word := range words.Subs() {
				rules = append(rules, lexer.Rule{Name: "WORD" + strconv.Itoa(i), Expr: word})
			}
		}
		other := syntax.MustParse(sample.Pick(src, ".", "[^a]", "[中文]+"))
		rules = append(rules, lexer.Rule{Name: "OTHER", Expr: other})
		d := drawn{r: syntax.Repeat(syntax.Alt(words, other), 2, 6)}
		d.text = sample.Haystack(src, d.r, scripts, 10)
		checkScanners(t, rules, d, must(naiveMunch(rules, d.greedy, d.text, byOracle)))
	})
}
