package main

import (
	"github.com/bitlex/bitlex/posix"
	dropin "github.com/bitlex/bitlex/regexp"
)

func compileDropIn(pattern string) (matcher, error) { return dropin.Compile(pattern) }

// dropInRows returns the rows of package regexp: on the whole sets, and beside package posix.
func (b *bench) dropInRows() []row {
	return append(setRows("Package regexp, set", compileDropIn),
		row{name: "Package regexp, submatches", unit: mbPerSecond, floor: 0.9, variants: forEach(formats(), b.dropInSubmatches)},
		row{name: "Package regexp, find all", unit: mbPerSecond, floor: 0.9, variants: forEach(searches(), b.dropInFindAll)},
	)
}

func (b *bench) dropInSubmatches(s subject) (float64, []contestant) {
	lines := b.lines(s.input)
	return b.mb(s.input), []contestant{
		eachLine(us, lines, dropin.MustCompile(s.pattern).FindStringSubmatchIndex),
		eachLine("posix", lines, posix.MustCompile(s.pattern).FindStringSubmatchIndex),
	}
}

func (b *bench) dropInFindAll(s subject) (float64, []contestant) {
	text := b.text(s.input)
	return mbOf(text), []contestant{
		findingAll(us, text, dropin.MustCompile(s.pattern).FindAllStringIndex),
		findingAll("posix", text, posix.MustCompile(s.pattern).FindAllStringIndex),
	}
}
