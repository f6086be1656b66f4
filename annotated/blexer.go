package annotated

import (
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A NoMatchError says that a text is not in the language of an expression.
type NoMatchError struct{}

func (*NoMatchError) Error() string { return "the text does not match" }

// Blexer is the paper's bit-coded lexer. It returns the POSIX value of r on the
// whole of text, or a [*NoMatchError]. If [syntax.Expr.Check] refuses r, as it
// does a lazy repeat, the error is a [*syntax.Error].
//
// Nothing is simplified, so time and memory can grow exponentially with the text:
// a few dozen characters may be too many. For real texts, use package posix.
func Blexer(r *syntax.Expr, text string) (values.Value, error) {
	if err := r.Check(false); err != nil {
		return nil, err
	}
	a := Internalise(r)
	place := &syntax.Place{Text: text, Bytes: r.Bytes()}
	at := syntax.Context{Judge: place}
	for place.Offset < len(text) {
		c, width := r.FirstChar(text[place.Offset:])
		a = Derivative(a, c, at)
		place.Offset += width
	}
	if !Nullable(a, at) {
		return nil, &NoMatchError{}
	}
	return bitcode.Decode(r, Bmkeps(a, at), text)
}
