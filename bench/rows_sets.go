package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"sync"
	"time"

	"github.com/bitlex/bitlex/posix"
)

// A matcher is what a program asks of each pattern of a set.
type matcher interface {
	MatchString(string) bool
	FindStringSubmatchIndex(string) []int
}

type compiler func(pattern string) (matcher, error)

func compilePOSIX(pattern string) (matcher, error)  { return posix.Compile(pattern) }
func compileRegexp(pattern string) (matcher, error) { return regexp.Compile(pattern) }

// A set is the patterns of a real program, which puts each input to all of them.
type set struct {
	Patterns, Inputs []string
	ours             compiler
}

var setNames = []string{"uap", "grok"}

// The ends of the names of the rows that the chart shows.
const (
	coldLoop = "compile and five inputs"
	warmLoop = "warm"
	coldSet  = "CompileSet and five inputs"
	allOfSet = "AppendMatches"
)

// A setSource makes rows on one set, which is loaded when the first of them runs.
type setSource struct {
	prefix string
	load   func() *set
	absent error
}

func newSetSource(title, name string, ours compiler) setSource {
	path := filepath.Join(*sharedDir, "patterns", name+".json")
	source := setSource{
		prefix: title + " " + name + ", ",
		load:   sync.OnceValue(func() *set { return loadSet(path, ours) }),
	}
	if _, err := os.Stat(path); err != nil {
		source.absent = fmt.Errorf("%w (see -shared)", err)
	}
	return source
}

// row completes r, which has only the end of its name.
func (source setSource) row(r row, variants func(*set) []variant) row {
	r.name = source.prefix + r.name
	r.absent = source.absent
	r.variants = func() []variant { return variants(source.load()) }
	return r
}

// setRows returns the rows that measure a compiler on each set, with names that begin with title.
func setRows(title string, ours compiler) (all []row) {
	for _, name := range setNames {
		source := newSetSource(title, name, ours)
		all = append(all,
			source.row(row{name: coldLoop, unit: thousandsPerSecond, floor: 0.6, goal: "1.5x"}, (*set).cold),
			source.row(row{name: warmLoop, unit: thousandsPerSecond, floor: 3, goal: "10x", keepsPools: true}, (*set).warm),
			source.row(row{name: "after collections", unit: thousandsPerSecond, floor: 2, goal: "as warm"}, (*set).afterCollections),
			source.row(row{name: "live heap", unit: mbOfHeap, floor: 0.33, goal: "1x"}, (*set).heap),
		)
	}
	return all
}

// loadSet keeps the patterns that both sides accept. It shuffles the inputs, since
// neighbours in the file are alike.
func loadSet(path string, ours compiler) *set {
	var file set
	check(json.Unmarshal(must(os.ReadFile(path)), &file))
	s := &set{Inputs: file.Inputs, ours: ours}
	for _, pattern := range file.Patterns {
		if _, err := ours(pattern); err != nil {
			continue
		}
		if _, err := compileRegexp(pattern); err == nil {
			s.Patterns = append(s.Patterns, pattern)
		}
	}
	if len(s.Patterns) == 0 || len(s.Inputs) == 0 {
		panic(path + " has no patterns to run, or no inputs")
	}
	newRandom().Shuffle(len(s.Inputs), func(i, j int) { s.Inputs[i], s.Inputs[j] = s.Inputs[j], s.Inputs[i] })
	return s
}

func (s *set) input(i int) string { return s.Inputs[i%len(s.Inputs)] }

func (s *set) compile(compile compiler) []matcher {
	all := make([]matcher, len(s.Patterns))
	for i, pattern := range s.Patterns {
		all[i] = must(compile(pattern))
	}
	return all
}

// A question puts an input to every pattern, and adds up what POSIX and Perl agree on:
// which patterns match, and where the matches start.
type question func(a *answer, all []matcher, input string)

// An asker puts an input to a set that it has compiled.
type asker func(a *answer, input string)

func (q question) of(all []matcher) asker {
	return func(a *answer, input string) { q(a, all, input) }
}

func submatches(a *answer, all []matcher, input string) {
	for i, re := range all {
		start := -1
		if index := re.FindStringSubmatchIndex(input); index != nil {
			start = index[0]
		}
		a.add((i+1)*(start+1), 0, 0)
	}
}

func yesOrNo(a *answer, all []matcher, input string) {
	for i, re := range all {
		a.count++
		if re.MatchString(input) {
			a.sum += int64(i + 1)
		}
	}
}

// both makes a variant of the same contestant for each side.
func (s *set) both(name string, units float64, side func(name string, compile compiler) contestant) variant {
	return variant{name, func() (float64, []contestant) {
		return units, []contestant{side(us, s.ours), side(goRegexp, compileRegexp)}
	}}
}

// searches returns how many thousands of searches a number of inputs take.
func (s *set) searches(inputs int) float64 { return float64(inputs*len(s.Patterns)) / 1e3 }

// fiveInputs times compiling, and the inputs from first on.
func (s *set) fiveInputs(name string, first int, compile func() asker) contestant {
	return inProcess(name, func() (a answer) {
		ask := compile()
		for i := range 5 {
			ask(&a, s.input(first+i))
		}
		return a
	})
}

func (s *set) cold() []variant {
	on := func(name string, first int, ask question) variant {
		return s.both(name, s.searches(5), func(name string, compile compiler) contestant {
			return s.fiveInputs(name, first, func() asker { return ask.of(s.compile(compile)) })
		})
	}
	return []variant{
		on("submatches", 0, submatches),
		on("five others", 5, submatches),
		on("a third five", 10, submatches),
		on("yes or no", 0, yesOrNo),
	}
}

// A schedule is runs of some inputs on a set that has already met the first seen. Each run
// starts stride inputs further on. The collections before each input are not timed.
type schedule struct{ seen, inputs, stride, collections int }

func (s *set) warmed(name string, d schedule, ask asker) contestant {
	// An engine may put off work until a pattern has been used a good deal.
	for i := range shrunk(max(d.seen, 100)) {
		ask(new(answer), s.input(i%d.seen))
	}
	first := d.seen - d.inputs
	return contestant{name: name, run: func() (a answer, seconds float64) {
		first += d.stride
		for i := range d.inputs {
			for range d.collections {
				runtime.GC()
			}
			start := time.Now()
			ask(&a, s.input(first+i))
			seconds += time.Since(start).Seconds()
		}
		return a, seconds
	}}
}

func (s *set) warm() []variant { return s.warmVariants(0) }

// afterCollections collects twice before each input, which empties the pools.
func (s *set) afterCollections() []variant { return s.warmVariants(2) }

func (s *set) warmVariants(collections int) []variant {
	on := func(name string, d schedule, ask question) variant {
		d.collections = collections
		return s.both(name, s.searches(d.inputs), func(name string, compile compiler) contestant {
			return s.warmed(name, d, ask.of(s.compile(compile)))
		})
	}
	return []variant{
		on("five inputs again", schedule{seen: 5, inputs: 5}, submatches),
		on("20 inputs again", schedule{seen: 20, inputs: 20}, submatches),
		on("yes or no", schedule{seen: 5, inputs: 5}, yesOrNo),
		on("new inputs, after 100", schedule{seen: 100, inputs: 5, stride: 5}, submatches),
	}
}

// heap measures what a compiled set holds once many goroutines have used it. Each of
// them takes five inputs, stride further on than the one before.
func (s *set) heap() []variant {
	const goroutines, processors, inputs = 32, 16, 5
	on := func(name string, stride int, ask question) variant {
		return s.both(name, 1e6, func(name string, compile compiler) contestant {
			return contestant{name: name, threads: processors, run: func() (answer, float64) {
				runtime.GC() // A pool takes two collections to empty.
				before := liveHeap()
				all := s.compile(compile)
				answers := make([]answer, goroutines)
				var running sync.WaitGroup
				for g := range goroutines {
					running.Go(func() {
						for i := range inputs {
							ask(&answers[g], all, s.input(g*stride+i))
						}
					})
				}
				running.Wait()
				bytes := liveHeap() - before
				runtime.KeepAlive(all)
				return total(answers), bytes
			}}
		})
	}
	return []variant{
		on("the same five inputs each", 0, submatches),
		on("five other inputs each", inputs, submatches),
		on("yes or no", inputs, yesOrNo),
	}
}

// liveHeap collects only once, so that what a busy program keeps in pools is counted.
func liveHeap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
