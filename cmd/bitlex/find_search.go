package main

import (
	"errors"
	"iter"
	"strings"

	"github.com/bitlex/bitlex/internal/tools/textfile"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/values"
)

// maxHeldOutput is the output of a block at which a worker stops, and leaves the rest to the finder.
// It is 16 times the text of a block, which only many short matches reach.
const maxHeldOutput = 1 << 20

// maxHeldNotes does the same for messages, each of which takes some hundreds of bytes.
const maxHeldNotes = 4 << 10

// A searcher searches blocks, and prints into their findings. Each goroutine has its own.
type searcher struct {
	*query
	*block // block is the one that is being searched.

	// spill prints findings and empties them. It is nil for a worker, which may not print.
	spill func(*findings)

	formatter *formatter
	failure   error            // failure is the error of the last search with back-references.
	index     []int            // index holds the start and end of each group of the current match.
	groups    []values.Capture // groups holds the same, for printing.
	parse     values.Tree      // parse is that of the current match, for its record.
	record    []byte           // record holds that record, for --json.
	replaced  []byte           // replaced holds the text that --replace is about to print.

	wholeMatches int // wholeMatches counts the latest passages in a row that the first pattern has matched whole.
}

func newSearcher(q *query) *searcher {
	return &searcher{query: q, formatter: q.records.newFormatter()}
}

// searchBlock searches the passages of a block, and takes them off its text.
func (s *searcher) searchBlock(b *block) {
	s.block = b
	var p passage
	for b.text != "" && s.makeRoom() {
		s.takePassage(&p)
		s.search(&p)
		if s.oneIsEnough() && b.selected > 0 {
			return
		}
	}
}

// makeRoom prints the findings if they are large, and reports whether there is then room for more.
func (s *searcher) makeRoom() bool {
	switch {
	case len(s.out) < maxHeldOutput && len(s.notes) < maxHeldNotes:
	case s.spill == nil:
		return false
	default:
		s.spill(&s.findings)
	}
	return true
}

// takePassage moves the next line or event of the block to p.
func (s *searcher) takePassage(p *passage) {
	b := s.block
	p.pos = b.pos
	if s.byLine() {
		p.lines = textfile.FirstLine(b.text, s.CRLF)
		b.pos.Offset += len(p.lines)
		b.pos.Line++
	} else {
		p.lines = b.text[:b.eventLengths[0]]
		b.eventLengths = b.eventLengths[1:]
		b.pos = s.positionAfter(b.pos, p.lines, len(p.lines))
	}
	b.text = b.text[len(p.lines):]
	p.text = s.withoutEnding(p.lines)
	p.searched = p.text
	p.returns = p.returns[:0]
	if !s.byLine() {
		p.unifyEndings(s.options)
	}
	if strings.HasPrefix(p.ending(), "\r") {
		b.cutReturn = true
	}
}

// search deals with one passage.
func (s *searcher) search(p *passage) {
	var taken bool
	switch {
	case s.summarises():
		taken = s.takes(p)
	case s.invert:
		taken = s.takes(p)
		if taken {
			s.print(p, values.Capture{End: len(p.text)}, p.pos, noPattern)
		}
	case s.replacement.wanted:
		taken = s.replace(p)
	case s.records.wanted():
		taken = s.printRecords(p)
	default:
		taken = s.printMatches(p)
	}
	if taken != s.invert {
		s.matched = true
	}
	limit, overLimit := errors.AsType[*backref.LimitError](s.failure)
	switch {
	case overLimit:
		s.reportLimit(limit, p)
	case taken:
		s.selected++
	case s.strict:
		s.reportMisfit(p)
	}
}

// takes reports whether a passage has a match, or with --invert-match whether it has none.
func (s *searcher) takes(p *passage) bool {
	matched := s.holdsMatch(p)
	return s.failure == nil && matched != s.invert
}

// holdsMatch reports whether any pattern has a match in a passage. It overwrites s.index.
func (s *searcher) holdsMatch(p *passage) bool {
	if !s.patterns.referring.inUse() {
		s.index = s.patterns.set.AppendMatches(s.index[:0], p.searched)
		return len(s.index) > 0
	}
	for range s.matches(p) {
		return true
	}
	return false
}

// matches yields the index of the pattern and group 0 of each match in a passage. Below group 0
// is every round if that is wanted, or else the last of each group, which is in s.index too.
func (s *searcher) matches(p *passage) iter.Seq2[int, values.Capture] {
	return func(yield func(int, values.Capture) bool) { s.eachMatch(p, yield) }
}

// eachMatch is the body of matches, which stands apart so that matches is inlined.
func (s *searcher) eachMatch(p *passage, yield func(int, values.Capture) bool) {
	if s.patterns.referring.inUse() {
		s.failure = s.patterns.referring.each(p.searched, func(i int, index []int) bool {
			s.index = append(s.index[:0], index...)
			return yield(i, s.lastRounds(p, i))
		})
		return
	}
	for i, m := range s.patterns.set.All(posix.Input{Text: p.searched}) {
		var whole values.Capture
		if s.wantsEveryRound() {
			whole = everyRound(p, m)
		} else {
			s.index = m.AppendIndex(s.index[:0])
			whole = s.lastRounds(p, i)
		}
		if !yield(i, whole) {
			return
		}
	}
}

// everyRound returns group 0 of a match in p, with the rounds of the others nested below it.
func everyRound(p *passage, m posix.Result) values.Capture {
	whole := m.Captures()
	p.placeCapture(&whole)
	return whole
}

// lastRounds makes s.index refer to p.text, and returns its group 0, with all the others as its children.
func (s *searcher) lastRounds(p *passage, pattern int) values.Capture {
	p.placeIndex(s.index)
	if s.replacement.wanted {
		return values.Capture{Start: s.index[0], End: s.index[1]} // A template reads the others from s.index.
	}
	s.groups = s.groups[:0]
	for g, name := range s.patterns.set.Regexp(pattern).SubexpNames() {
		s.groups = append(s.groups, values.Capture{Group: g, Name: name, Start: s.index[2*g], End: s.index[2*g+1]})
	}
	whole := s.groups[0]
	whole.Children = s.groups[1:]
	return whole
}
