package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// resultsPath names the file of the published figures, which has a result on each line.
const resultsPath = "results.jsonl"

// A result is what a row reports.
type result struct {
	Row  string `json:"row"`
	Unit unit   `json:"unit"`
	figures
	WorstOf  int      `json:"worstOf,omitempty"` // The variant is the worst of so many.
	First    *figures `json:"first,omitempty"`
	Hardware string   `json:"hardware"`
	Method   string   `json:"method,omitempty"`

	// Floors and goals are ours and not the reader's, so only the terminal shows them.
	floor float64
	goal  string
}

// The figures of a variant are in the unit of its row. Zero stands for a figure that is not known.
type figures struct {
	Variant string        `json:"variant,omitempty"`
	Ours    float64       `json:"ours,omitempty"`
	Peers   []peerFigures `json:"peers"`
}

type peerFigures struct {
	Name   string  `json:"name"`
	Ratio  float64 `json:"ratio,omitempty"` // Above 1, we win.
	Theirs float64 `json:"theirs,omitempty"`
}

// against returns the first peer, against which the floor is set.
func (f figures) against() peerFigures {
	if len(f.Peers) == 0 {
		return peerFigures{}
	}
	return f.Peers[0]
}

func (f figures) hasRatio() bool {
	return slices.ContainsFunc(f.Peers, func(p peerFigures) bool { return p.Ratio > 0 })
}

func (f figures) peer(name string) peerFigures {
	for _, p := range f.Peers {
		if p.Name == name {
			return p
		}
	}
	return peerFigures{Name: name}
}

// rounded keeps five digits, which is more than a measurement has.
func rounded(x float64) float64 {
	return must(strconv.ParseFloat(fmt.Sprintf("%.5g", x), 64))
}

type results []result

// named returns the result of a row, and panics if there is none.
func (all results) named(row string) result {
	for _, r := range all {
		if r.Row == row {
			return r
		}
	}
	panic(fmt.Sprintf("%s has no row %q", resultsPath, row))
}

// partition returns the results that pass a test, and then the others.
func (all results) partition(test func(result) bool) (passing, others results) {
	for _, r := range all {
		if test(r) {
			passing = append(passing, r)
		} else {
			others = append(others, r)
		}
	}
	return passing, others
}

// split returns the results of the rows whose names start with a prefix, and then the others.
func (all results) split(prefix string) (with, without results) {
	return all.partition(func(r result) bool { return strings.HasPrefix(r.Row, prefix) })
}

// conditions says where and how the results were measured, with a line for each way.
func (all results) conditions() string {
	var lines []string
	for _, r := range all {
		line := r.Hardware + ".\n"
		if r.Method != "" {
			line = r.Hardware + "; " + r.Method + ".\n"
		}
		if !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "")
}

func readResults(path string) (all results) {
	for line := range bytes.Lines(must(os.ReadFile(path))) {
		var r result
		if err := json.Unmarshal(line, &r); err != nil {
			panic(fmt.Sprintf("%s:%d: %v", path, len(all)+1, err))
		}
		all = append(all, r)
	}
	return all
}

// storeResult replaces the line of one row, or adds it, and returns what the file then holds.
func storeResult(path string, fresh result) results {
	all := readResults(path)
	if i := slices.IndexFunc(all, func(r result) bool { return r.Row == fresh.Row }); i >= 0 {
		all[i] = fresh
	} else {
		all = append(all, fresh)
	}
	var lines bytes.Buffer
	encoder := json.NewEncoder(&lines)
	encoder.SetEscapeHTML(false)
	for _, r := range all {
		check(encoder.Encode(r))
	}
	check(os.WriteFile(path, lines.Bytes(), 0o666))
	return all
}

var modelName = regexp.MustCompile(`(?m)^model name\s*: (.*)`)

func hardware() string {
	model := "An unnamed processor"
	info, _ := os.ReadFile("/proc/cpuinfo") // Only Linux has this file.
	if m := modelName.FindSubmatch(info); m != nil {
		model = string(m[1])
	}
	return fmt.Sprintf("%s, %d cores, %s/%s, %s", model, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
}
