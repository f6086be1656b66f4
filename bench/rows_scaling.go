package main

import (
	"strings"
	"sync"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

// A textWork makes a contestant that works on a text.
type textWork func(name, text string) contestant

// scalingRows returns the rows that compare bitlex with itself: on more goroutines, in other
// scripts, and on more input.
func (b *bench) scalingRows() []row {
	all := []row{{name: "Two goroutines, log", unit: mbPerSecond, floor: 1.7, variants: single(b.twoGoroutines)}}
	for _, script := range []string{"cyrillic", "chinese"} {
		all = append(all,
			b.overLatin("Scanner", script, scanWords),
			b.overLatin("Find all", script, findWords),
			b.overLatin("Submatches", script, splitSentences),
		)
	}
	return append(all, b.tenTimes("Scanner", scanJSON), b.tenTimes("Bit code", codeRuns))
}

// on returns the contestant, with a speed and an answer of its own text.
func (work textWork) on(name, text string) contestant {
	c := unlike(work(name, text))
	c.units = mbOf(text)
	return c
}

func (b *bench) overLatin(title, script string, work textWork) row {
	return row{name: title + ", " + script, unit: mbPerSecond, floor: 0.5, variants: single(func() (float64, []contestant) {
		return 0, []contestant{work.on(script, b.text(script+".txt")), work.on("latin", b.text("latin.txt"))}
	})}
}

func (b *bench) tenTimes(title string, work textWork) row {
	return row{name: title + ", ten times the input", unit: mbPerSecond, floor: 0.9, variants: single(func() (float64, []contestant) {
		text := b.text("data.json")
		return 0, []contestant{work.on("ten times", strings.Repeat(text, 10)), work.on("once", text)}
	})}
}

func scanWords(name, text string) contestant {
	return scanning(name, lexer.MustCompile("SPACE skip = \\s+\nWORD = \\pL+\nNUMBER = \\d+\nMARK = \\pP"), text)
}

func findWords(name, text string) contestant {
	return findingAll(name, text, posix.MustCompile(`\pL+`).FindAllStringIndex)
}

func splitSentences(name, text string) contestant {
	return appending(name, posix.MustCompile(`^(\d+) ([\pL ]+)(\pP)(.*)$`), splitLines(text))
}

func scanJSON(name, text string) contestant { return scanning(name, rulesOf(jsonRules), text) }

func codeRuns(name, text string) contestant {
	re := posix.MustCompile(`([a-z]+|[0-9]+|(?s:.))*`)
	return inProcess(name, func() answer { return answer{count: int64(must(re.Bits(text)).Len())} })
}

// twoGoroutines shares one pattern, and divides some passes over the log between the goroutines.
func (b *bench) twoGoroutines() (float64, []contestant) {
	const passes = 8
	log := formats()[0]
	re := posix.MustCompile(log.pattern)
	lines := b.lines(log.input)
	on := func(name string, goroutines int) contestant {
		c := inProcess(name, func() answer {
			var running sync.WaitGroup
			answers := make([]answer, passes)
			for g := range goroutines {
				running.Go(func() {
					for i := g; i < passes; i += goroutines {
						answers[i] = appendAll(re, lines)
					}
				})
			}
			running.Wait()
			return total(answers)
		})
		c.threads = goroutines
		return c
	}
	return passes * b.mb(log.input), []contestant{on("two", 2), on("one goroutine", 1)}
}
