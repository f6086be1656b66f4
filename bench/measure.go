package main

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"time"
)

// measureRow measures every variant of r, and returns a result for each place that r reports.
func (b *bench) measureRow(r row) (all results) {
	variants := r.variants()
	budget := *each / time.Duration(len(variants))
	var measured []figures
	for _, v := range variants {
		f, ran := b.measureVariant(r, v, budget)
		if !ran {
			continue
		}
		measured = append(measured, f)
		if *showVariants && len(variants) > 1 {
			fmt.Print(terminalLine(result{Row: r.name, Unit: r.unit, figures: f, floor: r.floor}))
		}
	}
	if len(measured) == 0 {
		return nil
	}
	first := measured[0]
	slices.SortStableFunc(measured, func(x, y figures) int {
		return cmp.Or(cmp.Compare(x.against().Ratio, y.against().Ratio), cmp.Compare(x.Ours, y.Ours))
	})
	for _, q := range r.reported() {
		one := result{
			Row:      r.name + q.suffix,
			Unit:     r.unit,
			figures:  measured[int(q.share*float64(len(measured)))],
			Hardware: hardware(),
			Method:   fmt.Sprintf("inputs of %g MB; the median of up to %d rounds", *megabytes, *rounds),
			floor:    q.floor,
			goal:     r.goal,
		}
		if q.share == 0 && one.Variant != "" {
			one.WorstOf = len(measured)
		}
		if r.keepsFirst {
			one.First = &first
		}
		all = append(all, one)
	}
	return all
}

// measureVariant reports false if the variant has no contestant.
func (b *bench) measureVariant(r row, v variant, budget time.Duration) (f figures, ran bool) {
	processors := runtime.GOMAXPROCS(0)
	defer runtime.GOMAXPROCS(processors)
	defer b.stopWorkers()
	defer func() {
		if reason := recover(); reason != nil {
			panic(fmt.Sprintf("%s: %s: %v", r.name, cmp.Or(v.name, "its only variant"), reason))
		}
	}()
	units, all := v.setup()
	if len(all) == 0 {
		return f, false
	}
	var entrants []*entrant
	for i, c := range all {
		if i > 0 && !wantsPeer(c.name) {
			c.run = nil
		}
		c.units = cmp.Or(c.units, units)
		entrants = append(entrants, &entrant{contestant: c})
	}
	ours, peers := entrants[0], entrants[1:]
	race(ours, peers, budget, r.keepsPools)
	f = summarize(ours, peers, r.unit)
	f.Variant = v.name
	return f, true
}

// An entrant is a contestant with its runs so far.
type entrant struct {
	contestant
	speeds []float64 // Each round gives one: the units over the cost.
	spent  time.Duration
}

// race is the one loop that measures. In each round we run, and then each peer that has not had
// enough rounds with us.
func race(ours *entrant, peers []*entrant, budget time.Duration, keepPools bool) {
	running := slices.DeleteFunc(slices.Clone(peers), func(p *entrant) bool { return p.run == nil })
	for done := 1; done <= *rounds; done++ {
		ourAnswer := ours.turn(keepPools)
		ours.verify(ourAnswer, ourAnswer)
		for _, peer := range running {
			peer.verify(peer.turn(keepPools), ourAnswer)
		}
		running = slices.DeleteFunc(running, func(peer *entrant) bool {
			return enough(done, ours.spent+peer.spent, budget)
		})
		if len(running) == 0 && (hasRun(peers) || enough(done, ours.spent, budget)) {
			return
		}
	}
}

func hasRun(peers []*entrant) bool {
	return slices.ContainsFunc(peers, func(p *entrant) bool { return len(p.speeds) > 0 })
}

const (
	// A median needs so many rounds, even if they take more than the budget.
	fewestRounds = 3
	// Rounds that have taken this long are not worth more time than the budget.
	patience = 2 * time.Second
)

func enough(roundsDone int, spent, budget time.Duration) bool {
	return spent > budget && (roundsDone >= fewestRounds || spent > patience)
}

// turn runs e once. With one processor, the collector's work counts too.
func (e *entrant) turn(keepPools bool) answer {
	start := time.Now()
	runtime.GOMAXPROCS(max(e.threads, 1))
	if !keepPools {
		runtime.GC()
	}
	got, cost := e.run()
	e.speeds = append(e.speeds, e.units/cost)
	e.spent += time.Since(start)
	return got
}

// verify panics unless e's answer is right.
func (e *entrant) verify(got, ours answer) {
	switch {
	case got.count == 0:
		panic(e.name + " finds nothing")
	case e.want != nil && got != *e.want:
		panic(fmt.Sprintf("%s gives %+v, not %+v", e.name, got, *e.want))
	case e.want == nil && !e.unlike && got != ours:
		panic(fmt.Sprintf("we give %+v, and %s gives %+v", ours, e.name, got))
	}
}

// summarize takes the median of each peer's ratios. Each round gives a ratio, so a spell in
// which the machine is slow touches both sides.
func summarize(ours *entrant, peers []*entrant, u unit) figures {
	inUnit := func(speed float64) float64 {
		if u == mbOfHeap {
			return rounded(1 / speed)
		}
		return rounded(speed)
	}
	ourSpeed := median(ours.speeds)
	f := figures{Ours: inUnit(ourSpeed)}
	for _, peer := range peers {
		var ratios []float64
		for round, speed := range peer.speeds {
			ratios = append(ratios, ours.speeds[round]/speed)
		}
		p := peerFigures{Name: peer.name}
		if len(ratios) > 0 {
			ratio := median(ratios)
			p.Ratio = rounded(ratio)
			p.Theirs = inUnit(ourSpeed / ratio)
		}
		f.Peers = append(f.Peers, p)
	}
	return f
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	n := len(sorted)
	return (sorted[(n-1)/2] + sorted[n/2]) / 2
}
