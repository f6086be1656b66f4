package main

import (
	"fmt"
	"log"
	"runtime"
	"slices"
	"strconv"
	"time"
)

// A measurement is one way to time a case.
type measurement int

const (
	warm        measurement = iota // a search, after others
	afresh                         // compiling and one search
	firstSearch                    // that search alone
)

var measurementNames = [...]string{warm: "Warm", afresh: "Compiled afresh", firstSearch: "First search"}

// A timing has the nanoseconds of each measurement.
type timing [len(measurementNames)]float64

// A caseResult has the timing of each engine that did a case.
type caseResult struct {
	Name  string
	Bytes int
	Times map[string]timing
}

const (
	slowSearch = time.Second          // an engine that takes this long gets only one lap
	shortest   = 2 * time.Millisecond // a warm lap repeats the search until it takes this long
)

func (e *entrant) slow() bool { return e.fresh[0].search > slowSearch }

// measureCase reports false if the case is left out.
func (b *bench) measureCase(c rebarCase) (caseResult, bool) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	defer b.stopWorkers()
	c.Text = b.haystack(c)
	ours, want := enterOurs(c)
	if ours == nil {
		return caseResult{}, false
	}
	all := []*entrant{ours}
	for _, p := range rebarPeers {
		if !b.wantsPeer(p.name) {
			continue
		}
		if e, err := b.enterPeer(p, c, want); err != nil {
			b.omissions = append(b.omissions, fmt.Sprintf("%s, %s: %v", c.Name, p.name, err))
		} else if e != nil {
			all = append(all, e)
		}
	}
	race(c, slices.DeleteFunc(slices.Clone(all), (*entrant).slow))
	r := caseResult{c.Name, len(c.Text), map[string]timing{}}
	for _, e := range all {
		r.Times[e.name] = e.timing()
	}
	return r, true
}

// race interleaves the laps of the entrants: first those that compile, and then the warm.
func race(c rebarCase, all []*entrant) {
	run := func(e *entrant, times int) lap {
		l, err := e.run(times)
		if err != nil || l.count != e.count() {
			panic(fmt.Sprintf("%s: %s counts %d, and then %d (error: %v)", c.Name, e.name, e.count(), l.count, err))
		}
		return l
	}
	spent := map[*entrant]time.Duration{}
	for _, e := range all {
		spent[e] = e.fresh[0].compile + e.fresh[0].search
	}
	rotate(all, 1, spent, func(e *entrant) { e.fresh = append(e.fresh, run(e, 0)) })

	times := map[*entrant]int{}
	for _, e := range all {
		// These laps also warm the engine up.
		times[e] = 1
		for run(e, times[e]).search < shortest {
			times[e] *= 2
		}
	}
	clear(spent)
	rotate(all, 0, spent, func(e *entrant) { e.warm = append(e.warm, float64(run(e, times[e]).search)/float64(times[e])) })
}

// rotate gives each entrant a turn in every round from the first on, until it has had its time.
func rotate(all []*entrant, first int, spent map[*entrant]time.Duration, turn func(*entrant)) {
	for round := first; round < *rounds; round++ {
		for _, e := range all {
			// An entrant gets a tenth of a variant's time, there being many of them.
			if !enough(round, 10*spent[e]) {
				start := time.Now()
				turn(e)
				spent[e] += time.Since(start)
			}
		}
	}
}

// timing returns the medians, to four digits.
func (e *entrant) timing() (t timing) {
	t[afresh] = median(len(e.fresh), func(i int) float64 { return float64(e.fresh[i].compile + e.fresh[i].search) })
	t[firstSearch] = median(len(e.fresh), func(i int) float64 { return float64(e.fresh[i].search) })
	if t[warm] = t[firstSearch]; len(e.warm) > 0 {
		t[warm] = median(len(e.warm), func(i int) float64 { return e.warm[i] })
	}
	for m := range t {
		t[m] = must(strconv.ParseFloat(fmt.Sprintf("%.4g", t[m]), 64))
	}
	return t
}

// rebar runs the cases that are wanted, and prints their table, means and floors.
func (b *bench) rebar() (results []caseResult) {
	cases, err := rebarCases()
	if err != nil {
		log.Printf("bench: left out rebar's cases: %v", err)
	}
	for _, c := range cases {
		if !b.only.MatchString(c.Name) && !b.only.MatchString("rebar/"+c.Name) {
			continue
		}
		if r, ran := b.measureCase(c); ran {
			if results = append(results, r); len(results) == 1 {
				fmt.Print(rebarHead())
			}
			fmt.Print(r)
		}
	}
	if len(results) > 0 && !*alone {
		fmt.Print("\n", meansTable(results), "\n", floorsTable(results), "\n")
	}
	for _, omission := range b.omissions {
		log.Print("bench: left out ", omission)
	}
	return results
}
