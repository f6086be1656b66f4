package standalone

import "slices"

// A ruleParser is an automaton that finds the parse of any token of one rule, in linear time.
//
// A state stands for a list of threads, which are the ways in which the text so far could begin a
// match. A step has a move for each new thread: which old thread is its parent, and which groups
// open and close on the way. A parse logs its steps, and then follows the winning thread back.
type ruleParser struct {
	// columns has the column of each class of characters.
	columns []int32
	// starts has the first state, by the column of the character before the token.
	starts []int32
	// stepIndex has, at a state plus a column, the index of that step in steps.
	stepIndex []int32
	// steps has for each step the next state, the move that ends a match before the character, and
	// the move of each new thread. A move is a parent, and then an index in tagLists.
	steps []int32
	// tagLists has lists of tags, each after its length.
	tagLists []int32
}

const (
	// acceptingMove and firstMove are places in a step, and moveSize is the length of a move.
	acceptingMove = 1
	firstMove     = 3
	moveSize      = 2
	// noParent is the parent in the accepting move of a step before which no match ends.
	noParent = -1
	// insideCharacter is logged for each byte of a character but the first.
	insideCharacter = -1
)

// A groupEvent is something that happens to a group, at an index of the text.
type groupEvent struct {
	// tag is 2n where group n opens, and 2n+1 where it closes. It is ^n where a repeat around the
	// group begins another round. The tags past those of the groups keep lists in step.
	tag int32
	at  int
}

// parseScratch is the memory that one parse leaves to the next.
type parseScratch struct {
	stepLog []int32 // This has an entry for each byte of the token.
	events  []groupEvent
	text    []byte // This is a copy of the token, if the input is a string.
}

// parseToken returns the events of a token, whose text starts at offset base, in
// order. There are none for the empty token of a rule that peeks, if the rule does not match it.
func (s *Scanner) parseToken(p *ruleParser, text []byte, base int) []groupEvent {
	before, _ := s.classesAround(base)
	state := p.starts[p.columns[before]]
	log := s.parseScratch.stepLog[:0]
	for i := 0; i < len(text); {
		class, width := classAt(text, i)
		step := p.stepIndex[state+p.columns[class]]
		log = append(log, step)
		for range width - 1 {
			log = append(log, insideCharacter)
		}
		state = p.steps[step]
		i += width
	}
	s.parseScratch.stepLog = log

	_, after := s.classesAround(base + len(text))
	move := p.stepIndex[state+p.columns[after]] + acceptingMove
	if p.steps[move] == noParent {
		return nil
	}
	events := p.appendReversed(s.parseScratch.events[:0], move, len(text))
	for i := len(log) - 1; i >= 0; i-- {
		if log[i] != insideCharacter {
			parent := p.steps[move]
			move = log[i] + firstMove + moveSize*parent
			events = p.appendReversed(events, move, i)
		}
	}
	slices.Reverse(events)
	s.parseScratch.events = events
	return events
}

// appendReversed appends the events of a move at an index of the text, the last first.
func (p *ruleParser) appendReversed(events []groupEvent, move int32, at int) []groupEvent {
	list := p.steps[move+1]
	for i := list + p.tagLists[list]; i > list; i-- {
		events = append(events, groupEvent{tag: p.tagLists[i], at: at})
	}
	return events
}

// parseIndex sets the offsets of the groups from 1 on, by the events of a token.
func (s *Scanner) parseIndex(index []int, p *ruleParser, text []byte, base int) {
	for i := 2; i < len(index); i++ {
		index[i] = -1
	}
	for _, e := range s.parseToken(p, text, base) {
		if int(e.tag) >= len(index) {
			continue
		}
		if e.tag >= 0 {
			index[e.tag] = base + e.at
			continue
		}
		group := ^e.tag
		index[2*group] = -1
		index[2*group+1] = -1
	}
}
