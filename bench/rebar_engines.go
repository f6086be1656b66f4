package main

import (
	"regexp"
	"runtime"
	"time"

	"github.com/bitlex/bitlex/posix"
)

// A lap is one timed run of a case.
type lap struct {
	compile, search time.Duration
	count           int // of one search
}

// A runner searches a number of times with what it last compiled. Given 0, it compiles
// and searches once. Its error says why the engine cannot do the case.
type runner func(times int) (lap, error)

// A tally returns what a model counts in a line, or in the whole haystack.
type tally func(text string) int

// A searcher has a tally for each thing that can be counted.
type searcher struct{ matches, spans, groups, found tally }

func (s searcher) tally(m model) tally {
	switch m {
	case countMatches:
		return s.matches
	case countSpans:
		return s.spans
	case countCaptures, grepCaptures:
		return s.groups
	case grepLines:
		return s.found
	}
	panic("unknown model " + m)
}

func goRunner(c rebarCase, compile func() (searcher, error)) runner {
	pieces := c.pieces()
	var count tally
	return func(times int) (l lap, err error) {
		if times == 0 {
			runtime.GC()
			start := time.Now()
			s, err := compile()
			if err != nil {
				return l, err
			}
			count = s.tally(c.Model)
			l.compile = time.Since(start)
		}
		start := time.Now()
		for range max(times, 1) {
			l.count = 0
			for _, piece := range pieces {
				l.count += count(piece)
			}
		}
		l.search = time.Since(start)
		return l, nil
	}
}

// ourPatterns returns the patterns of a case as package posix reads them.
func (c rebarCase) ourPatterns() (all []string) {
	for _, pattern := range c.Patterns {
		if c.Unicode {
			pattern = "(?u)" + pattern
		}
		all = append(all, pattern)
	}
	return all
}

func ourRunner(c rebarCase, greedy bool) runner {
	patterns := c.ourPatterns()
	opts := posix.Options{Greedy: greedy, IgnoreCase: c.Casei}
	return goRunner(c, func() (searcher, error) {
		if len(patterns) > 1 {
			s, err := posix.CompileSet(patterns, opts)
			return setSearcher(s), err
		}
		re, err := posix.CompileOptions(patterns[0], opts)
		return posixSearcher(re), err
	})
}

// If this were inlined, the compiler would inline no call within its closures, and each
// range over All would allocate, as it does not in a function of its own.
//
//go:noinline
func posixSearcher(re *posix.Regexp) searcher {
	var index []int
	return searcher{
		matches: func(text string) (n int) {
			for range re.All(posix.Input{Text: text}) {
				n++
			}
			return n
		},
		spans: func(text string) (n int) {
			for m := range re.All(posix.Input{Text: text}) {
				n += len(m.Text())
			}
			return n
		},
		groups: func(text string) (n int) {
			for m := range re.All(posix.Input{Text: text}) {
				index = m.AppendIndex(index[:0])
				n += groupsSet(index)
			}
			return n
		},
		found: func(text string) int { return oneIf(re.MatchString(text)) },
	}
}

func setSearcher(s *posix.Set) searcher {
	var index []int
	sum := func(of func(posix.Result) int) tally {
		return func(text string) (n int) {
			for _, m := range s.All(posix.Input{Text: text}) {
				n += of(m)
			}
			return n
		}
	}
	return searcher{
		matches: sum(func(posix.Result) int { return 1 }),
		spans:   sum(func(m posix.Result) int { return len(m.Text()) }),
		groups: sum(func(m posix.Result) int {
			index = m.AppendIndex(index[:0])
			return groupsSet(index)
		}),
		found: func(text string) int {
			_, _, ok := s.First(text)
			return oneIf(ok)
		},
	}
}

func regexpRunner(c rebarCase, pattern string) runner {
	if c.Casei {
		pattern = "(?i)" + pattern
	}
	return goRunner(c, func() (searcher, error) {
		re, err := regexp.Compile(pattern)
		return searcher{
			matches: func(text string) int { return len(re.FindAllStringIndex(text, -1)) },
			spans: func(text string) (n int) {
				for _, m := range re.FindAllStringIndex(text, -1) {
					n += m[1] - m[0]
				}
				return n
			},
			groups: func(text string) (n int) {
				for _, index := range re.FindAllStringSubmatchIndex(text, -1) {
					n += groupsSet(index)
				}
				return n
			},
			found: func(text string) int { return oneIf(re.MatchString(text)) },
		}, err
	})
}

func groupsSet(index []int) (n int) {
	for i := 0; i < len(index); i += 2 {
		n += oneIf(index[i] >= 0)
	}
	return n
}

func oneIf(yes bool) int {
	if yes {
		return 1
	}
	return 0
}
