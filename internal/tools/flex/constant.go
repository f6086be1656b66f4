package flex

import (
	"slices"
	"strings"
)

// A nameUse is a set of ways in which the C code uses a name. Tokens are mostly declared
// in a header, which is not read, so these are all that tells a token from a variable.
type nameUse uint8

const (
	assigned   nameUse = 1 << iota // It is given a value, and is not const.
	declared                       // It is declared or initialised, or its address is taken.
	enumerated                     // It is in an enum, or is a const with a number for its value.
)

// noteUses records how some code uses its names.
func (p *program) noteUses(ws words) {
	sawEnum, inEnum := false, false
	parentheses := 0
	for i, w := range ws {
		switch w.text {
		case "enum":
			sawEnum = true
		case "{":
			inEnum = sawEnum
		case "}", ";", ")":
			sawEnum, inEnum = false, inEnum && w.text == ")"
		}
		if w.text == "(" || w.text == ")" {
			parentheses = max(parentheses+w.nesting(), 0)
		}
		if !w.isName() || ws.isOneOf(i-1, ".", "->") {
			continue // A member may be named after its token.
		}
		isConst := ws.isOneOf(i-2, "const", "constexpr")
		isNumber := ws.is(i+1, "=") && ws.is(i+3, ";") && isDigit(ws[i+2].text[0])
		switch {
		case inEnum, isConst && isNumber:
			p.uses[w.text] |= enumerated
		case ws.isAssigned(i) && !isConst:
			p.uses[w.text] |= assigned
		case ws.isAssigned(i), ws.followsType(i), ws.is(i-1, ",") && parentheses == 0:
			p.uses[w.text] |= declared
		}
	}
}

// followsType reports whether what is before the name at i could end a type.
func (ws words) followsType(i int) bool {
	return ws.isOneOf(i-1, "*", "&", ">") || i > 0 && ws[i-1].isName() && !ws.isOneOf(i-1, "return", "case")
}

// tokenPrefixes are those by which grammars mark tokens in lower case.
var tokenPrefixes = []string{"t", "tk", "tok", "token", "kw"}

// looksConstant reports whether a name may be taken for a token's wherever it stands.
func (p *program) looksConstant(w word) bool {
	use := p.uses[w.text]
	switch m := p.macros[w.text]; {
	case !w.isName() || use&assigned != 0:
		return false
	case w.text != strings.ToLower(w.text), m != nil && m.namesToken():
		return true
	}
	prefix, _, hasPrefix := strings.Cut(w.text, "_")
	return use == enumerated || use == 0 && hasPrefix && slices.Contains(tokenPrefixes, prefix)
}

// notTokens are the words of C, and the usual names of variables, that an action may return.
var notTokens = []string{"true", "false", "nullptr", "errno", "c", "ch", "t", "tok", "token", "kind", "rc", "ret", "result"}

// mayBeConstant reports whether a name is taken for a token's when it is all that an action
// returns. That holds unless something shows it to be a variable.
func (p *program) mayBeConstant(w word) bool {
	return w.isName() && p.uses[w.text] == 0 && !strings.HasPrefix(w.text, "yy") && !slices.Contains(notTokens, w.text)
}
