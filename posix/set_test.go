package posix_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/race"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

func ExampleSet_First() {
	browsers, _ := posix.CompileSet([]string{`Edg/(\d+)`, `Chrome/(\d+)`}, posix.Options{Greedy: true})
	index, m, _ := browsers.First("Mozilla/5.0 Chrome/120.0 Edg/121.0")
	fmt.Println(index, m.Text())
	// Output: 0 Edg/121
}

func TestASetSaysWhichPatternIsBad(t *testing.T) {
	_, err := posix.CompileSet([]string{"a", "b", "c[", "("}, posix.Options{})
	bad, _ := errors.AsType[*posix.SetError](err)
	if why, _ := errors.AsType[*syntax.Error](err); bad == nil || bad.Index != 2 || why.Offset != 1 {
		t.Errorf("got %v", err)
	}
}

func TestEmptySetsMatchNothing(t *testing.T) {
	empty, _ := posix.CompileSet(nil, posix.Options{})
	for _, set := range []*posix.Set{empty, {}} {
		for i := range set.All(posix.Input{Text: "a"}) {
			t.Errorf("pattern %d matches", i)
		}
		if i, _, ok := set.First("a"); ok || i != -1 || set.AppendMatches(nil, "") != nil || set.Len() != 0 {
			t.Errorf("pattern %d matches", i)
		}
	}
}

func numberedSet(n int, opts posix.Options) *posix.Set {
	patterns := make([]string, n)
	for i := range patterns {
		patterns[i] = fmt.Sprintf(`\bk%d=(\w+)`, i)
	}
	set, _ := posix.CompileSet(patterns, opts)
	return set
}

func TestALargeSetKeepsToOneBudget(t *testing.T) {
	const n, budget = 10_000, 1 << 20
	set, matches := numberedSet(n, posix.Options{CacheBytes: budget}), make([]int, 0, 2)
	tune.Of(set).Off |= tune.Backtracking // Most patterns are searched once, and would build nothing.
	work := tune.Measure(set, func() {
		for i := 1; i < n; i += 7 {
			if matches = set.AppendMatches(matches[:0], fmt.Sprintf("k%d=v k0=w", i)); !slices.Equal(matches, []int{0, i}) {
				t.Fatalf("got %v, want 0 and %d", matches, i)
			}
		}
	})
	if work.Wipes == 0 || work.Peak > budget || work.Bytes > 10*n {
		t.Errorf("%+v", work)
	}
	if allocs := testing.AllocsPerRun(100, func() { matches = set.AppendMatches(matches[:0], "k77=v") }); allocs > 0 && !race.Enabled {
		t.Errorf("%v allocations", allocs)
	}
}

func TestGoroutinesShareASet(t *testing.T) {
	set := numberedSet(200, posix.Options{CacheBytes: 1 << 18})
	var running sync.WaitGroup
	for g := range 8 {
		running.Go(func() {
			for i := g; i < 200; i += 3 {
				text, found := strings.Repeat(fmt.Sprintf(" k%d=v", i), 2), 0
				for index, m := range set.All(posix.Input{Text: text}) {
					if index == i && m.Captures().Children[0].End == m.Captures().End {
						found++
					}
				}
				if first, _, _ := set.First(text); first != i || found != 2 {
					t.Errorf("%q: pattern %d first, and %d matches", text, first, found)
				}
			}
		})
	}
	running.Wait()
}
