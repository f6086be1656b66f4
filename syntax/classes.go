package syntax

import (
	"slices"
	"sync"
	"unicode"
)

// maxByte is the greatest character of an expression that reads bytes.
const maxByte = 0xFF

var (
	anyChar  = Range(0, unicode.MaxRune)
	anyByte  = Range(0, maxByte)
	lineFeed = SetOf("\n")
	lineEnds = SetOf("\r\n")
)

// pairs builds a set from the first and last character of each range.
func pairs(bounds string) Set {
	var spans []span
	for i := 0; i < len(bounds); i += 2 {
		spans = append(spans, span{rune(bounds[i]), rune(bounds[i+1])})
	}
	return setOf(spans)
}

// asciiClasses are the bracket classes of the C locale, and Go's two more.
var asciiClasses = map[string]Set{
	"alnum": pairs("09AZaz"), "alpha": pairs("AZaz"), "blank": pairs("\t\t  "),
	"cntrl": pairs("\x00\x1f\x7f\x7f"), "digit": pairs("09"), "graph": pairs("!~"),
	"lower": pairs("az"), "print": pairs(" ~"), "punct": pairs("!/:@[`{~"),
	"space": pairs("\t\r  "), "upper": pairs("AZ"), "xdigit": pairs("09AFaf"),
	"ascii": pairs("\x00\x7f"), "word": pairs("09AZ__az"),
}

var perlClasses = map[rune]Set{
	'd': asciiClasses["digit"], 's': SetOf("\t\n\f\r "), 'w': asciiClasses["word"],
}

// wideClasses are the bracket classes of ERE and BRE over Unicode. As in
// glibc, digit and xdigit stay ASCII, and other scripts' digits are alpha.
var wideClasses = sync.OnceValue(func() map[string]Set {
	digit := asciiClasses["digit"]
	alnum := tableSet(unicode.L, unicode.Nl, unicode.Nd, unicode.Other_Alphabetic)
	noBreak := SetOf("\u0085\u00a0\u2007\u202f")
	space := tableSet(unicode.White_Space).without(noBreak)
	printable := tableSet(unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Zs, unicode.Cf, unicode.Co)
	graph := printable.without(space)
	return map[string]Set{
		"alnum": alnum, "alpha": alnum.without(digit), "digit": digit, "xdigit": asciiClasses["xdigit"],
		"blank": tableSet(unicode.Zs).without(noBreak).Union(SetOf("\t")),
		"cntrl": tableSet(unicode.Cc, unicode.Zl, unicode.Zp),
		"lower": tableSet(unicode.Ll, unicode.Other_Lowercase),
		"upper": tableSet(unicode.Lu, unicode.Lt, unicode.Other_Uppercase),
		"space": space, "print": printable, "graph": graph, "punct": graph.without(alnum),
		"word": alnum.Union(SetOf("_")),
	}
})

// connectorTables hold what UTS #18 adds to the word characters of ERE and BRE.
var connectorTables = []*unicode.RangeTable{unicode.M, unicode.Pc, unicode.Join_Control}

var (
	// fullWord is \w as UTS #18 has it. The first five tables make up Alphabetic.
	fullWord = sync.OnceValue(func() Set {
		return tableSet(append([]*unicode.RangeTable{unicode.L, unicode.Nl, unicode.Other_Alphabetic,
			unicode.Other_Lowercase, unicode.Other_Uppercase, unicode.Nd}, connectorTables...)...)
	})
)

func tableSet(tables ...*unicode.RangeTable) Set {
	var spans []span
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			spans = append(spans, span{lo, hi})
			return
		}
		for c := lo; c <= hi; c += stride {
			spans = append(spans, span{c, c})
		}
	}
	for _, t := range tables {
		for _, r := range t.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range t.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return setOf(spans)
}

// casedChars lists, in order, the characters that have another case.
var casedChars = sync.OnceValue(func() []rune {
	var chars []rune
	for _, r := range unicode.CaseRanges {
		for c := rune(r.Lo); c <= rune(r.Hi); c++ {
			for d := unicode.SimpleFold(c); d != c; d = unicode.SimpleFold(d) {
				chars = append(chars, c, d)
			}
		}
	}
	slices.Sort(chars)
	return slices.Compact(chars)
})

// Folded returns s with the other cases of its characters, by simple case folding.
func (s Set) Folded() Set { return s.folded(false) }

// folded closes s under simple case folding, or under ASCII's for bytes.
func (s Set) folded(bytes bool) Set {
	spans := s.appendSpans(make([]span, 0, stackSpans))
	cased := casedChars()
	for lo, hi := range s.Ranges() {
		from, _ := slices.BinarySearch(cased, lo)
		for _, c := range cased[from:] {
			if c > hi {
				break
			}
			for d := unicode.SimpleFold(c); d != c; d = unicode.SimpleFold(d) {
				if (d < lo || d > hi) && (!bytes || max(c, d) <= unicode.MaxASCII) {
					spans = append(spans, span{d, d})
				}
			}
		}
	}
	return setOf(spans)
}

// lowerCaseBit is the one bit in which the two cases of an ASCII letter differ.
const lowerCaseBit = 'a' - 'A'

func isDigit(c rune) bool    { return '0' <= c && c <= '9' }
func isOctal(c rune) bool    { return '0' <= c && c <= '7' }
func isLetter(c rune) bool   { return 'a' <= c|lowerCaseBit && c|lowerCaseBit <= 'z' }
func isWordChar(c rune) bool { return isDigit(c) || isLetter(c) || c == '_' }
