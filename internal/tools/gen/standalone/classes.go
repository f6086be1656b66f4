package standalone

import (
	"slices"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// Characters are sorted into classes that no rule tells apart. The first three stand for no character.
const (
	wideClass  = iota // This is the class of a byte of a wider character.
	edgeClass         // This lies before the start of the input, and after its end.
	cutClass          // The automata do not use this.
	firstClass        // This is the first class of characters.
)

// classAt returns the class and the width of the character at index i of a text.
func classAt[T core.Text](text T, i int) (class, width int) {
	if i == len(text) {
		return edgeClass, 0
	}
	if class := byteClasses[text[i]]; class != wideClass {
		return int(class), 1
	}
	if hasWideClasses {
		char, width := core.FirstChar(text[i:])
		return classOfWide(char), width
	} else {
		_, width = core.FirstChar(text[i:])
		return soleWideClass, width
	}
}

// classOfWide returns the class of a character of several bytes. It searches only the ranges that
// meet the character's block. The last block has all that are past the others.
func classOfWide(char rune) int {
	block := min(int(char)/blockChars, len(rangeByBlock)-2)
	first, last := rangeByBlock[block], rangeByBlock[block+1]
	passed, _ := slices.BinarySearch(wideRangeStarts[first:last+1], char+1)
	return int(wideRangeClasses[int(first)+passed-1])
}

// classAfter returns the class and the width of the character that starts at an offset.
func classAfter(in *core.Input, offset int) (class, width int) {
	if in.Data != nil {
		return classAt(in.Data, in.Index(offset))
	}
	return classAt(in.Text, in.Index(offset))
}

// classBefore returns the class and the width of the character that ends at an offset.
func classBefore(in *core.Input, offset int) (class, width int) {
	if offset == in.Start.Offset {
		return edgeClass, 0
	}
	return classAfter(in, in.Before(offset))
}

// sideOf returns what the characters of a class show to an assertion beside them.
func sideOf(class int) int { return int(classSides[class]) }

// sideBefore returns the side of the character that ends at an offset.
func sideBefore(in *core.Input, offset int) int {
	class, _ := classBefore(in, offset)
	return sideOf(class)
}
