package main

import (
	"bytes"

	"github.com/bitlex/bitlex/lexer"
)

// A ledger is given all the text of an input in order, and finds the lines of which no record has any.
// One with no rejects does nothing.
type ledger struct {
	rejects *rejects
	crlf    bool
	// whole is the input if its tokens leave gaps, as those of the POSIX split do.
	whole  []byte
	offset int // offset is where the last token ended.

	// These are about the current line.
	begun       bool
	recorded    bool   // recorded is set once a record has some of it.
	afterReturn bool   // afterReturn is set if it has ended in a \r, which a \n may yet follow.
	text        []byte // text is what the rejects need of it, and have not been given.
	spilled     bool   // spilled is set once they have been given some.
}

// addToken takes the text of a token, and of any gap before it.
func (g *ledger) addToken(t lexer.Token, recorded bool) {
	start, end := t.Span()
	g.addGap(start)
	g.offset = end
	text := t.Bytes()
	if recorded && len(text) > 2 {
		// The first byte settles the line before, and the last tells whether a line ends. No line between is a reject.
		g.add(text[:1], true)
		text = text[len(text)-1:]
	}
	g.add(text, recorded)
}

// addGap takes any text between the last token and an offset.
func (g *ledger) addGap(to int) {
	if g.whole != nil {
		g.add(g.whole[g.offset:to], false)
	}
}

// addDropped takes some of a line with an error. That may be of any length, so none of it is kept.
func (g *ledger) addDropped(text []byte) {
	g.add(text, false)
	if len(g.text) > 0 && !g.recorded {
		g.spill()
	}
}

func (g *ledger) add(text []byte, recorded bool) {
	for len(text) > 0 && g.rejects != nil {
		if g.afterReturn && text[0] != '\n' {
			g.endLine()
		}
		n := g.firstLineBytes(text)
		g.begun = true
		g.recorded = g.recorded || recorded
		if !g.recorded && g.rejects.areKept() {
			g.text = append(g.text, text[:n]...)
		}
		g.afterReturn = g.crlf && text[n-1] == '\r'
		if text[n-1] == '\n' {
			g.endLine()
		}
		text = text[n:]
	}
}

// firstLineBytes returns the length of a text up to and with the first byte that may end a line.
func (g *ledger) firstLineBytes(text []byte) int {
	end := -1
	switch {
	case len(text) == 1:
	case g.crlf:
		end = bytes.IndexAny(text, "\r\n")
	default:
		end = bytes.IndexByte(text, '\n')
	}
	if end < 0 {
		return len(text)
	}
	return end + 1
}

// endLine ends the current line, if one has begun.
func (g *ledger) endLine() {
	if g.begun && !g.recorded {
		g.spill()
		g.rejects.add(nil, 1)
	}
	g.begun, g.recorded, g.afterReturn, g.spilled = false, false, false, false
	g.text = g.text[:0]
}

// spill gives the rejects the text of the current line so far.
func (g *ledger) spill() {
	if g.spilled {
		g.rejects.extend(g.text)
	} else {
		g.rejects.add(g.text, 0)
	}
	g.text = g.text[:0]
	g.spilled = true
}
