package proptest

import (
	"cmp"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/proptest/difftest"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// source draws choices from t. Rapid's ranges favour their ends, which would
// make most patterns trivial, so a choice is a wide number's remainder.
func source(t *rapid.T) sample.Source {
	return func(n int) int { return int(choices.Draw(t, "choice") % uint32(n)) }
}

var choices = rapid.Uint32()

func generator[T any](make func(sample.Source) T) *rapid.Generator[T] {
	return rapid.Custom(func(t *rapid.T) T {
		source(t)(1) // Rapid insists on at least one draw.
		return make(source(t))
	})
}

// ofExpressions has the features that package sample knows by the same bits.
const ofExpressions = difftest.BackReferences<<1 - 1 | difftest.Looks | difftest.Atomic

// Patterns generates small expressions over a few letters, so that their parts
// compete for the text. Zero features means [difftest.Standard]. An expression has no spelling, so
// features such as [difftest.Escapes] make no difference.
func Patterns(features difftest.Features) *rapid.Generator[*syntax.Expr] {
	return generator(func(src sample.Source) *syntax.Expr {
		return sample.Pattern(src, sample.Features(cmp.Or(features, difftest.Standard)&ofExpressions), 8)
	})
}

// Texts generates texts of up to 64 characters. Most are in the language of r, and
// the rest an edit or two away.
func Texts(r *syntax.Expr) *rapid.Generator[string] {
	chars := letters(r)
	return generator(func(src sample.Source) string { return sample.Text(src, r, chars, 64) })
}

// Values generates parse trees of r, POSIX or not.
func Values(r *syntax.Expr) *rapid.Generator[values.Value] {
	chars := letters(r)
	return generator(func(src sample.Source) values.Value {
		for range 20 { // Assertions and Boolean operators may reject most.
			v := sample.Value(src, r, chars)
			if bits, err := bitcode.Encode(r, v); err == nil {
				if decoded, _ := bitcode.Decode(r, bits, values.Flatten(v)); values.Equal(decoded, v) {
					return v
				}
			}
		}
		return nil
	}).Filter(func(v values.Value) bool { return v != nil })
}

// letters returns one character of each class that r tells apart.
func letters(r *syntax.Expr) (chars []string) {
	ab := term.NewAlphabet(r.Bytes(), r)
	for _, class := range ab.ByReadability() {
		chars = append(chars, ab.Text([]rune{ab.Readable(class)}))
	}
	return chars
}
