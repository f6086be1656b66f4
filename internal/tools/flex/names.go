package flex

import (
	"fmt"
	"strings"
)

// names holds those in use, each with the last number that was put after it.
type names map[string]int

// fresh returns a name of a rule file that is like the given one, and not in use.
func (taken names) fresh(like string) string {
	base := strings.Map(func(c rune) rune {
		if c > '~' || c == '-' || !continuesName(byte(c)) {
			return '_'
		}
		return c
	}, like)
	name := base
	for taken[name] > 0 {
		taken[base]++
		name = fmt.Sprintf("%s_%d", base, taken[base])
	}
	taken[name] = 1
	return name
}

// A token is what an action returns. The zero token is none.
type token struct {
	name     string
	invented bool // the name is not in the C code, and yields to one that is
}

var (
	endToken     = token{"END", true}
	fatalToken   = token{"FATAL", true}
	byteToken    = token{"CHAR", true}  // the first byte of the text
	unknownToken = token{"TOKEN", true} // one that is worked out at run time
)

var charNames = map[byte]string{
	'\t': "TAB", '\n': "NEWLINE", '\r': "CR", ' ': "BLANK", '!': "BANG", '"': "QUOTE", '#': "HASH", '$': "DOLLAR",
	'%': "PERCENT", '&': "AMPERSAND", '\'': "APOSTROPHE", '(': "LPAREN", ')': "RPAREN", '*': "STAR", '+': "PLUS",
	',': "COMMA", '-': "MINUS", '.': "DOT", '/': "SLASH", ':': "COLON", ';': "SEMICOLON", '<': "LESS", '=': "EQUALS",
	'>': "GREATER", '?': "QUESTION", '@': "AT", '[': "LBRACKET", '\\': "BACKSLASH", ']': "RBRACKET", '^': "CARET",
	'_': "UNDERSCORE", '`': "BACKQUOTE", '{': "LBRACE", '|': "BAR", '}': "RBRACE", '~': "TILDE",
}

func charToken(c byte) token {
	switch {
	case c == 0:
		return endToken
	case charNames[c] != "":
		return token{charNames[c], true}
	case isLetter(c) || isDigit(c):
		return token{"CHAR_" + string(c), true}
	}
	return token{fmt.Sprintf("CHAR_%02X", c), true}
}

// actionToken names a rule that returns nothing, but leaves work to the caller.
func actionToken(r *rule) token {
	if r.body.op == opReference {
		return skipToken(r)
	}
	return token{"ACTION", true}
}

// skipToken names a rule that returns nothing.
func skipToken(r *rule) token {
	switch {
	case r.atEnd:
		return token{"EOF", true}
	case r.body.op == opReference:
		return token{strings.ToUpper(r.body.of.name), true}
	case r.body.anywhere.minus(namedClasses()["space"]) == byteSet{}:
		return token{"SPACE", true}
	}
	return token{"SKIP", true}
}
