package regexp

import (
	"math/rand/v2"
	std "regexp"
	"slices"
	"strings"
	"sync"
	"testing"
)

// searchOnEngine searches text for groups, and reports whether the engine did that.
func searchOnEngine(re *Regexp, text string) bool {
	m := re.dispatcher().forText(len(text))
	m.FindStringSubmatchIndex(text)
	_, standard := m.(*std.Regexp)
	return !standard
}

// coins returns a random text of a's and b's.
func coins(r *rand.Rand, size int) string {
	text := make([]byte, size)
	for i := range text {
		text[i] = "ab"[r.IntN(2)]
	}
	return string(text)
}

func TestTheEngineTakesOverOnceItIsPaidFor(t *testing.T) {
	const pattern, text = `^(\w+)=(.*)$`, "EDITOR=/usr/local/bin/vim"
	re := MustCompile(pattern)
	for call := range 1000 {
		onEngine := searchOnEngine(re, text)
		if call < 100 && re.dispatcher().engine.Load() != nil || call > 400 && !onEngine {
			t.Fatalf("call %d: on the engine: %v", call, onEngine)
		}
	}
	if re.dispatcher().standard.Load() != nil {
		t.Error("the standard program is kept")
	}
	if !searchOnEngine(MustCompile(pattern), strings.Repeat(text, 1000)) {
		t.Error("a long first text is not given to the engine")
	}
}

// thrashing meets a new state at almost every character of coins.
const thrashing = `^([ab]*)a([ab]{25})(a|ab)*$`

func TestSearchesGoBackWhileTheCacheMisses(t *testing.T) {
	re, r := MustCompile(thrashing), rand.New(rand.NewPCG(1, 1))
	const calls = 1000
	onEngine := 0
	for range calls {
		if searchOnEngine(re, coins(r, 100)) {
			onEngine++
		}
	}
	if onEngine == 0 || onEngine > calls/10 {
		t.Errorf("the engine had %d of %d hard texts", onEngine, calls)
	}
	easy := strings.Repeat("a", 100)
	for range calls {
		searchOnEngine(re, easy)
	}
	if !searchOnEngine(re, easy) {
		t.Error("the engine is not taken up again for easy texts")
	}
}

func TestOverlappingCountersWaitLonger(t *testing.T) {
	re, line := MustCompile(`^(.{20,80} )*(.*)$`), strings.Repeat("a few words ", 50)
	for call := range 100 {
		if searchOnEngine(re, line) {
			t.Fatalf("call %d is given to the engine", call)
		}
	}
	for range 10_000 {
		searchOnEngine(re, line)
	}
	if !searchOnEngine(re, line) {
		t.Error("the engine never takes over")
	}
}

func TestGoroutinesShareTheHandOver(t *testing.T) {
	for _, pattern := range []string{thrashing, `(a|ab)(b*)`, `(a*)+b`, `(aaab|bbba)([ab]{2,5})(a|b)`} {
		ours, theirs := MustCompile(pattern), std.MustCompile(pattern)
		var running sync.WaitGroup
		for seed := range uint64(8) {
			running.Go(func() {
				r := rand.New(rand.NewPCG(seed, 1))
				for range 200 {
					text := coins(r, r.IntN(60))
					if got, want := ours.FindStringSubmatchIndex(text), theirs.FindStringSubmatchIndex(text); !slices.Equal(got, want) {
						t.Errorf("%#q on %q: got %v, want %v", pattern, text, got, want)
					}
					ours.Copy().Longest()
				}
			})
		}
		running.Wait()
	}
}

// The other tests keep a pattern on the engine. This one leaves the choice to the dispatcher.
func TestAnswersAreTheSameAtEveryStage(t *testing.T) {
	for _, c := range corners {
		ours, err := Compile(c[0])
		if err != nil {
			continue
		}
		theirs := std.MustCompile(c[0])
		for range 8 {
			ourLongest, theirLongest := ours.Copy(), *theirs
			ourLongest.Longest()
			theirLongest.Longest()
			for _, text := range []string{c[1], "?"} {
				if !slices.Equal(answers(ours, text), answers(theirs, text)) || !slices.Equal(answers(ourLongest, text), answers(&theirLongest, text)) {
					t.Fatalf("%#q on %q: the answers differ", c[0], text)
				}
			}
		}
		if ours.dispatcher().engine.Load() == nil {
			t.Errorf("%#q was never handed over", c[0])
		}
	}
}

func TestLongestDoesNotCompileAgain(t *testing.T) {
	re := MustCompile(`^(\d+)\.(\d+)(?:-(\w+))?$`)
	if allocs := testing.AllocsPerRun(10, func() { re.Copy().Longest() }); allocs > 5 {
		t.Errorf("%v allocations", allocs)
	}
}

func TestEachCompileHasItsOwnNames(t *testing.T) {
	first, second := MustCompile(`(?P<x>a)`), MustCompile(`(?P<x>a)`)
	first.SubexpNames()[1] = "changed"
	if got := second.SubexpNames()[1]; got != "x" {
		t.Errorf("got %q", got)
	}
}
