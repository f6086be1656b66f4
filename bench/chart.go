package main

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// The chart's measures, in pixels.
const (
	labelWidth = 150
	panelWidth = 210
	decade     = 30 // a factor of ten
	pitch      = 18 // from bar to bar
)

// A drawing is a chart that grows downward.
type drawing struct {
	body strings.Builder
	y    int
}

// chart draws the means of rebar's cases, and the rows on the sets of patterns.
func chart(all results) string {
	var d drawing
	order := []measurement{warm, firstSearch, afresh}
	var heads []string
	for _, m := range order {
		heads = append(heads, m.title)
	}
	d.band("The speed of bitlex over each peer's, on rebar's cases (geometric means)", heads, peersInMeans, func(peer, column int) float64 {
		ratio, _ := mean(all, order[column], peersInMeans[peer])
		return ratio
	})

	var labels []string
	var works [][]string
	for _, name := range setNames {
		title := "Set " + name + ", "
		labels = append(labels, name+", as a Set", name+", one by one")
		works = append(works, []string{title + allOfSet, title + coldSet}, []string{title + warmLoop, title + coldLoop})
	}
	d.band("Over a loop of regexp's, on real sets of patterns", []string{"Warm", "Compile and five inputs"}, labels, func(row, column int) float64 {
		return all.named(works[row][column]).against().Ratio
	})
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13" fill="#222">`+"\n"+
		`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n%s</svg>\n", labelWidth+len(order)*panelWidth, d.y, d.body.String())
}

// band draws a panel for each head, with a bar for each label.
func (d *drawing) band(title string, heads, labels []string, ratio func(row, column int) float64) {
	d.text(10, d.y+20, `font-weight="bold"`, title)
	top := d.y + 48
	d.y = top + len(labels)*pitch + 8
	for row, label := range labels {
		d.text(labelWidth-10, top+row*pitch+12, `text-anchor="end"`, label)
	}
	for column, head := range heads {
		level := float64(labelWidth + column*panelWidth + 2*decade)
		d.text(level, top-8, `text-anchor="middle" fill="#666"`, head)
		fmt.Fprintf(&d.body, `<path d="M%.0f %dv%d" stroke="#999"/>`+"\n", level, top-2, len(labels)*pitch+2)
		for row := range labels {
			d.bar(level, top+row*pitch, ratio(row, column))
		}
	}
}

// bar goes from 1x, which is at level, to the ratio on a scale of logarithms.
func (d *drawing) bar(level float64, y int, ratio float64) {
	end := level
	if ratio > 0 {
		end += decade * math.Log10(min(max(ratio, 0.01), 1000))
		colour := "#2a78b5"
		if ratio < 1 {
			colour = "#c8553d"
		}
		fmt.Fprintf(&d.body, `<rect x="%.1f" y="%d" width="%.1f" height="14" fill="%s"/>`+"\n", min(end, level), y+1, math.Abs(end-level), colour)
	}
	d.text(max(end, level)+5, y+12, `text-anchor="start"`, fold(ratio))
}

func (d *drawing) text(x float64, y int, attributes, text string) {
	fmt.Fprintf(&d.body, `<text x="%.1f" y="%d" %s>%s</text>`+"\n", x, y, attributes, html.EscapeString(text))
}
