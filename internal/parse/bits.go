package parse

import (
	"slices"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
)

// Bits returns the code of the value on the whole of s, if there is one.
func (p *Parser) Bits(s term.Span) (bitcode.Bits, bool) {
	if len(p.automaton(bitCode).tries) > 0 {
		return p.bitsByTree(s)
	}
	if p.lacksAnswers(&s) {
		p.openAnswers(&s)
		defer closeAnswers(&s)
	}
	c := p.open(bitCode)
	defer c.close()
	c.forward(&s)
	if c.best.at != s.End {
		return bitcode.Bits{}, false
	}
	return bitcode.Bits(c.bits(c.traceBest())), true
}

// bitsByTree is Bits for a pattern whose automaton has the bits of tries in place of those of its lists.
func (p *Parser) bitsByTree(s term.Span) (bitcode.Bits, bool) {
	r := readings.Get().(*reading)
	defer r.release()
	matched := p.Tree(tree.Of((*tree.Hidden)(&r.tree)), &s, false)
	return bitcode.EncodeTree(&r.tree), matched
}

// treeByBits is Tree where the text cannot guide the walk.
func (p *Parser) treeByBits(t *tree.Tree, s *term.Span) bool {
	c := p.openAfterWalk(bitCode)
	defer c.close()
	c.forward(s)
	if c.best.at != s.End {
		return false
	}
	p.treeWalker().TreeByBits(t, s, c.borrowedBits(c.traceBest()), c.automaton.tries)
	return true
}

const wordBits = 64

// bits returns the bits of older followed by those in c.picked.
func (c *pass) bits(older *history) (all rope.Rope) {
	if older != nil {
		all = older.bits
	}
	total, spelled := c.countBits()
	if !spelled {
		return c.appendRaw(all)
	}
	if total == 0 {
		return all
	}
	words := c.words.room(wordsToPack(total))
	c.pack(words)
	c.words.take((total + wordBits - 1) / wordBits)
	return all.Append(rope.FromWords(words, total))
}

// maxKeptCode is the most words that a pass keeps for borrowedBits: 512 KiB.
const maxKeptCode = 1 << 16

// borrowedBits is bits, packed in words that last until c is closed. Most often it allocates nothing.
func (c *pass) borrowedBits(older *history) []uint64 {
	total, spelled := c.countBits()
	size := wordsToPack(total)
	if older != nil || !spelled || size > maxKeptCode {
		return c.bits(older).Words()
	}
	c.code = slices.Grow(c.code[:0], size)[:size]
	clear(c.code)
	c.pack(c.code)
	return c.code
}

// countBits returns the number of bits in c.picked, if no move there is raw.
func (c *pass) countBits() (total int, spelled bool) {
	for _, e := range c.picked {
		m := c.move(e.place)
		if m.raw() {
			return 0, false
		}
		total += int(m.size()) * e.times()
	}
	return total, true
}

// wordsToPack returns the room that pack needs for so many bits. It writes one word past them.
func wordsToPack(bits int) int { return bits/wordBits + 2 }

// pack writes the bits in c.picked into words, which are zero. Through a rope.Builder, Bits
// would be up to a tenth slower.
func (c *pass) pack(words []uint64) {
	n := uint(0)
	for i := len(c.picked) - 1; i >= 0; i-- {
		m := (*move)(c.cursor.Words[c.picked[i].place:])
		word := m.bits()
		size := uint(m.size())
		times := c.picked[i].times()
		if word == 0 {
			n += size * uint(times)
			continue
		}
		for range times {
			words[n/wordBits] |= word << (n % wordBits)
			// Two shifts that are each under 64 spare the test that one of up to 64 would need.
			words[n/wordBits+1] = word >> 1 >> (wordBits - 1 - n%wordBits)
			n += size
		}
	}
}

// appendRaw is bits where some moves are raw. Their long codes are shared, not copied.
func (c *pass) appendRaw(all rope.Rope) rope.Rope {
	var short rope.Builder
	for i := len(c.picked) - 1; i >= 0; i-- {
		m := c.move(c.picked[i].place)
		for range c.picked[i].times() {
			if !m.raw() {
				short.Append(m.bits(), int(m.size()))
				continue
			}
			for code := range c.machine().codes(m) {
				if code.Bits.Len() <= longPath {
					short.AppendRope(code.Bits)
				} else {
					all = all.Append(short.Rope()).Append(code.Bits)
					short = rope.Builder{}
				}
			}
		}
	}
	return all.Append(short.Rope())
}
