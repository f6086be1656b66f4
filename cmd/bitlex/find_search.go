package main

import (
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/bitlex/bitlex/internal/tools/textfile"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/values"
)

// searchInput searches one file, and prints all that is to be said of it.
func (f *finder) searchInput(r io.Reader) error {
	f.selected = 0
	var err error
	if f.whole {
		err = f.searchWhole(r)
	} else {
		err = f.searchLines(r)
	}
	f.finished = f.quiet && f.found && !f.strict
	if err == nil {
		f.searched = true
	}
	if err == nil || f.selected > 0 {
		f.summarise()
	}
	return err
}

func (f *finder) searchWhole(r io.Reader) error {
	text, err := readWholeLines(r)
	if err != nil && text == "" {
		return err
	}
	pos := fileStart
	text, pos.Offset = f.cutBOM(text)
	f.search(text, "", pos)
	return err
}

func (f *finder) searchLines(r io.Reader) error {
	oneIsEnough := (f.quiet || f.listFiles) && !f.strict
	pos := fileStart
	in := textfile.Lines(r, f.CRLF)
	for in.Scan() {
		line := in.Text()
		if pos.Line == 1 {
			line, pos.Offset = f.cutBOM(line)
			if line == "" {
				break // The file holds only a byte-order mark.
			}
		}
		text, ended := strings.CutSuffix(line, "\n")
		if !ended && in.Err() != nil {
			break // The line is cut short.
		}
		if f.CRLF || (ended && !f.Bytes) {
			text = strings.TrimSuffix(text, "\r")
		}
		ending := line[len(text):]
		if strings.HasPrefix(ending, "\r") {
			f.cutReturn = true
		}
		f.search(text, ending, pos)
		if oneIsEnough && f.selected > 0 {
			return nil
		}
		pos.Offset += len(line)
		pos.Line++
	}
	return in.Err()
}

// search deals with a text that starts at pos, and has the given line ending.
func (f *finder) search(text, ending string, pos lexer.Position) {
	var taken bool
	switch {
	case f.summarises():
		taken = f.takes(text)
	case f.invert:
		taken = f.takes(text)
		if taken {
			f.print(excerpt{text: text}, values.Capture{End: len(text)}, pos, noPattern)
		}
	case f.replacement.wanted:
		taken = f.replace(text, ending, pos)
	default:
		taken = f.printMatches(text, ending, pos)
	}
	if taken != f.invert {
		f.matched = true
	}
	limit, overLimit := errors.AsType[*backref.LimitError](f.failure)
	switch {
	case overLimit:
		f.reportLimit(limit, text, pos)
	case taken:
		f.selected++
		f.found = true
	case f.strict:
		f.reportMisfit(text, pos)
	}
}

// summarises reports whether the flags ask for something about each file in place of its matches.
func (f *finder) summarises() bool { return f.count || f.quiet || f.listFiles }

// takes reports whether a text has a match, or with --invert-match whether it has none.
func (f *finder) takes(text string) bool {
	matched := f.holdsMatch(text)
	return f.failure == nil && matched != f.invert
}

// holdsMatch reports whether any pattern has a match in a text. It overwrites f.index.
func (f *finder) holdsMatch(text string) bool {
	if !f.patterns.referring.inUse() {
		f.index = f.patterns.set.AppendMatches(f.index[:0], text)
		return len(f.index) > 0
	}
	for range f.matches(text) {
		return true
	}
	return false
}

// matches yields the index of the pattern and group 0 of each match in a text. Below group 0
// is every round if that is wanted, or else the last of each group, which is in f.index too.
// For --records, the match is in f.parse instead.
func (f *finder) matches(text string) iter.Seq2[int, values.Capture] {
	return func(yield func(int, values.Capture) bool) {
		if f.patterns.referring.inUse() {
			f.failure = f.patterns.referring.each(text, func(i int, index []int) bool {
				f.index = index
				return yield(i, f.lastRounds(i))
			})
			return
		}
		for i, m := range f.patterns.set.All(posix.Input{Text: text}) {
			if f.records {
				m.Tree(&f.parse)
			}
			var whole values.Capture
			switch {
			case f.records && !f.json:
				whole.Start, whole.End = f.parse.Root().Span()
			case f.wantsEveryRound():
				whole = m.Captures()
			default:
				f.index = m.AppendIndex(f.index[:0])
				whole = f.lastRounds(i)
			}
			if !yield(i, whole) {
				return
			}
		}
	}
}

// lastRounds returns group 0 of f.index, with all the other groups as its children.
func (f *finder) lastRounds(pattern int) values.Capture {
	all := make([]values.Capture, len(f.index)/2)
	for g, name := range f.patterns.set.Regexp(pattern).SubexpNames() {
		all[g] = values.Capture{Group: g, Name: name, Start: f.index[2*g], End: f.index[2*g+1]}
	}
	all[0].Children = all[1:]
	return all[0]
}
