package proptest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"github.com/bitlex/bitlex/bitcode/greedy"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

// answersOf compiles one of each thing that goroutines may share, and returns a
// function that asks them everything.
func answersOf(cache int) (answers func(text string) string, wipes func(f func()) int) {
	const pattern = `((a|b|é)*)a(?P<tail>[abé]{6}&~(b*))\b|(日*)*c`
	opts := posix.Options{Boolean: true, CacheBytes: cache}
	re, perl := must(posix.CompileOptions(pattern, opts)), must(greedy.Compile(`(a|ab|.)*`, posix.Options{}))
	lx := must(lexer.CompileOptions("LONG = "+pattern+"\nWORD = [ab]+(?=é)\nANY = .", opts))
	kept := lx.Scanner([]byte("aabbaabb"))
	kept.Scan()
	return func(text string) string {
			var all strings.Builder
			for m := range re.All(posix.Input{Text: text}) {
				fmt.Fprint(&all, m.AppendIndex(nil), m.Bits(), m.Value(), m.Captures())
			}
			for token := range lx.Scanner([]byte(text)).All() {
				fmt.Fprint(&all, token, token.Pos(), token.Value(), token.Captures())
			}
			fmt.Fprint(&all, re.FindReaderSubmatchIndex(strings.NewReader(text)), must(perl.Parse(text)), kept.Token().End())
			return all.String()
		}, func(f func()) (n int) {
			work := tune.Measure(re, func() { n = tune.Measure(lx, f).Wipes })
			return min(n, work.Wipes)
		}
}

// CI runs this under the race detector.
func TestGoroutinesShareWhileCachesAreWiped(t *testing.T) {
	src := rand.New(rand.NewPCG(1, 1)).IntN
	alone, _ := answersOf(0)
	want := map[string]string{}
	for range 12 {
		var text string
		for range 100 {
			text += sample.Pick(src, "a", "a", "b", "b", "é", "ab", " ", "日c")
		}
		want[text] = alone(text)
	}
	for _, cache := range []int{0, 32 << 10, 1} {
		shared, wipes := answersOf(cache)
		var all sync.WaitGroup
		for range 4 {
			all.Go(func() {
				for text := range want {
					if got := shared(text); got != want[text] {
						t.Errorf("cache %d, %q:\nwant %s\n got %s", cache, text, want[text], got)
					}
				}
			})
		}
		all.Wait()
		if n := wipes(func() {
			for text := range want {
				shared(text)
			}
		}); cache > 0 && n == 0 {
			t.Errorf("a cache of %d bytes was never wiped", cache)
		}
	}
}
