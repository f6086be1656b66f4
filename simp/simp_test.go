package simp_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/testkit/spine"
	"github.com/bitlex/bitlex/simp"
	"github.com/bitlex/bitlex/syntax"
)

func ExampleBlexerSimp() {
	fmt.Println(simp.BlexerSimp(syntax.MustParse("(a|aa)*"), "aaaaa"))
	// Output: Stars[Right(Seq(a, a)), Right(Seq(a, a)), Left(a)] <nil>
}

func TestBlexerSimpErrorsAreTyped(t *testing.T) {
	_, err := simp.BlexerSimp(syntax.MustParse("ab"), "a")
	if _, ok := errors.AsType[*annotated.NoMatchError](err); !ok {
		t.Errorf("no match: got %v", err)
	}
	_, err = simp.BlexerSimp(syntax.LazyRepeat(syntax.Literal("a"), 0, 1), "a")
	if _, ok := errors.AsType[*syntax.Error](err); !ok {
		t.Errorf("a lazy repeat: got %v", err)
	}
}

// largest returns the greatest measure of the first n derivatives by a.
func largest(pattern string, n int, simplify func(*annotated.Expr) *annotated.Expr, measure func(*annotated.Expr) int) (most int) {
	a := annotated.Internalise(syntax.MustParse(pattern))
	for range n {
		a = simplify(annotated.Derivative(a, 'a', syntax.Context{}))
		most = max(most, measure(a))
	}
	return most
}

func TestThePapersSizes(t *testing.T) {
	// The paper says over 8,000 nodes after 12 steps. Its equations get there in 13.
	for steps, want := range map[int]int{12: 5351, 13: 8668} {
		if n := largest("(a|aa)*", steps, func(a *annotated.Expr) *annotated.Expr { return a }, annotated.Size); n != want {
			t.Errorf("unsimplified derivative %d has %d nodes, want %d", steps, n, want)
		}
	}
	if n := largest("(a|aa)*", 1000, simp.Simp, annotated.Size); n != 17 {
		t.Errorf("the largest simplified derivative has %d nodes, want 17", n)
	}
}

func TestPruningKeepsThreadsFew(t *testing.T) {
	const pattern = "((a*|(aa)*|(aaa)*|(aaaa)*|(aaaaa)*)*)*"
	if n := largest(pattern, 70, simp.Simp, spine.Threads); n < 1000 {
		t.Errorf("Simp alone reaches %d threads, so this pattern tests nothing", n)
	}
	if n := largest(pattern, 200, func(a *annotated.Expr) *annotated.Expr { return simp.Prune(simp.Simp(a)) }, spine.Threads); n != 15 {
		t.Errorf("pruning reaches %d threads, want 15", n)
	}
}
