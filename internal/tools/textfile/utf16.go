package textfile

import (
	"strings"

	"golang.org/x/text/encoding"
)

// These are the names of the two orders of UTF-16.
const (
	bigEndian    = "utf-16be"
	littleEndian = "utf-16le"
)

// guessUTF16 returns the name of the UTF-16 that the start of a text looks like, or "".
//
// In most alphabets the high byte of a unit is a control character in ASCII, and in any
// alphabet that of a line feed is 0. So it asks which byte of each pair looks like the high one.
func guessUTF16(start []byte) string {
	var first, second evidence
	for i := 0; i+1 < len(start); i += 2 {
		first.add(start[i], start[i+1])
		second.add(start[i+1], start[i])
	}
	units := len(start) / 2
	switch {
	case first.outweighs(second, units):
		return bigEndian
	case second.outweighs(first, units):
		return littleEndian
	}
	return ""
}

// An evidence counts the signs that one byte of each pair is the high one.
type evidence struct {
	controls  int // controls counts the control characters that plain text seldom has.
	lineFeeds int // lineFeeds counts the pairs that would be a line feed.
}

func (e *evidence) add(high, low byte) {
	if high < ' ' && !strings.Contains("\t\n\f\r\x1b", string(high)) {
		e.controls++
	}
	if high == 0 && low == '\n' {
		e.lineFeeds++
	}
}

func (e evidence) outweighs(other evidence, units int) bool {
	if e.controls <= other.controls {
		return false
	}
	mostlyControls := 2*e.controls > units
	hasAllLineFeeds := e.lineFeeds > 0 && other.lineFeeds == 0
	return mostlyControls || hasAllLineFeeds
}

// reads reports whether e is the UTF-16 of that name, or a UTF-32, which may look like it.
func reads(e encoding.Encoding, name string) bool {
	if e == nil {
		return false
	}
	encodedA := "a\x00"
	if name == bigEndian {
		encodedA = "\x00a"
	}
	got, _ := e.NewDecoder().String(encodedA)
	return got == "a" || e == utf32LE || e == utf32BE
}
