package proptest

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
)

// findsAsWithNoShortcut checks all the matches of a pattern in some texts, under both choices.
func findsAsWithNoShortcut(t *testing.T, src sample.Source, pattern string) {
	t.Helper()
	for _, greedy := range []bool{false, true} {
		options := posix.Options{Greedy: greedy}
		fast, err := posix.CompileOptions(pattern, options)
		if err != nil {
			t.Fatal(err)
		}
		plain, _ := posix.CompileOptions(pattern, options)
		tune.Of(fast).Off = tune.Backtracking
		tune.Of(plain).Off = ^tune.Tables
		for range 4 {
			var pieces []string
			for range src(200) {
				pieces = append(pieces, sample.Pick(src, "a", "b", "ab", "abc", " ", " ", "1", "id=", "Q;", "\n", "é", "\xff"))
			}
			text := strings.Join(pieces, "")
			if got, want := fast.FindAllStringIndex(text, -1), plain.FindAllStringIndex(text, -1); !reflect.DeepEqual(got, want) {
				t.Fatalf("%#q (greedy: %t) in %q gives %v, want %v", pattern, greedy, text, got, want)
			}
		}
	}
}

func TestAdjacentMatches(t *testing.T) {
	src := sample.Source(rand.New(rand.NewPCG(1, 1)).IntN)
	for range 200 {
		var branches []string
		for range 1 + src(4) {
			branches = append(branches, sample.Pick(src, ` ?\pL+`, `\s+(?!\S)`, `\s+`, `abca`, `a*`, `\d{1,3}`, `b(?=c )`, `\s+$`, `\w\b`, `[^ ]+`))
		}
		findsAsWithNoShortcut(t, src, strings.Join(branches, "|")+sample.Pick(src, `|(?s:.)`, `|.`, `|`, ``))
	}
}

func TestLiteralsInLooksLoseNoMatch(t *testing.T) {
	src := sample.Source(rand.New(rand.NewPCG(1, 1)).IntN)
	for range 200 {
		before := sample.Pick(src, ``, `(?<=id=)`, `(?<=\bid=)`, `(?<=éQ;)`, `(?<!id=)`, `\b(?<=[Q=];?)`, `(?<=a+Q;)`)
		match := sample.Pick(src, ``, `\w+`, `.`, `[^;]*`, `é?a`, `.{2}`, `(?:a|Q;)`)
		after := sample.Pick(src, ``, `(?=Q;)`, `(?=\s*id=)`, `(?!Q;)`, `(?=Q|1)\b`, `(?=é(?!a))`, `(?<=Q;)`)
		findsAsWithNoShortcut(t, src, before+match+after)
	}
}
