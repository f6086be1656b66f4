package convert

import (
	"slices"
	"strings"
	"time"
)

// A fixedLayout is one in which every element has a fixed width, as in most logs. Its times
// become RFC 3339 by moving their digits, which is several times as fast as to parse and format them.
// It takes only texts that package time surely reads the same way, and leaves it the rest.
type fixedLayout struct {
	layout   string
	at       [elementCount]int // This has the offset of each element, or absent.
	end      [elementCount]int
	literals []int // These are the offsets at which a text must equal the layout.
}

// An element is a part of a time.
type element uint8

const (
	yearElement element = iota
	monthElement
	dayElement
	hourElement
	minuteElement
	secondElement
	fractionElement // This and what follows are optional.
	offsetElement
	elementCount
)

const absent = -1

// fixedElements has the spellings of each element that are as wide as their texts.
var fixedElements = [elementCount][]string{
	yearElement:     {"2006"},
	monthElement:    {"01", "Jan"},
	dayElement:      {"02", "_2"},
	hourElement:     {"15"},
	minuteElement:   {"04"},
	secondElement:   {"05"},
	fractionElement: {".000000000", ".000000", ".000", ",000"},
	offsetElement:   {"-0700", "-07:00"},
}

// plainLiterals mean only themselves in a layout, where no element starts.
const plainLiterals = " /:-.T|[]"

// newFixedLayout returns nil unless a layout has only fixed elements, and a whole date and clock.
func newFixedLayout(layout string) *fixedLayout {
	f := &fixedLayout{layout: layout}
	for e := range f.at {
		f.at[e] = absent
	}
	for i := 0; i < len(layout); {
		e, width := elementAt(layout[i:])
		switch {
		case width > 0 && f.at[e] == absent:
			f.at[e] = i
			i += width
			f.end[e] = i
		case width == 0 && strings.IndexByte(plainLiterals, layout[i]) >= 0:
			f.literals = append(f.literals, i)
			i++
		default:
			return nil
		}
	}
	if slices.Contains(f.at[:fractionElement], absent) || !f.hasPlainFraction() {
		return nil
	}
	if layout[f.at[dayElement]] == '_' && !f.endsPlainly(dayElement) {
		return nil // A day of one digit would take in the next.
	}
	return f
}

func elementAt(layout string) (_ element, width int) {
	for e, spellings := range fixedElements {
		for _, spelling := range spellings {
			if strings.HasPrefix(layout, spelling) {
				return element(e), len(spelling)
			}
		}
	}
	return 0, 0
}

// hasPlainFraction reports whether the layout has a fraction just where package time would read
// one. That takes any point and digits after the seconds for a fraction.
func (f *fixedLayout) hasPlainFraction() bool {
	if f.at[fractionElement] == absent {
		return !strings.HasPrefix(f.layout[f.end[secondElement]:], ".")
	}
	return f.at[fractionElement] == f.end[secondElement] && f.endsPlainly(fractionElement)
}

// endsPlainly reports whether a literal or the end of the layout follows an element.
func (f *fixedLayout) endsPlainly(e element) bool {
	return f.end[e] == len(f.layout) || slices.Contains(f.literals, f.end[e])
}

func (f *fixedLayout) of(e element, text string) string { return text[f.at[e]:f.end[e]] }

// notNumber is too large for any element.
const notNumber = 100

// twoDigits returns the number at an offset, or else notNumber.
func twoDigits(text string, at int) int {
	tens, ones := text[at]-'0', text[at+1]-'0'
	if tens > 9 || ones > 9 {
		return notNumber
	}
	return int(10*tens + ones)
}

// append appends a time in RFC 3339, if the text is plainly one. With no offset, it is in UTC.
func (f *fixedLayout) append(b []byte, text string) (_ []byte, ok bool) {
	if len(text) != len(f.layout) {
		return b, false
	}
	for _, i := range f.literals {
		if text[i] != f.layout[i] {
			return b, false
		}
	}
	longer, dateOK := f.appendDate(b, text)
	longer, clockOK := f.appendClock(longer, text)
	longer, offsetOK := f.appendOffset(longer, text)
	if !dateOK || !clockOK || !offsetOK {
		return b, false
	}
	return longer, true
}

// daysInMonth is for a common year, so the 29th of February is left to package time.
var daysInMonth = [...]int{1: 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}

func (f *fixedLayout) appendDate(b []byte, text string) (_ []byte, ok bool) {
	year := f.of(yearElement, text)
	month := monthOf(f.of(monthElement, text))
	day := twoDigits(text, f.at[dayElement])
	if i := f.at[dayElement]; f.layout[i] == '_' && text[i] == ' ' && isDigit(text[i+1]) {
		day = int(text[i+1] - '0')
	}
	b = append(b, year[0], year[1], year[2], year[3])
	b = append(b, '-', '0'+byte(month/10), '0'+byte(month%10))
	b = append(b, '-', '0'+byte(day/10), '0'+byte(day%10))
	isYear := twoDigits(year, 0) != notNumber && twoDigits(year, 2) != notNumber
	return b, isYear && month < len(daysInMonth) && 1 <= day && day <= daysInMonth[month]
}

// monthSlots is the least modulus that tells the months apart by the sum of their last two letters.
const monthSlots = 17

func monthSlot(name string) int { return (int(name[1]) + int(name[2])) % monthSlots }

var monthsBySlot = func() (months [monthSlots]struct {
	name   [3]byte
	number int
}) {
	for month := time.January; month <= time.December; month++ {
		slot := &months[monthSlot(month.String())]
		copy(slot.name[:], month.String())
		slot.number = int(month)
	}
	return months
}()

// monthOf returns the number of a month that is two digits or three letters, or else notNumber.
func monthOf(text string) int {
	if len(text) == len("01") {
		return twoDigits(text, 0)
	}
	month := &monthsBySlot[monthSlot(text)]
	if month.name != [3]byte{text[0], text[1], text[2]} {
		return notNumber
	}
	return month.number
}

func (f *fixedLayout) appendClock(b []byte, text string) (_ []byte, ok bool) {
	h, m, s := f.at[hourElement], f.at[minuteElement], f.at[secondElement]
	b = append(b, 'T', text[h], text[h+1], ':', text[m], text[m+1], ':', text[s], text[s+1])
	ok = twoDigits(text, h) < 24 && twoDigits(text, m) < 60 && twoDigits(text, s) < 60
	if f.at[fractionElement] == absent {
		return b, ok
	}
	fraction := f.of(fractionElement, text)
	digits, rest := cutDigits(fraction[1:])
	if digits = strings.TrimRight(digits, "0"); digits != "" {
		b = append(b, '.')
		b = append(b, digits...)
	}
	return b, ok && rest == "" && fraction[0] == f.layout[f.at[fractionElement]]
}

func (f *fixedLayout) appendOffset(b []byte, text string) (_ []byte, ok bool) {
	if f.at[offsetElement] == absent {
		return append(b, 'Z'), true
	}
	offset := f.of(offsetElement, text)
	m := len(offset) - len("00")
	hours, minutes := twoDigits(offset, 1), twoDigits(offset, m)
	isSigned := offset[0] == '+' || offset[0] == '-'
	isDivided := len(offset) == len("-0700") || offset[m-1] == ':'
	ok = isSigned && isDivided && hours < 24 && minutes < 60
	if hours+minutes == 0 {
		return append(b, 'Z'), ok
	}
	return append(b, offset[0], offset[1], offset[2], ':', offset[m], offset[m+1]), ok
}
