package lexer

import (
	"bytes"
	"cmp"
	"errors"
	"unique"
)

// ErrTabs is the error of [Indentation] for a line whose block depends on how wide a tab is.
var ErrTabs = errors.New("tabs and spaces are mixed, so that the line's block depends on the width of a tab")

// Indentation returns a hook that marks blocks as Python does. It runs at the tokens named margin,
// which must end with the blanks that start a line, if there are any. After one that is wider than
// the block around it, it adds an empty token named indent. After a narrower one, it adds a token
// named dedent for each block that ends. One that returns to no open block fails with [ErrIndentation].
//
// A tab goes on to the next multiple of 8 columns, and anything but a space or a tab goes back to the
// first. If the margin's rule has a group named strict that is not empty, the line must be in the
// same block with tabs of one column, as in Python 3, or it fails with [ErrTabs].
//
// A margin at the end of the input ends all blocks. If no at-end rule has that name, the margin's
// modes get one, unless they have another or can be pushed.
func Indentation(margin, indent, dedent string) Hook {
	run := func(c *Call, open block) block {
		line := measureMargin(c.Bytes())
		if line.columns > 0 && len(c.Peek(1)) == 0 {
			line = marginSize{}
		}
		ended := 0
		for line.columns < open.margin.columns {
			open = open.outer.Value()
			ended++
		}
		deeper := line.columns > open.margin.columns
		stray := deeper && ended > 0
		if !stray && !line.agreesWith(open.margin) && c.hasText("strict") {
			c.Fail(ErrTabs)
		}
		switch {
		case stray:
			// To recover, the last block that would end goes on at this width.
			c.Fail(ErrIndentation)
			ended--
		case deeper:
			c.AddAfter(indent)
		}
		for range ended {
			c.AddAfter(dedent)
		}
		if deeper {
			return block{margin: line, outer: unique.Make(open)}
		}
		return open
	}
	return NewHook(run, margin).Giving(indent, dedent).alsoAtEnd(margin)
}

// A block is the top of a stack of open blocks, and its zero value is the text outside them all.
// The links are interned, so == compares two stacks in one step.
type block struct {
	margin marginSize
	outer  unique.Handle[block]
}

// A marginSize is the width of a margin, with tabs of 8 columns and with tabs of one.
type marginSize struct{ columns, blanks int }

// agreesWith reports whether both widths put two margins in the same order.
func (m marginSize) agreesWith(other marginSize) bool {
	return cmp.Compare(m.columns, other.columns) == cmp.Compare(m.blanks, other.blanks)
}

const tabColumns = 8

// measureMargin measures the spaces and tabs at the end of a text.
func measureMargin(text []byte) marginSize {
	blanks := text[len(bytes.TrimRight(text, " \t")):]
	columns := 0
	for _, blank := range blanks {
		if blank == '\t' {
			columns += tabColumns - columns%tabColumns
		} else {
			columns++
		}
	}
	return marginSize{columns: columns, blanks: len(blanks)}
}
