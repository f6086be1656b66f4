package main

import (
	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/lexer"
)

// withinLine holds the bytes that are not the last of a line break, under any option.
var withinLine = func() simd.Set {
	var last simd.Set
	for _, ending := range []string{"\n", "\r", "\u0085", "\u2028", "\u2029"} {
		last.Add(ending[len(ending)-1])
	}
	return last.Complement()
}()

// lineBreaks reports whether a line ends in t before its last byte, and whether one ends with that.
// For most tokens it needs no positions, which take as long as the scan.
func lineBreaks(t lexer.Token) (inside, atEnd bool) {
	text := excerptOf(t).text
	switch text[simd.Span(&withinLine, text):] {
	case "":
		return false, false
	case "\n", "\r\n":
		return false, true
	}
	first, last := t.Pos().Line, lastLine(t)
	return last > first, t.End().Line > last
}

// lastLine returns the line to which t belongs: that of its last byte, if it has any.
func lastLine(t lexer.Token) int {
	end := t.End()
	if end.Column == 1 {
		return max(end.Line-1, t.Pos().Line)
	}
	return end.Line
}

// lineStart returns the index of the first of the tokens that belong to the same line as token i.
func lineStart(tokens []lexer.Token, i int) int {
	line := lastLine(tokens[i])
	for i > 0 && lastLine(tokens[i-1]) == line {
		i--
	}
	return i
}

// lineEnd returns the index after the last of the tokens that belong to the same line as token i.
func lineEnd(tokens []lexer.Token, i int) int {
	line := lastLine(tokens[i])
	for i < len(tokens) && lastLine(tokens[i]) == line {
		i++
	}
	return i
}
