package posix_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/bitlex/bitlex/posix"
)

// heapInUse collects twice, which empties the pools of scratch.
func heapInUse() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestPatternsKeepToTheSharedCacheAmongGoroutines(t *testing.T) {
	const bound, tail = 2 << 20, 10
	defer posix.SetSharedCacheBytes(posix.SetSharedCacheBytes(bound))
	random := rand.New(rand.NewPCG(1, 1))
	letters := make([]byte, 500)
	for i := range letters {
		letters[i] = "ab"[random.IntN(2)]
	}
	text := string(letters)
	want := strings.LastIndex(text[:len(text)-tail], "a")
	// Without a bound, these hold twice as much.
	all := make([]*posix.Regexp, 60)
	for i := range all {
		all[i] = posix.MustCompile(fmt.Sprintf(`[ab]*(a)[ab]{%d}`, tail))
	}
	before := heapInUse()
	var running sync.WaitGroup
	for g := range 4 {
		running.Go(func() {
			for i := range all {
				got := all[(i+g*g)%len(all)].FindStringSubmatchIndex(text)
				if len(got) != 4 || got[2] != want {
					t.Errorf("got %v, want the group at %d", got, want)
				}
			}
		})
	}
	running.Wait()
	if held := heapInUse() - before; held > bound+bound/4 {
		t.Errorf("the patterns hold %d bytes", held)
	}
	runtime.KeepAlive(all)
}

func TestManyNegatedClassesTakeLittleMemory(t *testing.T) {
	const classes = 8000
	var pattern strings.Builder
	for i := range rune(classes) {
		fmt.Fprintf(&pattern, "[^%c]", '一'+i)
	}
	re := posix.MustCompile("^" + pattern.String())
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	matched := re.MatchString(strings.Repeat("a", classes))
	runtime.ReadMemStats(&after)
	if bytes := after.TotalAlloc - before.TotalAlloc; !matched || bytes > 48<<20 {
		t.Errorf("matched: %v, after allocating %d bytes", matched, bytes)
	}
}
