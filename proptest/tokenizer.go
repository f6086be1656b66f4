package proptest

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/syntax"
)

// A Token is the name of a rule, and the byte offsets of its text.
type Token struct {
	Name       string
	Start, End int
}

// A Tokenizer returns the tokens of a text, less the skipped ones. At text that no
// rule takes, or an error rule does, it returns the tokens before it and an error. It also returns
// an error, with all the tokens, if the text ends in a pushed mode that has no at-end rule.
type Tokenizer func(text string) ([]Token, error)

// A TokenizerConfig says which texts to try and what to expect.
type TokenizerConfig struct {
	Split     bool // expect the POSIX split, not maximal munch
	SpansOnly bool // do not compare names
	Cases     int  // zero means 2,000
	// Exhaustive, if set, tries every text of up to so many characters, one for each
	// class that the rules tell apart, in place of random texts.
	Exhaustive int
	// Replay, if not nil, tries just these texts.
	Replay []string
}

// CheckTokenizer fails t if tokenize disagrees with the references on the rules of
// lx. It draws texts from the rules' own languages, and near them.
func CheckTokenizer(t rapid.TB, lx *lexer.Lexer, tokenize Tokenizer, cfg TokenizerConfig) {
	t.Helper()
	if _, err := lx.Tokenize(nil); err != nil && cfg.Split {
		t.Fatalf("%v", err)
	}
	c := tokenChecker{cfg, lx.Rules(), lx.Options().Greedy, tokenize}
	var exprs []*syntax.Expr
	for _, r := range c.rules {
		exprs = append(exprs, syntax.Seq(r.Expr, cmp.Or(r.Trailing, syntax.Empty())))
	}
	tokens := syntax.Repeat(syntax.Alt(exprs...), 1, syntax.Unbounded)
	chars := letters(tokens)
	if cfg.Replay != nil || cfg.Exhaustive > 0 {
		for _, text := range append(sample.Strings(chars, cfg.Exhaustive), cfg.Replay...) {
			if report := c.report(text); report != "" {
				t.Fatalf("%s", report)
			}
		}
		return
	}
	inBatches(t, cmp.Or(cfg.Cases, 2000), func(seed uint64, cases int) (report string) {
		for src := rand.New(rand.NewPCG(seed, 0)).IntN; cases > 0 && report == ""; cases-- {
			report = c.shrunk(sample.Text(src, tokens, chars, 100))
		}
		return report
	})
}

type tokenChecker struct {
	TokenizerConfig
	rules      []lexer.Rule
	firstMatch bool
	tokenize   Tokenizer
}

func (c tokenChecker) shrunk(text string) string {
	report := c.report(text)
	for improved := report != ""; improved; {
		improved = slices.ContainsFunc(sample.Shorter(text), func(shorter string) bool {
			found := c.report(shorter)
			if found != "" {
				text, report = shorter, found
			}
			return found != ""
		})
	}
	return report
}

func (c tokenChecker) reference(text string) (tokens []Token, stuck bool, err error) {
	var o outcome
	if c.Split {
		o.spans, err = naiveSplit(c.rules, text)
	} else {
		o, err = naiveMunch(c.rules, c.firstMatch, text, byOracle)
	}
	for _, s := range o.spans {
		if s.isError(c.rules) {
			return tokens, true, err
		}
		if r := c.rules[s.Rule]; !r.Skip {
			tokens = append(tokens, Token{r.Name, s.Start, s.End})
		}
	}
	return tokens, o.leftOpen, err
}

// report returns "" if the tokeniser is right on text, or the references cannot tell.
func (c tokenChecker) report(text string) (report string) {
	want, stuck, err := c.reference(text)
	if err != nil {
		return ""
	}
	var got []Token
	complain := func(why string) {
		report = fmt.Sprintf("the tokeniser is wrong\ninput    %q\nwant     %v\ngot      %s\nwhy      %s\nto replay it, set Replay: []string{%[1]q}",
			text, want, quote.Terminal(fmt.Sprint(got)), quote.Terminal(why))
	}
	defer func() {
		if reason := recover(); reason != nil {
			complain(fmt.Sprint("it panicked: ", reason))
		}
	}()
	got, err = c.tokenize(text)
	i := 0
	for i < min(len(want), len(got)) && want[i].Start == got[i].Start && want[i].End == got[i].End && (c.SpansOnly || want[i].Name == got[i].Name) {
		i++
	}
	switch {
	case stuck && err != nil && c.Split: // With no split, the tokens before the error are its own affair.
	case i < min(len(want), len(got)):
		complain(whyToken(text, want[i], got[i]))
	case stuck && err == nil:
		complain("it gave no error, but some of the text fits no rule or an error rule, or it ends in a pushed mode")
	case !stuck && err != nil:
		complain(fmt.Sprint("all of the text fits, but it said: ", err))
	case len(want) != len(got):
		complain(fmt.Sprintf("it gave %d tokens, not %d", len(got), len(want)))
	}
	return report
}

func whyToken(text string, want, got Token) string {
	could := quote.Short(text[want.Start:want.End])
	switch {
	case got.Start == want.Start && got.End == want.End:
		return fmt.Sprintf("%s should be %s, not %s: of the rules that match the longest text, the first wins", could, want.Name, got.Name)
	case got.Start == want.Start && got.Start <= got.End && got.End < want.End:
		return fmt.Sprintf("%s could take %s at %d, but the token is %s: the longest match wins", want.Name, could, want.Start, quote.Short(text[got.Start:got.End]))
	}
	return fmt.Sprintf("%s should take %s at %d, but the token is %v", want.Name, could, want.Start, got)
}
