package lexer

import (
	"math"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/lexer/internal/common"
)

// A cutter makes the pieces of a Document from the tokens of a Scanner.
type cutter struct {
	*Scanner
	pieces []piece
	tokens []pieceToken // of the last whole piece and the open one, so that they can be joined
	open   cut
	whole  cut // waits to see whether the rest is too short to stand alone
}

// A cut is a piece in the making.
type cut struct {
	start, end, reach int
	first             int // in cutter.tokens
	modes             *common.Saved
}

func (c *cutter) begin() {
	at := c.queue.Offset()
	c.open = cut{start: at, end: at, first: len(c.tokens), modes: c.saveModes()}
}

func (c *cutter) add(t common.Token) {
	c.tokens = append(c.tokens, pieceToken{int32(t.Start - c.open.start), int32(t.Tag)})
	if c.open.end, c.open.reach = t.End, c.reach; t.End-c.open.start >= pieceBytes && t.Start < t.End {
		c.keep(c.whole, c.tokens[:c.open.first])
		c.tokens, c.whole = slices.Delete(c.tokens, 0, c.open.first), c.open
		c.begin()
	}
}

func (c *cutter) finish() []piece {
	whole, open := c.tokens[:c.open.first], c.tokens[c.open.first:]
	if size := c.whole.end - c.whole.start; len(whole) > 0 && len(open) > 0 && c.open.end-c.open.start < pieceBytes/2 && size < math.MaxInt32/2 {
		for i := range open {
			open[i].start += int32(size)
		}
		c.whole.end, c.whole.reach, whole, open = c.open.end, c.open.reach, c.tokens, nil
	}
	c.keep(c.whole, whole)
	c.keep(c.open, open)
	return c.pieces
}

func (c *cutter) keep(k cut, tokens []pieceToken) {
	if len(tokens) == 0 {
		return
	}
	text, from := c.src.text, max(k.start-margin, 0)
	p := piece{size: k.end - k.start, reach: max(k.end, k.reach) + margin - k.start, body: &body{
		text: strings.Clone(text[from:min(k.end+margin, len(text))]), lead: k.start - from, tokens: slices.Clone(tokens), modes: k.modes}}
	for _, t := range tokens {
		if p.counts[1]++; t.rule < 0 || !c.src.effects[t.rule].Skip {
			p.counts[0]++
		}
	}
	for u := range p.tail {
		end := common.Position{Column: 1}.After(p.text[p.lead:], p.size, c.src.unit(ColumnUnit(u)))
		p.lines, p.tail[u] = end.Line, end.Column-1
	}
	c.pieces = append(c.pieces, p)
}
