package flex

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
)

// A writer builds a rule file.
type writer struct {
	*spec
	strings.Builder
	lines      int
	origins    map[int]int // for a line of the rule file, its place in the specification
	modeNames  []string
	tokenNames map[token]string
	shown      map[span]bool // the actions that have been quoted
}

// A section is the entries under one mode line.
type section struct {
	modes   []int
	entries []entry
}

// A row is a line with an =, or an at-end, and the comments above it.
type row struct {
	comments      []string
	head, pattern string
	at            int
}

func write(s *spec, entries []entry) *writer {
	w := &writer{spec: s, origins: map[int]int{}, shown: map[span]bool{}}
	w.chooseNames(entries)
	sp := &speller{names: names{}, byUse: map[fragmentUse]string{}, byText: map[fragment]string{}}
	sections := gather(entries, len(s.modes))
	rows := make([][]row, len(sections))
	for i, sec := range sections {
		for _, e := range sec.entries {
			rows[i] = append(rows[i], w.row(e, sp))
		}
	}
	w.line("# Flex reads bytes. Without this option, . and [^a] take a whole character of UTF-8.")
	w.line("option bytes")
	if s.ignoreCase {
		w.line("option ignore-case")
	}
	if slices.ContainsFunc(entries, func(e entry) bool { return e.atLineStart }) {
		w.line("option multiline")
	}
	for _, l := range s.leftovers {
		w.line("")
		w.comment("TODO: " + l.message)
		for _, line := range outdent(s.slice(l.code)) {
			w.comment(line)
		}
	}
	if len(sp.fragments) > 0 {
		w.line("")
		w.table(fragmentRows(sp.fragments))
	}
	for i, heading := range w.headings(sections) {
		w.line("")
		if len(s.modes) > 1 {
			w.line("mode " + heading)
		}
		w.table(rows[i])
	}
	return w
}

func (w *writer) chooseNames(entries []entry) {
	modes := names{}
	w.modeNames = []string{modes.fresh(lexer.MainMode)}
	for _, m := range w.modes[1:] {
		w.modeNames = append(w.modeNames, modes.fresh(m.name))
	}
	tokens := names{"let": 1, "mode": 1, "option": 1}
	w.tokenNames = map[token]string{}
	for _, invented := range []bool{false, true} {
		for _, e := range entries {
			if e.token.invented == invented && w.tokenNames[e.token] == "" {
				w.tokenNames[e.token] = tokens.fresh(e.token.name)
			}
		}
	}
}

// gather puts entries into few sections, and keeps their order in each mode. The
// first section has INITIAL, since scanning starts there.
func gather(entries []entry, modes int) []section {
	sections := []section{{modes: []int{0}}}
	last := make([]int, modes) // the last section of each mode
	for _, e := range entries {
		i := 0
		for _, m := range e.modes {
			i = max(i, last[m])
		}
		if opening := &sections[0]; len(opening.entries) == 0 && e.modes[0] == 0 && i == 0 {
			opening.modes = e.modes
		} else if len(opening.entries) == 0 && e.modes[0] == 0 {
			// It must follow another mode's rules, so INITIAL gets a copy.
			first := e
			first.modes, e.modes, e.silent = e.modes[:1], e.modes[1:], true
			opening.entries = append(opening.entries, first)
		}
		if !slices.Equal(sections[i].modes, e.modes) {
			i, sections = len(sections), append(sections, section{modes: e.modes})
		}
		sections[i].entries = append(sections[i].entries, e)
		for _, m := range e.modes {
			last[m] = i
		}
	}
	return sections
}

// headings returns what follows the word mode for each section. A * stands only for
// modes that another line names.
func (w *writer) headings(sections []section) (all []string) {
	named := map[int]bool{}
	for _, sec := range sections {
		for _, m := range sec.modes {
			if len(sec.modes) < len(w.modes) {
				named[m] = true
			}
		}
	}
	for i, sec := range sections {
		if i > 0 && len(sec.modes) == len(w.modes) && len(named) == len(w.modes) {
			all = append(all, "*")
			continue
		}
		var list []string
		for _, m := range sec.modes {
			list, named[m] = append(list, w.modeNames[m]), true
		}
		all = append(all, strings.Join(list, " "))
	}
	return all
}

func (w *writer) row(e entry, sp *speller) row {
	r := row{head: w.tokenNames[e.token], at: e.source.at}
	if e.skip {
		r.head += " skip"
	}
	if e.givesBack {
		r.head += " peek"
	}
	switch e.change.action {
	case lexer.Push:
		r.head += " push(" + w.modeNames[e.change.target] + ")"
	case lexer.Switch:
		r.head += " switch(" + w.modeNames[e.change.target] + ")"
	case lexer.Pop:
		r.head += " pop"
	}
	if e.body != nil {
		r.pattern = sp.pattern(e.pattern, w.ignoreCase)
	}
	if !e.silent {
		r.comments = w.commentsOf(e.source)
	}
	return r
}

// commentsOf returns the author's comments, and what was not translated.
func (w *writer) commentsOf(r *rule) []string {
	comments := slices.Clone(r.comments)
	if len(r.notes) == 0 || w.shown[r.action] && r.notes[len(r.notes)-1].at >= r.action.start {
		return comments
	}
	for _, n := range r.notes {
		comments = append(comments, "TODO: "+n.message)
	}
	if !w.shown[r.action] {
		comments = append(comments, outdent(w.slice(r.action))...)
	}
	w.shown[r.action] = true
	return comments
}

// outdent returns the lines of an action, set in by two blanks.
func outdent(code string) (lines []string) {
	margin := len(code) * 4
	for line := range strings.Lines(strings.ReplaceAll(code, "\t", "    ")) {
		line = strings.TrimRight(line, " \n")
		if line != "" {
			lines = append(lines, line)
			if len(lines) > 1 {
				margin = min(margin, len(line)-len(strings.TrimLeft(line, " ")))
			}
		}
	}
	for i, line := range lines {
		if i > 0 {
			line = line[margin:]
		}
		lines[i] = "  " + line
	}
	return lines
}

func fragmentRows(fragments []fragment) (rows []row) {
	slices.SortStableFunc(fragments, func(a, b fragment) int { return a.of.value.start - b.of.value.start })
	for i, f := range fragments {
		r := row{head: "let " + f.name, pattern: f.text, at: f.of.value.start}
		if i == 0 || fragments[i-1].of != f.of {
			r.comments = f.of.comments
		}
		rows = append(rows, r)
	}
	return rows
}

// table lines up the = of all rows but those with very long heads.
func (w *writer) table(rows []row) {
	const widest = 32
	width := 0
	for _, r := range rows {
		if r.pattern != "" && len(r.head) <= widest {
			width = max(width, len(r.head))
		}
	}
	for _, r := range rows {
		for _, comment := range r.comments {
			w.comment(comment)
		}
		w.origins[w.lines+1] = r.at
		if r.pattern == "" {
			w.line(r.head + " at-end")
		} else {
			w.line(fmt.Sprintf("%-*s = %s", width, r.head, r.pattern))
		}
	}
}

func (w *writer) comment(text string) {
	w.line("# " + quote.Terminal(strings.ReplaceAll(text, "\t", " ")))
}

func (w *writer) line(text string) {
	w.WriteString(text + "\n")
	w.lines++
}
