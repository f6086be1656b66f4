package lexer

import (
	"math"
	"slices"

	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// A cutter makes the pieces of a Document from the tokens of a Scanner. It holds back the last
// full piece, so that a short remainder at the end can join that and need not stand alone.
type cutter struct {
	scanner *Scanner
	pieces  []piece // pieces holds the finished pieces.
	held    cut     // held is the last full piece.
	open    cut     // open is the piece that is being filled.

	// tokens holds the tokens of the held piece, and from index firstOpen on those of the open one.
	tokens    []pieceToken
	firstOpen int
}

// A cut is a piece in the making. Its offsets are in the scanner's input.
type cut struct {
	start, end, reach int
	state             scanState
}

func (k *cut) size() int { return k.end - k.start }

const (
	// leastRemainder is the size from which the last piece stands alone.
	leastRemainder = pieceBytes / 2
	// joinLimit bounds the piece that a remainder joins, so that its tokens' offsets fit in an int32.
	joinLimit = math.MaxInt32 / 2
)

// openPiece starts a piece where the scanner stands.
func (c *cutter) openPiece() {
	at := c.scanner.Offset()
	c.open = cut{start: at, end: at, state: c.scanner.saveState()}
	c.firstOpen = len(c.tokens)
}

// add takes the scanner's current token. It never ends a piece with an empty token: the scanner
// counts the empty tokens at one offset to detect a loop, and a piece does not record that count.
func (c *cutter) add(t core.Token) {
	c.tokens = append(c.tokens, pieceToken{start: int32(t.Start - c.open.start), rule: int32(t.Rule)})
	c.open.end = t.End
	c.open.reach = c.scanner.reach(t.End)
	if c.open.size() >= pieceBytes && t.Start < t.End {
		c.keep(c.held, c.tokens[:c.firstOpen])
		c.tokens = slices.Delete(c.tokens, 0, c.firstOpen)
		c.held = c.open
		c.openPiece()
	}
}

// reach returns the offset of the furthest character that s may have read, for the tokens up to an
// offset. A quick way backs up by little, and keeps no account of that.
func (s *Scanner) reach(offset int) int {
	reach := max(offset+core.Far, s.core.Reach())
	if a := s.asker(); a != nil {
		reach = max(reach, a.Reach)
	}
	return reach
}

// finish returns all the pieces.
func (c *cutter) finish() []piece {
	held := c.tokens[:c.firstOpen]
	open := c.tokens[c.firstOpen:]
	haveBoth := len(held) > 0 && len(open) > 0
	if haveBoth && c.open.size() < leastRemainder && c.held.size() < joinLimit {
		for i := range open {
			open[i].start += int32(c.held.size())
		}
		c.keep(cut{start: c.held.start, end: c.open.end, reach: c.open.reach, state: c.held.state}, c.tokens)
	} else {
		c.keep(c.held, held)
		c.keep(c.open, open)
	}
	return c.pieces
}

// takeHits returns the scanner's hits up to an offset. It keeps those from there on, for the next piece.
func (c *cutter) takeHits(end int) []recognise.Hit {
	s := c.scanner.asker()
	if s == nil {
		return nil
	}
	taken := slices.DeleteFunc(slices.Clone(s.hits), func(h recognise.Hit) bool { return h.Offset > end })
	s.hits = slices.DeleteFunc(s.hits, func(h recognise.Hit) bool { return h.Offset < end })
	return taken
}

// keep makes a finished piece of a cut, with copies of its text and its tokens, if it has any.
func (c *cutter) keep(k cut, tokens []pieceToken) {
	if len(tokens) == 0 {
		return
	}
	src := c.scanner.src
	lx := src.Lexer
	own, ownStart := detach(term.Span{Text: src.Text, Start: k.start - src.Base, End: k.end - src.Base}, lx.marginBefore())
	p := piece{
		size:  k.size(),
		reach: k.reach + margin - k.start,
		total: int32(len(tokens)),
		body:  &pieceBody{text: own.Text, lead: own.Start, tokens: slices.Clone(tokens), state: k.state},
	}
	p.body.answers = lx.looks.Replay(own.Text, src.Base+ownStart, c.takeHits(k.end))
	for _, t := range tokens {
		if !lx.skipsTokensOf(t.rule) {
			p.unskipped++
		}
	}
	from := p.body.firstChar()
	to := core.CharStart(own.Text, own.End)
	measure := lx.measure(CharColumns)
	for unit := range p.body.lastLine {
		measure.Unit = core.Unit(unit)
		// Counting starts at line 0, so the line at the end is the number of line breaks.
		start := core.Position{Line: 0, Column: 1}
		end := start.After(own.Text[from:], to-from, measure)
		p.lines = end.Line
		p.body.lastLine[unit] = end.Column - 1
	}
	c.pieces = append(c.pieces, p)
}
