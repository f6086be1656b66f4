package simp

import (
	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// BlexerSimp is the paper's blexer_simp: [annotated.Blexer], with [Simp] after
// each derivative. It returns the POSIX value of r on the whole of text, or an
// [*annotated.NoMatchError]. If [syntax.Expr.Check] refuses r, as it does a lazy
// repeat, the error is a [*syntax.Error].
//
// The size of a derivative is bounded by r alone, but for nested repeats the bound
// can be huge. Package posix also prunes, and remembers its steps.
func BlexerSimp(r *syntax.Expr, text string) (values.Value, error) {
	if err := r.Check(false); err != nil {
		return nil, err
	}
	a := annotated.Internalise(r)
	place := &syntax.Place{Text: text, Bytes: r.Bytes()}
	at := syntax.Context{Judge: place}
	for place.Offset < len(text) {
		c, width := r.FirstChar(text[place.Offset:])
		a = Simp(annotated.Derivative(a, c, at))
		place.Offset += width
	}
	if !annotated.Nullable(a, at) {
		return nil, &annotated.NoMatchError{}
	}
	return bitcode.Decode(r, annotated.Bmkeps(a, at), text)
}
