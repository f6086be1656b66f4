package main

import (
	"io"
	"strings"
)

// A finder is what posix.Regexp and regexp.Regexp have in common here.
type finder interface {
	matcher
	FindStringIndex(string) []int
	FindAllStringIndex(string, int) [][]int
	FindAllStringSubmatchIndex(string, int) [][]int
	FindReaderIndex(io.RuneReader) []int
}

// questions holds what a case may ask of a line.
var questions = map[string]func(d *digest, re finder, line string){
	"whether": func(d *digest, re finder, line string) {
		if re.MatchString(line) {
			d.span(0, 0)
		} else {
			d.miss()
		}
	},
	"where": func(d *digest, re finder, line string) {
		d.match(re.FindStringIndex(line))
	},
	"groups": func(d *digest, re finder, line string) {
		d.match(re.FindStringSubmatchIndex(line))
	},
	"reader": func(d *digest, re finder, line string) {
		d.match(re.FindReaderIndex(strings.NewReader(line)))
	},
	"all": func(d *digest, re finder, line string) {
		for _, index := range re.FindAllStringIndex(line, -1) {
			d.span(index[0], index[1])
		}
	},
	"all groups": func(d *digest, re finder, line string) {
		for _, index := range re.FindAllStringSubmatchIndex(line, -1) {
			d.match(index)
		}
	},
	// This is the loop of a program that finds the next match in the rest of its text.
	"loop": func(d *digest, re finder, line string) {
		for from := 0; from <= len(line); {
			index := re.FindStringIndex(line[from:])
			if index == nil {
				return
			}
			d.span(from+index[0], from+index[1])
			from += max(index[1], 1)
		}
	},
}

// A digest sums up matches into an answer.
type digest struct {
	answer
	// spansOnly leaves the groups out. The sum is then a hash, in which order counts too.
	spansOnly bool
}

func (d *digest) match(index []int) {
	switch {
	case index == nil:
		d.miss()
	case d.spansOnly:
		d.span(index[0], index[1])
	default:
		d.addGroups(index)
	}
}

func (d *digest) span(start, end int) {
	if !d.spansOnly {
		d.add(start, end, 0)
		return
	}
	d.count++
	d.mix(start)
	d.mix(end)
}

func (d *digest) miss() {
	if d.spansOnly {
		d.mix(-1)
	}
}

// mix is a step of the hash FNV-1a.
func (d *digest) mix(n int) {
	const prime = 1099511628211
	d.sum = (d.sum ^ int64(n)) * prime
}

// eachLine returns a contestant that finds the groups of each line.
func eachLine(name string, lines []string, find func(string) []int) contestant {
	return inProcess(name, func() (a answer) {
		for _, line := range lines {
			a.addGroups(find(line))
		}
		return a
	})
}

// findingAll returns a contestant that finds all matches in a text.
func findingAll(name, text string, find func(string, int) [][]int) contestant {
	return inProcess(name, func() (a answer) {
		for _, index := range find(text, -1) {
			a.add(index[0], index[1], 0)
		}
		return a
	})
}
