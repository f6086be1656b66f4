package main

import (
	"fmt"
	"math"
	"strings"
)

// ofRebar returns the results of rebar's cases under one measurement.
func (all results) ofRebar(m measurement) (some results) {
	for _, r := range all {
		if strings.HasPrefix(r.Row, rebarPrefix) && strings.HasSuffix(r.Row, m.suffix) {
			some = append(some, r)
		}
	}
	return some
}

// mean returns the geometric mean of the ratios to a peer, over the n cases that both ran.
func mean(all results, m measurement, peer string) (ratio float64, n int) {
	sum := 0.0
	for _, r := range all.ofRebar(m) {
		// Group 06 is made to defeat backtracking, and its warm ratios would swamp the rest.
		if m == warm && strings.HasPrefix(r.Row, rebarPrefix+"06-") {
			continue
		}
		if ratio := r.peer(peer).Ratio; ratio > 0 {
			sum += math.Log(ratio)
			n++
		}
	}
	if n == 0 {
		return 0, 0
	}
	return math.Exp(sum / float64(n)), n
}

// peersInMeans are those that the means show. Later versions of Rust's regex are
// much faster than the one that we run, so it would flatter us there.
var peersInMeans = []string{goRegexp, re2, pcre2, hyperscan}

func meansTable(all results) string {
	table := tableLine(append([]string{"Geometric mean (cases)"}, peersInMeans...)...)
	table += "|---|" + strings.Repeat("--:|", len(peersInMeans)) + "\n"
	for _, m := range measurements {
		cells := []string{m.title}
		if m == warm {
			cells[0] += ", without group 06"
		}
		for _, peer := range peersInMeans {
			ratio, n := mean(all, m, peer)
			cells = append(cells, fmt.Sprintf("%s (%d)", fold(ratio), n))
		}
		table += tableLine(cells...)
	}
	return table
}
