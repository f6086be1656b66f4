package main

import (
	"cmp"
	_ "embed"
	"fmt"
	"math/rand/v2"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/bitlex/bitlex/posix"
	dropin "github.com/bitlex/bitlex/regexp"
)

// Each line of everydayTable has a pattern, a tab, and between quotes a text that it matches.
//
//go:embed everyday.tsv
var everydayTable string

const (
	everydayTexts  = 16     // A pattern has this many texts, which it is given in turn.
	everydayBytes  = 30     // A shorter text gets words around it, if that keeps its answer.
	everydayRounds = 5      // A pattern's ratio is the median of this many.
	warmingCalls   = 10_000 // These come before a warm run.
)

// An everyday is an ordinary pattern, and short texts of which every other one matches.
type everyday struct {
	pattern string
	texts   []string
	groups  bool // A program would ask for its submatches, and not just whether it matches.
}

var everydays = sync.OnceValue(func() (all []everyday) {
	var patterns, examples []string
	for line := range strings.Lines(everydayTable) {
		pattern, quoted, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		patterns = append(patterns, pattern)
		examples = append(examples, quoted[1:len(quoted)-1])
	}
	r := random{rand.New(rand.NewPCG(1, 1))}
	for i, pattern := range patterns {
		re := regexp.MustCompile(pattern)
		if !re.MatchString(examples[i]) {
			panic(fmt.Sprintf("%#q does not match its example", pattern))
		}
		e := everyday{pattern: pattern, groups: re.NumSubexp() > 0}
		for range everydayTexts / 2 {
			e.texts = append(e.texts, r.padded(re, examples[i]), r.padded(re, r.miss(re, examples[i], examples)))
		}
		all = append(all, e)
	}
	return all
})

// padded puts words around a text, unless that changes whether re matches it.
func (r random) padded(re *regexp.Regexp, text string) string {
	word := func() string { return r.pick("and", "from", "item", "was", "sent", "to", "with", "value") }
	longer := text
	for len(longer) < everydayBytes {
		longer = r.pick(word()+" "+longer, longer+" "+word())
	}
	if re.MatchString(longer) != re.MatchString(text) {
		return text
	}
	return longer
}

// miss returns a text that re does not match: its example with one character changed, or the
// example of another pattern. For a pattern that matches nearly all texts, it is the empty one.
func (r random) miss(re *regexp.Regexp, example string, others []string) string {
	const tries = 200
	for range tries {
		spoilt := []rune(example)
		spoilt[r.IntN(len(spoilt))] = []rune(r.pick("!", " ", "x", "7", "\x01"))[0]
		if text := r.pick(string(spoilt), r.pick(others...)); !re.MatchString(text) {
			return text
		}
	}
	return ""
}

// call searches n texts, from the given one on, and counts the matches.
func (e everyday) call(re matcher, first, n int) (matches int) {
	for i := first; i < first+n; i++ {
		text := e.texts[i%len(e.texts)]
		if e.groups && re.FindStringSubmatchIndex(text) != nil || !e.groups && re.MatchString(text) {
			matches++
		}
	}
	return matches
}

// A usage is how much a program uses each pattern, with the floors of the two rows.
type usage struct {
	name          string
	compiles      int // A run compiles this often, to be long enough to time. A warm one never does.
	calls         int // These follow each compile.
	median, tenth float64
	goal          string
}

// runner returns a function that does one run, and counts the matches.
func (u usage) runner(e everyday, compile compiler) func() int {
	if u.compiles == 0 {
		re := must(compile(e.pattern))
		e.call(re, 0, warmingCalls)
		return func() int { return e.call(re, 0, u.calls) }
	}
	return func() (matches int) {
		for i := range u.compiles {
			matches += e.call(must(compile(e.pattern)), i, u.calls)
		}
		return matches
	}
}

// measure returns a row for each pattern, from the lowest ratio to the highest.
func (u usage) measure(ours compiler) (rows []row) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	timed := func(run func() int) (matches int, speed float64) {
		start := time.Now()
		matches = run()
		return matches, float64(max(u.compiles, 1)*u.calls) / 1e3 / time.Since(start).Seconds()
	}
	for _, e := range everydays() {
		runOurs, runTheirs := u.runner(e, ours), u.runner(e, compileRegexp)
		var speeds, ratios [everydayRounds]float64
		for round := range everydayRounds {
			got, speed := timed(runOurs)
			want, theirSpeed := timed(runTheirs)
			if got != want {
				panic(fmt.Sprintf("%#q: bitlex has %d matches, and regexp %d", e.pattern, got, want))
			}
			speeds[round], ratios[round] = speed, speed/theirSpeed
		}
		speed := median(everydayRounds, func(i int) float64 { return speeds[i] })
		ratio := median(everydayRounds, func(i int) float64 { return ratios[i] })
		rows = append(rows, row{names: []string{"bitlex", "regexp"}, speeds: []float64{speed, speed / ratio}})
		rows[len(rows)-1].work = work{name: "`" + e.pattern + "`", unit: "k"}
	}
	slices.SortFunc(rows, func(x, y row) int { return cmp.Compare(x.ratio(1), y.ratio(1)) })
	if *variants {
		for _, r := range rows {
			fmt.Print(r)
		}
	}
	return rows
}

// works returns the rows of the median pattern, and of the one that ends the slowest tenth.
func (u usage) works(title string, ours compiler) []work {
	rows := sync.OnceValue(func() []row { return u.measure(ours) })
	at := func(name string, floor float64, parts int) work {
		return work{name: title + ", " + u.name + ", " + name, floor: floor, goal: u.goal, unit: "k",
			measured: func() row { return rows()[len(rows())/parts] }}
	}
	return []work{at("median", u.median, 2), at("slowest tenth", u.tenth, 10)}
}

func everydayWorks() (all []work) {
	warm := usage{"warm", 0, 1000, 3, 1.3, "6x"}
	for _, u := range []usage{{"one call", 16, 1, 0.8, 0.5, "1x"}, {"100 calls", 4, 100, 0.9, 0.6, "1x"}, {"1,000 calls", 1, 1000, 1.2, 0.8, "3x"}, warm} {
		all = append(all, u.works("Everyday, regexp", func(pattern string) (matcher, error) { return dropin.Compile(pattern) })...)
	}
	for _, u := range []usage{{"one call", 16, 1, 0.5, 0, "1x"}, {"100 calls", 4, 100, 0, 0, "1x"}, {"1,000 calls", 1, 1000, 0, 0, "3x"}, warm} {
		all = append(all, u.works("Everyday, posix", compileEitherChoice)...)
	}
	return all
}

// compileEitherChoice takes the POSIX choice, unless the pattern needs Perl's for a lazy repeat.
func compileEitherChoice(pattern string) (matcher, error) {
	lazy := strings.Contains(pattern, "*?") || strings.Contains(pattern, "+?")
	return posix.CompileOptions(pattern, posix.Options{Greedy: lazy})
}
