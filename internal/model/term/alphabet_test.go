package term

import (
	"math/rand/v2"
	"runtime"
	"sync"
	"testing"
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
)

func alphabetOf(sets []syntax.Set) *Alphabet {
	exprs := make([]*syntax.Expr, len(sets))
	for i, s := range sets {
		exprs[i] = syntax.Class(s)
	}
	return NewAlphabet(false, exprs...)
}

func allBut(lo, hi rune) syntax.Set {
	return syntax.Range(0, lo-1).Union(syntax.Range(hi+1, utf8.MaxRune))
}

func TestCharactersShareAClassJustIfTheyShareTheirSets(t *testing.T) {
	const chars = 400
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		sets := make([]syntax.Set, 1+random.IntN(12))
		for i := range sets {
			lo := 1 + random.Int32N(chars/2)
			hi := lo + random.Int32N(chars/2)
			sets[i] = syntax.Range(lo, hi)
			if random.IntN(2) == 0 {
				sets[i] = allBut(lo, hi)
			}
		}
		ab := alphabetOf(sets)
		classOf := map[int]int{}
		for c := range rune(chars + 1) {
			membership := 0
			for i, s := range sets {
				if s.Contains(c) {
					membership |= 1 << i
				}
			}
			if class, met := classOf[membership]; met && class != ab.Class(c) {
				t.Fatalf("%v: %q is in class %d, not %d", sets, c, ab.Class(c), class)
			}
			classOf[membership] = ab.Class(c)
		}
		if classes := ab.Len() - FirstClass; classes != len(classOf) {
			t.Fatalf("%v: %d classes, want %d", sets, classes, len(classOf))
		}
	}
}

func TestAnAlphabetTakesLinearMemory(t *testing.T) {
	const n, bytesPerSet = 4000, 2000
	for name, set := range map[string]func(c rune) syntax.Set{
		"negated":     func(c rune) syntax.Set { return allBut(c, c) },
		"nested":      func(c rune) syntax.Set { return syntax.Range('一', c) },
		"overlapping": func(c rune) syntax.Set { return syntax.Range(c, c+n/4) },
	} {
		sets := make([]syntax.Set, n)
		for i := range sets {
			sets[i] = set('一' + rune(i))
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		alphabetOf(sets)
		runtime.ReadMemStats(&after)
		if bytes := after.TotalAlloc - before.TotalAlloc; bytes > n*bytesPerSet {
			t.Errorf("%d %s sets take %d bytes", n, name, bytes)
		}
	}
}

func TestGoroutinesFillThePlane(t *testing.T) {
	ab := NewAlphabet(false, syntax.MustParse(`\pL\p{Greek}[я-龥]`))
	var all sync.WaitGroup
	for range 3 {
		all.Go(func() {
			for c := range rune(planeSize) {
				if !utf8.ValidRune(c) {
					continue
				}
				want := int(ab.classes[ab.interval(c)])
				if class, width := ab.First(string(c) + "x"); class != want || width != utf8.RuneLen(c) {
					t.Errorf("%q has class %d and width %d, want class %d", c, class, width, want)
					return
				}
			}
		})
	}
	all.Wait()
}
