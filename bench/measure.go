package main

import (
	"cmp"
	"fmt"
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
}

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

// A contestant does a work once. One with no run is not installed.
type contestant struct {
	name    string
	run     func() (answer, time.Duration)
	units   float64 // that a run gets through, if not the work's
	threads int     // zero means 1
}

func inProcess(name string, f func() answer) contestant {
	return contestant{name: name, run: func() (answer, time.Duration) {
		start := time.Now()
		a := f()
		return a, time.Since(start)
	}}
}

// A work is one row of the table. The first contestant is ours, and the floor is
// against the second.
type work struct {
	name        string
	floor       float64
	goal        string
	contestants func() (units float64, all []contestant)
	unit        string // "MB", or what else a run counts
	unlike      bool   // the contestants have different inputs, and so answers
}

// A row is a work's result: the speed of each contestant, in units a second.
type row struct {
	work
	names  []string
	speeds []float64
}

// A slow peer gets three rounds, and then no more than this in all.
const patience = 2 * time.Second

func (b *bench) measure(w work) row {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	defer func() {
		for _, stop := range b.running {
			stop()
		}
		b.running = nil
	}()
	units, all := w.contestants()
	if *alone {
		all = all[:1]
	}
	times, spent := make([][]time.Duration, len(all)), make([]time.Duration, len(all))
	var want answer
	for round := range *rounds {
		for i, c := range all {
			if c.run == nil || round >= 3 && i > 1 && spent[i] > patience {
				continue
			}
			runtime.GOMAXPROCS(max(c.threads, 1))
			runtime.GC()
			got, took := c.run()
			if times[i], spent[i] = append(times[i], took), spent[i]+took; i == 0 {
				want = got
			}
			if got.count == 0 || got != want && !w.unlike {
				panic(fmt.Sprintf("%s: %s gives %+v, and %s %+v", w.name, all[0].name, want, c.name, got))
			}
		}
	}
	// Each round gives a ratio, so a spell in which the machine is slow touches both sides.
	r := row{work: w, speeds: make([]float64, len(all))}
	speed := func(i, round int) float64 { return cmp.Or(all[i].units, units) / times[i][round].Seconds() }
	r.speeds[0] = median(len(times[0]), func(round int) float64 { return speed(0, round) })
	for i, c := range all {
		if r.names = append(r.names, c.name); c.run != nil {
			r.speeds[i] = r.speeds[0] * median(len(times[i]), func(round int) float64 { return speed(i, round) / speed(0, round) })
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
