package core

// heedGuards returns the longest match that no guard bars, given the pass of all the mode's rules.
//
// A guard, (?!s), adds nothing to the length of a match. So the automaton of a mode leaves it out,
// and it is asked only when its rule would win. If it then bars the match, the rules without a
// guard are tried together, and each of the others alone.
func (s *Scanner) heedGuards(all Pass) Match {
	if !s.barred(all.Longest.Rule, all.Longest.End) || s.done {
		return all.Longest
	}
	mode := &s.grammar.Modes[s.Mode()]
	unguarded := s.run(s.TokenRunner(), mode.Unguarded, all.From)
	if s.done {
		return all.Longest
	}
	s.rememberToken(unguarded, all.From)
	best := unguarded.Longest
	for _, rule := range mode.Guarded {
		ends := s.unbarredEnds(rule, all.From, all.Longest.End)
		if s.done {
			break
		}
		own := runWithin(ends.runner, s.grammar.Rules[rule].Own, all.From, ends.to)
		remember(ends.runner, own, all.From) // Another rule may win with a shorter token.
		if own.Longest.End > best.End || own.Longest.End == best.End && rule < best.Rule {
			best = Match{End: own.Longest.End, Rule: rule}
		}
	}
	return best
}

// barred reports whether a text of a rule's guard starts at an offset.
func (s *Scanner) barred(rule, at int) bool {
	if s.general.guardRunner == nil {
		s.general.guardRunner = s.host.NewRunner()
	}
	pass := s.run(s.general.guardRunner, s.grammar.Rules[rule].After, at)
	if !s.done {
		remember(s.general.guardRunner, pass, at)
	}
	return pass.Longest.End >= 0
}

// unbarredEnds returns the places where a rule's guard lets a token end, from one offset to at
// least another.
func (s *Scanner) unbarredEnds(rule, from, to int) *allowedEnds {
	s.dropEnds(from)
	for _, ends := range s.general.ends {
		if ends.rule == rule && ends.to >= to {
			return ends
		}
	}
	ends := s.newEnds(rule, from, to)
	for at := from; at < to && !s.done; {
		at = s.Input.After(at)
		if !s.barred(rule, at) {
			ends.runner.Allow(at)
		}
	}
	if s.done {
		s.general.ends = nil // A stream has failed, so the places are incomplete.
	}
	return ends
}
