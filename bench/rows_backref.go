package main

import (
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/syntax"
)

func (b *bench) backReferenceRows() []row {
	patterns := []subject{
		{name: "`(\\w+) \\1`", pattern: `(\w+) \1`},
		{name: "between `\\b`", pattern: `\b(\w+) \1\b`},
		{name: "in a group", pattern: `((\w+) \2)`},
		{name: "`(.)\\1`", pattern: `(.)\1`},
	}
	return []row{
		{name: "Back-references, a megabyte of prose", unit: mbPerSecond, floor: 1, variants: forEach(patterns, b.backReferences)},
	}
}

func (b *bench) backReferences(s subject) (float64, []contestant) {
	text := prose(shrunk(1e6)) + " and and" // A short text would have no doubled word.
	re := must(backref.CompileOptions(s.pattern, posix.Options{Dialect: syntax.ERE, Bytes: true}))
	ours := inProcess(us, func() (a answer) {
		for index, err := range re.All(posix.Input{Text: text}) {
			check(err)
			a.add(index[0], index[1], 0)
		}
		return a
	})
	return mbOf(text), []contestant{ours, b.engineWorker(glibc, b.temporary(text), "all", s.pattern)}
}
