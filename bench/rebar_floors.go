package main

import (
	"fmt"
	"slices"
	"strings"
)

// An aim is a ratio that we want on rebar's cases. Aims are for the terminal only.
type aim struct {
	what  string
	goal  bool // else a floor
	least float64
	// ratios returns each figure that must reach least.
	ratios func([]caseResult) []named
}

type named struct {
	name  string
	ratio float64
}

var aims = []aim{
	{"Each case, warm, regexp", false, 1.5, eachCase("", warm, goRegexp)},
	{"Each case, warm, RE2", false, 0.8, eachCase("", warm, re2)},
	{"Mean, warm, PCRE2 JIT", false, 1.6, theMean(warm, pcre2)},
	{"Each case, afresh, regexp", false, 0.5, eachCase("", afresh, goRegexp)},
	{"Mean, first search, RE2", false, 2, theMean(firstSearch, re2)},
	{"noseyparker as a set, Hyperscan", false, 0.15, eachCase("noseyparker/multi", warm, hyperscan)},
	{"Each case, warm, the best peer", true, 1, eachCase("", warm, peerNames()...)},
	{"Mean, warm, Rust regex", true, 1.5, theMean(warm, rustRegex)},
	{"Each case, afresh, regexp", true, 1, eachCase("", afresh, goRegexp)},
	{"Mean, first search, PCRE2 JIT", true, 1, theMean(firstSearch, pcre2)},
	{"noseyparker as a set, Hyperscan", true, 0.5, eachCase("noseyparker/multi", warm, hyperscan)},
}

// eachCase gives the ratio to the fastest of the peers, for each case whose name ends in suffix.
func eachCase(suffix string, m measurement, peers ...string) func([]caseResult) []named {
	return func(results []caseResult) (all []named) {
		for _, r := range results {
			var ratios []float64
			for _, peer := range peers {
				if ratio := r.ratio(m, peer); ratio > 0 {
					ratios = append(ratios, ratio)
				}
			}
			if len(ratios) > 0 && strings.HasSuffix(r.Name, suffix) {
				all = append(all, named{r.Name, slices.Min(ratios)})
			}
		}
		return all
	}
}

func theMean(m measurement, peer string) func([]caseResult) []named {
	return func(results []caseResult) []named {
		if ratio, n := mean(results, m, peer); n > 0 {
			return []named{{fmt.Sprintf("mean of %d", n), ratio}}
		}
		return nil
	}
}

// floorsTable leaves out the aims that no result bears on.
func floorsTable(results []caseResult) string {
	table := tableLine("Aim", "Least", "Worst", "Misses") + "|---|--:|--:|---|\n"
	for _, a := range aims {
		all := a.ratios(results)
		if len(all) == 0 {
			continue
		}
		worst, misses := all[0].ratio, []string(nil)
		for _, n := range all {
			if worst = min(worst, n.ratio); n.ratio < a.least {
				misses = append(misses, n.name+" "+fold(n.ratio))
			}
		}
		kind := "Floor: "
		if a.goal {
			kind = "Goal: "
		}
		table += tableLine(kind+a.what, fold(a.least), marked(worst, a.least), strings.Join(misses, ", "))
	}
	return table
}
