package syntax

import (
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/contexts"
)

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
	Other                   // every character that shows none of the others
	Connector               // the rest of (?u)\w: marks, joiners and connector punctuation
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
	case c < utf8.RuneSelf:
		return Other
	case wideClasses()["word"].Contains(c):
		return UnicodeWord
	case c >= firstConnector && unicode.In(c, connectorTables...):
		return Connector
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
		return unicodeWordChars()
	case Other:
		return fullWord().Union(lineEnds).Complement()
	case Connector:
		return connectorChars()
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

// Contexts is a set of contexts. Equal sets compare equal with ==, and 0 is empty.
// | is union and & intersection, unless a set tells [Connector] from [Other], as
// only (?u)\b and (?u)\B can make it. [Alt], [And] and [Not] combine those too.
type Contexts uint64

// Everywhere holds every context.
const Everywhere Contexts = contexts.All

// Has reports whether at is in cs.
func (cs Contexts) Has(at Context) bool {
	return contexts.Has(uint64(cs), uint8(at.Before), uint8(at.After))
}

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
	FullWordBoundary                       // (?u:\b)
	NoFullWordBoundary                     // (?u:\B)
	NoWordBefore                           // (?<!\w)
	NoWordAfter                            // (?!\w)
	NoFullWordBefore                       // (?u:(?<!\w))
	NoFullWordAfter                        // (?u:(?!\w))
	assertions
)

// toUnicode turns each of the four word assertions into its Unicode twin.
const toUnicode = UnicodeWordBoundary - WordBoundary

// inWord reports whether a takes s for a part of a word.
func (a Assertion) inWord(s Side) bool {
	if a == NoWordBefore || a == NoWordAfter {
		return s == Word
	}
	return s == Word || s == UnicodeWord && a >= UnicodeWordBoundary || s == Connector && a >= FullWordBoundary
}

func (a Assertion) holds(before, after Side) bool {
	wordBefore, wordAfter := a.inWord(before), a.inWord(after)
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
	case WordBoundary, UnicodeWordBoundary, FullWordBoundary:
		return wordBefore != wordAfter
	case NoWordBoundary, NoUnicodeWordBoundary, NoFullWordBoundary:
		return wordBefore == wordAfter
	case BeginWord, BeginUnicodeWord:
		return !wordBefore && wordAfter
	case EndWord, EndUnicodeWord:
		return wordBefore && !wordAfter
	case NoWordBefore, NoFullWordBefore:
		return !wordBefore
	case NoWordAfter, NoFullWordAfter:
		return !wordAfter
	}
	return false
}

// assertionContexts says where each assertion holds.
var assertionContexts = func() (cs [assertions]Contexts) {
	for a := range assertions {
		cs[a] = Contexts(contexts.Where(func(before, after uint8) bool { return a.holds(Side(before), Side(after)) }))
	}
	return cs
}()
