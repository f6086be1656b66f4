package main

import (
	"errors"

	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

// printRecords prints the record of each match in a passage, and reports whether there is a match.
// If a text does not convert, a line or an event gives no record at all. A whole file loses only that one.
func (s *searcher) printRecords(p *passage) (found bool) {
	start := len(s.out)
	pos := p.pos
	for i, m := range s.patterns.set.All(posix.Input{Text: p.searched}) {
		found = true
		m.Tree(&s.parse)
		restoreEnding(&s.parse, p.ending())
		var err error
		if s.json {
			pos, err = s.printMatchWithRecord(p, m, pos, i)
		} else {
			s.out, err = s.formatter.appendLine(s.out, s.name, i, &s.parse)
		}
		if s.whole {
			if err != nil {
				pos = s.reportBadText(p, pos, err)
			}
			s.makeRoom()
		} else if err != nil {
			s.out = s.out[:start]
			s.reportBadText(p, pos, err)
			break
		}
	}
	if !s.whole && len(s.out) == start {
		s.reject(p)
	}
	return found
}

// printMatchWithRecord prints a match for --json. It takes a position before the match, and returns the match's own.
func (s *searcher) printMatchWithRecord(p *passage, m posix.Result, pos lexer.Position, pattern int) (lexer.Position, error) {
	var err error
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
