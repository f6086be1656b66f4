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
	e.code(r, v)
	if e.err != nil {
		return Bits{}, e.err
	}
	return Bits(e.out.Rope()), nil
}

// An encoder goes through an expression and its value together. It keeps the first fault.
type encoder struct {
	root *syntax.Expr
	out  rope.Builder
	// bit and offset count the bits and the bytes of text so far, to say where a fault is.
	bit, offset int
	err         *Error
}

func (e *encoder) emit(bit uint64) {
	e.out.Append(bit, 1)
	e.bit++
}

// as returns v as a V, the type that r calls for. If v is no V, it records a fault.
func as[V values.Value](e *encoder, r *syntax.Expr, v values.Value) V {
	w, ok := v.(V)
	if !ok && e.err == nil {
		reason := "the value does not have the shape of " + quote.Short(r.String())
		e.err = &Error{Bit: e.bit, Offset: e.offset, Reason: reason}
	}
	return w
}

func (e *encoder) code(r *syntax.Expr, v values.Value) {
	if e.err != nil {
		return
	}
	subs := r.Subs()
	switch r.Op() {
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
		text := string(as[values.Text](e, r, v))
		for text != "" {
			_, width := e.root.FirstChar(text)
			text = text[width:]
			e.offset += width
			e.emit(0)
		}
		e.emit(1)
	}
}
