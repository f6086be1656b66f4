package cache

import (
	"runtime"
	"sync"
	"testing"
	"weak"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// ringLength makes a ring whose table takes some tens of kilobytes.
const ringLength = 500

// smallPool gives the process its smallest pool for one test, with no leases of earlier tests.
func smallPool(t *testing.T) {
	previous := SetSharedBytes(leastSharedBytes)
	t.Cleanup(func() { SetSharedBytes(previous) })
	runtime.GC()
	leasedAfterPruning()
}

func leasedAfterPruning() int64 {
	process.mu.Lock()
	defer process.mu.Unlock()
	process.prune()
	return process.leased
}

func filledRing(t *testing.T) *Automaton {
	a := newRing(ringLength, &Budget{Settings: tune.Settings{With: &tune.Low}})
	walk(t, a, ringLength, ringLength)
	return a
}

func tableBytes(all []*Automaton) (bytes int64) {
	for _, a := range all {
		if t := a.table.Load(); t != nil {
			bytes += t.size.Load()
		}
	}
	return bytes
}

func TestTheLeastUsedLeaveAFullPool(t *testing.T) {
	smallPool(t)
	hot := filledRing(t)
	own := newRing(ringLength, &Budget{Bytes: 1 << 20})
	walk(t, own, ringLength, ringLength)
	all := []*Automaton{hot}
	for range 200 {
		if known := walk(t, hot, ringLength, 10); known != 10 {
			t.Fatalf("the busiest automaton was evicted after %d others", len(all))
		}
		all = append(all, filledRing(t))
		if bytes := tableBytes(all); bytes > leastSharedBytes {
			t.Fatalf("%d automata hold %d bytes", len(all), bytes)
		}
	}
	if bytes := tableBytes(all); bytes < leastSharedBytes/2 {
		t.Errorf("only %d bytes are in use", bytes)
	}
	if idle := all[1]; idle.table.Load() != nil || idle.Budget.Wiped() {
		t.Error("an idle automaton must be evicted, and that must not count as a wipe")
	}
	if own.table.Load() == nil {
		t.Error("an automaton with its own budget was evicted")
	}
}

func TestALowerLimitEvictsAtOnce(t *testing.T) {
	smallPool(t)
	SetSharedBytes(0)
	all := make([]*Automaton, 100)
	for i := range all {
		all[i] = filledRing(t)
	}
	before := tableBytes(all)
	if previous := SetSharedBytes(1); previous != DefaultSharedBytes || SetSharedBytes(-1) != leastSharedBytes {
		t.Errorf("the limit was %d, and is %d", previous, SetSharedBytes(-1))
	}
	if after := tableBytes(all); before <= leastSharedBytes || after > leastSharedBytes {
		t.Errorf("%d bytes, and then %d", before, after)
	}
}

func TestACollectedBudgetGivesAllBack(t *testing.T) {
	smallPool(t)
	a := filledRing(t)
	a.Budget.Keep(syntax.MustParse(`a*`), 1000)
	if kept := process.kept.Load(); kept != 2000 || leasedAfterPruning() < tableBytes([]*Automaton{a}) {
		t.Fatalf("%d bytes are kept, and %d leased", kept, leasedAfterPruning())
	}
	budget := weak.Make(a.Budget)
	runtime.GC()
	if leased := leasedAfterPruning(); budget.Value() != nil || leased != 0 {
		t.Fatalf("the pool keeps a budget alive, with %d bytes", leased)
	}
	// A cleanup runs on another goroutine, some time after the collection.
	for process.kept.Load() != 0 {
		runtime.Gosched()
	}
}

func TestAWarmSearchTakesNoLock(t *testing.T) {
	a := filledRing(t)
	process.mu.Lock()
	defer process.mu.Unlock()
	a.Budget.mu.Lock()
	defer a.Budget.mu.Unlock()
	if known := walk(t, a, ringLength, ringLength); known != ringLength {
		t.Errorf("%d steps were known", known)
	}
}

func TestStaleSearchesPutOffWipes(t *testing.T) {
	const steps = 300_000 // The ring is as long, so no state is met twice.
	wipes := func(stale int) int {
		var work tune.Work
		a := newRing(steps, &Budget{Bytes: 32 << 10, Settings: tune.Settings{Meter: &work}})
		for range stale {
			var c Cursor
			c.Open(a)
			defer c.Close()
			c.Follow(c.Detach(c.Start(0)), term.FirstClass, NoText) // A step from an uncached state is always a miss.
		}
		walk(t, a, steps, steps)
		return work.Wipes
	}
	if alone, crowded := wipes(0), wipes(8); 2*crowded > alone {
		t.Errorf("%d wipes with no stale searches, and %d with eight", alone, crowded)
	}
}

func TestEvictionsAmongGoroutines(t *testing.T) {
	smallPool(t)
	all := make([]*Automaton, 100)
	for i := range all {
		all[i] = newRing(ringLength, &Budget{Settings: tune.Settings{With: &tune.Low}})
	}
	var running sync.WaitGroup
	for g := range 8 {
		running.Go(func() {
			for i := range all {
				walk(t, all[(i+7*g)%len(all)], ringLength, ringLength)
				SetSharedBytes(leastSharedBytes << (i % 2))
			}
		})
	}
	running.Wait()
	SetSharedBytes(leastSharedBytes)
	if bytes, leased := tableBytes(all), leasedAfterPruning(); bytes > leased || leased > leastSharedBytes {
		t.Errorf("%d bytes are held, and %d leased", bytes, leased)
	}
}
