package annotated

import (
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/syntax"
)

// Bmkeps returns the bits of the POSIX way for a to match the empty text. A
// must be [Nullable] in the given context.
//
//	bmkeps (ONE bs)       = bs
//	bmkeps (ALTS bs as)   = bs @ bmkeps (the first of as that is nullable)
//	bmkeps (SEQ bs a1 a2) = bs @ bmkeps a1 @ bmkeps a2
//	bmkeps (STAR bs a)    = bs @ [1]
//
// A STAR with a least count has that many empty rounds before its 1.
func Bmkeps(a *Expr, at syntax.Context) bitcode.Bits {
	switch a.op {
	case ONE, ASSERT:
		return a.bits
	case ALTS:
		return a.bits.Append(Bmkeps(firstNullable(a.as, at), at))
	case SEQ:
		return a.bits.Append(Bmkeps(a.a1, at)).Append(bmkepsByLoop(a.a2, at))
	case STAR:
		return a.bits.Append(a.requiredEmptyRounds(at)).Append(bit1)
	case TEXT:
		return a.bits.Append(a.textBit(bit1))
	case MARK:
		return a.bits.Append(a.tagBits())
	default: // A ZERO or a CHAR is never nullable.
		return a.bits
	}
}

// bmkepsByLoop is [Bmkeps], but needs no stack for a long sequence.
func bmkepsByLoop(a *Expr, at syntax.Context) bitcode.Bits {
	bs := none
	for a.op == SEQ {
		bs = bs.Append(a.bits).Append(Bmkeps(a.a1, at))
		a = a.a2
	}
	return bs.Append(Bmkeps(a, at))
}
