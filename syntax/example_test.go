package syntax_test

import (
	"errors"
	"fmt"

	"github.com/bitlex/bitlex/syntax"
)

func Example() {
	digits := syntax.Repeat(syntax.Class(syntax.Range('0', '9')), 1, syntax.Unbounded)
	e := syntax.Seq(syntax.Group("sign", syntax.Alt(syntax.Literal("-"), syntax.Empty())), digits)
	fmt.Println(e, e.Equal(syntax.MustParse(`(?P<sign>-|)\d+`)))
	// Output: (?P<sign>-|)[0-9]+ true
}

func ExampleError() {
	_, err := syntax.Parse(`a[z-b]`, syntax.Options{Dialect: syntax.ERE})
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		fmt.Println(e.Offset, e.Code.Regcomp())
	}
	fmt.Println(err)
	// Output:
	// 2 ERANGE
	// `z-b` at offset 2: invalid character range
}

func ExampleTypedGroup() {
	e := syntax.TypedGroup("status", "int", syntax.Literal("200"))
	fmt.Println(e, e.Name(), e.Type())
	// Output: (?P<status:int>200) status int
}

func ExampleLook() {
	digits := syntax.MustParse(`[0-9]+`)
	e := syntax.Seq(digits, syntax.Look(syntax.Ahead, syntax.Literal("px")))
	fmt.Println(e, e.HasLookaround())
	// Output: [0-9]+(?=px) true
}

func ExampleAtomic() {
	e := syntax.Atomic(syntax.MustParse(`a|ab`))
	fmt.Println(e, e.IsAtomic())
	// Output: (?>a|ab) true
}
