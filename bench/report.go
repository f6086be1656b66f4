package main

import (
	"cmp"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// Floors and goals are ours, not the reader's, so only the terminal shows them.
const (
	terminalHead = "| Work | Our speed | Against | Ratio | Floor | Goal | Ratio to others, or variant |\n|---|--:|---|--:|--:|---|---|\n"
	pageHead     = "| Work | Our speed | Against | Ratio | Ratio to others, or variant |\n|---|--:|---|--:|---|\n"
	partsHead    = "| Asked of each token | Our speed | The scan alone | Ratio | re2go with tags | Worst variant, over its scan alone |\n|---|--:|--:|--:|--:|---|\n"
	ratioColumn  = 3
)

func escapeCell(text string) string { return strings.ReplaceAll(text, "|", `\|`) }

func tableLine(cells ...string) string {
	line := "|"
	for _, cell := range cells {
		line += " " + escapeCell(cell) + " |"
	}
	return line + "\n"
}

// marked shows a ratio, and whether it misses the least that we want.
func marked(ratio, least float64) string {
	if 0 < ratio && ratio < least {
		return fmt.Sprintf("**%.3gx**, below", ratio)
	}
	return fold(ratio)
}

// fold shows a ratio, or a dash for none.
func fold(ratio float64) string {
	if ratio == 0 {
		return "–"
	}
	return figure(ratio) + "x"
}

// figure gives three digits at most, and two below ten.
func figure(x float64) string {
	if x >= 10 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 2, 64)
}

// ratio returns our speed over that of contestant i, or 0 if that did not run.
func (r row) ratio(i int) float64 {
	if i >= len(r.speeds) || r.speeds[i] == 0 {
		return 0
	}
	return r.speeds[0] / r.speeds[i]
}

func (r row) String() string {
	return r.line(marked(r.ratio(1), r.floor), fmt.Sprintf("%gx", r.floor), r.goal)
}

func (r row) forPage() string { return r.line(fold(r.ratio(1))) }

// forParts shows the speeds of the first variant, and the ratio of the worst.
func (r row) forParts() string {
	speed := func(i int) string {
		if r.first.ratio(i) == 0 {
			return "–"
		}
		return figure(r.first.speeds[i]) + " MB/s"
	}
	_, variant, _ := strings.Cut(r.note, ": ")
	return tableLine(r.name, speed(0), speed(1), fold(r.first.ratio(1)), speed(2), fold(r.ratio(1))+", "+variant)
}

// line returns the row with the given cells after the peer's name.
func (r row) line(middle ...string) string {
	peer := ""
	if len(r.names) > 1 {
		peer = r.names[1]
	}
	var others []string
	for i := 2; i < len(r.names); i++ {
		if r.ratio(i) > 0 {
			others = append(others, r.names[i]+" "+figure(r.ratio(i))+"x")
		}
	}
	if r.note != "" {
		others = append(others, r.note)
	}
	ours := figure(r.speeds[0]) + " " + r.unit + "/s"
	if r.memory {
		ours = figure(1/r.speeds[0]) + " " + r.unit
	}
	return tableLine(slices.Concat([]string{r.name, ours, peer}, middle, []string{strings.Join(others, ", ")})...)
}

func hardware() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	model := regexp.MustCompile(`(?m)^model name\s*: (.*)|\z`).FindSubmatch(info)[1]
	return fmt.Sprintf("%s, %d cores, %s/%s, %s", cmp.Or(string(model), "An unnamed processor"), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
}

// worksMethod ends the sentence that hardware begins.
func worksMethod() string {
	return fmt.Sprintf("; inputs of %g MB; the median of %d rounds, or fewer for a variant.\n", *megabytes, *rounds)
}
