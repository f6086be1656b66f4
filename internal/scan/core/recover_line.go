package core

import (
	"strings"
	"unicode/utf8"
)

// skipFailedLine is [Scanner.skipLine] after a pass that failed, perhaps many lines further on.
func (s *Scanner) skipFailedLine(pass Pass) {
	s.skipLine(s.Pos, NoRule)
	s.rememberToken(pass, s.Pos)
}

// skipLine makes one token of a rule, up to the end of the line that an offset is in, with its ending.
func (s *Scanner) skipLine(from, rule int) {
	start := s.Pos
	end := from
	for {
		ahead := s.LookAhead(end, 1)
		if s.done {
			return
		}
		if ahead == "" {
			break
		}
		end = s.Input.After(end)
		if s.startsWithLineEnd(ahead) {
			break
		}
	}
	s.Saw(end)
	if !s.done {
		s.emit(Token{Start: start, End: end, Rule: rule})
	}
}

// startsWithLineEnd reports whether the first character of a text is the last of its line.
func (s *Scanner) startsWithLineEnd(text string) bool {
	c, _ := utf8.DecodeRuneInString(text)
	switch c {
	case '\n':
		return true
	case '\r':
		return s.grammar.CRLF && !strings.HasPrefix(text, "\r\n")
	}
	return s.grammar.UnicodeLines && strings.ContainsRune(UnicodeLineEnds, c)
}
