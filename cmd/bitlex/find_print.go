package main

import (
	"errors"
	"fmt"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/values"
)

// noPattern stands for the pattern of a line that is printed because none matches it.
const noPattern = -1

// printMatches prints the matches in a passage, and reports whether there are any.
func (s *searcher) printMatches(p *passage) (found bool) {
	pos := p.pos
	for i, m := range s.matches(p) {
		pos = s.moveTo(p, pos, m.Start)
		s.print(p, m, pos, i)
		s.makeRoom()
		found = true
	}
	return found
}

// print prints the match m of a pattern, which is at pos, in the form that the flags ask for.
func (s *searcher) print(p *passage, m values.Capture, pos lexer.Position, pattern int) {
	if s.json {
		s.printJSON(excerpt{text: p.text}, m, pos, pattern, nil)
	} else {
		s.printText(excerpt{text: p.text}, m, pos, pattern)
	}
}

func (q *query) showsNumber(pattern int) bool { return q.patterns.numbered && pattern != noPattern }

// printJSON prints a match as an object. The record is in JSON already, and is nil if none is wanted.
func (s *searcher) printJSON(x excerpt, m values.Capture, pos lexer.Position, pattern int, record []byte) {
	w := jsonWriter{s.out[len(s.out):]}
	w.beginObject()
	if s.shownName != "" {
		w.stringMember("file", s.shownName)
	}
	if s.showsNumber(pattern) {
		w.intMember("pattern", s.patterns.list[pattern].number)
	}
	w.placeMembers(x.of(m), pos)
	if record != nil {
		w.key("record")
		w.buf = append(w.buf, record...)
	}
	w.key("groups")
	w.groups(x, m.Children, pos.Offset-m.Start)
	w.endObject()
	s.out = append(s.out, w.line()...)
}

func (s *searcher) printText(x excerpt, m values.Capture, pos lexer.Position, pattern int) {
	b := appendFile(s.out, s.shownName)
	b = appendPosition(b, pos)
	b = append(b, ':')
	if s.showsNumber(pattern) {
		b = append(b, '#')
		b = appendInt(b, s.patterns.list[pattern].number)
		b = append(b, ':')
	}
	if s.colour == colourAlways && pattern != noPattern {
		b = x.appendColoured(b, m)
	} else {
		b = append(b, quote.Terminal(x.of(m))...)
	}
	b = append(b, '\n')
	s.out = x.appendGroups(b, m.Children, "\t")
}

// note adds a message about a position, after the output so far.
func (s *searcher) note(exit int, pos lexer.Position, message string, at *lexer.Excerpt) {
	message = fmt.Sprintf("%s:%v: %s", s.name, pos, message)
	s.notes = append(s.notes, note{after: len(s.out), exit: exit, message: message, excerpt: at})
}

// reportLimit says where in a passage a search with back-references gave up.
func (s *searcher) reportLimit(limit *backref.LimitError, p *passage) {
	pos := s.moveTo(p, p.pos, p.place(limit.Offset))
	limit.Offset = pos.Offset
	s.note(exitTrouble, pos, fmt.Sprintf("%v; --max-%s raises it", limit, limit.Unit), nil)
}

// reportMisfit says where the pattern that gets furthest stops fitting a passage.
func (s *searcher) reportMisfit(p *passage) {
	if s.patterns.referring.inUse() {
		s.note(exitMisfit, p.pos, "no match", nil)
		return
	}
	furthest := &posix.NoMatchError{Found: quote.Clip(p.searched, 1)}
	for i, re := range s.patterns.regexps() {
		_, err := re.Bits(p.searched)
		if e, ok := errors.AsType[*posix.NoMatchError](err); ok && (i == 0 || e.Offset > furthest.Offset) {
			furthest = e
		}
	}
	at := excerptAt(p.searched, furthest.Offset)
	pos := s.moveTo(p, p.pos, p.place(furthest.Offset))
	furthest.Offset = pos.Offset
	s.note(exitMisfit, pos, furthest.Error(), &at)
}
