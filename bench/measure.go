package main

import (
	"cmp"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"time"
)

// A bench holds the inputs and the programs that have been made so far.
type bench struct {
	dir     string
	texts   map[string]string
	built   map[string]string // "" for a peer that is not installed
	running []func()          // stops the peers of the current work

	only, peers *regexp.Regexp // the works and the peers that are wanted
	slow        map[slowKey]*entrant
	omissions   []string // the peers left out of rebar's cases, and why
}

func (b *bench) wantsPeer(name string) bool { return !*alone && b.peers.MatchString(name) }

// An answer is how many things were found, and a sum of their offsets and kinds.
type answer struct{ count, sum int64 }

func (a *answer) add(start, end, kind int) {
	a.count++
	a.sum += int64(start + 3*end + 7*kind)
}

func (a *answer) addGroups(index []int) {
	if len(index) > 0 {
		a.count++
	}
	for i, offset := range index {
		a.sum += int64((i + 1) * offset)
	}
}

// A contestant does a work once. One with no run is not installed. The cost is in
// seconds, or in bytes if the work measures memory.
type contestant struct {
	name    string
	run     func() (a answer, cost float64)
	units   float64 // that a run gets through, if not the work's
	threads int     // zero means 1
	unlike  bool    // it does a like work with another answer
}

func inProcess(name string, f func() answer) contestant {
	return contestant{name: name, run: func() (answer, float64) {
		start := time.Now()
		a := f()
		return a, time.Since(start).Seconds()
	}}
}

// A work is one row of the table. The first contestant is ours, and the floor is
// against the second.
type work struct {
	name        string
	floor       float64
	goal        string
	contestants func() (units float64, all []contestant)
	unit        string           // "MB", or what else a run counts
	unlike      bool             // the contestants have different inputs, and so answers
	warm        bool             // no collection comes before a run, as it would empty the pools
	memory      bool             // a run costs bytes, so a speed is the inverse of a size
	variants    func() []variant // in place of contestants
	measured    func() row       // in place of contestants, for a work that times itself
	parts       bool             // it belongs in the table of the parts of tokens
	absent      error            // why the work cannot be done here
}

// A variant is one example of a kind of work.
type variant struct {
	name        string
	contestants func() (units float64, all []contestant)
}

// A row is a work's result: the speed of each contestant, in units a second.
type row struct {
	work
	names  []string
	speeds []float64
	note   string // which variant this is
	first  *row   // for the worst of several variants, the row of the first
}

// A slow peer gets three rounds, and then no more than this in all.
const patience = 2.0 // seconds

// The first peer, against which the floor is set, gets more.
const patienceWithFirstPeer = 15 * patience

// result reports the worst variant, so that tuning for one example does not lift a row.
func (b *bench) result(w work) row {
	if w.measured != nil {
		r := w.measured()
		r.work = w
		return r
	}
	if w.variants == nil {
		return b.measure(w)
	}
	var rows []row
	for _, v := range w.variants() {
		one := w
		one.name, one.contestants = w.name+": "+v.name, v.contestants
		r := b.measure(one)
		if *variants {
			fmt.Print(r)
		}
		r.name, r.note = w.name, v.name
		rows = append(rows, r)
	}
	worst := slices.MinFunc(rows, func(x, y row) int {
		return cmp.Or(cmp.Compare(x.ratio(1), y.ratio(1)), cmp.Compare(x.speeds[0], y.speeds[0]))
	})
	worst.note = fmt.Sprintf("worst of %d: %s", len(rows), worst.note)
	worst.first = &rows[0]
	return worst
}

// enough says whether a variant has had its time. It gets the three rounds that a
// median needs, unless it is very slow.
func enough(done int, spent time.Duration) bool {
	return done >= 3 && spent > *each || done >= 1 && spent > 5**each
}

func (b *bench) measure(w work) row {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	defer b.stopWorkers()
	units, all := w.contestants()
	if *alone {
		all = all[:1]
	}
	for i := 1; i < len(all); i++ {
		if !b.wantsPeer(all[i].name) {
			all[i].run = nil
		}
	}
	costs, spent := make([][]float64, len(all)), make([]float64, len(all))
	var want answer
	start := time.Now()
	for round := range *rounds {
		if w.variants != nil && enough(round, time.Since(start)) {
			break
		}
		for i, c := range all {
			tooSlow := i > 1 && spent[i] > patience || i == 1 && spent[i] > patienceWithFirstPeer
			if c.run == nil || round >= 3 && tooSlow {
				continue
			}
			runtime.GOMAXPROCS(max(c.threads, 1))
			if !w.warm {
				runtime.GC()
			}
			got, cost := c.run()
			if costs[i], spent[i] = append(costs[i], cost), spent[i]+cost; i == 0 {
				want = got
			}
			if got.count == 0 || got != want && !w.unlike && !c.unlike {
				panic(fmt.Sprintf("%s: %s gives %+v, and %s %+v", w.name, all[0].name, want, c.name, got))
			}
		}
	}
	// Each round gives a ratio, so a spell in which the machine is slow touches both sides.
	r := row{work: w, speeds: make([]float64, len(all))}
	speed := func(i, round int) float64 { return cmp.Or(all[i].units, units) / costs[i][round] }
	r.speeds[0] = median(len(costs[0]), func(round int) float64 { return speed(0, round) })
	for i, c := range all {
		if r.names = append(r.names, c.name); c.run != nil {
			r.speeds[i] = r.speeds[0] * median(len(costs[i]), func(round int) float64 { return speed(i, round) / speed(0, round) })
		}
	}
	return r
}

func median(n int, value func(int) float64) float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = value(i)
	}
	slices.Sort(values)
	return (values[(n-1)/2] + values[n/2]) / 2
}
