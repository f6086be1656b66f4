package bitcode

import (
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// Encode returns the code of v, a value of r. If v does not have the shape of
// r, the error is an [*Error]. Characters and counts are for [Decode] to check.
func Encode(r *syntax.Expr, v values.Value) (Bits, error) {
	if err := r.Check(true); err != nil {
		return Bits{}, err
	}
	e := encoder{root: r}
	if e.code(r, v); e.err != nil {
		return Bits{}, e.err
	}
	return Bits(e.out.Rope()), nil
}

type encoder struct {
	root        *syntax.Expr
	out         rope.Builder
	bit, offset int
	err         *Error
}

func (e *encoder) emit(bit uint64) {
	e.out.Append(bit, 1)
	e.bit++
}

// as returns v as a V, which r calls for.
func as[V values.Value](e *encoder, r *syntax.Expr, v values.Value) V {
	w, ok := v.(V)
	if !ok && e.err == nil {
		e.err = &Error{e.bit, e.offset, "the value does not have the shape of " + quote.Short(r.String())}
	}
	return w
}

func (e *encoder) code(r *syntax.Expr, v values.Value) {
	if e.err != nil {
		return
	}
	switch subs := r.Subs(); r.Op() {
	case syntax.OpEmpty, syntax.OpAssert:
		as[values.Empty](e, r, v)
	case syntax.OpClass:
		e.offset += len(as[values.Char](e, r, v))
	case syntax.OpSeq:
		for ; len(subs) > 1; subs = subs[1:] {
			seq := as[values.Seq](e, r, v)
			e.code(subs[0], seq.First)
			v = seq.Second
		}
		e.code(subs[0], v)
	case syntax.OpAlt:
		for ; len(subs) > 1; subs = subs[1:] {
			if left, ok := v.(values.Left); ok {
				e.emit(0)
				v = left.Value
				break
			}
			v = as[values.Right](e, r, v).Value
			e.emit(1)
		}
		e.code(subs[0], v)
	case syntax.OpRepeat:
		for _, round := range as[values.Stars](e, r, v) {
			e.emit(0)
			e.code(subs[0], round)
		}
		e.emit(1)
	case syntax.OpGroup:
		if r.Name() != "" {
			v = as[values.Rec](e, r, v).Value
		}
		e.code(subs[0], v)
	case syntax.OpAnd, syntax.OpNot:
		for text := string(as[values.Text](e, r, v)); text != ""; {
			_, width := e.root.FirstChar(text)
			text, e.offset = text[width:], e.offset+width
			e.emit(0)
		}
		e.emit(1)
	}
}
