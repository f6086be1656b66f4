package syntax

import "unicode/utf8"

// An Assertion is a kind of look. A look matches the empty text, at the places where it holds. That
// depends on the text around the place, and not on the match that leads there.
type Assertion uint8

// The assertions. Those from Ahead to NotBehind have a body, and the others have a name.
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
	Ahead                                  // (?=r)
	NotAhead                               // (?!r)
	Behind                                 // (?<=r)
	NotBehind                              // (?<!r)
	// assertions counts the assertions. A new one goes just above, and needs a row in assertionTable.
	assertions
)

// These stand beside a place where there is no character.
const (
	Edge rune = -1 // Edge is the start or the end of the text.
	Cut  rune = -2 // Cut is an edge that is no line's edge, as with REG_NOTBOL and REG_NOTEOL.
)

// Assert returns the look with a name.
func Assert(a Assertion) *Expr {
	e := &Expr{op: OpAssert, assertion: a, nullable: Sometimes, hasAssert: true}
	if a >= assertions || a.hasBody() {
		e.assertion = BeginText
		e.fault = badAssertion
	}
	return finish(e)
}

// Look returns the look with a body. A must be [Ahead], [NotAhead], [Behind] or [NotBehind]. The
// body may have no group and no back-reference.
func Look(a Assertion, body *Expr) *Expr {
	e := &Expr{op: OpAssert, assertion: a, inner: body, nullable: Sometimes, hasAssert: true, hasLook: true}
	switch {
	case !a.hasBody():
		e.assertion = Ahead
		e.fault = badAssertion
	case body.groups > 0 || body.hasReference:
		e.fault = groupInLook
	}
	return finish(e)
}

// Assertion returns what kind of look an [OpAssert] is.
func (e *Expr) Assertion() Assertion { return e.assertion }

// Body returns what a look matches ahead of its place, or behind it. It is nil for a look with a
// name, and for any other operator. A body is not among [Expr.Subs], as it is no part of a match.
func (e *Expr) Body() *Expr {
	if e.op != OpAssert {
		return nil
	}
	return e.inner
}

func (a Assertion) hasBody() bool { return Ahead <= a && a <= NotBehind }

// LooksBehind reports whether a is [Behind] or [NotBehind].
func (a Assertion) LooksBehind() bool { return a == Behind || a == NotBehind }

// Negated reports whether a is [NotAhead] or [NotBehind].
func (a Assertion) Negated() bool { return a == NotAhead || a == NotBehind }

// HoldsBetween reports whether an assertion with a name holds between two characters, either of
// which may be [Edge] or [Cut].
func (a Assertion) HoldsBetween(before, after rune) bool {
	return !a.hasBody() && assertionTable[a].holds(before, after)
}

// Sets returns the sets of characters that an assertion with a name tells from all others.
func (a Assertion) Sets() []Set {
	if sets := assertionTable[a].sets; sets != nil {
		return sets()
	}
	return nil
}

// An assertionRow says how an assertion is printed, and if it has a name, where it holds.
type assertionRow struct {
	text  string
	holds func(before, after rune) bool
	sets  func() []Set
}

var assertionTable = [assertions]assertionRow{
	Ahead:                 {text: `(?=`},
	NotAhead:              {text: `(?!`},
	Behind:                {text: `(?<=`},
	NotBehind:             {text: `(?<!`},
	BeginText:             {`\A`, func(before, _ rune) bool { return before == Edge || before == Cut }, nil},
	EndText:               {`\z`, func(_, after rune) bool { return after == Edge || after == Cut }, nil},
	Begin:                 {`^`, func(before, _ rune) bool { return before == Edge }, nil},
	End:                   {`$`, func(_, after rune) bool { return after == Edge }, nil},
	BeginLine:             {`(?m:^)`, func(before, _ rune) bool { return before == Edge || before == '\n' }, lineSets},
	EndLine:               {`(?m:$)`, func(_, after rune) bool { return after == Edge || after == '\n' }, lineSets},
	BeginLineCRLF:         {`(?m:^)`, beginsLineCRLF, lineSetsCRLF},
	EndLineCRLF:           {`(?m:$)`, endsLineCRLF, lineSetsCRLF},
	WordBoundary:          {`\b`, asciiWords.boundary, asciiWords.sets},
	NoWordBoundary:        {`\B`, asciiWords.noBoundary, asciiWords.sets},
	BeginWord:             {`[[:<:]]`, asciiWords.begins, asciiWords.sets},
	EndWord:               {`[[:>:]]`, asciiWords.ends, asciiWords.sets},
	UnicodeWordBoundary:   {`(?ere:\b)`, unicodeWords.boundary, unicodeWords.sets},
	NoUnicodeWordBoundary: {`(?ere:\B)`, unicodeWords.noBoundary, unicodeWords.sets},
	BeginUnicodeWord:      {`(?u:[[:<:]])`, unicodeWords.begins, unicodeWords.sets},
	EndUnicodeWord:        {`(?u:[[:>:]])`, unicodeWords.ends, unicodeWords.sets},
	FullWordBoundary:      {`(?u:\b)`, fullWords.boundary, fullWords.sets},
	NoFullWordBoundary:    {`(?u:\B)`, fullWords.noBoundary, fullWords.sets},
}

func lineSets() []Set     { return []Set{lineFeed} }
func lineSetsCRLF() []Set { return []Set{lineFeed, SetOf("\r")} }

// beginsLineCRLF and endsLineCRLF take \r\n for one line break, so neither holds inside it.
func beginsLineCRLF(before, after rune) bool {
	return before == Edge || before == '\n' || before == '\r' && after != '\n'
}

func endsLineCRLF(before, after rune) bool {
	return after == Edge || after == '\r' || after == '\n' && before != '\r'
}

// A words returns the characters that an assertion takes for a part of a word. In ASCII, all agree.
type words func() Set

var (
	asciiWords   = words(func() Set { return asciiClasses["word"] })
	unicodeWords = words(func() Set { return wideClasses()["word"] })
	fullWords    = words(fullWord)
)

func (w words) has(c rune) bool {
	if c < utf8.RuneSelf {
		return c >= 0 && isWordChar(c)
	}
	return w().Contains(c)
}

func (w words) sets() []Set                        { return []Set{w()} }
func (w words) boundary(before, after rune) bool   { return w.has(before) != w.has(after) }
func (w words) noBoundary(before, after rune) bool { return w.has(before) == w.has(after) }
func (w words) begins(before, after rune) bool     { return !w.has(before) && w.has(after) }
func (w words) ends(before, after rune) bool       { return w.has(before) && !w.has(after) }
