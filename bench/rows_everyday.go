package main

import (
	_ "embed"
	"fmt"
	"strings"
	"sync"

	"github.com/bitlex/bitlex/posix"
)

// Each line of everydayTable has a pattern, a tab, and between quotes a text that it matches.
//
//go:embed cases/everyday.tsv
var everydayTable string

const (
	everydayTexts = 16     // A pattern has this many texts, which it is given in turn.
	everydayBytes = 30     // A shorter text gets words around it, if that keeps its answer.
	warmingCalls  = 10_000 // These come before a warm run.
)

// An everyday is an ordinary pattern, and short texts of which every other one matches.
type everyday struct {
	pattern string
	texts   []string
	groups  bool // A program would ask for its submatches, and not just whether it matches.
}

var everydays = sync.OnceValue(func() []everyday { return readEverydays(everydayTable, compileRegexp) })

// readEverydays makes the texts for each line of a table, with a peer to judge which of them match.
func readEverydays(table string, judge compiler) (all []everyday) {
	var patterns, examples []string
	for line := range strings.Lines(table) {
		pattern, quoted, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		patterns = append(patterns, pattern)
		examples = append(examples, quoted[1:len(quoted)-1])
	}
	r := newRandom()
	for i, pattern := range patterns {
		re := must(judge(pattern))
		if !re.MatchString(examples[i]) {
			panic(fmt.Sprintf("%#q does not match its example", pattern))
		}
		e := everyday{pattern: pattern, groups: must(posix.CompileOptions(pattern, posix.Options{Greedy: true})).NumSubexp() > 0}
		for range everydayTexts / 2 {
			e.texts = append(e.texts, r.padded(re, examples[i]), r.padded(re, r.miss(re, examples[i], examples)))
		}
		all = append(all, e)
	}
	return all
}

// padded puts words around a text, unless that changes whether re matches it.
func (r random) padded(re matcher, text string) string {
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
func (r random) miss(re matcher, example string, others []string) string {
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
		if e.groups {
			matches += oneIf(re.FindStringSubmatchIndex(text) != nil)
		} else {
			matches += oneIf(re.MatchString(text))
		}
	}
	return matches
}

// A usage is how much a program uses each pattern.
type usage struct {
	name     string
	compiles int // A run compiles this often, to be long enough to time. A warm one never does.
	calls    int // These follow each compile.
	goal     string
}

var (
	oneCall       = usage{name: "one call", compiles: 16, calls: 1, goal: "1x"}
	hundredCalls  = usage{name: "100 calls", compiles: 4, calls: 100, goal: "1x"}
	thousandCalls = usage{name: "1,000 calls", compiles: 1, calls: 1000, goal: "3x"}
	warmCalls     = usage{name: "warm", calls: 1000, goal: "6x"}
)

func everydayRows() []row {
	return []row{
		oneCall.row("regexp", compileDropIn, 0.8, 0.5),
		hundredCalls.row("regexp", compileDropIn, 0.9, 0.6),
		thousandCalls.row("regexp", compileDropIn, 1.2, 0.8),
		warmCalls.row("regexp", compileDropIn, 3, 1.3),
		oneCall.row("posix", compileEitherChoice, 0.5, 0),
		hundredCalls.row("posix", compileEitherChoice, 0, 0),
		thousandCalls.row("posix", compileEitherChoice, 0, 0),
		warmCalls.row("posix", compileEitherChoice, 3, 1.3),
	}
}

// row sets one of our packages against Go's.
func (u usage) row(ourPackage string, ours compiler, medianFloor, tenthFloor float64) row {
	return u.rowOf(contest{"Everyday, " + ourPackage, everydays, ours, goRegexp, compileRegexp}, medianFloor, tenthFloor)
}

// A contest is some everyday patterns, and the two engines that run them.
type contest struct {
	name     string
	patterns func() []everyday
	ours     compiler
	peer     string
	theirs   compiler
}

// rowOf has a variant for each pattern. It reports the median one, and the one that ends the slowest tenth.
func (u usage) rowOf(c contest, medianFloor, tenthFloor float64) row {
	thousands := float64(max(u.compiles, 1)*u.calls) / 1e3
	return row{
		name: c.name + ", " + u.name, unit: thousandsPerSecond, goal: u.goal,
		keepsPools: true,
		quantiles:  []quantile{{", median", 0.5, medianFloor}, {", slowest tenth", 0.1, tenthFloor}},
		variants: func() (all []variant) {
			for _, e := range c.patterns() {
				all = append(all, variant{"`" + e.pattern + "`", func() (float64, []contestant) {
					return thousands, []contestant{u.contestant(us, e, c.ours), u.contestant(c.peer, e, c.theirs)}
				}})
			}
			return all
		},
	}
}

// contestant answers with the number of matches.
func (u usage) contestant(name string, e everyday, compile compiler) contestant {
	if u.compiles == 0 {
		re := must(compile(e.pattern))
		e.call(re, 0, shrunk(warmingCalls))
		return inProcess(name, func() answer { return answer{count: int64(e.call(re, 0, u.calls))} })
	}
	return inProcess(name, func() (a answer) {
		for i := range u.compiles {
			a.count += int64(e.call(must(compile(e.pattern)), i, u.calls))
		}
		return a
	})
}

// compileEitherChoice takes the POSIX choice, unless the pattern needs Perl's for a lazy repeat.
func compileEitherChoice(pattern string) (matcher, error) {
	lazy := strings.Contains(pattern, "*?") || strings.Contains(pattern, "+?")
	return posix.CompileOptions(pattern, posix.Options{Greedy: lazy})
}
