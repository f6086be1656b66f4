package main

import (
	"fmt"
	"slices"
	"strings"
)

// An aim is a ratio that we want on rebar's cases. Aims are for the terminal only.
type aim struct {
	what  string
	kind  string
	least float64
	// ratios returns each figure that must reach least.
	ratios func(results) []named
}

const (
	floorAim = "Floor"
	goalAim  = "Goal"
)

// A named ratio says which cases it is of.
type named struct {
	name  string
	ratio float64
}

var aims = []aim{
	{"Each case, warm, regexp", floorAim, 1.5, eachCase("", warm, goRegexp)},
	{"Each case, warm, RE2", floorAim, 0.8, eachCase("", warm, re2)},
	{"Mean, warm, PCRE2 JIT", floorAim, 1.6, theMean(warm, pcre2)},
	{"Each case, afresh, regexp", floorAim, 0.5, eachCase("", afresh, goRegexp)},
	{"Mean, first search, RE2", floorAim, 2, theMean(firstSearch, re2)},
	{"noseyparker as a set, Hyperscan", floorAim, 0.15, eachCase("noseyparker/multi", warm, hyperscan)},
	{"Each case, warm, the best peer", goalAim, 1, eachCase("", warm, goRegexp, re2, pcre2, rustRegex, hyperscan)},
	{"Mean, warm, Rust regex", goalAim, 1.5, theMean(warm, rustRegex)},
	{"Each case, afresh, regexp", goalAim, 1, eachCase("", afresh, goRegexp)},
	{"Mean, first search, PCRE2 JIT", goalAim, 1, theMean(firstSearch, pcre2)},
	{"noseyparker as a set, Hyperscan", goalAim, 0.5, eachCase("noseyparker/multi", warm, hyperscan)},
}

// eachCase gives the ratio to the fastest of the peers, for each case whose name contains part.
func eachCase(part string, m measurement, peers ...string) func(results) []named {
	return func(all results) (found []named) {
		for _, r := range all.ofRebar(m) {
			var ratios []float64
			for _, peer := range peers {
				if ratio := r.peer(peer).Ratio; ratio > 0 {
					ratios = append(ratios, ratio)
				}
			}
			name := strings.TrimSuffix(strings.TrimPrefix(r.Row, rebarPrefix), m.suffix)
			if len(ratios) > 0 && strings.Contains(name, part) {
				found = append(found, named{name, slices.Min(ratios)})
			}
		}
		return found
	}
}

func theMean(m measurement, peer string) func(results) []named {
	return func(all results) []named {
		ratio, n := mean(all, m, peer)
		if n == 0 {
			return nil
		}
		return []named{{fmt.Sprintf("mean of %d", n), ratio}}
	}
}

// aimsTable leaves out the aims that no result bears on.
func aimsTable(all results) string {
	table := tableLine("Aim", "Least", "Worst", "Misses") + "|---|--:|--:|---|\n"
	for _, a := range aims {
		ratios := a.ratios(all)
		if len(ratios) == 0 {
			continue
		}
		worst := ratios[0].ratio
		var misses []string
		for _, n := range ratios {
			worst = min(worst, n.ratio)
			if n.ratio < a.least {
				misses = append(misses, n.name+" "+fold(n.ratio))
			}
		}
		table += tableLine(a.kind+": "+a.what, fold(a.least), marked(worst, a.least), strings.Join(misses, ", "))
	}
	return table
}
