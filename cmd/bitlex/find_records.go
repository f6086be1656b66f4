package main

import (
	"errors"
	"iter"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/internal/search"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

// wholeStreak is how many passages in a row must have matched as a whole before the next is parsed
// with no search. A parse that fails is wasted, and this keeps those to a small share of any input.
const wholeStreak = 16

// printRecords prints the record of each match in a passage, and reports whether there is a match.
// If a text does not convert, a line or an event gives no record at all. A whole file loses only that one.
func (s *searcher) printRecords(p *passage) (found bool) {
	if s.whole {
		return s.streamRecords(p)
	}
	start := len(s.out)
	isLong := len(p.text) > maxSharedBlock // Its records may be too many to hold, so they are only tried.
	pos := p.pos
	for i, m := range s.parses(p) {
		found = true
		var err error
		pos, err = s.printRecord(p, m, pos, i)
		if err != nil || isLong {
			s.out = s.out[:start]
		}
		if err != nil {
			s.reportBadText(p, pos, err)
			s.reject(p)
			return true
		}
	}
	if !found {
		s.reject(p)
	} else if isLong {
		s.streamRecords(p)
	}
	return found
}

// streamRecords prints each record of a passage that converts, and holds none back.
func (s *searcher) streamRecords(p *passage) (found bool) {
	pos := p.pos
	for i, m := range s.parses(p) {
		found = true
		var err error
		pos, err = s.printRecord(p, m, pos, i)
		if err != nil {
			pos = s.reportBadText(p, pos, err)
		}
		s.makeRoom()
	}
	return found
}

// parses yields the index of the pattern for each match in a passage, with its parse in s.parse.
// The match itself comes only for --json.
func (s *searcher) parses(p *passage) iter.Seq2[int, posix.Result] {
	return func(yield func(int, posix.Result) bool) { s.eachParse(p, yield) }
}

// eachParse is the body of parses, which stands apart so that parses is inlined.
//
// In a log, the pattern mostly takes the whole line, and to parse the line proves that as well as
// a search does. No match starts earlier or is longer, and the first pattern wins a tie.
func (s *searcher) eachParse(p *passage, yield func(int, posix.Result) bool) {
	expectsWhole := s.wholeMatches >= wholeStreak && !s.json
	if expectsWhole && s.parseWhole(p.searched) {
		yield(0, posix.Result{})
		return
	}
	streak := s.wholeMatches
	s.wholeMatches = 0
	for i, m := range s.patterns.set.All(posix.Input{Text: p.searched}) {
		if start, end := m.Span(); i == 0 && end-start == len(p.searched) {
			s.wholeMatches = min(streak+1, wholeStreak)
		}
		m.Tree(&s.parse)
		if !yield(i, m) {
			return
		}
	}
}

// parseWhole fills s.parse, if the first pattern's best match at the start of a text takes all of it.
// Regexp.Tree would also take a whole text for which Perl's choice prefers a shorter match.
func (s *searcher) parseWhole(text string) bool {
	parser := search.Of(s.patterns.set.Regexp(0)).Parser()
	return parser.Tree(tree.Of((*tree.Hidden)(&s.parse)), &term.Span{Text: text, End: len(text)}, false)
}

// printRecord prints the record of s.parse, which is that of m. It takes and returns a position that
// is no later than the match, from which to count on.
func (s *searcher) printRecord(p *passage, m posix.Result, pos lexer.Position, pattern int) (lexer.Position, error) {
	restoreEnding(&s.parse, p.ending())
	var err error
	if !s.json {
		s.out, err = s.formatter.appendLine(s.out, s.name, pattern, &s.parse)
		return pos, err
	}
	s.record, err = s.formatter.appendObject(s.record[:0], pattern, &s.parse)
	if err != nil {
		return pos, err
	}
	whole := everyRound(p, m)
	pos = s.moveTo(p, pos, whole.Start)
	s.printJSON(excerpt{text: p.text}, whole, pos, pattern, s.record)
	return pos, nil
}

// reportBadText reports a text that does not convert. It takes a position before the text, and returns the text's own.
func (s *searcher) reportBadText(p *passage, pos lexer.Position, err error) lexer.Position {
	bad, ok := errors.AsType[*values.FieldError](err)
	if !ok {
		s.note(exitTrouble, pos, err.Error(), nil)
		return pos
	}
	at := excerptAt(p.searched, bad.Offset)
	pos = s.moveTo(p, pos, p.place(bad.Offset))
	bad.Offset = pos.Offset
	s.note(exitMisfit, pos, bad.Error(), &at)
	return pos
}

// reject notes that a passage gave no record.
func (s *searcher) reject(p *passage) {
	s.rejectedLines += s.countLines(p.lines)
	if s.records.rejects.areKept() {
		s.rejected = append(s.rejected, p.lines...)
	}
}

// restoreEnding puts a line's ending back after the text of a parse that reaches it. Under --bytes
// a line keeps the \r of its \r\n, and a record must see the \n to leave that out.
func restoreEnding(parse *values.Tree, ending string) {
	stored := tree.Of((*tree.Hidden)(parse))
	if end := stored.Nodes[0].End; end == len(stored.Text) && end > 0 && stored.Text[end-1] == '\r' {
		stored.Text += ending
	}
}
