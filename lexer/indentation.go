package lexer

import (
	"bytes"
	"strings"
)

// Indentation returns a hook that marks blocks as Python does. It runs at the tokens named margin,
// which must end with the blanks that start a line, if there are any. After one that is wider than
// the block around it, it adds an empty token named indent. After a narrower one, it adds a token
// named dedent for each block that ends. One that returns to no open block fails with [ErrIndentation].
//
// A tab goes on to the next multiple of 8 columns, and anything but a space or a tab goes back to the
// first. A margin at the end of the input ends all blocks, so an at-end rule should have that
// name too.
func Indentation(margin, indent, dedent string) Hook {
	run := func(c *Call, open ruler) ruler {
		width := marginWidth(c.Bytes())
		if width > 0 && len(c.Peek(1)) == 0 {
			width = 0
		}
		if width > len(open) {
			c.AddAfter(indent)
			return open.with(width)
		}
		kept := open[:width]
		ended := strings.Count(string(open[width:]), blockMark)
		if width > 0 && !strings.HasSuffix(string(kept), blockMark) {
			// To recover, the last block that would end goes on at this width.
			c.Fail(ErrIndentation)
			kept = open[:width-1].with(width)
			ended--
		}
		for range ended {
			c.AddAfter(dedent)
		}
		return kept
	}
	return NewHook(run, margin).Giving(indent, dedent)
}

// A ruler is a stack of open blocks that == can compare. It has a byte for each column of the
// innermost block's margin, and a mark where each margin ends. So blocks at 2 and 6 are " |   |".
type ruler string

const blockMark = "|"

// with returns r and a block of a greater width.
func (r ruler) with(width int) ruler {
	return r + ruler(strings.Repeat(" ", width-len(r)-1)) + blockMark
}

const tabColumns = 8

// marginWidth returns the width of the spaces and tabs at the end of a text.
func marginWidth(text []byte) int {
	width := 0
	for _, blank := range text[len(bytes.TrimRight(text, " \t")):] {
		if blank == '\t' {
			width += tabColumns - width%tabColumns
		} else {
			width++
		}
	}
	return width
}
