package bitcode

import (
	"slices"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// Decode returns the value of r on text that bs codes. If the bits run out, are
// left over, or make choices that do not fit the text, the error is an [*Error]. A look
// with a body is taken to hold, as it may have seen text around the match.
func Decode(r *syntax.Expr, bs Bits, text string) (values.Value, error) {
	if err := r.Check(true); err != nil {
		return nil, err
	}
	d := decoder{root: r, words: rope.Rope(bs).Words(), bits: bs.Len(), text: text}
	v := d.decode(r)
	if d.bit < d.bits {
		d.fail("surplus bits")
	}
	if d.offset < len(text) {
		d.fail("surplus text")
	}
	if d.err != nil {
		return nil, d.err
	}
	return v, nil
}

// A decoder goes through an expression, its bits and its text together. It keeps the first fault.
type decoder struct {
	root   *syntax.Expr
	words  []uint64
	bits   int // bits counts the bits in words.
	bit    int // bit is the number of the next one to read.
	text   string
	offset int
	stack  []values.Value              // stack holds the parts of the sequences and repeats under way.
	terms  map[*syntax.Expr]*term.Term // terms keeps the term of each intersection and complement.
	err    *Error
}

func (d *decoder) fail(reason string) {
	if d.err == nil {
		d.err = &Error{Bit: d.bit, Offset: d.offset, Reason: reason}
	}
}

func (d *decoder) misfit(r *syntax.Expr) {
	if d.err == nil {
		d.fail("the text does not fit " + quote.Short(r.String()))
	}
}

// zero reads a bit, and reports whether it is 0. After a fault it reads only 1s, which end every loop.
func (d *decoder) zero() bool {
	if d.bit == d.bits {
		d.fail("too few bits")
	}
	if d.err != nil {
		return false
	}
	one := isOne(d.words, d.bit)
	d.bit++
	return !one
}

func (d *decoder) decode(r *syntax.Expr) values.Value {
	subs := r.Subs()
	base := len(d.stack)
	switch r.Op() {
	case syntax.OpClass:
		c, width := d.root.FirstChar(d.text[d.offset:])
		if width == 0 || !r.Set().Contains(c) {
			d.misfit(r)
		}
		d.offset += width
		return char(d.text[d.offset-width : d.offset])
	case syntax.OpAssert:
		if !r.HasLookaround() && !d.context().Holds(r) {
			d.misfit(r)
		}
	case syntax.OpSeq:
		d.stack = slices.Grow(d.stack, len(subs))
		for _, sub := range subs[:len(subs)-1] {
			d.push(d.decode(sub))
		}
		v := d.decode(subs[len(subs)-1])
		for _, first := range slices.Backward(d.popTo(base)) {
			v = values.Seq{First: first, Second: v}
		}
		return v
	case syntax.OpAlt:
		// Each 1 passes over an alternative. The last alternative needs no 0 to choose it.
		i := 0
		for i < len(subs)-1 && !d.zero() {
			i++
		}
		v := d.decode(subs[i])
		if i < len(subs)-1 {
			v = values.Left{Value: v}
		}
		for range i {
			v = values.Right{Value: v}
		}
		return v
	case syntax.OpRepeat:
		for d.zero() {
			d.push(d.decode(subs[0]))
		}
		rounds := d.popTo(base)
		if len(rounds) < r.Min() || r.Max() != syntax.Unbounded && len(rounds) > r.Max() {
			d.misfit(r)
		}
		return append(values.Stars{}, rounds...)
	case syntax.OpGroup:
		if r.Name() != "" {
			return values.Rec{Name: r.Name(), Value: d.decode(subs[0])}
		}
		return d.decode(subs[0])
	case syntax.OpAnd, syntax.OpNot:
		return d.boolean(r)
	}
	return values.Empty{}
}

func (d *decoder) context() syntax.Context {
	return syntax.Context{Judge: syntax.Place{Text: d.text, Offset: d.offset, Bytes: d.root.Bytes()}}
}

func (d *decoder) push(v values.Value) { d.stack = append(d.stack, v) }

// popTo removes the values from index base on. They last until the next push.
func (d *decoder) popTo(base int) []values.Value {
	parts := d.stack[base:]
	d.stack = d.stack[:base]
	return parts
}

// boolean decodes a Text. The bits give only its length, so derivatives check it.
func (d *decoder) boolean(r *syntax.Expr) values.Value {
	if d.terms == nil {
		d.terms = map[*syntax.Expr]*term.Term{}
	}
	switch {
	case r.HasLookaround():
		d.terms[r] = term.All
	case d.terms[r] == nil:
		d.terms[r] = term.Of(r)
	}
	t := d.terms[r]
	start := d.offset
	for d.zero() {
		c, width := d.root.FirstChar(d.text[d.offset:])
		if width == 0 {
			d.misfit(r)
		}
		if t != term.All {
			t = term.Derivative(t, c, d.context())
		}
		d.offset += width
	}
	if t != term.All && !t.NullableAt(d.context()) {
		d.misfit(r)
	}
	return values.Text(d.text[start:d.offset])
}

// oneByteChars saves an allocation for most characters of most texts.
var oneByteChars = func() (chars [256]values.Value) {
	for c := range chars {
		chars[c] = values.Char([]byte{byte(c)})
	}
	return chars
}()

func char(text string) values.Value {
	if len(text) == 1 {
		return oneByteChars[text[0]]
	}
	return values.Char(text)
}
