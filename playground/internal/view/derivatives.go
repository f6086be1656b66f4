package view

import (
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/simp"
	"github.com/bitlex/bitlex/syntax"
)

// Derivatives is a run of the algorithm on a whole text.
type Derivatives struct {
	Start      Form
	Steps      []Step
	Cut        bool   // Cut says that there are more steps than maxSteps.
	Misfit     string // Misfit says why the text does not match, if it does not.
	Bits, Tree string
}

// A Step is the derivative by one character, in the three forms that it goes through.
type Step struct {
	Char                        string
	Derived, Simplified, Pruned Form
	Unsimplified                int // Unsimplified is the size had no step simplified, or 0 once that is given up.
}

// A Form is an annotated expression, with its number of nodes.
type Form struct {
	Shown string
	Size  int
}

const (
	maxSteps        = 100
	maxUnsimplified = 20_000 // The next unsimplified derivative of a larger one would keep the reader waiting.
	maxShown        = 20_000 // This bounds the characters of the bits, and of the tree.
)

func derivatives(r Request) Answer {
	re, answer := compilePattern(r)
	if re == nil {
		return answer
	}
	result := steps(re.Expr(), r.Text)
	answer.Derivatives = result
	bits, err := re.Bits(r.Text)
	if err != nil {
		result.Misfit = err.Error()
		return answer
	}
	value, err := bitcode.Decode(re.Expr(), bits, r.Text)
	if err != nil {
		return Failure(err)
	}
	var tree strings.Builder
	draw.Tree(&tree, value, draw.Explanation{}.Children())
	result.Bits = quote.Clip(bits.String(), maxShown)
	result.Tree = quote.Clip(tree.String(), maxShown)
	return answer
}

func formOf(a *annotated.Expr) Form { return Form{draw.Explanation{}.Expression(a), annotated.Size(a)} }

// steps derives e by each character of text, until nothing can match.
func steps(e *syntax.Expr, text string) *Derivatives {
	current := annotated.Internalise(e)
	unsimplified := current
	result := &Derivatives{Start: formOf(current)}
	for i, c := range text {
		if current.Op() == annotated.ZERO {
			break
		}
		if len(result.Steps) == maxSteps {
			result.Cut = true
			break
		}
		at := syntax.ContextAt(text, i)
		derived := annotated.Derivative(current, c, at)
		simplified := simp.Simp(derived)
		current = simp.Prune(simplified)
		step := Step{Char: strconv.Quote(string(c)), Derived: formOf(derived), Simplified: formOf(simplified), Pruned: formOf(current)}
		if unsimplified != nil {
			unsimplified = annotated.Derivative(unsimplified, c, at)
			step.Unsimplified = annotated.Size(unsimplified)
		}
		if step.Unsimplified > maxUnsimplified {
			unsimplified = nil
		}
		result.Steps = append(result.Steps, step)
	}
	return result
}
