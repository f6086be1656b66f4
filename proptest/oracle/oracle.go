// Package oracle holds the slow, plain references that everything else is
// tested against. It shares no matching code with the engine.
//
// [Definition] reads the POSIX rules literally, [Injection] is Sulzmann and
// Lu's lexer without bits or simplification, and [Greedy] backtracks, but takes no
// optional round that is empty.
//
// Each returns a nil value if the text does not match. Each has a budget,
// and returns a [*LimitError] for an input too large for it.
package oracle

import (
	"fmt"

	"github.com/bitlex/bitlex/syntax"
)

const (
	maxChars = 1000
	maxSteps = 1_000_000
)

// A LimitError says that an input is too large for a reference.
type LimitError struct {
	Limit int
	Unit  string // "characters" or "steps"
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("too large for the slow references, whose limit is %d %s", e.Limit, e.Unit)
}

// A subject is a text cut into characters. Places in it count characters.
type subject struct {
	text           string
	chars          []rune
	offsets        []int // of each place, in bytes
	notBOL, notEOL bool
	bodies         *definition // This matches the bodies of looks. It is made when one is first asked.
	steps          int
	bytes          bool
}

func newSubject(r *syntax.Expr, text string, lazy bool) (*subject, error) {
	if err := r.Check(lazy); err != nil {
		return nil, err
	}
	return cut(r, text)
}

func cut(r *syntax.Expr, text string) (*subject, error) {
	s := &subject{text: text, bytes: r.Bytes(), offsets: []int{0}}
	for at := 0; at < len(text); {
		if len(s.chars) == maxChars {
			return nil, &LimitError{maxChars, "characters"}
		}
		c, width := r.FirstChar(text[at:])
		at += width
		s.chars, s.offsets = append(s.chars, c), append(s.offsets, at)
	}
	return s, nil
}

func (s *subject) between(i, j int) string { return s.text[s.offsets[i]:s.offsets[j]] }

// step spends one step, and reports whether there was one to spend. Once there
// is none, answers mean nothing.
func (s *subject) step() bool {
	s.steps++
	return s.steps <= maxSteps
}

// result returns v, unless the budget ran out on the way to it.
func result[T any](s *subject, v T) (T, error) {
	if s.steps > maxSteps {
		var none T
		return none, &LimitError{maxSteps, "steps"}
	}
	return v, nil
}

// split reads a sequence or an alternation as its first member and the rest.
func split(r *syntax.Expr) (first, rest *syntax.Expr) {
	if r.Op() == syntax.OpAlt {
		return r.Subs()[0], syntax.Alt(r.Subs()[1:]...)
	}
	return r.Subs()[0], syntax.Seq(r.Subs()[1:]...)
}
