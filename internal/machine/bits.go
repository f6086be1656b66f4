package machine

import (
	"slices"
	"sync"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/rope"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A Parser finds how an expression matches a span. Each kind of answer has an
// automaton of its own, built on first use.
type Parser struct {
	code, last, all parser
	unchecked       func() *syntax.Expr
	groups          int
}

// NewParser returns a Parser for e whose caches keep to budget bytes each.
func NewParser(e *syntax.Expr, ab *term.Alphabet, budget int) *Parser {
	p := &Parser{unchecked: sync.OnceValue(func() *syntax.Expr { return unchecked(e) }), groups: e.NumGroups()}
	for out, one := range [...]*parser{bitCode: &p.code, lastRounds: &p.last, allRounds: &p.all} {
		one.expr, one.alphabet, one.output, one.budget = e, ab, output(out), usable(budget)
	}
	return p
}

func (p *parser) internalise() {
	if p.output == bitCode {
		p.root = annotated.Internalise(p.expr)
		return
	}
	m := marker{groups: make([]markedGroup, 1, p.expr.NumGroups()+1)}
	p.root = annotated.InternaliseGroups(m.mark(p.expr))
	p.groups, p.nested = m.groups, m.nested
}

// Bits returns the code of the POSIX value on the whole of s, if there is one.
func (p *Parser) Bits(s Span) (bitcode.Bits, bool) {
	c := p.code.get()
	defer c.put()
	if c.forward(&s); c.best.at != s.End {
		return bitcode.Bits{}, false
	}
	return bitcode.Bits(c.bits(c.winner())), true
}

func (c *parseCache) put() {
	c.pasts, c.parses = nil, min(c.parses+1, 1<<10)
	c.pool.Put(c)
}

// Value returns the POSIX value on the whole of s, or nil.
func (p *Parser) Value(s Span) values.Value {
	bits, ok := p.Bits(s)
	if !ok {
		return nil
	}
	v, err := bitcode.Decode(p.unchecked(), bits, s.Text[s.Start:s.End])
	if err != nil {
		panic("bitlex: the parser's bits do not decode: " + err.Error())
	}
	return v
}

// unchecked returns an expression that decodes as e does, but asks nothing that
// the parser has settled: so decoding needs no context and no derivatives.
func unchecked(e *syntax.Expr) *syntax.Expr {
	var u *syntax.Expr
	switch e.Op() {
	case syntax.OpAssert:
		u = syntax.Empty()
	case syntax.OpAnd, syntax.OpNot:
		u = syntax.And()
	default:
		u = mapSubs(e, unchecked)
	}
	if e.Bytes() && !u.Bytes() {
		return syntax.OnBytes(u)
	}
	return u
}

// mapSubs returns e with f applied to each operand, in order.
func mapSubs(e *syntax.Expr, f func(*syntax.Expr) *syntax.Expr) *syntax.Expr {
	subs := slices.Clone(e.Subs())
	for i := range subs {
		subs[i] = f(subs[i])
	}
	if slices.Equal(subs, e.Subs()) {
		return e
	}
	return e.WithSubs(subs...)
}

// bits returns the bits of older followed by those in c.picked.
func (c *parseCache) bits(older *past) rope.Rope {
	var all rope.Rope
	if older != nil {
		all = older.bits
	}
	for picked := c.picked; len(picked) > 0; {
		// The short codes back to the next long one are packed together.
		from, total := len(picked), 0
		for ; from > 0 && picked[from-1].n != longCode; from-- {
			total += int(picked[from-1].n) * picked[from-1].times()
		}
		all = all.Append(c.pack(picked[from:], total))
		if picked = picked[:from]; from > 0 {
			long := picked[from-1]
			all, picked = all.Append(c.codes[long.lo].Repeat(long.times())), picked[:from-1]
		}
	}
	return all
}

func (k pick) times() int { return max(^k.at, 1) }

// pack writes the words itself: through a rope.Builder, Bits is up to a tenth slower.
func (c *parseCache) pack(picked []pick, total int) rope.Rope {
	if total == 0 {
		return rope.Rope{}
	}
	words, n := room(&c.words, total/64+2, c.slabSize(8)), uint(0)
	for i := len(picked) - 1; i >= 0; i-- {
		word, size, times := picked[i].word(), uint(picked[i].n), picked[i].times()
		if word == 0 {
			n += size * uint(times)
			continue
		}
		for ; times > 0; times, n = times-1, n+size {
			words[n/64] |= word << (n % 64)
			words[n/64+1] = word >> 1 >> (63 - n%64)
		}
	}
	take(&c.words, (total+63)/64)
	return rope.FromWords(words, total)
}
