package common

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Unit is what columns count.
type Unit uint8

// The units.
const (
	InChars Unit = iota
	InBytes
	InUTF16

	AtCR Unit = 4 // added to one of those, a lone \r ends a line too
)

// A Position is a place in a text.
type Position struct{ Offset, Line, Column int }

// After returns the position that the first n bytes of a text lead to from p.
func (p Position) After(all string, n int, u Unit) Position {
	text, lines, last := all[:n], strings.Count(all[:n], "\n"), -1
	if lines > 0 {
		last = strings.LastIndexByte(text, '\n')
	}
	for i := 0; u&AtCR != 0; i++ {
		gap := strings.IndexByte(text[i:], '\r')
		if i += gap; gap < 0 {
			break
		} else if !strings.HasPrefix(all[i+1:], "\n") {
			lines, last = lines+1, max(last, i)
		}
	}
	if p.Offset += n; lines > 0 {
		p.Line, p.Column, text = p.Line+lines, 1, text[last+1:]
	}
	p.Column, u = p.Column+len(text), u&^AtCR
	for i := 0; i < len(text) && u != InBytes; {
		for ; i+16 <= len(text) && (eightBytes(text[i:])|eightBytes(text[i+8:]))&0x8080808080808080 == 0; i += 16 {
		}
		for end := min(i+16, len(text)); i < end; i++ {
			if text[i] >= utf8.RuneSelf {
				_, width := utf8.DecodeRuneInString(text[i:])
				if i, p.Column = i+width-1, p.Column-width+1; width == 4 && u == InUTF16 {
					p.Column++
				}
			}
		}
	}
	return p
}

func eightBytes(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// CharStart returns the start of the character that offset i is in, or else i.
func CharStart(text string, i int) int {
	for from := i; from < len(text) && from >= max(i-utf8.UTFMax+1, 0); from-- {
		if utf8.RuneStart(text[from]) {
			if from < i {
				if _, width := utf8.DecodeRuneInString(text[from:]); from+width > i {
					return from
				}
			}
			break
		}
	}
	return i
}

// Lines counts the lines and columns of one text, only as far as it is asked. The text
// may grow at its end.
type Lines struct {
	unit  Unit
	first Position
	last  Position   // asked for; the next is usually just after it
	stops []Position // about stopGap apart
}

const stopGap = 1 << 10

// Reset readies x for a text that starts at first.
func (x *Lines) Reset(first Position, u Unit) { *x = Lines{u, first, first, x.stops[:0]} }

// Counts returns the unit of x.
func (x *Lines) Counts() Unit { return x.unit }

// At returns the position of offset i of the text.
func (x *Lines) At(text string, i int) Position {
	whole, p := i, x.last
	// The next token is most often a few plain characters on.
	if from := p.Offset - x.first.Offset; from <= i && i-from <= 32 {
		n := from
		for n < i && text[n]-' ' < utf8.RuneSelf-' ' {
			n++
		}
		if n == i {
			x.last.Offset, x.last.Column = p.Offset+i-from, p.Column+i-from
			return x.last
		}
	}
	if x.unit&^AtCR != InBytes {
		whole = CharStart(text, i)
	}
	if from := p.Offset - x.first.Offset; from > whole || whole-from > stopGap {
		p = x.stopBefore(text, whole)
	}
	x.last = p.After(text[p.Offset-x.first.Offset:], whole-(p.Offset-x.first.Offset), x.unit)
	return Position{x.first.Offset + i, x.last.Line, x.last.Column}
}

func (x *Lines) stopBefore(text string, i int) Position {
	if len(x.stops) == 0 {
		x.stops = append(x.stops, x.first)
	}
	for {
		p := x.stops[len(x.stops)-1]
		from := p.Offset - x.first.Offset
		if from+stopGap > i {
			break
		}
		x.stops = append(x.stops, p.After(text[from:], CharStart(text, from+stopGap)-from, x.unit))
	}
	n, _ := slices.BinarySearchFunc(x.stops, x.first.Offset+i+1, func(p Position, offset int) int { return p.Offset - offset })
	return x.stops[n-1]
}
