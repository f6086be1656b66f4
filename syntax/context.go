package syntax

import "unicode/utf8"

// A Side is what an assertion can see on one side of a place in the text.
type Side uint8

// The sides.
const (
	Edge        Side = iota // the start or the end of the text
	Cut                     // an edge that is no line's edge: REG_NOTBOL, REG_NOTEOL
	LineFeed                // \n
	Return                  // \r
	Word                    // an ASCII letter or digit, or _
	UnicodeWord             // any other letter or digit
	Other                   // every other character
	sides
)

// SideOf returns the side that the character c shows.
func SideOf(c rune) Side {
	switch {
	case c == '\n':
		return LineFeed
	case c == '\r':
		return Return
	case isWordChar(c):
		return Word
	case c >= utf8.RuneSelf && wideClasses()["word"].Contains(c):
		return UnicodeWord
	}
	return Other
}

// Chars returns the characters that show side s.
func (s Side) Chars() Set {
	switch s {
	case LineFeed:
		return lineFeed
	case Return:
		return SetOf("\r")
	case Word:
		return asciiClasses["word"]
	case UnicodeWord:
		return wideClasses()["word"].without(Word.Chars())
	case Other:
		return wideClasses()["word"].Union(lineEnds).Complement()
	}
	return Set{}
}

func isDigit(c rune) bool    { return '0' <= c && c <= '9' }
func isLetter(c rune) bool   { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isWordChar(c rune) bool { return isDigit(c) || isLetter(c) || c == '_' }

// A Context is all that an assertion knows of a place in the text. The zero
// Context is that of the empty text.
type Context struct{ Before, After Side }

// ContextAt returns the context of byte offset i in s.
func ContextAt(s string, i int) Context {
	var at Context
	if i > 0 {
		c, _ := utf8.DecodeLastRuneInString(s[:i])
		at.Before = SideOf(c)
	}
	if i < len(s) {
		c, _ := utf8.DecodeRuneInString(s[i:])
		at.After = SideOf(c)
	}
	return at
}

// Contexts is a set of contexts, one bit each: | is union and & intersection.
type Contexts uint64

// Everywhere holds every context.
const Everywhere Contexts = 1<<(sides*sides) - 1

func (at Context) bit() Contexts { return 1 << (at.Before*sides + at.After) }

// Has reports whether at is in cs.
func (cs Contexts) Has(at Context) bool { return cs&at.bit() != 0 }

// An Assertion matches the empty text in some contexts only.
type Assertion uint8

// The assertions.
const (
	BeginText             Assertion = iota // \A
	EndText                                // \z
	Begin                                  // ^, which fails at a Cut
	End                                    // $, which fails at a Cut
	BeginLine                              // (?m:^)
	EndLine                                // (?m:$)
	BeginLineCRLF                          // (?m:^) with Options.CRLF
	EndLineCRLF                            // (?m:$) with Options.CRLF
	WordBoundary                           // \b
	NoWordBoundary                         // \B
	BeginWord                              // \< of ERE and BRE, on bytes
	EndWord                                // \> of ERE and BRE, on bytes
	UnicodeWordBoundary                    // \b of ERE and BRE, on UTF-8
	NoUnicodeWordBoundary                  // \B of ERE and BRE, on UTF-8
	BeginUnicodeWord                       // \< of ERE and BRE, on UTF-8
	EndUnicodeWord                         // \> of ERE and BRE, on UTF-8
	assertions
)

// toUnicode turns each of the four word assertions into its Unicode twin.
const toUnicode = UnicodeWordBoundary - WordBoundary

func (a Assertion) holds(before, after Side) bool {
	wordBefore, wordAfter := before == Word, after == Word
	if a >= UnicodeWordBoundary {
		wordBefore, wordAfter = wordBefore || before == UnicodeWord, wordAfter || after == UnicodeWord
		a -= toUnicode
	}
	switch a {
	case BeginText:
		return before <= Cut
	case EndText:
		return after <= Cut
	case Begin:
		return before == Edge
	case End:
		return after == Edge
	case BeginLine:
		return before == Edge || before == LineFeed
	case EndLine:
		return after == Edge || after == LineFeed
	case BeginLineCRLF:
		return before == Edge || before == LineFeed || before == Return && after != LineFeed
	case EndLineCRLF:
		return after == Edge || after == Return || after == LineFeed && before != Return
	case WordBoundary:
		return wordBefore != wordAfter
	case NoWordBoundary:
		return wordBefore == wordAfter
	case BeginWord:
		return !wordBefore && wordAfter
	case EndWord:
		return wordBefore && !wordAfter
	}
	return false
}

// assertionContexts says where each assertion holds.
var assertionContexts = func() (cs [assertions]Contexts) {
	for a := range assertions {
		for before := range sides {
			for after := range sides {
				if a.holds(before, after) {
					cs[a] |= Context{before, after}.bit()
				}
			}
		}
	}
	return cs
}()
