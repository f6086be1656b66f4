package main

import (
	"errors"
	"fmt"
	"log"
	"runtime"
	"strings"
	"time"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// rebarPrefix starts the name of each row that is one of rebar's cases.
const rebarPrefix = "rebar/"

// A measurement is one way to time a case. Each case has a row for each.
type measurement struct {
	title  string
	suffix string  // This ends the name of the row.
	floor  float64 // This is against regexp.
}

var (
	warm        = measurement{"Warm", ", warm", 1.5}               // This is a search, after others.
	afresh      = measurement{"Compiled afresh", ", afresh", 0.5}  // This is compiling and one search.
	firstSearch = measurement{"First search", ", first search", 0} // This is that search alone.

	measurements = []measurement{warm, afresh, firstSearch}
)

func (b *bench) rebarRows() (all []row) {
	cases, err := rebarCases()
	if err != nil {
		return []row{{name: rebarPrefix, absent: err}}
	}
	for _, c := range cases {
		for _, m := range measurements {
			all = append(all, row{
				name: rebarPrefix + c.Name + m.suffix, unit: mbPerSecond, floor: m.floor,
				keepsPools: true, // A runner collects before it compiles, and at no other time.
				variants:   single(func() (float64, []contestant) { return b.rebarContestants(b.loaded(c), m) }),
			})
		}
	}
	return all
}

func (b *bench) rebarContestants(c rebarCase, m measurement) (float64, []contestant) {
	runtime.GOMAXPROCS(1) // The first laps are timed, in case an engine is too slow for more.
	run := ourRunner(c, !*posixChoice)
	first, err := run(0)
	if errors.Is(err, syntax.ErrLazyRepeat) {
		log.Printf("left out %s%s: it has a lazy repeat", c.Name, m.suffix)
		return 0, nil
	}
	check(err)
	want := rightCount(c, first.count)
	all := []contestant{m.contestant(us, run, first.count)}
	for _, p := range rebarPeers {
		peer, err := b.rebarContestant(p, c, m, want)
		if err != nil && m == warm {
			log.Printf("left out %s on %s: %v", p.name, c.Name, err)
		}
		all = append(all, peer)
	}
	return float64(len(c.Text)) / 1e6, all
}

// rightCount returns the count that Perl's choice must give, and checks ours against it.
func rightCount(c rebarCase, ours int) int {
	want := ours
	switch {
	case c.Count != nil:
		want = *c.Count
	case *posixChoice:
		want = must(ourRunner(c, true)(0)).count
	}
	if ours == want {
		return want
	}
	if !*posixChoice || !must(posix.Compare(alternation(c.ourPatterns()), posix.Options{IgnoreCase: c.Casei})).Differ {
		panic(fmt.Sprintf("%s counts %d, not %d", us, ours, want))
	}
	log.Printf("%s: not checked, as the two choices differ: %d by POSIX's, and %d by Perl's", c.Name, ours, want)
	return want
}

// A peerSearch names what a peer does in a case. Some cases differ only in being a set, so to a
// peer without sets they are the same.
type peerSearch struct {
	peer, patterns, text string
	model                model
	casei, unicode       bool
}

// A firstLap is how a peer fared when it first tried a search.
type firstLap struct {
	lap
	err error
}

// A peer that takes longer than this over a lap gets no other. That lap serves for every round.
const slowLap = time.Second

// rebarContestant returns a contestant that does not run if the peer is not wanted or not
// installed. If the peer cannot do the case, the error says why.
func (b *bench) rebarContestant(p rebarPeer, c rebarCase, m measurement, want int) (contestant, error) {
	absent := contestant{name: p.name}
	if !wantsPeer(p.name) || p.program != nil && p.program(b) == "" {
		return absent, nil
	}
	patterns, err := p.patterns(c)
	if err != nil {
		return absent, err
	}
	key := peerSearch{p.name, strings.Join(patterns, "\x00"), c.Text, c.Model, c.Casei, c.Unicode}
	first, tried := b.firstLaps[key]
	var run runner
	if !tried || first.err == nil && !m.tooSlow(first.lap) {
		run, first = b.startPeer(p, c, patterns, want)
		b.firstLaps[key] = first
	}
	switch {
	case first.err != nil:
		return absent, first.err
	case first.count != want:
		panic(fmt.Sprintf("%s counts %d, not %d", p.name, first.count, want))
	case m.tooSlow(first.lap):
		run = func(int) (lap, error) { return first.lap, nil }
	}
	return m.contestant(p.name, run, want), nil
}

func (m measurement) tooSlow(first lap) bool {
	if m == warm {
		return first.search > slowLap
	}
	return first.compile+first.search > slowLap
}

// startPeer returns the runner of a peer, having run its first lap.
func (b *bench) startPeer(p rebarPeer, c rebarCase, patterns []string, want int) (run runner, first firstLap) {
	if p.program == nil {
		run = regexpRunner(c, patterns[0])
	} else {
		run = b.rebarWorker(p.program(b), c, patterns, c.Unicode)
	}
	first.lap, first.err = run(0)
	if first.err != nil || first.count == want {
		return run, first
	}
	if p.everyEnd {
		first.err = fmt.Errorf("it reports every end, and counts %d for %d", first.count, want)
	} else if p.program != nil && !c.Unicode {
		// As in rebar, a peer reads bytes unless the case is about Unicode. But we read
		// characters, and so must it where that changes the count.
		run = b.rebarWorker(p.program(b), c, patterns, true)
		first.lap, first.err = run(0)
	}
	return run, first
}

// A warm lap repeats the search until it takes this long.
const shortestLap = 2 * time.Millisecond

// contestant times the laps of a runner that has compiled already. Each must give the count.
func (m measurement) contestant(name string, run runner, count int) contestant {
	times := 0
	if m == warm {
		// These laps also warm the engine up.
		times = 1
		for must(run(times)).search < shortestLap {
			times *= 2
		}
	}
	// A case may rightly count nothing, so the count goes in the sum of the answer.
	return contestant{name: name, want: &answer{1, int64(count)}, run: func() (answer, float64) {
		l := must(run(times))
		took := l.search
		if m == afresh {
			took += l.compile
		}
		return answer{1, int64(l.count)}, took.Seconds() / float64(max(times, 1))
	}}
}
