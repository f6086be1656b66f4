package lexer

import (
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// A place is an offset in one statement of a rule file, or in a pattern that was given in Go.
// It is the cursor with which a statement is read, and a copy of it says where a fault is.
type place struct {
	file string // file is the name of the file, if it has one.
	text string // text is the whole statement.
	at   int    // at is the offset in text.
	line int    // line is the number of the statement's first line.
	base int    // base is the offset of text in the file.

	// freeSpacing is set for a pattern that starts on the line after its "=". Such a pattern is
	// read as under (?x).
	freeSpacing bool
	// literal is set for a list of literal texts, which stands in place of a pattern.
	literal bool
}

// locate returns p's position in the file, and the line around it.
func (p place) locate() (Position, Excerpt) {
	start := core.Position{Offset: p.base, Line: p.line, Column: 1}
	pos := start.After(p.text, p.at, core.Measure{Unit: core.InChars})
	return Position(pos), excerptAt(p.text, p.at, core.Measure{})
}

// rest returns the text from p to the end of the statement.
func (p *place) rest() string { return p.text[p.at:] }

func (p *place) skipBlanks() { p.at += leadingBlanks(p.rest()) }

// leadingBlanks counts the spaces and tabs at the start of text.
func leadingBlanks(text string) int { return len(text) - len(strings.TrimLeft(text, " \t")) }

// eat moves past s and the blanks after it, if s comes next, and reports whether it did.
func (p *place) eat(s string) bool {
	if !strings.HasPrefix(p.rest(), s) {
		return false
	}
	p.at += len(s)
	p.skipBlanks()
	return true
}

// word reads up to the next blank, "=" or parenthesis. It returns the word, which may be
// empty, and the place where it started.
func (p *place) word() (string, place) {
	from := *p
	word := p.rest()
	if n := strings.IndexAny(word, " \t=()"); n >= 0 {
		word = word[:n]
	}
	p.eat(word)
	return word, from
}

// quoted reads a string of Go in double quotes, if one comes next, and returns its value.
func (p *place) quoted() (value string, ok bool) {
	literal, err := strconv.QuotedPrefix(p.rest())
	if err != nil || literal[0] != '"' {
		return "", false
	}
	p.eat(literal)
	value, err = strconv.Unquote(literal)
	return value, err == nil
}
