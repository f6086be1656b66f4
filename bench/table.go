package main

import (
	"fmt"
	"strconv"
	"strings"
)

const terminalHead = "| Work | Ours | Against | Ratio | Floor | Goal | Ratio to others, or variant |\n|---|--:|---|--:|--:|---|---|\n"

func terminalLine(r result) string {
	peer := r.against()
	return tableLine(r.Row, amount(r.Ours, r.Unit), peer.Name, marked(peer.Ratio, r.floor), fold(r.floor), r.goal, remarks(r))
}

// remarks lists the ratios to the peers after the first, and says which variant r is.
func remarks(r result) string {
	var all []string
	for i, peer := range r.Peers {
		if i > 0 && peer.Ratio > 0 {
			all = append(all, peer.Name+" "+fold(peer.Ratio))
		}
	}
	switch {
	case r.WorstOf > 0:
		all = append(all, fmt.Sprintf("worst of %d: %s", r.WorstOf, r.Variant))
	case r.Variant != "":
		all = append(all, r.Variant)
	}
	return strings.Join(all, ", ")
}

// tableLine returns a line of a table in Markdown.
func tableLine(cells ...string) string {
	line := "|"
	for _, cell := range cells {
		line += " " + strings.ReplaceAll(cell, "|", `\|`) + " |"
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

// amount shows a figure with its unit, or a dash for none.
func amount(x float64, u unit) string {
	if x == 0 {
		return "–"
	}
	return figure(x) + " " + string(u)
}

// figure gives a whole number, or two digits below ten.
func figure(x float64) string {
	if x >= 10 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 2, 64)
}
