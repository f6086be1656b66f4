package main

import (
	"encoding/csv"
	"regexp"
	"strings"

	"github.com/bitlex/bitlex/posix"
)

// submatchRows returns the rows that take lines apart in other ways than FindStringSubmatchIndex.
func (b *bench) submatchRows() (all []row) {
	for _, s := range formats() {
		on := func(prepare func(subject) (float64, []contestant)) func() []variant {
			return single(func() (float64, []contestant) { return prepare(s) })
		}
		all = append(all,
			row{name: "Submatches appended, " + s.name, unit: mbPerSecond, floor: 9, goal: "re2go", variants: on(b.appended)},
			row{name: "Bit code, " + s.name, unit: mbPerSecond, floor: 3, goal: "8x", variants: on(b.bitCode)},
			row{name: "Compile and first match, " + s.name, unit: thousandsPerSecond, floor: 0.15, goal: "1x", variants: on(b.compileForEachLine)},
		)
	}
	return append(all, row{name: "Every round, csv", unit: mbPerSecond, floor: 0.5, goal: "1x", variants: single(b.everyRound)})
}

func (b *bench) appended(s subject) (float64, []contestant) {
	ours := appending(us, posix.MustCompile(s.pattern), b.lines(s.input))
	return b.mb(s.input), []contestant{ours, b.regexpLines(s), b.re2go(s)}
}

func (b *bench) regexpLines(s subject) contestant {
	return eachLine(goRegexp, b.lines(s.input), regexp.MustCompile(s.pattern).FindStringSubmatchIndex)
}

func appending(name string, re *posix.Regexp, lines []string) contestant {
	return inProcess(name, func() answer { return appendAll(re, lines) })
}

func appendAll(re *posix.Regexp, lines []string) (a answer) {
	index := make([]int, 0, 64)
	for _, line := range lines {
		a.addGroups(re.AppendIndex(index, posix.Input{Text: line}))
	}
	return a
}

// bitCode can compare only the spans that are matched: the whole of each line.
func (b *bench) bitCode(s subject) (float64, []contestant) {
	ours := posix.MustCompile(s.pattern)
	theirs := regexp.MustCompile(s.pattern)
	lines := b.lines(s.input)
	whole := []int{0, 0}
	return b.mb(s.input), []contestant{
		eachLine(us, lines, func(line string) []int {
			must(ours.Bits(line))
			whole[1] = len(line)
			return whole
		}),
		eachLine("regexp's submatches", lines, func(line string) []int { return theirs.FindStringSubmatchIndex(line)[:2] }),
	}
}

func (b *bench) compileForEachLine(s subject) (float64, []contestant) {
	lines := b.lines(s.input)
	lines = lines[:min(200, len(lines))]
	return float64(len(lines)) / 1e3, []contestant{
		eachLine(us, lines, func(line string) []int { return posix.MustCompile(s.pattern).FindStringSubmatchIndex(line) }),
		eachLine(goRegexp, lines, func(line string) []int { return regexp.MustCompile(s.pattern).FindStringSubmatchIndex(line) }),
	}
}

// everyRound finds where each field of each record starts.
func (b *bench) everyRound() (float64, []contestant) {
	const field = `("(?:[^"]|"")*"|[^",]*)`
	re := posix.MustCompile(`^` + field + `(?:,` + field + `)*$`)
	text := b.text("records.csv")
	lines := splitLines(text)
	return mbOf(text), []contestant{
		inProcess(us, func() (a answer) {
			for _, line := range lines {
				for _, c := range must(re.Captures(line)).Children {
					a.add(c.Start, 0, 0)
				}
			}
			return a
		}),
		inProcess("encoding/csv", func() (a answer) {
			r := csv.NewReader(strings.NewReader(text))
			for range lines {
				for i := range must(r.Read()) {
					_, column := r.FieldPos(i)
					a.add(column-1, 0, 0)
				}
			}
			return a
		}),
	}
}
