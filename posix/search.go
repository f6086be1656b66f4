package posix

import (
	"iter"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/values"
)

// An Input is a text to search, and how.
type Input struct {
	Text string
	// From is the least offset where a match may start. Assertions such as ^
	// and \b still see the text before it. An offset inside a character
	// stands for the end of that character, unless the pattern reads bytes.
	From   int
	NotBOL bool // NotBOL says that the start of Text starts no line.
	NotEOL bool // NotEOL says that the end of Text ends no line.
}

// cover sets a zero span to the part of the text that re searches. To return one would
// copy it right after narrow stores, which stalls a short search by a third.
func (in *Input) cover(span *term.Span, re *Regexp) {
	span.Cover(in.Text, in.From, in.NotBOL, in.NotEOL)
	if in.From > 0 && !re.Expr().Bytes() {
		span.Align()
	}
}

// A Result is a match that has been found. Each of its methods parses the match
// anew, so what is not asked for costs nothing.
type Result struct {
	re   *Regexp
	span term.Span
}

// series returns a Result from which those of several matches in one text are made by [Result.at].
func (re *Regexp) series(text string, edges term.Edges) Result {
	return Result{re, term.Span{Text: text, Edges: edges, Answers: re.engine().SharedAnswers(text, edges)}}
}

func (m Result) at(start, end int) Result {
	m.span.Start, m.span.End = start, end
	return m
}

// Search returns the leftmost-longest match, if there is one.
func (re *Regexp) Search(in Input) (Result, bool) {
	var span term.Span
	in.cover(&span, re)
	if !re.engine().First(&span) {
		return Result{}, false
	}
	return Result{re, span}, true
}

// All yields the matches that do not overlap, from left to right. As in package
// regexp, an empty match right after another match is left out.
func (re *Regexp) All(in Input) iter.Seq[Result] {
	return func(yield func(Result) bool) { re.all(&in, yield) }
}

// all is the body of All. It stands apart so that All is inlined, and the loop of its caller
// then allocates nothing.
func (re *Regexp) all(in *Input, yield func(Result) bool) {
	var span term.Span
	in.cover(&span, re)
	// Most lines of a file have no match, and to make the series for those would double their cost.
	var series Result
	re.engine().Each(&span, -1, func(start, end int) bool {
		if series.re == nil {
			series = re.series(span.Text, span.Edges)
		}
		return yield(series.at(start, end))
	})
}

// each yields the bounds of the first n matches, or of all if n is negative.
func (re *Regexp) each(in Input, n int, yield func(start, end int) bool) {
	var span term.Span
	in.cover(&span, re)
	re.engine().Each(&span, n, yield)
}

// AppendIndex appends to dst the start and end of each group of the
// leftmost-longest match, from group 0, with -1 for a group that is unset. With
// no match it appends nothing. It allocates nothing if dst has room.
func (re *Regexp) AppendIndex(dst []int, in Input) []int {
	var span term.Span
	in.cover(&span, re)
	return re.engine().AppendIndex(dst, &span)
}

// Span returns the offsets of the match.
func (m Result) Span() (start, end int) { return m.span.Start, m.span.End }

// Text returns the text of the match.
func (m Result) Text() string { return m.span.Text[m.span.Start:m.span.End] }

// AppendIndex is [Regexp.AppendIndex] for this match.
func (m Result) AppendIndex(dst []int) []int {
	switch {
	case m.re == nil:
		return dst
	case len(m.re.SubexpNames()) == 1:
		return append(dst, m.span.Start, m.span.End)
	}
	return m.re.parser().AppendSubmatches(dst, &m.span)
}

// Tree fills t with the parse of the match. It is the quick form of [Result.Value], and
// allocates nothing once t has grown.
func (m Result) Tree(t *values.Tree) {
	if m.re == nil {
		tree.Of((*tree.Hidden)(t)).Clear()
		return
	}
	m.re.parser().Tree(tree.Of((*tree.Hidden)(t)), &m.span, true)
}

// Value returns the parse tree of the match.
func (m Result) Value() values.Value {
	if m.re == nil {
		return nil
	}
	return m.re.parser().Value(&m.span, false)
}

// Bits returns the bit code of [Result.Value].
func (m Result) Bits() (bits bitcode.Bits) {
	if m.re != nil {
		bits, _ = m.re.parser().Bits(m.span)
	}
	return bits
}

// Captures returns every round of every group, nested as in the pattern.
func (m Result) Captures() values.Capture {
	all := values.Capture{Start: m.span.Start, End: m.span.End}
	if m.re != nil && m.re.NumSubexp() > 0 {
		all.Children, _ = m.re.parser().Rounds(&m.span, 0)
	}
	return all
}
