package main

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
)

// A generator draws cases. Its words come from the input, so that they are found there.
type generator struct {
	*rand.Rand
	words map[string][]string
	input string
}

func newGenerator(r *rand.Rand) (*generator, error) {
	g := &generator{Rand: r, words: map[string][]string{}}
	for name, read := range inputs {
		text, err := read()
		if err != nil {
			return nil, err
		}
		g.words[name] = regexp.MustCompile(`[A-Za-z]{3,}`).FindAllString(text, 20_000)
	}
	return g, nil
}

func pick[T string | int](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *generator) several(n int, separator string, next func() string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = next()
	}
	return strings.Join(parts, separator)
}

func (g *generator) trial() trial {
	g.input = pick(g, "prose", "source")
	width := pick(g, wholeText, wholeText, 80, 600)
	if g.input == "source" {
		width = pick(g, wholeText, ownLines)
	}
	return trial{g.pattern(), pick(g, taskNames()...), g.input, pick(g, 3_000, 20_000, 60_000, 60_000, 200_000), width}
}

func (g *generator) pattern() string {
	body := g.sequence(2)
	switch g.IntN(8) {
	case 0: // A record, cut into fields.
		body = `^(.*)` + g.separator() + g.group(body) + `(.*)$`
	case 1: // A list, and what is left.
		body = `^` + g.group(body+g.separator()) + `*(.*)$`
	case 2: // An ending that never comes makes a search read everything.
		body += pick(g, `zzz`, `\d{6}`, `[@~]`)
	case 3:
		body = pick(g, `^`, `\b`, ``) + body + pick(g, `$`, `\b`, ``)
	}
	return pick(g, ``, ``, ``, ``, ``, `(?i)`, `(?i)`, `(?m)`, `(?s)`) + body
}

func (g *generator) sequence(depth int) string {
	return g.several(1+g.IntN(2+depth), "", func() string {
		if g.oneIn(3) {
			return g.piece(depth) + g.separator()
		}
		return g.piece(depth)
	})
}

func (g *generator) piece(depth int) string {
	switch kind := g.IntN(10); {
	case kind < 2 && depth > 0:
		body := g.several(pick(g, 1, 1, 2, 3), "|", func() string { return g.sequence(depth - 1) })
		return g.group(body) + pick(g, ``, `?`, `*`, `+`, `{2}`, `{1,3}`, `{0,5}`)
	case kind < 3:
		return g.word()
	case kind < 5:
		return g.group(g.several(pick(g, 2, 2, 3, 3, 5, 8, 20, 60), "|", g.word))
	case kind < 7:
		return g.group(g.class() + g.repeat())
	}
	return g.class() + g.repeat()
}

func (g *generator) group(body string) string { return pick(g, `(`, `(`, `(?:`) + body + `)` }

func (g *generator) word() string { return pick(g, g.words[g.input]...) }

func (g *generator) separator() string {
	return pick(g, ` `, ` `, ` `, `\s+`, `\s*`, `, `, `\.`, `[,.;:]`, `\b`, `\(`, `=`, `e`)
}

func (g *generator) class() string {
	return pick(g, `.`, `.`, `.`, `\w`, `\w`, `\d`, `\S`, `\W`, `[a-z]`, `[A-Z]`, `[A-Za-z]`, `[a-z ]`, `[\w.-]`, `[0-9a-f]`,
		`[aeiou]`, `[^ ]`, `[^,]`, `[^.]`, `[^"]`, `[^)]`, `[^\n]`, `\pL`, `[\pL\pN_]`)
}

func (g *generator) repeat() string {
	low := pick(g, 0, 0, 1, 1, 2, 3, 5, 10, 20, 40)
	switch g.IntN(8) {
	case 0:
		return fmt.Sprintf("{%d}", low+2)
	case 1:
		return fmt.Sprintf("{%d,}", low+2)
	case 2, 3, 4:
		return fmt.Sprintf("{%d,%d}", low, low+pick(g, 2, 4, 10, 30, 60, 120))
	}
	return pick(g, `*`, `*`, `+`, `+`, `?`, ``)
}
