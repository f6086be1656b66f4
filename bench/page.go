package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"
)

const (
	pagePath  = "../docs/performance.md"
	chartPath = "../docs/performance.svg"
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

// withResults replaces the table of rebar's cases and the table of their means.
// The machine is the line that says where the cases were measured.
func (p page) withResults(results []caseResult, machine string) page {
	table := rebarHead()
	for _, r := range results {
		table += r.String()
	}
	return p.with("rebar", table+"\n"+meansTable(results)+"\n"+machine+"\n")
}

// rebarMachine returns the line that says where rebar's cases were measured,
// which is the last line of their block.
func (p page) rebarMachine() string {
	lines := strings.Split(strings.TrimSpace(p.block("rebar")), "\n")
	return lines[len(lines)-1]
}

// writeDocs publishes what was just measured, and keeps the figures of what was not run.
func writeDocs(fresh []caseResult, works []work, rows []row) {
	p := readPage() // It is read again, in case it was edited during the run.
	results := readTimes()
	if len(fresh) > 0 {
		results = mergeResults(results, fresh)
		writeTimes(results)
		p = p.withResults(results, hardware()+".")
	}
	if len(rows) > 0 {
		p = p.withRows(works, rows)
	}
	savePageAndChart(p, results)
}

// redrawDocs makes rebar's tables and the chart again from the stored times.
// It measures nothing, so the page goes on naming the machine that did.
func redrawDocs() {
	p := readPage()
	results := readTimes()
	savePageAndChart(p.withResults(results, p.rebarMachine()), results)
}

func savePageAndChart(p page, results []caseResult) {
	check(os.WriteFile(pagePath, []byte(p), 0o666))
	check(os.WriteFile(chartPath, []byte(chart(p, results)), 0o666))
}
