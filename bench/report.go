package main

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"
)

const tableHead = "| Work | Our speed | Against | Ratio | Floor | Goal | Ratio to others, or variant |\n|---|--:|---|--:|--:|---|---|\n"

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
	peer, ratio := "", "not run"
	if len(r.names) > 1 {
		peer = r.names[1]
	}
	if r.ratio(1) >= r.floor {
		ratio = figure(r.ratio(1)) + "x"
	} else if r.ratio(1) > 0 {
		ratio = fmt.Sprintf("**%.3gx**, below", r.ratio(1))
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
	cell := strings.NewReplacer("|", `\|`).Replace
	return fmt.Sprintf("| %s | %s | %s | %s | %gx | %s | %s |\n",
		cell(r.name), ours, peer, ratio, r.floor, r.goal, cell(strings.Join(others, ", ")))
}

func hardware() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	model := regexp.MustCompile(`(?m)^model name\s*: (.*)|\z`).FindSubmatch(info)[1]
	return fmt.Sprintf("%s, %d cores, %s/%s, %s; inputs of %g MB; the median of %d rounds, or fewer for a variant.\n",
		cmp.Or(string(model), "An unnamed processor"), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version(), *megabytes, *rounds)
}

func writeDocs(rows []row) {
	const path, from, to = "../docs/performance.md", "<!-- table -->\n", "<!-- end of table -->\n"
	before, rest, _ := strings.Cut(string(must(os.ReadFile(path))), from)
	_, after, _ := strings.Cut(rest, to)
	table := tableHead
	for _, r := range rows {
		table += r.String()
	}
	check(os.WriteFile(path, []byte(before+from+table+"\n"+hardware()+to+after), 0o666))
	check(os.WriteFile("../docs/performance.svg", []byte(chart(rows)), 0o666))
}

// chart draws a bar from 1x to each ratio against another program, on a scale of logarithms.
func chart(rows []row) string {
	const left, decade, top, pitch = 420, 120, 50, 20
	x := func(ratio float64) float64 { return left + decade*(math.Log10(ratio)+1) }
	var bars strings.Builder
	y := top
	for _, r := range rows {
		if r.names[0] != "bitlex" || r.ratio(1) == 0 || r.memory {
			continue
		}
		colour, end := "#2a78b5", x(min(max(r.ratio(1), 0.1), 1000))
		if r.ratio(1) < 1 {
			colour = "#c8553d"
		}
		label := html.EscapeString(strings.ReplaceAll(r.name, "`", "") + " / " + r.names[1])
		fmt.Fprintf(&bars, `<text x="%d" y="%d" text-anchor="end">%s</text>`+"\n", left-10, y+12, label)
		fmt.Fprintf(&bars, `<rect x="%.1f" y="%d" width="%.1f" height="14" fill="%s"/>`+"\n", min(end, x(1)), y+1, math.Abs(end-x(1)), colour)
		fmt.Fprintf(&bars, `<text x="%.1f" y="%d">%sx</text>`+"\n", max(end, x(1))+5, y+12, figure(r.ratio(1)))
		y += pitch
	}
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13" fill="#222">`+"\n", left+4*decade+50, y+10)
	svg.WriteString(`<rect width="100%" height="100%" fill="#fff"/>` + "\n")
	fmt.Fprintf(&svg, `<text x="%d" y="20" font-weight="bold">The speed of bitlex over the peer's, on one core</text>`+"\n", left)
	for _, tick := range []float64{0.1, 1, 10, 100, 1000} {
		fmt.Fprintf(&svg, `<path d="M%.0f %dV%d" stroke="#ccc"/><text x="%.0[1]f" y="%[4]d" text-anchor="middle">%gx</text>`+"\n", x(tick), top-4, y, top-9, tick)
	}
	return svg.String() + bars.String() + "</svg>\n"
}
