package proptest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
)

// Only a pattern's first searches backtrack, so each question here gets a pattern of its own.
// Other laws hold the engine with no shortcuts equal to the oracle.
func TestFirstSearchesAgreeWithTheEngine(t *testing.T) {
	const all = (everything | sample.Lazy) &^ sample.Boolean
	src := sample.Source(rand.New(rand.NewPCG(1, 1)).IntN)
	for range 4000 {
		opts := sample.Pick(src, posix.Options{}, posix.Options{}, posix.Options{Greedy: true}, posix.Options{Greedy: true, Longest: true})
		features := sample.Pick(src, all, all&^(sample.NullableLoops|sample.Unicode))
		if !opts.Greedy {
			features &^= sample.Lazy
		}
		e := sample.Pattern(src, features, 10)
		fresh := func() *posix.Regexp {
			re, err := posix.New(e, opts)
			if err != nil {
				t.Fatal(err)
			}
			return re
		}
		plain := fresh()
		tune.Of(plain).Off = ^tune.Tables
		noise := sample.Noise(features)
		for _, text := range []string{sample.Text(src, e, noise, 12), sample.Haystack(src, e, noise, 20)} {
			in := posix.Input{Text: text, From: sample.Pick(src, 0, 0, 1), NotBOL: sample.Pick(src, false, false, true)}
			if got, want := fresh().AppendIndex(nil, in), plain.AppendIndex(nil, in); !slices.Equal(got, want) {
				t.Fatalf("%#q with %+v on %+v: got %v, want %v", e, opts, in, got, want)
			}
			if got, want := fresh().MatchString(text), plain.MatchString(text); got != want {
				t.Fatalf("%#q on %q: got %v, want %v", e, text, got, want)
			}
		}
	}
}

func TestAFirstShortSearchBuildsNoState(t *testing.T) {
	re := posix.MustCompile(`^v?(\d+)\.(\d+)(?:-(\w+))?$`)
	work := tune.Measure(re, func() {
		if got := re.FindStringSubmatchIndex("v1.28"); !re.MatchString("3.0-rc") || !slices.Equal(got, []int{0, 5, 1, 2, 3, 5, -1, -1}) {
			t.Errorf("got %v, or no match", got)
		}
	})
	if work.States != 0 || work.Walks != 0 {
		t.Errorf("the work is %+v", work)
	}
}
