package core

import "slices"

// contextStart returns where the trailing context of a match starts, which is as late as it can.
//
// A mode's automaton matches a token and its context as one, and does not know where they part. If
// either has a fixed length, counting characters tells. Otherwise one pass reads backward, to find
// all the places where the context can start, and one forward, to find the last of those at which
// the token can end.
func (s *Scanner) contextStart(match Token) int {
	rule := &s.grammar.Rules[match.Rule]
	if rule.ContextChars != Varies {
		at := match.End
		for range rule.ContextChars {
			at = s.Input.Before(at)
		}
		return at
	}
	if rule.OwnChars != Varies {
		at := match.Start
		for range rule.OwnChars {
			at = s.Input.After(at)
		}
		return at
	}
	runner := s.contextStarts(match).runner
	pass := runWithin(runner, rule.Own, match.Start, match.End)
	remember(runner, pass, pass.Longest.End)
	return pass.Longest.End
}

// contextStarts returns the places where the context of a match can start.
func (s *Scanner) contextStarts(match Token) *allowedEnds {
	s.dropEnds(match.Start)
	for _, ends := range s.general.ends {
		if ends.rule == match.Rule && ends.to == match.End {
			return ends
		}
	}
	ends := s.newEnds(match.Rule, match.Start, match.End)
	ends.runner.AllowStarts(s.grammar.Rules[match.Rule].After, match.Start, match.End)
	return ends
}

// An allowedEnds holds the places, between two offsets, where the tokens of one rule may end. Its
// runner is restricted to them.
//
// Many tokens may share one. With a(?=a*b), each a of a long run has context that ends at the same
// b, and to read that backward for each of them would be quadratic.
type allowedEnds struct {
	rule     int
	from, to int
	runner   Runner
}

// newEnds returns an allowedEnds that allows nothing yet. It is kept for later tokens if it is
// long, and otherwise serves only until the next call.
func (s *Scanner) newEnds(rule, from, to int) *allowedEnds {
	if s.general.spareEnds == nil {
		s.general.spareEnds = &allowedEnds{runner: s.host.NewRunner()}
	}
	ends := s.general.spareEnds
	ends.rule = rule
	ends.from = from
	ends.to = to
	ends.runner.Restrict(from, to)
	if to-from > Far {
		s.general.ends = append(s.general.ends, ends)
		s.general.spareEnds = nil
	}
	return ends
}

// dropEnds keeps only those that can serve a token that starts at an offset.
func (s *Scanner) dropEnds(start int) {
	s.general.ends = slices.DeleteFunc(s.general.ends, func(ends *allowedEnds) bool {
		return ends.to <= start || ends.from > start
	})
}
