package annotated

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/values"
)

// Retrieve returns the bits that lie along v, a value of [Erase](a). It
// reports false if v does not have that shape.
//
//	retrieve (ONE bs) Empty               = bs
//	retrieve (CHAR bs set) (Char c)       = bs
//	retrieve (ALTS bs [a]) v              = bs @ retrieve a v
//	retrieve (ALTS bs (a::as)) (Left v)   = bs @ retrieve a v
//	retrieve (ALTS bs (a::as)) (Right v)  = bs @ retrieve (ALTS [] as) v
//	retrieve (SEQ bs a1 a2) (Seq v1 v2)   = bs @ retrieve a1 v1 @ retrieve a2 v2
//	retrieve (STAR bs a) (Stars [])       = bs @ [1]
//	retrieve (STAR bs a) (Stars (v::vs))  = bs @ [0] @ retrieve a v @ retrieve (STAR [] a) (Stars vs)
//
// Its law is why the bits are right: for v a value of the derivative,
// Retrieve(a\c, v) = Retrieve(a, inj(Erase(a), c, v)).
func Retrieve(a *Expr, v values.Value) (bitcode.Bits, bool) {
	var r retrieval
	bits := r.retrieve(a, v)
	return bits, !r.misfit
}

// A retrieval notes whether any part of the value had the wrong shape.
type retrieval struct{ misfit bool }

// expect returns v as a V. If it is not one, it notes the misfit and returns the zero V.
func expect[V values.Value](r *retrieval, v values.Value) V {
	w, ok := v.(V)
	if !ok {
		r.misfit = true
	}
	return w
}

func (r *retrieval) retrieve(a *Expr, v values.Value) bitcode.Bits {
	switch a.op {
	case ONE, ASSERT, MARK:
		expect[values.Empty](r, v)
		return a.bits
	case CHAR:
		expect[values.Char](r, v)
		return a.bits
	case ALTS:
		return a.bits.Append(r.retrieve(r.chosen(a.as, v)))
	case SEQ:
		s := expect[values.Seq](r, v)
		return a.bits.Append(r.retrieve(a.a1, s.First)).Append(r.retrieveByLoop(a.a2, s.Second))
	case STAR:
		bs := a.bits
		for _, round := range expect[values.Stars](r, v) {
			bs = bs.Append(bit0).Append(r.retrieve(a.a1, round))
		}
		return bs.Append(bit1)
	case TEXT:
		chars := a.countChars(string(expect[values.Text](r, v)))
		return a.bits.Append(repeatBits(bit0, chars)).Append(bit1)
	default: // ZERO has no value.
		r.misfit = true
		return none
	}
}

// chosen returns the alternative that the Rights and the Left of v choose, and the value inside those.
func (r *retrieval) chosen(as []*Expr, v values.Value) (*Expr, values.Value) {
	if len(as) == 0 {
		return zero, v
	}
	last := len(as) - 1
	for _, a := range as[:last] {
		if left, ok := v.(values.Left); ok {
			return a, left.Value
		}
		v = expect[values.Right](r, v).Value
	}
	return as[last], v
}

// retrieveByLoop is retrieve, but needs no stack for a long sequence.
func (r *retrieval) retrieveByLoop(a *Expr, v values.Value) bitcode.Bits {
	bs := none
	for a.op == SEQ {
		s := expect[values.Seq](r, v)
		bs = bs.Append(a.bits).Append(r.retrieve(a.a1, s.First))
		a, v = a.a2, s.Second
	}
	return bs.Append(r.retrieve(a, v))
}

// countChars returns the length of a text, in the characters of the TEXT a.
func (a *Expr) countChars(text string) int {
	if a.bytes {
		return len(text)
	}
	return utf8.RuneCountInString(text)
}
