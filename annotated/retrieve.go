package annotated

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/values"
)

// Retrieve returns the bits that lie along v, a value of [Erase](a). It
// reports false if v does not have that shape.
//
// Its law is why the bits are right: for v a value of the derivative,
// Retrieve(a\c, v) = Retrieve(a, inj(Erase(a), c, v)).
func Retrieve(a *Expr, v values.Value) (bitcode.Bits, bool) {
	r := retrieval{fits: true}
	r.retrieve(a, v)
	return r.bits, r.fits
}

type retrieval struct {
	bits bitcode.Bits
	fits bool
}

func (r *retrieval) emit(bs bitcode.Bits) { r.bits = r.bits.Append(bs) }

func as[V values.Value](r *retrieval, v values.Value) V {
	w, ok := v.(V)
	r.fits = r.fits && ok
	return w
}

func (r *retrieval) retrieve(a *Expr, v values.Value) {
	for ; a.op == SEQ; a = a.a2 {
		s := as[values.Seq](r, v)
		r.emit(a.bits)
		r.retrieve(a.a1, s.First)
		v = s.Second
	}
	switch r.emit(a.bits); a.op {
	case ZERO:
		r.fits = false
	case ONE, ASSERT, MARK:
		as[values.Empty](r, v)
	case CHAR:
		as[values.Char](r, v)
	case ALTS:
		r.alternatives(a.as, v)
	case STAR:
		for _, round := range as[values.Stars](r, v) {
			r.emit(bit0)
			r.retrieve(a.a1, round)
		}
		r.emit(bit1)
	case TEXT:
		text := string(as[values.Text](r, v))
		chars := len(text)
		if !a.bytes {
			chars = utf8.RuneCountInString(text)
		}
		r.emit(bitcode.Bits(rope.Rope(bit0).Repeat(chars)).Append(bit1))
	}
}

func (r *retrieval) alternatives(list []*Expr, v values.Value) {
	for ; len(list) > 1; list = list[1:] {
		if left, ok := v.(values.Left); ok {
			v = left.Value
			break
		}
		v = as[values.Right](r, v).Value
	}
	if r.fits = r.fits && len(list) > 0; r.fits {
		r.retrieve(list[0], v)
	}
}
