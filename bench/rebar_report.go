package main

import (
	"fmt"
	"math"
	"strings"
)

// ratio returns our speed over the peer's, or 0 if that did not run.
func (r caseResult) ratio(m measurement, peer string) float64 {
	return r.Times[peer][m] / r.Times[us][m]
}

// mean returns the geometric mean of the ratios, over the n cases that both ran.
func mean(results []caseResult, m measurement, peer string) (ratio float64, n int) {
	sum := 0.0
	for _, r := range results {
		// Group 06 is made to defeat backtracking, and its warm ratios would swamp the rest.
		if r.ratio(m, peer) > 0 && !(m == warm && strings.HasPrefix(r.Name, "06-")) {
			sum, n = sum+math.Log(r.ratio(m, peer)), n+1
		}
	}
	if n == 0 {
		return 0, 0
	}
	return math.Exp(sum / float64(n)), n
}

func peerNames() (names []string) {
	for _, p := range rebarPeers {
		names = append(names, p.name)
	}
	return names
}

// peersInMeans returns the names of the peers that the means and the chart show.
func peersInMeans() (names []string) {
	for _, p := range rebarPeers {
		if !p.outdated {
			names = append(names, p.name)
		}
	}
	return names
}

// figuresHead starts a table that has a name and then columns of figures.
func figuresHead(name string, columns ...string) string {
	return tableLine(append([]string{name}, columns...)...) + "|---|" + strings.Repeat("--:|", len(columns)) + "\n"
}

func rebarHead() string {
	columns := append([]string{"Our speed, warm"}, peerNames()...)
	return figuresHead("Case", append(columns, "Afresh, "+goRegexp, "First search, "+re2)...)
}

func (r caseResult) String() string {
	cells := []string{r.Name, figure(1e3*float64(r.Bytes)/r.Times[us][warm]) + " MB/s"}
	for _, p := range rebarPeers {
		cells = append(cells, fold(r.ratio(warm, p.name)))
	}
	return tableLine(append(cells, fold(r.ratio(afresh, goRegexp)), fold(r.ratio(firstSearch, re2)))...)
}

func meansTable(results []caseResult) string {
	table := figuresHead("Geometric mean (cases)", peersInMeans()...)
	for m, name := range measurementNames {
		if measurement(m) == warm {
			name += ", without group 06"
		}
		cells := []string{name}
		for _, peer := range peersInMeans() {
			ratio, n := mean(results, measurement(m), peer)
			cells = append(cells, fmt.Sprintf("%s (%d)", fold(ratio), n))
		}
		table += tableLine(cells...)
	}
	return table
}
