package core

import "slices"

// Lines counts the lines and columns of one text, only as far as it is asked. The text may grow
// at its end.
type Lines struct {
	measure    Measure
	first      Position   // This is the position of the text's first byte.
	stretch    Stretch    // This holds the last position that was asked for. The next is usually in it too.
	milestones []Position // These lie about a kilobyte apart, so that a jump counts little.
}

const milestoneBytes = 1 << 10

// Reset readies l for a text that starts at the given position.
func (l *Lines) Reset(first Position, m Measure) {
	*l = Lines{measure: m, first: first, stretch: Stretch{Start: first}, milestones: l.milestones[:0]}
}

// index returns where a position lies in the text.
func (l *Lines) index(p Position) int { return p.Offset - l.first.Offset }

// Near returns the position of an offset, if that takes no counting.
func (l *Lines) Near(offset int) (Position, bool) { return l.stretch.At(offset) }

// PositionAt returns the position of index i of the text that l counts in.
func PositionAt[T Text](l *Lines, text T, i int) Position {
	from := l.stretch.Start
	if ahead := i - l.index(from); ahead < 0 || ahead > 2*milestoneBytes {
		l.stretch = Stretch{Start: milestoneBefore(l, text, i)}
	}
	return moveStretch(&l.stretch, text[l.index(l.stretch.Start):], l.first.Offset+i, l.measure)
}

// milestoneBefore returns the last milestone that is not past index i, and first adds any that
// are missing.
func milestoneBefore[T Text](l *Lines, text T, i int) Position {
	if len(l.milestones) == 0 {
		l.milestones = append(l.milestones, l.first)
	}
	for last := l.milestones[len(l.milestones)-1]; l.index(last)+milestoneBytes <= i; {
		to := l.first.Offset + CharStart(text, l.index(last)+milestoneBytes)
		last = moveStretch(&Stretch{Start: last}, text[l.index(last):], to, l.measure)
		l.milestones = append(l.milestones, last)
	}
	past, _ := slices.BinarySearchFunc(l.milestones, i+1, func(p Position, i int) int { return l.index(p) - i })
	return l.milestones[past-1]
}
