package locate

import (
	"math/bits"
	"strings"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// A page gives the position of any byte in some kilobytes of text, without counting. It serves a
// parser that asks for the position of every token. Once filled, it is only read.
type page struct {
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
	// pageBytes is the most text that a page describes.
	pageBytes = 64 * chunkBytes
)

// newPage describes the start of a text, which has the given position.
func newPage(text string, start core.Position, m core.Measure) *page {
	p := &page{start: start.Offset, chunks: make([]pageChunk, 0, min(len(text), pageBytes)/chunkBytes)}
	known := start // This is the position of a character in or just before the chunk.
	for at := 0; at+chunkBytes <= min(len(text), pageBytes); at += chunkBytes {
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
	return p
}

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

// at returns the position of an offset, if p has it.
func (p *page) at(offset int) (core.Position, bool) {
	i := uint(offset - p.start)
	if i/chunkBytes >= uint(len(p.chunks)) {
		return core.Position{}, false
	}
	c := &p.chunks[i/chunkBytes]
	n := i % chunkBytes
	line, column := c.after(c.newlines>>1>>(chunkBytes-1-n), int(n))
	return core.Position{Offset: offset, Line: line, Column: column}, c.line != 0
}

// end returns the offset just past the text that p describes.
func (p *page) end() int { return p.start + len(p.chunks)*chunkBytes }

// covers reports whether an offset lies in that text.
func (p *page) covers(offset int) bool { return p.start <= offset && offset < p.end() }

// findNewlines returns a bit for each \n in a chunk, if all of it is ASCII.
func findNewlines(chunk string) (newlines uint64, ascii bool) {
	const (
		eachByte = 0x0101010101010101
		// To multiply by this gathers the low bits of eight bytes in the top byte, the first highest.
		gather = 0x8040201008040201
	)
	var all uint64
	for i := 0; i < chunkBytes; i += 8 {
		word := core.EightBytes(chunk[i:])
		all |= word
		// Adding 127 carries into the high bit of each ASCII byte but a zero.
		found := ^((word ^ '\n'*eachByte) + 127*eachByte) & core.HighBits
		newlines = newlines<<8 | (found>>7)*gather>>56
	}
	return newlines, all&core.HighBits == 0
}
