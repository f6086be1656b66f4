package main

import (
	"math/rand/v2"
	"runtime"
)

// A server meets new inputs for as long as it runs, so its caches never stop filling.
const (
	novelInputs = 40_000
	// Package regexp remembers nothing of its inputs, and would take minutes over them all.
	novelInputsForRegexp = 100
	// novelPerRun is how many more inputs each timed run takes. They are enough to cause evictions.
	novelPerRun = 200
)

// novelRows returns the rows that measure uap once it has met many inputs, all of them new.
func novelRows() []row {
	source := newSetSource("Package regexp, set", "uap", compileDropIn)
	speed := func(s *set) []variant { return s.novel(s.searches(shrunk(novelPerRun)), s.novelSpeed) }
	heap := func(s *set) []variant { return s.novel(1e6, s.novelHeap) }
	return []row{
		source.row(row{name: "after 40,000 new inputs", unit: thousandsPerSecond, floor: 5, goal: "10x", keepsPools: true}, speed),
		source.row(row{name: "live heap after 40,000 new inputs", unit: mbOfHeap, floor: 0.18, goal: "0.25x"}, heap),
	}
}

// novelInput returns input n of an endless series. It joins the start of one real input to the end
// of another, and changes a third of the digits.
func (s *set) novelInput(n int) string {
	random := rand.New(rand.NewPCG(uint64(n), 1))
	head := s.input(random.IntN(len(s.Inputs)))
	tail := s.input(random.IntN(len(s.Inputs)))
	head = head[:len(head)-random.IntN(len(head)/2+1)]
	tail = tail[random.IntN(len(tail)/2+1):]
	input := []byte(head + tail)
	for i, c := range input {
		if '0' <= c && c <= '9' && random.IntN(3) == 0 {
			input[i] = '0' + byte(random.IntN(10))
		}
	}
	return string(input)
}

// askNovel asks about some inputs of the series, from first on.
func (s *set) askNovel(ask asker, first, inputs int) (a answer) {
	for n := range inputs {
		ask(&a, s.novelInput(first+n))
	}
	return a
}

// novel makes the variants of a row. Measure gets a function that compiles the set and puts all
// the new inputs to it.
func (s *set) novel(units float64, measure func(name string, age func() asker) contestant) []variant {
	on := func(name string, q question) variant {
		side := func(name string, compile compiler, inputs int) contestant {
			return measure(name, func() asker {
				ask := q.of(s.compile(compile))
				s.askNovel(ask, 0, shrunk(inputs))
				return ask
			})
		}
		return variant{name, func() (float64, []contestant) {
			return units, []contestant{side(us, s.ours, novelInputs), side(goRegexp, compileRegexp, novelInputsForRegexp)}
		}}
	}
	return []variant{on("submatches", submatches), on("yes or no", yesOrNo)}
}

func (s *set) novelSpeed(name string, age func() asker) contestant {
	ask := age()
	next := novelInputs
	return inProcess(name, func() answer {
		next += novelPerRun
		return s.askNovel(ask, next, shrunk(novelPerRun))
	})
}

// novelHeap measures only once, as that takes long and the result varies little.
func (s *set) novelHeap(name string, age func() asker) contestant {
	runtime.GC() // A pool takes two collections to empty.
	before := liveHeap()
	ask := age()
	bytes := liveHeap() - before
	a := s.askNovel(ask, novelInputs, shrunk(novelPerRun))
	return contestant{name: name, run: func() (answer, float64) { return a, bytes }}
}
