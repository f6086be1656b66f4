package core

import (
	"strings"
	"unicode/utf8"
)

// skipFailedLine is [Scanner.skipLine] after a pass that failed, perhaps many lines further on.
func (s *Scanner) skipFailedLine(pass Pass) {
	s.skipLine()
	remember(s.tokenRunner, pass, s.Queue.Pos)
}

// skipLine makes one unmatched token of the rest of the line, with its ending.
func (s *Scanner) skipLine() {
	start := s.Queue.Pos
	end := start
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
		s.emit(Token{Start: start, End: end, Rule: NoRule})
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
