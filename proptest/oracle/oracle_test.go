package oracle_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

func Example() {
	r := syntax.MustParse("(x|y|xy)*")
	fmt.Println(oracle.Definition(r, "xy"))
	fmt.Println(oracle.Injection(r, "xy"))
	fmt.Println(oracle.Greedy(r, "xy"))
	// Output:
	// Stars[Right(Right(Seq(x, y)))] <nil>
	// Stars[Right(Right(Seq(x, y)))] <nil>
	// Stars[Left(x), Right(Left(y))] <nil>
}

func ExampleInj() {
	r, at := syntax.MustParse("a|ab"), syntax.Context{}
	derived, _ := oracle.Der(r, 'a', at)
	v, _ := oracle.Mkeps(derived, at)
	fmt.Println(oracle.Inj(r, "a", v, at))
	// Output: Left(a) <nil>
}

func search(r *syntax.Expr, text string) (values.Value, error) {
	_, err := oracle.Search(r, oracle.Query{Text: text})
	return nil, err
}

func TestLargeInputsAreRefused(t *testing.T) {
	as := strings.Repeat("a", 1000)
	for i, c := range []struct {
		reference     func(*syntax.Expr, string) (values.Value, error)
		pattern, text string
	}{
		{oracle.Definition, "a*", as + "a"},
		{oracle.Definition, "((a*)*)*b", as},
		{oracle.Definition, "(a?){100000}", as[:50]},
		{oracle.Injection, "(a|aa)*", as[:60]},
		{oracle.Injection, "((a?){1000}){1000}", ""},
		{oracle.Injection, "(^|a){100000}", as[:20]},
		{oracle.Greedy, "(a|a)*b", as[:60]},
		{oracle.Greedy, "((a?){1000}){1000}b", ""},
		{search, "(((a?){1000}){1000})", ""},
		{search, strings.Repeat("a?", 20000), "b"},
	} {
		v, err := c.reference(syntax.MustParse(c.pattern), c.text)
		if _, ok := errors.AsType[*oracle.LimitError](err); !ok || v != nil {
			t.Errorf("case %d: got %v", i, err)
		}
	}
}
