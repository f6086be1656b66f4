package main

import (
	"path/filepath"
	"strings"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/syntax"
)

func (b *bench) backReferences() []work {
	patterns := []subject{{name: "`(\\w+) \\1`", pattern: `(\w+) \1`}, {name: "between `\\b`", pattern: `\b(\w+) \1\b`},
		{name: "in a group", pattern: `((\w+) \2)`}, {name: "`(.)\\1`", pattern: `(.)\1`}}
	return []work{{name: "Back-references, a megabyte of prose", floor: 1, unit: "MB", variants: forEach(patterns, func(s subject) (float64, []contestant) {
		text, re := strings.Repeat(opticks(), 2)[:1e6], must(backref.CompileOptions(s.pattern, posix.Options{Dialect: syntax.ERE, Bytes: true}))
		program := b.build("glibc.c.bin", "peers", "cc", "-O2", "-o", filepath.Join(b.dir, "glibc.c.bin"), "glibc.c")
		return 1, []contestant{inProcess("bitlex", func() (a answer) {
			for index, err := range re.All(posix.Input{Text: text}) {
				check(err)
				a.add(index[0], index[1], 0)
			}
			return a
		}), b.worker("glibc", program, b.temporary(text), "all", s.pattern)}
	})}}
}
