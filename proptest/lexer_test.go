package proptest

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/parse"
	"github.com/bitlex/bitlex/internal/search"
	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/internal/testkit/samplerules"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// drawRules draws rules, and a pattern for the texts to try them on. Special rules may follow Perl's
// choice, each for itself or under first-match, for which the case is greedy.
func drawRules(t *rapid.T, special bool) ([]lexer.Rule, drawn) {
	src := source(t)
	f, firstMatch := features(src), false
	if special && src(2) == 1 {
		f, firstMatch = samplerules.WithPerl(src, f)
	}
	rules, exprs := samplerules.New(src, f, special)
	samplerules.AddErrors(src, rules)
	for _, r := range rules {
		t.Logf("%+v", r)
	}
	return rules, drawn{r: exprs, greedy: firstMatch}
}

func lexers(rules []lexer.Rule, firstMatch bool) (all []*lexer.Lexer) {
	for _, cache := range caches {
		all = append(all, must(lexer.New(rules, posix.Options{CacheBytes: cache, Greedy: firstMatch})))
	}
	return all
}

func spanOf(t lexer.Token) span {
	start, end := t.Span()
	return span{t.Rule(), start, end}
}

// failsEarly reports whether s has an error other than the one that may follow the last token.
func failsEarly(s *lexer.Scanner) bool {
	return s.Err() != nil && !errors.Is(s.Err(), lexer.ErrOpenMode)
}

// choppy cuts its reads at random, even inside a character.
type choppy struct {
	io.Reader
	sizes []int
}

func (c *choppy) Read(p []byte) (int, error) {
	c.sizes = append(c.sizes[1:], c.sizes[0])
	return c.Reader.Read(p[:min(len(p), c.sizes[0])])
}

func checkScanners(t *rapid.T, rules []lexer.Rule, d drawn, o outcome) {
	src := source(t)
	sizes := []int{1 + src(3), src(5), 1 + src(200)}
	ways := tune.Ways
	if !effort.Long() {
		ways = []tune.Settings{sample.Pick(src, ways...)}
	}
	for _, way := range append([]tune.Settings{drawWay(src)}, ways...) {
		for _, lx := range lexers(rules, d.greedy) {
			checkScanner(t, tuned(lx, way), d, o, sizes)
		}
	}
}

func checkScanner(t *rapid.T, lx *lexer.Lexer, d drawn, o outcome, sizes []int) {
	all := o.spans
	rules := lx.Rules()
	plain := slices.DeleteFunc(slices.Clone(all), func(s span) bool { return s.Rule != lexer.Unmatched && rules[s.Rule].Skip })
	failure := slices.IndexFunc(plain, func(s span) bool { return s.isError(rules) })
	for _, tolerant := range []bool{true, false} {
		var errs []error
		for _, s := range []*lexer.Scanner{lx.Scanner([]byte(d.text)), lx.StreamScanner(&choppy{strings.NewReader(d.text), sizes})} {
			s.Recover, s.KeepSkipped = tolerant, tolerant
			got := []span{}
			for token := range s.All() {
				got = append(got, spanOf(token))
				same(t, "whether a token is an error", d, spanOf(token).isError(rules), token.Kind() == lexer.Unmatched)
				same(t, "a token's message", d, messageOf(rules, spanOf(token)), token.Message())
			}
			want := all
			if !tolerant {
				want = plain
			}
			stops := !tolerant && failure >= 0
			leftOpen := errors.Is(s.Err(), lexer.ErrOpenMode)
			same(t, "whether a mode is left open", d, o.leftOpen && !stops, leftOpen)
			if e, failed := errors.AsType[*lexer.Error](s.Err()); failed != (stops || leftOpen) {
				t.Fatalf("%v: error %v, want tokens %v", d, s.Err(), want)
			} else if stops {
				want = plain[:failure]
				same(t, "the error's offset", d, plain[failure].Start, e.Begun.Offset)
				checkMessage(t, d, messageOf(rules, plain[failure]), e)
			}
			if errs = append(errs, s.Err()); !slices.Equal(want, got) {
				t.Fatalf("%v\nwant %v\n got %v", d, want, got)
			}
		}
		same(t, "a stream's error", d, fmt.Sprint(errs[0]), fmt.Sprint(errs[1]))
	}
}

func messageOf(rules []lexer.Rule, s span) string {
	if s.Rule == lexer.Unmatched {
		return ""
	}
	return rules[s.Rule].Error
}

// checkMessage checks that e is from an error rule with the message, or from none if that is empty.
func checkMessage(t *rapid.T, d drawn, message string, e *lexer.Error) {
	same(t, "whether an error rule has matched", d, message != "", errors.Is(e, lexer.ErrRejected))
	if message != "" {
		same(t, "the error", d, fmt.Sprint(e.Begun, ": ", message), e.Error())
	}
}

func TestScannerIsNaiveMunch(t *testing.T) {
	skips := countSkips(t)
	rapid.Check(t, func(t *rapid.T) {
		rules, d := drawRules(t, true)
		d.text = sample.Haystack(source(t), d.r, noise, 12)
		if o, err := naiveMunch(rules, d.greedy, d.text, byOracle); skips.answered(err) {
			checkScanners(t, rules, d, o)
		}
	})
}

// referenceCacheBytes is ample, as the naive munch asks the parser again from every offset.
const referenceCacheBytes = 256 << 20

func byParser() matcher {
	parsers := map[string]*parse.Parser{}
	return func(r *syntax.Expr, text string, at int, greedy bool) ([]int, error) {
		key, choice := fmt.Sprint(r, greedy), flat.POSIX
		if greedy {
			choice = flat.Greedy
		}
		if parsers[key] == nil {
			parsers[key] = search.New(r, choice, &cache.Budget{Bytes: referenceCacheBytes}).Parser()
		}
		return parsers[key].AppendSubmatches(nil, &term.Span{Text: text, Start: at, End: len(text)}), nil
	}
}

// Batches and the memo come into play on texts too long for the oracle. There the
// naive munch asks the parser, which has neither.
func TestScannerRemembersNothingWrong(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		rules, d := drawRules(t, true)
		src := source(t)
		d.text = longText(src, func() string { return sample.Haystack(src, d.r, noise, 1+src(5)) })
		checkScanners(t, rules, d, must(naiveMunch(rules, d.greedy, d.text, byParser())))
	})
}

// Only a text of many segments has guesses that start in the middle of a token.
func TestStreamsChangeNoToken(t *testing.T) {
	t.Parallel()
	const twoBlocks = 18 << 10
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		rules, d := drawRules(t, src(2) == 1)
		for _, mode := range must(lexer.New(rules, posix.Options{Greedy: d.greedy})).Modes() {
			rules = append(rules, lexer.Rule{Name: "ANY", Expr: syntax.MustParse("(?s:.)"), Mode: mode})
		}
		piece := longText(src, func() string { return values.Flatten(sample.Value(src, d.r.Subs()[0], noise)) }) + "c"
		text := []byte(strings.Repeat(piece, 1+twoBlocks/len(piece)))
		var first []span
		for _, way := range tune.Ways[:3] {
			var got []span
			s := tuned(must(lexer.New(rules, posix.Options{Greedy: d.greedy})), way).Scanner(text)
			s.Recover = true
			for token := range s.All() {
				got = append(got, spanOf(token))
			}
			if first == nil {
				first = got
			}
			if failsEarly(s) || !slices.Equal(first, got) {
				t.Fatalf("%q repeated, with %+v: other tokens, or %v", piece, way, s.Err())
			}
		}
	})
}

func checkTokenize(t *rapid.T, rules []lexer.Rule, d drawn, parse func(*syntax.Expr, string) values.Value) {
	rounds, splits := parse(anyTokens(rules), d.text).(values.Stars)
	var want []values.Value
	rejected := false
	for _, round := range rounds {
		rule, v := ruleOf(round)
		if rules[rule].Error != "" {
			rejected = true
			break
		}
		if !rules[rule].Skip {
			want = append(want, v)
		}
	}
	for _, lx := range lexers(rules, d.greedy) {
		tokens, err := lx.Tokenize([]byte(d.text))
		same(t, "whether there is a split", d, splits && !rejected, err == nil)
		var got []values.Value
		for _, token := range tokens {
			got = append(got, values.Rec{Name: token.Name(), Value: token.Value()})
		}
		if splits {
			same(t, "the split", d, want, got)
		}
	}
}

func TestTokenizeIsTheValueOfTheStar(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rules, d := drawRules(t, false)
		d.text = sample.Text(source(t), d.r, noise, 12)
		checkTokenize(t, rules, d, func(r *syntax.Expr, text string) values.Value { return must(oracle.Definition(r, text)) })
	})
}

func TestTokenizeOnLongTexts(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		rules, d := drawRules(t, false)
		src := source(t)
		d.text = longText(src, func() string { return values.Flatten(sample.Value(src, d.r.Subs()[0], noise)) })
		d.text = strings.ToValidUTF8(d.text[:min(len(d.text), 400)], "")
		checkTokenize(t, rules, d, func(r *syntax.Expr, text string) values.Value { return prunedLexer(drawn{r: r, text: text}) })
	})
}
