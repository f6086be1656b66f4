package posix_test

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/race"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

const million = 1_000_000

var as = strings.Repeat("a", million)

// coinFlips returns a random text of a and b that (a|b)*a(a|b){25} matches.
func coinFlips(n int) string {
	random, text := rand.New(rand.NewPCG(1, 1)), make([]byte, n)
	for i := range text {
		text[i] = "ab"[random.IntN(2)]
	}
	text[n-26] = 'a'
	return string(text)
}

func allocated(f func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

var backtrackersBanes = []string{`(a*)*b`, `(a|aa)*`, `((a*|(aa)*|(aaa)*|(aaaaa)*|(aaaaaaa)*)*)*`}

func TestDerivativesAreRemembered(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for i, pattern := range backtrackersBanes {
		var v values.Value
		re := posix.MustCompile(pattern)
		work := tune.Measure(re, func() { v, _ = re.Parse(as) })
		// The last has 18 positions, and a cycle of 2·3·5·7 states.
		if work.Bytes > 2*million || work.States > 220 || work.Threads > 18*220 || (values.Flatten(v) == as) != (i > 0) {
			t.Errorf("%#q: %+v, and a value of %d bytes", pattern, work, len(values.Flatten(v)))
		}
	}
}

func BenchmarkParseAMillion(b *testing.B) {
	for _, pattern := range backtrackersBanes {
		b.Run(pattern, func(b *testing.B) {
			for b.Loop() {
				_, _ = posix.MustCompile(pattern).Parse(as)
			}
		})
	}
}

func TestAMissingCacheStaysLinearAndInBudget(t *testing.T) {
	const n, budget = 100_000, 1 << 20
	text := coinFlips(n)
	measure := func(way tune.Settings) tune.Work {
		re, _ := posix.CompileOptions(`(a|b)*a(a|b){25}`, posix.Options{CacheBytes: budget})
		*tune.Of(re) = way
		return tune.Measure(re, func() {
			bits, err := re.Bits(text)
			if index := re.FindStringSubmatchIndex(text); err != nil || bits.Len() != 2*n || !slices.Equal(index, []int{0, n, n - 27, n - 26, n - 1, n}) {
				t.Errorf("got %d bits, %v, and groups %v", bits.Len(), err, index)
			}
		})
	}
	if work := measure(tune.Settings{With: &tune.Low}); work.Wipes < 10 || work.Peak > budget || work.Threads > 3*30*n {
		t.Errorf("keeping every state: %+v", work)
	}
	if work := measure(tune.Settings{}); work.States > 3*n/16 || work.Peak > budget || work.Threads > 3*30*n {
		t.Errorf("giving up: %+v", work)
	}
}

func TestNestedCountersAreNotUnrolled(t *testing.T) {
	v, err := posix.MustCompile(`((a{1000}){100}){5}`).Parse(as[:million/2])
	if rounds, _ := v.(values.Stars); err != nil || len(rounds) != 5 || values.Flatten(v) != as[:million/2] {
		t.Errorf("got %d rounds, %v", len(rounds), err)
	}
}

func TestEmptyRoundsAreSpelledOutOnce(t *testing.T) {
	var all values.Capture
	re := posix.MustCompile(`((a?){300}){300}`)
	work := tune.Measure(re, func() { all, _ = re.Captures(as[:400]) })
	if work.Wipes > 1 || len(all.Children) != 300 || len(all.Children[1].Children) != 300 || all.Children[1].Children[99].Start != 399 {
		t.Errorf("%d rounds; %+v", len(all.Children), work)
	}
}

func TestBitsNeedLittleMemory(t *testing.T) {
	text := strings.Repeat(coinFlips(million), 4)
	for _, pattern := range []string{`(a|b|ab)*`, `[ab]*`, `(a|b)*|(a|b|c)*c`} {
		re := posix.MustCompile(pattern)
		if bytes := allocated(func() {
			if _, err := re.Bits(text); err != nil {
				t.Error(err)
			}
		}); bytes > 2*len(text) {
			t.Errorf("%#q allocates %d bytes for %d", pattern, bytes, len(text))
		}
	}
}

func TestFindingAllIsLinear(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		matches       int
	}{
		{`[a-z]+!|[a-z]`, as, million},
		{`[ \t]+$`, strings.Repeat(" ", million) + "x", 0},
		{`a*b|$`, as, 1},
		{`a+b|c`, strings.Repeat(as[:999]+"c", 1000), 1000},
		{`[a-z]+ing[0-9]`, strings.Repeat("ing", million/3), 0},
		{`[a-z]+@[a-z@]+\.`, strings.Repeat("a@", million/2), 0},
		{`a{30000}`, as, 33},
		{`a{30000}b`, as + "b", 1},
		{as[:10000] + "b", as, 0},
		{"x?" + as[:10000] + "b", as + "b", 1},
	} {
		var found [][]int
		re := posix.MustCompile(c.pattern)
		work := tune.Measure(re, func() { found = re.FindAllStringIndex(c.text, -1) })
		if len(found) != c.matches || work.Bytes > 40*million || work.Threads > 4*million {
			t.Errorf("%#.40q: %d matches, want %d; %+v", c.pattern, len(found), c.matches, work)
		}
	}
}

func TestADictionaryCostsLittleForEachMatch(t *testing.T) {
	words := make([]string, 20000)
	for i := range words {
		words[i] = fmt.Sprint("w", i)
	}
	var found [][]string
	re := posix.MustCompile(`\b(` + strings.Join(words, "|") + `)\b`)
	work := tune.Measure(re, func() { found = re.FindAllStringSubmatch(strings.Join(words, " "), -1) })
	if len(found) != len(words) || found[12345][1] != "w12345" || work.Threads > 10*len(words) {
		t.Errorf("%d matches; %+v", len(found), work)
	}
}

func TestAppendIndexAllocatesNothing(t *testing.T) {
	if race.Enabled {
		t.Skip("the race detector drops pooled caches")
	}
	for _, pattern := range []string{`^(\w+) (\d+)`, `(\d)(\d+)`, `\d+`} {
		re, index := posix.MustCompile(pattern), make([]int, 0, 6)
		if n := testing.AllocsPerRun(100, func() { index = re.AppendIndex(index[:0], posix.Input{Text: "port 8080"}) }); n > 0 || len(index) == 0 {
			t.Errorf("%#q: %v allocations, for %v", pattern, n, index)
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, as), nil }

func TestReadersAreNotKept(t *testing.T) {
	re := posix.MustCompile(`(x)a*(b)`)
	r := bufio.NewReader(io.MultiReader(strings.NewReader("x"), io.LimitReader(endless{}, 2*million), strings.NewReader("b"), endless{}))
	var index []int
	if bytes := allocated(func() { index = re.FindReaderSubmatchIndex(r) }); bytes > million/10 || len(index) != 6 || index[4] != 2*million+1 {
		t.Errorf("allocated %d bytes, and found %v", bytes, index)
	}
	if !posix.MustCompile(`a+`).MatchReader(r) {
		t.Error("no match in an endless stream")
	}
}

func TestAMatchThatIsReadFarPastNeedsLittleMemory(t *testing.T) {
	text, re := "BEGIN END"+strings.Repeat(as, 20), posix.MustCompile(`(?s)BEGIN.*END`)
	var first []int
	if bytes := allocated(func() { first = re.FindStringIndex(text) }); bytes > million/4 || first[1] != 9 {
		t.Errorf("one match: %d bytes, for %v", bytes, first)
	}
	var all [][]int
	if bytes := allocated(func() { all = re.FindAllStringIndex(text, -1) }); bytes > len(text)/4 || len(all) != 1 {
		t.Errorf("all matches: %d bytes, for %v", bytes, all)
	}
}

func TestTheCacheOutlivesCollections(t *testing.T) {
	re := posix.MustCompile(`(\w+)@(\w+)\.com`)
	find := func() { re.FindStringSubmatchIndex("write to ann@example.com") }
	for range 20 {
		find()
	}
	runtime.GC()
	runtime.GC()
	if work := tune.Measure(re, find); work.Threads > 0 || work.Bytes == 0 {
		t.Errorf("%+v", work)
	}
}

// Where the recogniser gives up its table, it leaves the end of the match to the parser.
func TestACostlyMatchIsReadOnce(t *testing.T) {
	const n = 100_000
	var index []int
	text, re := "--"+coinFlips(n)+"--ab", posix.MustCompile(`(a|b)*a(a|b){25}`)
	work := tune.Measure(re, func() { index = re.FindStringSubmatchIndex(text) })
	if !slices.Equal(index, []int{2, n + 2, n - 25, n - 24, n + 1, n + 2}) || work.Bytes > n*5/4 {
		t.Errorf("got %v; %+v", index, work)
	}
}

func TestRangingOverAllAllocatesNothing(t *testing.T) {
	re, words := posix.MustCompile(`\w+`), 0
	if n := testing.AllocsPerRun(100, func() {
		for range re.All(posix.Input{Text: "two words"}) {
			words++
		}
	}); n > 0 && !race.Enabled || words != 202 {
		t.Errorf("%v allocations, for %d words", n, words)
	}
}
