package proptest

import (
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/difftest"
	"github.com/bitlex/bitlex/values"
)

// A recorder stands in for a test that is meant to fail.
type recorder struct {
	*testing.T
	log    strings.Builder
	failed bool
}

func (r *recorder) Logf(format string, args ...any) { fmt.Fprintf(&r.log, format, args...) }
func (r *recorder) Failed() bool                    { return r.failed }
func (r *recorder) FailNow()                        { runtime.Goexit() }

func (r *recorder) Errorf(format string, args ...any) {
	r.Logf(format, args...)
	r.failed = true
}

func (r *recorder) Fatalf(format string, args ...any) {
	r.Errorf(format, args...)
	r.FailNow()
}

func wantFailure(t *testing.T, check func(rapid.TB), phrases ...string) {
	t.Helper()
	r, done := &recorder{T: t}, make(chan bool)
	go func() {
		defer close(done)
		check(r)
	}()
	<-done
	for _, phrase := range phrases {
		if !r.failed || !strings.Contains(r.log.String(), phrase) {
			t.Errorf("want a failure with %q, got:\n%s", phrase, &r.log)
		}
	}
}

func TestCheck(t *testing.T) {
	Check(t, difftest.Engine, difftest.Config{Cases: 100})
	goRegexp := func(c difftest.Case) (difftest.Answer, error) {
		return difftest.Answer{Index: regexp.MustCompilePOSIX(c.Pattern).FindStringSubmatchIndex(c.Input)}, nil
	}
	wantFailure(t, func(t rapid.TB) { Check(t, goRegexp, difftest.Config{}) }, "want     (0,", "got      (0,", "why      group", "-rapid.seed=", `{"syntax":`)
	wantFailure(t, func(t rapid.TB) { Check(t, goRegexp, difftest.Config{Exhaustive: 5}) }, "why      group")
}

func TestCheckWithKnownFailures(t *testing.T) {
	noPlus := func(c difftest.Case) (difftest.Answer, error) {
		if strings.Contains(c.Pattern, "+") {
			return difftest.Answer{Refusal: "BADRPT"}, nil
		}
		return difftest.Engine(c)
	}
	cfg := difftest.Config{Features: difftest.Repeats, Cases: 200, Known: []difftest.Case{{Pattern: "b"}}}
	wantFailure(t, func(t rapid.TB) { Check(t, noPlus, cfg) }, "pattern  a+", `"pattern":"a+"`, `now passes: {"syntax":"default","pattern":"b"`)
	cfg.Known = []difftest.Case{{Pattern: "a+"}}
	Check(t, noPlus, cfg)
}

func TestCheckNeedsACase(t *testing.T) {
	only := func(supports func(difftest.Case) bool) difftest.Matcher {
		return func(c difftest.Case) (difftest.Answer, error) {
			if !supports(c) {
				return difftest.Answer{}, difftest.ErrUnsupported
			}
			return difftest.Engine(c)
		}
	}
	Check(t, only(func(c difftest.Case) bool { return len(c.Pattern)%2 == 0 }), difftest.Config{Cases: 100})
	none := only(func(difftest.Case) bool { return false })
	wantFailure(t, func(t rapid.TB) { Check(t, none, difftest.Config{Cases: 100}) }, "supports none")
	wantFailure(t, func(t rapid.TB) { Check(t, difftest.Engine, difftest.Config{Replay: []difftest.Case{}}) }, "no case")
}

func scanning(lx *lexer.Lexer) Tokenizer {
	return func(text string) (tokens []Token, err error) {
		s := lx.Scanner([]byte(text))
		for t := range s.All() {
			start, end := t.Span()
			tokens = append(tokens, Token{t.Name(), start, end})
		}
		return tokens, s.Err()
	}
}

func TestCheckTokenizer(t *testing.T) {
	const rules = "SPACE skip = [ ]+\nIF = if\nNAME = [a-z]+\nOP = <|<=|="
	lx := lexer.MustCompile(rules)
	CheckTokenizer(t, lx, scanning(lx), TokenizerConfig{Cases: 100})
	CheckTokenizer(t, lx, scanning(lx), TokenizerConfig{Exhaustive: 3, Replay: []string{"if x <= y"}})
	for wrong, why := range map[string]string{
		strings.Replace(rules, "IF = if\n", "", 1): "`if` should be IF, not NAME",
		strings.Replace(rules, "|<=", "", 1):       "OP could take `<=` at 0, but the token is `<`",
		rules + "\nREST skip = (?s:.)":             "it gave no error",
	} {
		wantFailure(t, func(t rapid.TB) { CheckTokenizer(t, lx, scanning(lexer.MustCompile(wrong)), TokenizerConfig{}) }, why)
	}
	wantFailure(t, func(t rapid.TB) {
		CheckTokenizer(t, lx, func(string) ([]Token, error) { return nil, errors.New("no") }, TokenizerConfig{})
	}, `input    ""`)
	lx = lexer.MustCompile("AB = ab\nA = a\nBC = bc")
	wantFailure(t, func(t rapid.TB) { CheckTokenizer(t, lx, scanning(lx), TokenizerConfig{Split: true}) }, `input    "abc"`)
}

func TestGeneratedValuesAreJudgedRightly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := Patterns(difftest.Standard&^difftest.Anchors|difftest.Names).Draw(t, "pattern")
		re, v := must(posix.New(r, posix.Options{})), Values(r).Draw(t, "value")
		d := drawn{r: r, text: values.Flatten(v)}
		verdict := difftest.Judge(re, d.text, v)
		same(t, "valid", d, true, verdict.Valid)
		same(t, "POSIX", d, values.Equal(v, prunedLexer(d)), verdict.POSIX)
	})
}
