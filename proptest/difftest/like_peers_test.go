package difftest_test

import (
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/peer"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/proptest/difftest"
)

const adapters = "../../examples/adapters/"

func adapter(t *testing.T, args ...string) difftest.Matcher {
	command := &difftest.Command{Args: args, Timeout: time.Minute}
	t.Cleanup(command.Close)
	return command.Match
}

func likeGo(c difftest.Case) (difftest.Answer, error) {
	flags := ""
	if c.Options.IgnoreCase {
		flags += "(?i)"
	}
	if c.Options.Newline {
		flags += "(?m)"
	}
	re, err := regexp.Compile(flags + c.Pattern)
	if err != nil {
		return difftest.Answer{Refusal: err.Error()}, nil
	}
	return difftest.Answer{Index: re.FindStringSubmatchIndex(c.Input)}, nil
}

func TestLikeECMAScriptIsNode(t *testing.T) {
	peer.Require(t, "node", "node", "--version")
	node := adapter(t, "node", adapters+"regexp.js")
	holdTo(t, difftest.ECMAScript, node, func(f difftest.Failure) bool {
		// By RegExpBuiltinExec, a search moves on by whole characters. Yet node 20 finds \B inside 😀.
		if len(f.Got.Index) > 0 && f.Got.Index[0] < len(f.Case.Input) && !utf8.RuneStart(f.Case.Input[f.Got.Index[0]]) {
			return true
		}
		// A character and its escape mean the same. Yet node 20 misreads the first in \1😀(a).
		escaped := f.Case
		escaped.Pattern = strings.ReplaceAll(f.Case.Pattern, "😀", `\u{1F600}`)
		return isRightOnAny(node, f.Want, escaped)
	})
}

func TestLikePCREIsPCRE2(t *testing.T) {
	program := filepath.Join(t.TempDir(), "pcre2")
	peer.Require(t, "a C compiler and PCRE2", "cc", "-o", program, adapters+"pcre2.c", "-lpcre2-8")
	pcre := adapter(t, program)
	holdTo(t, difftest.PCRE, pcre, func(f difftest.Failure) bool {
		// By pcre2api(3), these two only turn off optimisations. Yet with those, 10.42 misses .*\R on \r,
		// and (?=b)b?b on b.
		unoptimised := f.Case
		unoptimised.Pattern = "(*NO_AUTO_POSSESS)(*NO_START_OPT)" + f.Case.Pattern
		// By pcre2pattern(3), a group under {0} is as if absent. Yet 10.42 takes (?:a|^){0}b to be
		// anchored, unless another alternative comes first.
		unanchored := f.Case
		if strings.Contains(f.Case.Pattern, "){0}") {
			unanchored.Pattern = "(?!)|" + f.Case.Pattern
		}
		// By pcre2pattern(3), each member adds its characters to a class. Yet in 10.42 a named one
		// takes away those past U+00FF that came before it, as in [\W[:alpha:]].
		reordered := f.Case
		reordered.Pattern = complementThenNamed.ReplaceAllString(f.Case.Pattern, "$0$1")
		return isRightOnAny(pcre, f.Want, unoptimised, unanchored, reordered)
	})
}

// isRightOnAny reports whether an engine gives the wanted answer to some other spelling of a case.
func isRightOnAny(engine difftest.Matcher, want difftest.Answer, spellings ...difftest.Case) bool {
	return slices.ContainsFunc(spellings, func(c difftest.Case) bool {
		a, err := engine(c)
		return err == nil && a.String() == want.String()
	})
}

var complementThenNamed = regexp.MustCompile(`(\\[DSW]|\[:\^\w+:\]).*\[:\w+:\]`)

func TestLikeGoIsGo(t *testing.T) { holdTo(t, difftest.Go, likeGo, nil) }

// scraps are pieces of every engine's syntax, and of none's.
var scraps = strings.Fields(`a a a b b A k é 😀 0 1 8 , - - : . . ^ $ | | ( ( ( ) ) ) ) () (a) (a|) (b*) [ [ [^ ] ] ] { } * * + + ? ? ? # /
	{2} {0} {1} {1,} {0,2} {2,1} {,2} {01} {1001} {65536} (?: (?: (?= (?! (?<= (?<! (?> (?<n> (?P<n> (?'n' (?<1> (?P=n) (?#c) (? (?i) (?-i) (?i:
	(?s) (?m) (?x) (?U) (?) (?-) \ \\ \1 \1 \2 \8 \0 \01 \141 \12 \k \k<n> \g1 \g{-1} \b \B \A \z \Z \G \d \D \w \W \s \S \h \H \v \V \R \N
	\n \t \a \e \f \cJ \c \x \x6 \x61 \x{61} \x{d800} \u0061 \u{61} \ud83d\ude00 \ud83d \o{141} \Q \E \- \] \/ \_ \é \y \p \pL \p{Lu} \P{Ll}
	\p{^Lu} \p{Greek} \p{sc=Greek} \p{sc:Greek} [:alpha:] [:^upper:] [:foo:] [.a.] [=a=]`)

// jumbles returns cases whose patterns are scraps in any order. Those try the reading of a syntax,
// as most are invalid or odd.
func jumbles(like difftest.Like, count int) []difftest.Case {
	src := rand.New(rand.NewPCG(uint64(like), 0)).IntN
	jumble := func(pieces []string, most int) (text string) {
		for range src(most + 1) {
			text += sample.Pick(src, pieces...)
		}
		return text
	}
	chars := strings.Split("aaaabbAkK\u212aſéσ😀01-]{ _\n\r\v\b\u00a0\u2028", "")
	cases := make([]difftest.Case, count)
	for i := range cases {
		pattern := jumble(scraps, 5)
		shape := sample.Pick(src, "X", "X", "X", "[X]", "(X)*", "(a)(?<=X)")
		cases[i] = difftest.Case{Like: like, Pattern: strings.Replace(shape, "X", pattern, 1), Input: jumble(chars, 6)}
		cases[i].Options.IgnoreCase = src(4) == 0
		cases[i].Options.Newline = src(4) == 0
	}
	return cases
}

// holdTo fails t on any difference between the reference and an engine, unless isTheirs knows it
// for a fault of the engine's.
func holdTo(t *testing.T, like difftest.Like, engine difftest.Matcher, isTheirs func(difftest.Failure) bool) {
	cases := effort.Size(1000, 20_000)
	drawn := mustRun(t, engine, difftest.Config{Like: like, Cases: cases, Known: []difftest.Case{}})
	if drawn.Cases+drawn.Unsupported != cases || drawn.Unsupported > cases/1000 {
		t.Errorf("compared %d of %d drawn cases, and the engine refused %d", drawn.Cases, cases, drawn.Unsupported)
	}
	jumbled := mustRun(t, engine, difftest.Config{Replay: jumbles(like, cases)})
	if jumbled.Cases < cases*3/4 {
		t.Errorf("compared only %d of %d jumbled cases", jumbled.Cases, cases)
	}
	for _, f := range slices.Concat(drawn.Failures, jumbled.Failures) {
		if isTheirs == nil || !isTheirs(f) {
			t.Error(f)
		}
	}
}

func mustRun(t *testing.T, m difftest.Matcher, cfg difftest.Config) difftest.Report {
	t.Helper()
	r, err := difftest.Run(m, cfg)
	if err != nil {
		t.Fatal(err)
	}
	return r
}
