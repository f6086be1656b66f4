package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"
)

const (
	pagePath  = "../docs/performance.md"
	chartPath = "../docs/performance.svg"

	// The means need more figures than the table shows, so a comment keeps them all.
	timesStart = "<!-- Nanoseconds: warm, compiled afresh, first search.\n"
	timesEnd   = "-->\n"
)

// A page is the text of docs/performance.md, which has a marked block for each table.
type page string

// readPage fails unless all the blocks are there, so that no run is wasted.
func readPage() page {
	p := page(must(os.ReadFile(pagePath)))
	p.block("rebar")
	p.block("parts")
	if table := p.block("table"); *only != "" && table != "" && !strings.HasPrefix(table, pageHead) {
		panic("the table in " + pagePath + " has other columns, so -write must replace all of it")
	}
	return p
}

func (p page) split(name string) (before, block, after string) {
	from, to := "<!-- "+name+" -->\n", "<!-- end of "+name+" -->\n"
	before, rest, _ := strings.Cut(string(p), from)
	block, after, found := strings.Cut(rest, to)
	if !found {
		panic(fmt.Sprintf("%s lacks %q or %q", pagePath, from, to))
	}
	return before + from, block, to + after
}

func (p page) block(name string) string {
	_, block, _ := p.split(name)
	return block
}

func (p page) with(name, block string) page {
	before, _, after := p.split(name)
	return page(before + block + after)
}

// lines returns the rows of the table in a block, by their first cells.
func (p page) lines(block string) map[string]string {
	all := map[string]string{}
	for line := range strings.Lines(p.block(block)) {
		if cells, isRow := strings.CutPrefix(line, "| "); isRow {
			name, _, _ := strings.Cut(cells, " | ")
			all[name] = line
		}
	}
	return all
}

// ratio returns that of a work, or 0 if the page has none.
func (p page) ratio(work string) float64 {
	cells := strings.Split(p.lines("table")[escapeCell(work)], " | ")
	if len(cells) <= ratioColumn {
		return 0
	}
	ratio, _ := strconv.ParseFloat(strings.TrimSuffix(cells[ratioColumn], "x"), 64)
	return ratio
}

func (p page) results() (all []caseResult) {
	_, times, _ := strings.Cut(p.block("rebar"), timesStart)
	times, _, _ = strings.Cut(times, timesEnd)
	for line := range strings.Lines(times) {
		var r caseResult
		check(json.Unmarshal([]byte(line), &r))
		all = append(all, r)
	}
	return all
}

// withRows replaces the rows that were run, and keeps those of the other works.
func (p page) withRows(works []work, rows []row) page {
	lines, parts := p.lines("table"), p.lines("parts")
	for _, r := range rows {
		if r.parts {
			parts[escapeCell(r.name)] = r.forParts()
		} else {
			lines[escapeCell(r.name)] = r.forPage()
		}
	}
	table, partsTable := pageHead, partsHead
	for _, w := range works {
		table += lines[escapeCell(w.name)]
		partsTable += parts[escapeCell(w.name)]
	}
	return p.with("parts", partsTable).with("table", table+"\n"+hardware()+worksMethod())
}

// withResults does the same for rebar's cases.
func (p page) withResults(fresh []caseResult) page {
	known := map[string]caseResult{}
	for _, r := range append(p.results(), fresh...) {
		known[r.Name] = r
	}
	var all []caseResult
	table, times := rebarHead(), timesStart
	for _, c := range must(rebarCases()) {
		if r, ran := known[c.Name]; ran {
			all, table, times = append(all, r), table+r.String(), times+string(must(json.Marshal(r)))+"\n"
		}
	}
	return p.with("rebar", table+"\n"+meansTable(all)+"\n"+hardware()+".\n\n"+times+timesEnd)
}

func writeDocs(results []caseResult, works []work, rows []row) {
	p := readPage() // again, in case it was edited during the run
	if len(results) > 0 {
		p = p.withResults(results)
	}
	if len(rows) > 0 {
		p = p.withRows(works, rows)
	}
	check(os.WriteFile(pagePath, []byte(p), 0o666))
	check(os.WriteFile(chartPath, []byte(chart(p)), 0o666))
}
