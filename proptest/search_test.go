package proptest

import (
	"cmp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

func drawInput(t *rapid.T, text string) posix.Input {
	src := source(t)
	in := posix.Input{Text: text}
	if src(3) == 2 {
		in = posix.Input{Text: text, From: src(len(text) + 1), NotBOL: src(2) == 1, NotEOL: src(2) == 1}
		t.Logf("%+v", in)
	}
	return in
}

func checkMatch(t fataler, d drawn, in posix.Input, want *oracle.Match) {
	for _, re := range eachWay(d, caches) {
		m, _ := re.Search(in)
		same(t, "match", d, *want, oracle.Match{Value: m.Value(), Index: m.AppendIndex(nil), Captures: m.Captures(), Disputed: want.Disputed})
		same(t, "AppendIndex", d, want.Index, re.AppendIndex(nil, in))
		if in == (posix.Input{Text: d.text}) {
			same(t, "MatchString", d, want.Value != nil, re.MatchString(d.text))
			same(t, "MatchReader", d, want.Value != nil, re.MatchReader(strings.NewReader(d.text)))
			same(t, "FindReaderIndex", d, want.Index[:min(len(want.Index), 2)], re.FindReaderIndex(strings.NewReader(d.text)))
			same(t, "FindReaderSubmatchIndex", d, want.Index, re.FindReaderSubmatchIndex(strings.NewReader(d.text)))
		}
	}
}

func TestSearchAgreesWithTheOracle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t, 10, sample.Haystack)
		in := drawInput(t, d.text)
		want := cmp.Or(must(oracle.Search(d.r, oracle.Query{Text: in.Text, From: in.From, NotBOL: in.NotBOL, NotEOL: in.NotEOL})), new(oracle.Match))
		checkMatch(t, d, in, want)
	})
}

// With one place to start, the parser finds the end itself, and may have to back up.
func TestAnchoredGroupsAgreeWithTheOracle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t, 10, sample.Text)
		d.r = syntax.Seq(syntax.Assert(syntax.BeginText), syntax.Group("", d.r), syntax.MustParse("(?:[ab]c[ab])?"))
		d.text += sample.Pick(source(t), "", "a", "ac", "bcb", "acc")
		want := cmp.Or(must(oracle.Search(d.r, oracle.Query{Text: d.text})), new(oracle.Match))
		for _, re := range eachWay(d, caches) {
			same(t, "groups", d, want.Index, re.FindStringSubmatchIndex(d.text))
		}
	})
}

func TestWordListsKeepTheirGroups(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		d, src := draw(t, 0, sample.Text), source(t)
		words := make([]*syntax.Expr, 20)
		for i := range words {
			words[i] = syntax.MustParse(sample.Pick(src, "a", "b", "c", "ab?", "^", "") + sample.Pick(src, "a", "ba", "cc", "(?:b|ac)"))
		}
		list := syntax.Group("", syntax.Alt(words...))
		d.r = syntax.Seq(sample.Pick(src, list, syntax.Repeat(list, 0, syntax.Unbounded)), d.r, list)
		d.text = sample.Text(src, d.r, noise, 10)
		want := cmp.Or(must(oracle.Search(d.r, oracle.Query{Text: d.text})), new(oracle.Match))
		for _, re := range eachWay(d, caches) {
			same(t, "groups", d, want.Index, re.FindStringSubmatchIndex(d.text))
		}
	})
}

// A prefilter looks for a part of the pattern, and must not lose the leftmost start.
func TestPrefiltersLoseNoMatch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, src := draw(t, 0, sample.Text), source(t)
		long := strings.Repeat("aé", 12)
		needle := sample.Pick(src, "@", "Zq|@é|%", "(?i:k@)", `\x{FFFD}@`, `[é日]%`, `(?:@Z){2,3}`, `\bZ?%`, long, long+"b")
		head := sample.Pick(src, d.r, syntax.MustParse(sample.Pick(src, "", "[a-c]+", "[^b]*", "é?", ".{2}")))
		d.r = syntax.Seq(head, syntax.MustParse(needle), sample.Pick(src, d.r, syntax.Empty()))
		d.text = ""
		for range 1 + src(8) {
			piece := sample.Haystack(src, d.r, noise, 80)
			d.text += piece[src(min(len(piece), 2)+1):] + sample.Pick(src, "", "\u212a@", "\xa9@", "\xe6\x97", "@", long, strings.Repeat(" ", 70))
		}
		var found [][][]int
		for _, re := range eachWay(d, caches[:1]) {
			found = append(found, re.FindAllStringIndex(d.text, -1))
			same(t, "matches", d, found[0], found[len(found)-1])
		}
	})
}

// longText repeats its pieces, so that runs, long attempts and far backing up occur.
func longText(src sample.Source, piece func() string) string {
	var text strings.Builder
	for range 1 + src(6) {
		text.WriteString(strings.Repeat(piece(), sample.Pick(src, 1, 1, 3, 20, effort.Size(30, 70))))
	}
	return text.String()
}

// Finding all matches must equal searching afresh for each, which remembers
// nothing, and no shortcut or cache may change either.
func TestAllAgreesWithRepeatedSearch(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) { checkAll(t, draw(t, 0, sample.Text)) })
}

func checkAll(t *rapid.T, d drawn) {
	src := source(t)
	d.text = longText(src, func() string { return sample.Haystack(src, d.r, noise, 1+src(5)) })
	var want [][]int
	plain := must(posix.New(d.r, posix.Options{Greedy: d.greedy}))
	for from := 0; ; {
		index := plain.AppendIndex(nil, posix.Input{Text: d.text, From: from})
		if index == nil {
			break
		}
		if len(want) == 0 || index[1] > want[len(want)-1][1] {
			want = append(want, index)
		}
		if from = index[1]; index[0] == from {
			_, width := utf8.DecodeRuneInString(d.text[from:])
			from += max(width, 1)
		}
	}
	for _, re := range eachWay(d, caches) {
		if got := re.FindAllStringSubmatchIndex(d.text, -1); !slices.EqualFunc(want, got, slices.Equal) {
			t.Fatalf("%v\nwant %v\n got %v", d, want, got)
		}
		same(t, "MatchString", d, want != nil, re.MatchString(d.text))
	}
}

func isEmpty(e *syntax.Expr) bool { return e.Op() == syntax.OpEmpty }

// Some shortcuts take only steps that earlier searches have left in the cache, so one compiled
// pattern is given many texts here. Anchors at both ends give it a greatest length. Literals and
// lone classes have ways of their own, and so are drawn often.
func TestWarmSearchesAgreeWithTheOracle(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		d, src := draw(t, 0, sample.Text), source(t)
		simple := syntax.MustParse(sample.Pick(src, "a", "ab", "é", `b\x{FFFD}`, `[ab]+`, `([^a])+`, `.`, `[aé]`, `[a-c]`))
		body := sample.Pick(src, d.r, d.r, simple)
		begin := syntax.MustParse(sample.Pick(src, "", "", "^", `\A`))
		end := syntax.MustParse(sample.Pick(src, "", "", "$", `\z`))
		d.r = syntax.Seq(slices.DeleteFunc([]*syntax.Expr{begin, body, end}, isEmpty)...)
		compiled := eachWay(d, caches[:2])
		for range 4 {
			d.text = sample.Pick(src, sample.Text, sample.Haystack)(src, body, noise, sample.Pick(src, 4, 8))
			in := drawInput(t, d.text)
			query := oracle.Query{Text: in.Text, From: in.From, NotBOL: in.NotBOL, NotEOL: in.NotEOL}
			want := cmp.Or(must(oracle.Search(d.r, query)), new(oracle.Match))
			for _, re := range slices.Concat(compiled, compiled) {
				same(t, "AppendIndex", d, want.Index, re.AppendIndex(nil, in))
				if in == (posix.Input{Text: d.text}) {
					same(t, "all matches", d, compiled[len(compiled)-1].FindAllStringIndex(d.text, -1), re.FindAllStringIndex(d.text, -1))
					same(t, "MatchString", d, want.Value != nil, re.MatchString(d.text))
					same(t, "FindStringIndex", d, want.Index[:min(len(want.Index), 2)], re.FindStringIndex(d.text))
				}
			}
		}
	})
}
