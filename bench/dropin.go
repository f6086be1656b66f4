package main

import (
	"github.com/bitlex/bitlex/posix"
	dropin "github.com/bitlex/bitlex/regexp"
)

// dropIn returns the rows of package regexp: on the whole sets, and beside package posix.
func (b *bench) dropIn() []work {
	beside := func(subjects []subject, both func(s subject, ours *dropin.Regexp, theirs *posix.Regexp) []contestant) func() []variant {
		return func() (all []variant) {
			for _, s := range subjects {
				all = append(all, variant{s.name, func() (float64, []contestant) {
					return b.mb(s.input), both(s, dropin.MustCompile(s.pattern), posix.MustCompile(s.pattern))
				}})
			}
			return all
		}
	}
	return append(setWorks("Package regexp, set", func(pattern string) (matcher, error) { return dropin.Compile(pattern) }),
		work{name: "Package regexp, submatches", floor: 0.9, unit: "MB", variants: beside(formats, func(s subject, ours *dropin.Regexp, theirs *posix.Regexp) []contestant {
			return []contestant{eachLine("regexp", b.lines(s.input), ours.FindStringSubmatchIndex), eachLine("posix", b.lines(s.input), theirs.FindStringSubmatchIndex)}
		})},
		work{name: "Package regexp, find all", floor: 0.9, unit: "MB", variants: beside(searches, func(s subject, ours *dropin.Regexp, theirs *posix.Regexp) []contestant {
			return []contestant{findingAll("regexp", b.text(s.input), ours.FindAllStringIndex), findingAll("posix", b.text(s.input), theirs.FindAllStringIndex)}
		})})
}
