package standalone

import "github.com/bitlex/bitlex/internal/scan/core"

// scanSingle finds just the next token, for a parser that steers the scanner. It reports false at
// anything unusual, and after a token that is skipped but acts.
func (s *Scanner) scanSingle() bool {
	q := &s.core.Queue
	base := s.core.Input.Start.Offset
	text := s.core.Input.Text
	if core.HasStreams {
		text = text[:s.core.Limit()-base]
		s.keepTokenText()
	}
	start := q.Pos - base
	state := s.singleState
	if state == deadState || q.Interrupted() {
		if s.core.Err != nil || start >= len(text) || q.Pos < s.tokenRunner.memo.to {
			return false
		}
		state = nextState(s.startStateAt(q.Pos), int(byteClasses[text[start]]))
	}
	wantedBit := s.wantedBit()
	for i := start + 1; state != deadState && uint(i) < uint(len(text)); i++ {
		step := folded[state+uint32(byteClasses[text[i]])]
		o := step.outcome()
		if o&wantedBit != 0 {
			if o == stallOutcome {
				break
			}
			s.singleState = step.next()
			return s.putSingle(core.Token{Start: base + start, End: base + i, Rule: o.rule()})
		}
		if o != noToken {
			start = i
		}
		state = step.next()
	}
	return s.singleByTextbook(text, base+start)
}

// startStateAt returns the state in which the token at an offset begins.
func (s *Scanner) startStateAt(offset int) stateID {
	before := edgeClass
	if sidesMatter {
		before, _ = s.classBefore(offset)
	}
	return startState(core.Automaton(s.core.Mode()), before)
}

// singleByTextbook finds the token at an offset by the loop that remembers its last match. That
// decodes wide characters, and can back up.
func (s *Scanner) singleByTextbook(text string, offset int) bool {
	base := s.core.Input.Start.Offset
	end, rule, stop := s.longestMatch(s.startStateAt(offset), text, offset-base)
	if rule == core.NoRule || stop == len(text) || stop-end > core.Far || !ruleSet.Rules[rule].IsPlain() {
		return false
	}
	s.singleState = deadState
	return s.putSingle(core.Token{Start: offset, End: base + end, Rule: rule})
}

// longestMatch runs from a state at index i of a text. It returns the end and the rule of the longest
// match before the end of the text, and how far it read.
func (s *Scanner) longestMatch(state stateID, text string, i int) (end, rule, stop int) {
	rule = core.NoRule
	for i < len(text) {
		class, width := int(byteClasses[text[i]]), 1
		if class == wideClass {
			class, width = s.classifier.classOf(text, i)
		}
		if accepted := acceptedRule(state, class); accepted != core.NoRule {
			end = i
			rule = accepted
		}
		state = nextState(state, class)
		if state == deadState {
			break
		}
		i += width
	}
	return end, rule, i
}

// putSingle does the action of a token's rule, and queues the token. It reports whether that is wanted.
func (s *Scanner) putSingle(t core.Token) bool {
	q := &s.core.Queue
	rule := &ruleSet.Rules[t.Rule]
	if core.HasActions && rule.Action != core.Stay {
		s.singleState = deadState // A pop may not return to the mode that the table expects.
		if !q.Modes().Act(rule, t.Start) {
			return false
		}
	}
	q.PutSingle(t)
	return !rule.Skip || s.KeepSkipped
}
