package core

import (
	"math/bits"
	"slices"
	"strings"
)

// A Page gives the position of any byte in some kilobytes of text, without counting. It serves a
// parser that asks for the position of every token. Once filled, it is only read.
type Page struct {
	start  int // This is the offset in the input at which the first chunk starts.
	chunks []pageChunk
}

// A pageChunk describes chunkBytes bytes of text.
type pageChunk struct {
	// newlines has a bit for each \n. That of the first byte is the highest.
	newlines uint64
	// Line and column are those of the first byte. If any byte of the chunk is not ASCII or may be
	// a line's end of another kind, line is 0.
	line, column int
}

const (
	chunkBytes = 64
	// PageBytes is the most text that a page describes.
	PageBytes = 64 * chunkBytes
)

// Fill makes p describe the start of a text, which has the given position. It keeps p's memory.
func (p *Page) Fill(text string, start Position, m Measure) {
	p.start = start.Offset
	p.chunks = slices.Grow(p.chunks[:0], min(len(text), PageBytes)/chunkBytes)
	known := start // This is the position of a character in or just before the chunk.
	for at := 0; at+chunkBytes <= min(len(text), PageBytes); at += chunkBytes {
		newlines, plain := findNewlines(text[at : at+chunkBytes])
		if !plain || m.CRLF && strings.IndexByte(text[at:at+chunkBytes], '\r') >= 0 {
			p.chunks = append(p.chunks, pageChunk{})
			continue
		}
		if behind := start.Offset + at - known.Offset; behind > 0 {
			known = known.After(text[at-behind:], behind, m)
		}
		chunk := pageChunk{newlines: newlines, line: known.Line, column: known.Column}
		p.chunks = append(p.chunks, chunk)
		known.Offset += chunkBytes
		known.Line, known.Column = chunk.after(newlines, chunkBytes)
	}
}

// Clear makes p describe nothing.
func (p *Page) Clear() { p.chunks = p.chunks[:0] }

// after returns the line and the column after the first n bytes of c. Newlines has their bits, with
// that of the last byte lowest.
func (c *pageChunk) after(newlines uint64, n int) (line, column int) {
	// This counts the trailing zeros, for which some processors have only a slow instruction.
	column = 1 + bits.OnesCount64(^newlines&(newlines-1))
	if newlines == 0 {
		column = c.column + n
	}
	return c.line + bits.OnesCount64(newlines), column
}

// At returns the position of an offset, if p has it.
func (p *Page) At(offset int) (Position, bool) {
	i := uint(offset - p.start)
	if i/chunkBytes >= uint(len(p.chunks)) {
		return Position{}, false
	}
	c := &p.chunks[i/chunkBytes]
	n := i % chunkBytes
	line, column := c.after(c.newlines>>1>>(chunkBytes-1-n), int(n))
	return Position{Offset: offset, Line: line, Column: column}, c.line != 0
}

// Covers reports whether an offset lies in the text that p describes.
func (p *Page) Covers(offset int) bool { return uint(offset-p.start) < uint(len(p.chunks)*chunkBytes) }

// findNewlines returns a bit for each \n in a chunk, if all of it is ASCII.
func findNewlines(chunk string) (newlines uint64, ascii bool) {
	const (
		eachByte = 0x0101010101010101
		// To multiply by this gathers the low bits of eight bytes in the top byte, the first highest.
		gather = 0x8040201008040201
	)
	var all uint64
	for i := 0; i < chunkBytes; i += 8 {
		word := eightBytes(chunk[i:])
		all |= word
		// Adding 127 carries into the high bit of each ASCII byte but a zero.
		found := ^((word ^ '\n'*eachByte) + 127*eachByte) & HighBits
		newlines = newlines<<8 | (found>>7)*gather>>56
	}
	return newlines, all&HighBits == 0
}
