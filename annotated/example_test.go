package annotated_test

import (
	"fmt"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/syntax"
)

func ExampleBlexer() {
	r := syntax.MustParse("(x|y|xy)*")
	fmt.Println(annotated.Blexer(r, "xy"))
	fmt.Println(annotated.Blexer(r, "xz"))
	// Output:
	// Stars[Right(Right(Seq(x, y)))] <nil>
	// <nil> the text does not match
}

// These are the steps of Blexer: internalise, derive by each character, collect
// the bits with Bmkeps, and decode them.
func ExampleBmkeps() {
	r, s := syntax.MustParse("(x|y|xy)*"), "xy"
	a := annotated.Internalise(r)
	for i, c := range s {
		a = annotated.Derivative(a, c, syntax.ContextAt(s, i))
	}
	if end := syntax.ContextAt(s, len(s)); annotated.Nullable(a, end) {
		bits := annotated.Bmkeps(a, end)
		v, err := bitcode.Decode(r, bits, s)
		fmt.Println(bits, v, err)
	}
	// Output: 0111 Stars[Right(Right(Seq(x, y)))] <nil>
}

func ExampleDerivative() {
	a := annotated.Internalise(syntax.MustParse("a|ab"))
	fmt.Println(a, annotated.Derivative(a, 'a', syntax.Context{}))
	// Output: (⟨0⟩a|⟨1⟩ab) (⟨0⟩ε|⟨1⟩εb)
}
