package posix

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// Parse returns the parse tree of the whole of s. Its error is a
// [*NoMatchError].
func (re *Regexp) Parse(s string) (values.Value, error) {
	v := re.engine().WholeParser().Value(&term.Span{Text: s, End: len(s)}, false)
	if v == nil {
		return nil, re.noMatch(s)
	}
	return v, nil
}

// Tree fills t with the parse of the whole of s. It is the quick form of [Regexp.Parse], and
// allocates nothing once t has grown. Its error is a [*NoMatchError], and t then holds no parse.
func (re *Regexp) Tree(s string, t *values.Tree) error {
	matched := re.engine().WholeParser().Tree(tree.Of((*tree.Hidden)(t)), &term.Span{Text: s, End: len(s)}, false)
	if !matched {
		return re.noMatch(s)
	}
	return nil
}

// Bits returns the bit code of what [Regexp.Parse] returns, without building it.
func (re *Regexp) Bits(s string) (bitcode.Bits, error) {
	bits, ok := re.engine().WholeParser().Bits(term.Span{Text: s, End: len(s)})
	if !ok {
		return bits, re.noMatch(s)
	}
	return bits, nil
}

// Captures returns every round of every group in the whole of s, as
// [Result.Captures] does for a match. Its error is a [*NoMatchError].
func (re *Regexp) Captures(s string) (values.Capture, error) {
	outermost, ok := re.engine().WholeParser().Rounds(&term.Span{Text: s, End: len(s)}, 0)
	if !ok {
		return values.Capture{}, re.noMatch(s)
	}
	return values.Capture{End: len(s), Children: outermost}, nil
}

// A NoMatchError says where a text stopped fitting a pattern.
type NoMatchError struct {
	Offset      int        // Offset is in bytes.
	Found       string     // Found is the character there, or empty at the end of the text.
	Expected    syntax.Set // Expected holds the characters that would have fitted.
	EndExpected bool       // EndExpected says whether the end of the text would have fitted.
}

func (re *Regexp) noMatch(s string) error {
	e := new(NoMatchError)
	e.Offset, e.Expected, e.EndExpected = re.engine().Misfit(s)
	_, width := re.Expr().FirstChar(s[e.Offset:])
	e.Found = strings.Clone(s[e.Offset : e.Offset+width])
	return e
}

func (e *NoMatchError) Error() string {
	const end = "the end of the text"
	found := end
	if e.Found != "" {
		found = strconv.Quote(e.Found)
	}
	var expected []string
	if !e.Expected.IsEmpty() {
		expected = append(expected, quote.Short(e.Expected.String()))
	}
	if e.EndExpected {
		expected = append(expected, end)
	}
	if expected == nil {
		return fmt.Sprintf("no match at offset %d: found %s, where nothing fits", e.Offset, found)
	}
	return fmt.Sprintf("no match at offset %d: found %s, expected %s", e.Offset, found, strings.Join(expected, " or "))
}
