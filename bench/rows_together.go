package main

import (
	"regexp"

	"github.com/bitlex/bitlex/posix"
)

// The sets are written for Perl's choice, and with it we must give regexp's groups.
var perl = posix.Options{Greedy: true}

// togetherRows returns the rows that put a posix.Set beside a loop over regexp.
func togetherRows() (all []row) {
	compile := func(pattern string) (matcher, error) { return posix.CompileOptions(pattern, perl) }
	everyMatch := func(s *set) []variant { return s.warmTogether(whichMatch) }
	firstMatch := func(s *set) []variant { return s.warmTogether(firstToMatch) }
	for _, name := range setNames {
		source := newSetSource("Set", name, compile)
		all = append(all,
			source.row(row{name: coldSet, unit: thousandsPerSecond, floor: 0.6, goal: "1.5x"}, (*set).coldTogether),
			source.row(row{name: allOfSet, unit: thousandsPerSecond, floor: 30, goal: "100x", keepsPools: true}, everyMatch),
			source.row(row{name: "First", unit: thousandsPerSecond, floor: 30, goal: "100x", keepsPools: true}, firstMatch),
		)
	}
	return all
}

// A query is a question as it is put to a Set, and to a loop.
type query struct {
	ours   func(*posix.Set) asker
	theirs func([]*regexp.Regexp) asker
}

var whichMatch = query{
	func(s *posix.Set) asker {
		var found []int
		return func(a *answer, input string) {
			a.count++
			found = s.AppendMatches(found[:0], input)
			for _, i := range found {
				a.add(i+1, 0, 0)
			}
		}
	},
	func(all []*regexp.Regexp) asker {
		return func(a *answer, input string) {
			a.count++
			for i, re := range all {
				if re.MatchString(input) {
					a.add(i+1, 0, 0)
				}
			}
		}
	},
}

// firstToMatch takes the groups too, as a parser would.
var firstToMatch = query{
	func(s *posix.Set) asker {
		var index []int
		return func(a *answer, input string) {
			a.count++
			if i, m, ok := s.First(input); ok {
				index = m.AppendIndex(index[:0])
				a.add(i+1, 0, 0)
				a.addGroups(index)
			}
		}
	},
	func(all []*regexp.Regexp) asker {
		return func(a *answer, input string) {
			a.count++
			for i, re := range all {
				if index := re.FindStringSubmatchIndex(input); index != nil {
					a.add(i+1, 0, 0)
					a.addGroups(index)
					return
				}
			}
		}
	},
}

// together makes a variant of the same contestant for each side. It counts thousands of inputs.
func (s *set) together(name string, inputs int, q query, side func(name string, compile func() asker) contestant) variant {
	return variant{name, func() (float64, []contestant) {
		return float64(inputs) / 1e3, []contestant{
			side(us, func() asker { return q.ours(must(posix.CompileSet(s.Patterns, perl))) }),
			side(goRegexp, func() asker {
				all := make([]*regexp.Regexp, len(s.Patterns))
				for i, pattern := range s.Patterns {
					all[i] = regexp.MustCompile(pattern)
				}
				return q.theirs(all)
			}),
		}
	}}
}

func (s *set) coldTogether() []variant {
	on := func(name string, first int, q query) variant {
		return s.together(name, 5, q, func(name string, compile func() asker) contestant { return s.fiveInputs(name, first, compile) })
	}
	return []variant{on("AppendMatches", 0, whichMatch), on("five others", 5, whichMatch), on("First", 0, firstToMatch)}
}

func (s *set) warmTogether(q query) []variant {
	on := func(name string, d schedule) variant {
		return s.together(name, d.inputs, q, func(name string, compile func() asker) contestant { return s.warmed(name, d, compile()) })
	}
	return []variant{on("20 inputs again", schedule{seen: 20, inputs: 20}), on("new inputs, after 100", schedule{seen: 100, inputs: 20, stride: 20})}
}
