package parse

import (
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/rope"
	"github.com/bitlex/bitlex/internal/term"
)

// Bits returns the code of the value on the whole of s, if there is one.
func (p *Parser) Bits(s term.Span) (bitcode.Bits, bool) {
	c := p.open(bitCode)
	defer c.close()
	if c.forward(&s); c.best.at != s.End {
		return bitcode.Bits{}, false
	}
	return bitcode.Bits(c.bits(c.winner())), true
}

func (e entry) times() int { return max(^e.at, 1) }

// bits returns the bits of older followed by those in c.picked.
func (c *pass) bits(older *past) (all rope.Rope) {
	if older != nil {
		all = older.bits
	}
	total := 0
	for _, k := range c.picked {
		m := c.move(k.place)
		if m.raw() {
			return c.appendRaw(all)
		}
		total += int(m.size()) * k.times()
	}
	return all.Append(c.pack(total))
}

// pack writes the words itself: through a rope.Builder, Bits is up to a tenth slower.
func (c *pass) pack(total int) rope.Rope {
	if total == 0 {
		return rope.Rope{}
	}
	words, n := c.words.room(total/64+2), uint(0)
	for i := len(c.picked) - 1; i >= 0; i-- {
		m := (*move)(c.Words[c.picked[i].place:])
		word, size, times := m.word(), uint(m.size()), c.picked[i].times()
		if word == 0 {
			n += size * uint(times)
			continue
		}
		for ; times > 0; times, n = times-1, n+size {
			words[n/64] |= word << (n % 64)
			words[n/64+1] = word >> 1 >> (63 - n%64)
		}
	}
	c.words.take((total + 63) / 64)
	return rope.FromWords(words, total)
}

// appendRaw is bits where some moves are raw. Their long codes are shared, not copied.
func (c *pass) appendRaw(all rope.Rope) rope.Rope {
	var short rope.Builder
	for i := len(c.picked) - 1; i >= 0; i-- {
		m := c.move(c.picked[i].place)
		for range c.picked[i].times() {
			if !m.raw() {
				short.Append(m.word(), int(m.size()))
				continue
			}
			for code := range c.Machine().(*machine).codes(m) {
				if code.Bits.Len() <= longPath {
					short.AppendRope(code.Bits)
				} else {
					all, short = all.Append(short.Rope()).Append(code.Bits), rope.Builder{}
				}
			}
		}
	}
	return all.Append(short.Rope())
}
