package core

import (
	"slices"
	"unicode/utf8"
)

// Lines counts the lines and columns of one text, only as far as it is asked. The text may grow
// at its end.
type Lines struct {
	measure Measure
	first   Position // This is the position of the text's first byte.
	last    Position // This was the last one asked for. The next is usually just after it.
	// milestones holds a position about every milestoneBytes, so that a jump counts little.
	milestones []Position
	// nearby counts the last questions that each came just after the one before.
	nearby int
}

const (
	milestoneBytes = 1 << 10
	// nearBytes is the distance up to which a plain loop is quicker than [Position.After].
	nearBytes = 32
)

// Reset readies l for a text that starts at the given position.
func (l *Lines) Reset(first Position, m Measure) {
	*l = Lines{measure: m, first: first, last: first, milestones: l.milestones[:0]}
}

// First returns the position of the text's first byte.
func (l *Lines) First() Position { return l.first }

// Measure returns how l counts.
func (l *Lines) Measure() Measure { return l.measure }

// index returns where a position lies in the text.
func (l *Lines) index(p Position) int { return p.Offset - l.first.Offset }

// At returns the position of index i of the text. Inside a character, the column is that character's.
func (l *Lines) At(text string, i int) Position {
	from := l.index(l.last)
	l.nearby++
	if i < from || i-from > milestoneBytes {
		l.nearby = 0
	}
	if from <= i && i-from <= nearBytes && printableASCII(text[from:i]) {
		l.last.Offset += i - from
		l.last.Column += i - from
		return l.last
	}
	to := i
	if l.measure.decodes() {
		to = CharStart(text, i) // Counting must not go on from inside a character that ends a line.
	}
	if from > to || to-from > milestoneBytes {
		l.last = l.milestoneBefore(text, to)
		from = l.index(l.last)
	}
	l.last = l.last.After(text[from:], to-from, l.measure)
	p := Position{Offset: l.first.Offset + i, Line: l.last.Line, Column: l.last.Column}
	if l.measure.Unit == InBytes {
		p.Column += i - to
	}
	return p
}

// nearbyForPage is how many questions in a row show that a [Page] would pay.
const nearbyForPage = 16

// WantsPage reports whether to fill a page from the last position on, for a text of the given length.
func (l *Lines) WantsPage(length int) bool {
	return l.nearby >= nearbyForPage && length-l.index(l.last) >= milestoneBytes
}

// FillPage makes a page describe the text from the last position on.
func (l *Lines) FillPage(p *Page, text string) {
	p.Fill(text[l.index(l.last):], l.last, l.measure)
	if end, ok := p.At(l.last.Offset + len(p.chunks)*chunkBytes - 1); ok {
		l.last = end // The next question will come just after this.
	}
}

func printableASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// milestoneBefore returns the last milestone that is not past index i, and first adds any that
// are missing.
func (l *Lines) milestoneBefore(text string, i int) Position {
	if len(l.milestones) == 0 {
		l.milestones = append(l.milestones, l.first)
	}
	for {
		p := l.milestones[len(l.milestones)-1]
		from := l.index(p)
		if from+milestoneBytes > i {
			break
		}
		to := CharStart(text, from+milestoneBytes)
		l.milestones = append(l.milestones, p.After(text[from:], to-from, l.measure))
	}
	past, _ := slices.BinarySearchFunc(l.milestones, i+1, func(p Position, i int) int { return l.index(p) - i })
	return l.milestones[past-1]
}
