package main

import (
	"bytes"
	"encoding/json"
	"os"
)

// timesPath names the file of the raw times behind rebar's tables and the chart. It lets
// a run of a few cases update the means of all, which the rounded ratios on the page could not.
// Each line is a caseResult, in which an engine has three times in nanoseconds:
// warm, compiled afresh, and first search.
const timesPath = "rebar_times.jsonl"

func readTimes() []caseResult {
	var results []caseResult
	for line := range bytes.Lines(must(os.ReadFile(timesPath))) {
		var r caseResult
		check(json.Unmarshal(line, &r))
		results = append(results, r)
	}
	return results
}

func writeTimes(results []caseResult) {
	var lines bytes.Buffer
	encoder := json.NewEncoder(&lines)
	for _, r := range results {
		check(encoder.Encode(r))
	}
	check(os.WriteFile(timesPath, lines.Bytes(), 0o666))
}

// mergeResults returns the newest result of each case that has one, in rebar's order.
func mergeResults(stored, fresh []caseResult) []caseResult {
	newest := map[string]caseResult{}
	for _, r := range stored {
		newest[r.Name] = r
	}
	for _, r := range fresh {
		newest[r.Name] = r
	}
	var merged []caseResult
	for _, c := range must(rebarCases()) {
		if r, ran := newest[c.Name]; ran {
			merged = append(merged, r)
		}
	}
	return merged
}
