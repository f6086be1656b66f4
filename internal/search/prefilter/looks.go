package prefilter

import (
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/search/literal"
	"github.com/bitlex/bitlex/syntax"
)

// withSurroundings returns a pattern that takes in the text which the looks at the two ends of e demand,
// or nil if they demand none. For (?<=id=)\w+(?=;) that is id=\w+; and behind is 3. Wherever a match of e
// starts, one of the wider pattern starts so many bytes earlier, if its assertions count as empty.
func withSurroundings(e *syntax.Expr) (wider *syntax.Expr, behind int) {
	if !e.HasLookaround() {
		return nil, 0
	}
	parts := literal.AppendParts(nil, e)
	var before, after []*syntax.Expr
	if body := demanded(slices.All(parts), true); body != nil {
		before = asciiEnd(literal.AppendParts(nil, body))
	}
	if body := demanded(slices.Backward(parts), false); body != nil {
		after = []*syntax.Expr{body}
	}
	if len(before)+len(after) == 0 {
		return nil, 0
	}
	return syntax.Seq(slices.Concat(before, parts, after)...), len(before)
}

// demanded returns the body of a positive look in one direction, from among the assertions with which
// some parts begin. It returns nil if there is none.
func demanded(parts iter.Seq2[int, *syntax.Expr], behind bool) *syntax.Expr {
	for _, part := range parts {
		if part.Op() != syntax.OpAssert {
			break
		}
		if kind := part.Assertion(); part.Body() != nil && !kind.Negated() && kind.LooksBehind() == behind {
			return part.Body()
		}
	}
	return nil
}

// maxBehind limits the bytes that are taken from a lookbehind, as each search reads them again.
const maxBehind = 16

// asciiEnd returns the last parts of a sequence, as far back as each is one character of ASCII.
func asciiEnd(parts []*syntax.Expr) []*syntax.Expr {
	first := len(parts)
	for first > 0 && len(parts)-first < maxBehind && isASCII(parts[first-1]) {
		first--
	}
	return parts[first:]
}

func isASCII(e *syntax.Expr) bool {
	for _, hi := range e.Set().Ranges() {
		if hi >= utf8.RuneSelf {
			return false
		}
	}
	return e.Op() == syntax.OpClass
}
