package main

import "github.com/bitlex/bitlex/lexer"

// scanStrictly takes only the tokens of lines that have no error, and reports the other lines.
// A token belongs to the line on which it starts.
func (l *tokeniser) scanStrictly(name string, s *lexer.Scanner) {
	s.KeepSkipped = true // A skipped token may be what ends a line.
	rules := l.lx.Rules()
	var tokens []lexer.Token
	for more := true; more; {
		start := s.Mark()
		tokens, more = appendLine(tokens[:0], s)
		if s.Err() != nil {
			more = l.dropLine(name, s, start)
			tokens = tokens[:0]
		}
		s.Release(start)
		for _, t := range tokens {
			if !rules[t.Rule()].Skip {
				l.take(t)
			}
		}
	}
}

// appendLine appends the tokens that start on the line where s stands. More is false if s has stopped.
func appendLine(tokens []lexer.Token, s *lexer.Scanner) (_ []lexer.Token, more bool) {
	line := s.Pos().Line
	for s.Scan() {
		tokens = append(tokens, s.Token())
		if s.Pos().Line > line {
			return tokens, true
		}
	}
	return tokens, false
}

// dropLine reports the error of s and moves to the next line, with the modes that s had at the
// start of this one. It returns false if scanning cannot go on after such an error.
func (l *tokeniser) dropLine(name string, s *lexer.Scanner, start lexer.Mark) bool {
	if !l.skipsLineAfter(s.Err()) {
		return false
	}
	l.report(name, s.Err())
	// A line of over --max-token bytes is out of reach, and so keeps its changes of mode.
	_ = s.Rewind(start)
	return l.skipLine(s) == nil
}
