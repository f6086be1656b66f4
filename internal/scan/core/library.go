package core

import "unsafe"

// This file holds what only the library needs. It is not copied into generated scanners.

// Init readies a zero Scanner, which then needs [Scanner.Reset].
func (s *Scanner) Init(g *Grammar, host Host) {
	s.grammar = g
	s.host = host
}

// Reset starts on a whole input that is a string.
func (s *Scanner) Reset(text string) { s.ResetTo(text, nil) }

// Resume starts in the middle of a text, with the given modes. A byte-order mark at the start of
// the text is a character like any other.
func (s *Scanner) Resume(text string, offset int, modes *SavedStack) {
	s.Reset("")
	s.Input.Text = text
	s.Pos = offset
	s.Modes.Restore(modes)
}

// Done reports whether the scan has ended.
func (s *Scanner) Done() bool { return s.done }

// Reach returns the offset of the furthest character that the general way has read.
func (s *Scanner) Reach() int {
	if s.general == nil {
		return 0
	}
	return s.general.reach
}

// Peek returns the n bytes from where the scanner stands, or as many as it can.
func (s *Scanner) Peek(n int) string {
	end := s.PeekEnd(n)
	return s.Input.Slice(s.Pos, end)
}

// SaveModes returns the stack of modes after the current token.
func (s *Scanner) SaveModes() *SavedStack { return s.Modes.Save() }

// After returns the position that the first n bytes of a text lead to from p.
func (p Position) After(text string, n int, m Measure) Position { return advance(p, text, n, m) }

// MoveTo moves s forward to an offset, and returns its position. The text starts where s does.
// Inside a character, the column is that character's.
func (s *Stretch) MoveTo(text string, offset int, m Measure) Position {
	// The stretch may have been measured in a longer text than this one.
	if p, ok := s.At(offset); ok {
		return p
	}
	return moveStretch(s, text, offset, m)
}

// First returns the position of the text's first byte.
func (l *Lines) First() Position { return l.first }

// Measure returns how l counts.
func (l *Lines) Measure() Measure { return l.measure }

// Skip spares l the counting up to a position that is known by other means.
func (l *Lines) Skip(to Position) { l.stretch = Stretch{Start: to} }

// At returns the position of index i of the text. Inside a character, the column is that character's.
func (l *Lines) At(text string, i int) Position {
	if p, ok := l.Near(l.first.Offset + i); ok {
		return p
	}
	return PositionAt(l, text, i)
}

// view returns bytes that are never written again as a string, with no copy.
func view(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }
