package main

import (
	"fmt"
	"math/rand/v2"
	"regexp"
)

// A generator draws realistic cases. Its words come from the text, so that they are found there.
type generator struct {
	random
	words  map[string][]string // These are by source.
	source string              // This is the source of the current case.
}

func newGenerator(seed uint64) *generator {
	word := regexp.MustCompile(`[A-Za-z]{3,}`)
	return &generator{
		random: random{rand.New(rand.NewPCG(seed, 0))},
		words: map[string][]string{
			"prose": word.FindAllString(opticks(), 20_000),
			"code":  word.FindAllString(goCode(), 20_000),
		},
	}
}

func (g *generator) number(choices ...int) int { return choices[g.IntN(len(choices))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// joined returns n parts, with a separator between them.
func (g *generator) joined(n int, separator string, next func() string) string {
	return g.several(n, n, separator, next)
}

func (g *generator) searchCase() searchCase {
	g.source = g.pick("prose", "code")
	text := textSpec{Source: g.source, Bytes: g.number(3_000, 20_000, 60_000, 60_000, 200_000)}
	if g.source == "code" {
		text.ByLine = g.oneIn(2)
	} else {
		text.Width = g.number(0, 0, 80, 600)
	}
	return searchCase{Pattern: g.pattern(), Ask: g.pick("whether", "groups", "all", "all groups", "reader"), textSpec: text}
}

func (g *generator) pattern() string {
	body := g.sequence(2)
	switch g.IntN(8) {
	case 0: // A record, cut into fields.
		body = `^(.*)` + g.separator() + g.group(body) + `(.*)$`
	case 1: // A list, and what is left.
		body = `^` + g.group(body+g.separator()) + `*(.*)$`
	case 2: // An ending that never comes makes a search read everything.
		body += g.pick(`zzz`, `\d{6}`, `[@~]`)
	case 3:
		body = g.pick(`^`, `\b`, ``) + body + g.pick(`$`, `\b`, ``)
	}
	return g.pick(``, ``, ``, ``, ``, `(?i)`, `(?i)`, `(?m)`, `(?s)`) + body
}

func (g *generator) sequence(depth int) string {
	return g.joined(1+g.IntN(2+depth), "", func() string {
		if g.oneIn(3) {
			return g.piece(depth) + g.separator()
		}
		return g.piece(depth)
	})
}

func (g *generator) piece(depth int) string {
	switch kind := g.IntN(10); {
	case kind < 2 && depth > 0:
		body := g.joined(g.number(1, 1, 2, 3), "|", func() string { return g.sequence(depth - 1) })
		return g.group(body) + g.pick(``, `?`, `*`, `+`, `{2}`, `{1,3}`, `{0,5}`)
	case kind < 3:
		return g.word()
	case kind < 5:
		return g.group(g.joined(g.number(2, 2, 3, 3, 5, 8, 20, 60), "|", g.word))
	case kind < 7:
		return g.group(g.class() + g.repeat())
	}
	return g.class() + g.repeat()
}

func (g *generator) group(body string) string { return g.pick(`(`, `(`, `(?:`) + body + `)` }

func (g *generator) word() string { return g.pick(g.words[g.source]...) }

func (g *generator) separator() string {
	return g.pick(` `, ` `, ` `, `\s+`, `\s*`, `, `, `\.`, `[,.;:]`, `\b`, `\(`, `=`, `e`)
}

func (g *generator) class() string {
	return g.pick(`.`, `.`, `.`, `\w`, `\w`, `\d`, `\S`, `\W`, `[a-z]`, `[A-Z]`, `[A-Za-z]`, `[a-z ]`, `[\w.-]`, `[0-9a-f]`,
		`[aeiou]`, `[^ ]`, `[^,]`, `[^.]`, `[^"]`, `[^)]`, `[^\n]`, `\pL`, `[\pL\pN_]`)
}

func (g *generator) repeat() string {
	low := g.number(0, 0, 1, 1, 2, 3, 5, 10, 20, 40)
	switch g.IntN(8) {
	case 0:
		return fmt.Sprintf("{%d}", low+2)
	case 1:
		return fmt.Sprintf("{%d,}", low+2)
	case 2, 3, 4:
		return fmt.Sprintf("{%d,%d}", low, low+g.number(2, 4, 10, 30, 60, 120))
	}
	return g.pick(`*`, `*`, `+`, `+`, `?`, ``)
}
