package syntax

import (
	"slices"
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

// lowerCaseBit is the one bit in which the two cases of an ASCII letter differ.
const lowerCaseBit = 'a' - 'A'

func isDigit(c rune) bool    { return '0' <= c && c <= '9' }
func isOctal(c rune) bool    { return '0' <= c && c <= '7' }
func isLetter(c rune) bool   { return 'a' <= c|lowerCaseBit && c|lowerCaseBit <= 'z' }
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
// only the assertions about words can make it under (?u). [Alt], [And] and [Not] combine those too.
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
	// assertions counts the assertions. A new one goes just above, and needs a row in assertionTable.
	assertions
)

// assertionTable says how each assertion is printed, and between which sides it holds.
var assertionTable = [assertions]struct {
	text  string
	holds func(before, after Side) bool
}{
	BeginText:             {`\A`, func(before, _ Side) bool { return before == Edge || before == Cut }},
	EndText:               {`\z`, func(_, after Side) bool { return after == Edge || after == Cut }},
	Begin:                 {`^`, func(before, _ Side) bool { return before == Edge }},
	End:                   {`$`, func(_, after Side) bool { return after == Edge }},
	BeginLine:             {`(?m:^)`, func(before, _ Side) bool { return before == Edge || before == LineFeed }},
	EndLine:               {`(?m:$)`, func(_, after Side) bool { return after == Edge || after == LineFeed }},
	BeginLineCRLF:         {`(?m:^)`, beginsLineCRLF},
	EndLineCRLF:           {`(?m:$)`, endsLineCRLF},
	WordBoundary:          {`\b`, asciiWords.boundary},
	NoWordBoundary:        {`\B`, asciiWords.noBoundary},
	BeginWord:             {`[[:<:]]`, asciiWords.begins},
	EndWord:               {`[[:>:]]`, asciiWords.ends},
	UnicodeWordBoundary:   {`(?ere:\b)`, unicodeWords.boundary},
	NoUnicodeWordBoundary: {`(?ere:\B)`, unicodeWords.noBoundary},
	BeginUnicodeWord:      {`(?u:[[:<:]])`, unicodeWords.begins},
	EndUnicodeWord:        {`(?u:[[:>:]])`, unicodeWords.ends},
	FullWordBoundary:      {`(?u:\b)`, fullWords.boundary},
	NoFullWordBoundary:    {`(?u:\B)`, fullWords.noBoundary},
	NoWordBefore:          {`(?<!\w)`, asciiWords.noneBefore},
	NoWordAfter:           {`(?!\w)`, asciiWords.noneAfter},
	NoFullWordBefore:      {`(?u:(?<!\w))`, fullWords.noneBefore},
	NoFullWordAfter:       {`(?u:(?!\w))`, fullWords.noneAfter},
}

// beginsLineCRLF and endsLineCRLF take \r\n for one line break, so neither holds inside it.
func beginsLineCRLF(before, after Side) bool {
	return before == Edge || before == LineFeed || before == Return && after != LineFeed
}

func endsLineCRLF(before, after Side) bool {
	return after == Edge || after == Return || after == LineFeed && before != Return
}

// wordSides lists the sides that an assertion takes for a part of a word.
type wordSides []Side

var (
	asciiWords   = wordSides{Word}
	unicodeWords = wordSides{Word, UnicodeWord}
	fullWords    = wordSides{Word, UnicodeWord, Connector}
)

func (w wordSides) has(s Side) bool { return slices.Contains(w, s) }

func (w wordSides) boundary(before, after Side) bool   { return w.has(before) != w.has(after) }
func (w wordSides) noBoundary(before, after Side) bool { return w.has(before) == w.has(after) }
func (w wordSides) begins(before, after Side) bool     { return !w.has(before) && w.has(after) }
func (w wordSides) ends(before, after Side) bool       { return w.has(before) && !w.has(after) }
func (w wordSides) noneBefore(before, _ Side) bool     { return !w.has(before) }
func (w wordSides) noneAfter(_, after Side) bool       { return !w.has(after) }

// assertionContexts says where each assertion holds.
var assertionContexts = func() (cs [assertions]Contexts) {
	for a, row := range assertionTable {
		if row.text == "" || row.holds == nil {
			// No input can cause this. It stops every test until a new assertion has its row.
			panic("syntax: an assertion has no complete row in assertionTable")
		}
		holds := func(before, after uint8) bool { return row.holds(Side(before), Side(after)) }
		cs[a] = Contexts(contexts.Where(holds))
	}
	return cs
}()
