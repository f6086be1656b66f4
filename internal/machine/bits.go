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
	code, last, all func() *parser
	unchecked       func() *syntax.Expr
	groups          int
}

// NewParser returns a Parser for e whose caches keep to budget bytes each.
func NewParser(e *syntax.Expr, ab *term.Alphabet, budget int) *Parser {
	build := func(out output) func() *parser {
		return sync.OnceValue(func() *parser {
			p := &parser{alphabet: ab, output: out, budget: usable(budget)}
			if out == bitCode {
				p.root = annotated.Internalise(e)
			} else {
				m := marker{groups: make([]markedGroup, 1, e.NumGroups()+1)}
				p.root, p.groups = annotated.InternaliseGroups(m.mark(e)), m.groups
			}
			return p
		})
	}
	return &Parser{build(bitCode), build(lastRounds), build(allRounds), sync.OnceValue(func() *syntax.Expr { return unchecked(e) }), e.NumGroups()}
}

// Bits returns the code of the POSIX value on the whole of s, if there is one.
func (p *Parser) Bits(s Span) (bitcode.Bits, bool) {
	c := p.code().get()
	defer c.put()
	if c.forward(&s); c.best.at != s.End {
		return bitcode.Bits{}, false
	}
	return bitcode.Bits(c.bits(c.winner())), true
}

func (c *parseCache) put() {
	c.pasts = nil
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
		all = all.Append(pack(picked[from:], total))
		if picked = picked[:from]; from > 0 {
			long := picked[from-1]
			all, picked = all.Append(c.codes[long.data[0]].Repeat(long.times())), picked[:from-1]
		}
	}
	return all
}

func (k pick) times() int { return max(^k.at, 1) }

func pack(picked []pick, total int) rope.Rope {
	var b rope.Builder
	b.Grow(total)
	for _, k := range slices.Backward(picked) {
		if word := k.word(); word == 0 {
			b.Append(0, int(k.n)*k.times())
		} else {
			for range k.times() {
				b.Append(word, int(k.n))
			}
		}
	}
	return b.Rope()
}
