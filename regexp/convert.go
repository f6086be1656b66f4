package regexp

import (
	std "regexp/syntax"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
)

// A converter turns the standard package's trees into ours.
type converter struct {
	inexact bool // inexact is set if the result may give other answers than the standard package.
	groups  int  // groups counts the groups converted so far.
	classes []class
}

// These capacities are enough for most patterns, so that the buffers stay on the stack.
const (
	usualFactors = 16
	usualRanges  = 8
)

// A class is a list of ranges of the standard package, and its conversion.
type class struct {
	ranges []rune
	expr   *syntax.Expr
}

var leaves = map[std.Op]*syntax.Expr{
	std.OpNoMatch:        syntax.Alt(),
	std.OpEmptyMatch:     syntax.Empty(),
	std.OpAnyCharNotNL:   syntax.MustParse(`.`),
	std.OpAnyChar:        syntax.MustParse(`(?s:.)`),
	std.OpBeginLine:      syntax.Assert(syntax.BeginLine),
	std.OpEndLine:        syntax.Assert(syntax.EndLine),
	std.OpBeginText:      syntax.Assert(syntax.BeginText),
	std.OpEndText:        syntax.Assert(syntax.EndText),
	std.OpWordBoundary:   syntax.Assert(syntax.WordBoundary),
	std.OpNoWordBoundary: syntax.Assert(syntax.NoWordBoundary),
}

func (cv *converter) convert(re *std.Regexp) *syntax.Expr {
	switch re.Op {
	case std.OpLiteral, std.OpConcat:
		return syntax.Seq(cv.appendFactors(make([]*syntax.Expr, 0, usualFactors), re)...)
	case std.OpCharClass:
		return cv.class(re.Rune)
	case std.OpCapture:
		cv.groups++
		if re.Cap != cv.groups { // Package syntax would give this group another number.
			cv.inexact = true
		}
		return syntax.Group(re.Name, cv.convert(re.Sub[0]))
	case std.OpAlternate:
		subs := make([]*syntax.Expr, len(re.Sub))
		for i, sub := range re.Sub {
			subs[i] = cv.convert(sub)
		}
		return syntax.Alt(subs...)
	case std.OpStar:
		return cv.repeat(re, 0, syntax.Unbounded)
	case std.OpPlus:
		return cv.repeat(re, 1, syntax.Unbounded)
	case std.OpQuest:
		return cv.repeat(re, 0, 1)
	case std.OpRepeat:
		return cv.repeat(re, re.Min, re.Max)
	}
	return leaves[re.Op]
}

func (cv *converter) appendFactors(factors []*syntax.Expr, re *std.Regexp) []*syntax.Expr {
	switch re.Op {
	case std.OpConcat:
		for _, sub := range re.Sub {
			factors = cv.appendFactors(factors, sub)
		}
	case std.OpLiteral:
		for _, c := range re.Rune {
			factors = append(factors, cv.literal(c, re.Flags&std.FoldCase != 0))
		}
	default:
		factors = append(factors, cv.convert(re))
	}
	return factors
}

// repeat converts a repeat. In the standard package an optional iteration may be empty, and in
// package syntax it may not. One such iteration can be written as an alternation, but more cannot.
func (cv *converter) repeat(re *std.Regexp, least, most int) *syntax.Expr {
	body := cv.convert(re.Sub[0])
	lazy := re.Flags&std.NonGreedy != 0
	optionalMayBeEmpty := body.Nullable() != syntax.Never && least != most
	if optionalMayBeEmpty && most == 1 {
		if lazy {
			return syntax.Alt(syntax.Empty(), body)
		}
		return syntax.Alt(body, syntax.Empty())
	}
	if optionalMayBeEmpty {
		cv.inexact = true
	}
	if lazy {
		return syntax.LazyRepeat(body, least, most)
	}
	return syntax.Repeat(body, least, most)
}

// A literalTable holds a node for each ASCII character, for all patterns to share.
type literalTable struct {
	exact  [utf8.RuneSelf]*syntax.Expr
	folded [utf8.RuneSelf]*syntax.Expr // These match the other cases too.
}

var asciiLiterals = sync.OnceValue(func() *literalTable {
	table := new(literalTable)
	for c := range rune(utf8.RuneSelf) {
		table.exact[c] = syntax.Class(syntax.Range(c, c))
		table.folded[c] = syntax.Class(cases(c))
	}
	return table
})

// cases returns c and its other cases.
func cases(c rune) syntax.Set {
	chars := []rune{c}
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		chars = append(chars, other)
	}
	return syntax.SetOf(string(chars))
}

func (cv *converter) literal(c rune, fold bool) *syntax.Expr {
	switch {
	case c < utf8.RuneSelf && fold:
		return asciiLiterals().folded[c]
	case c < utf8.RuneSelf:
		return asciiLiterals().exact[c]
	case !utf8.ValidRune(c):
		cv.inexact = true // In a literal prefix, the standard package reads a surrogate as U+FFFD.
	case fold:
		return syntax.Class(cases(c))
	}
	return syntax.Class(syntax.Range(c, c))
}

// class shares one node among the uses of a recent class.
func (cv *converter) class(ranges []rune) *syntax.Expr {
	const recent = 16 // To look further back would make the conversion quadratic.
	for _, known := range cv.classes[max(len(cv.classes)-recent, 0):] {
		if slices.Equal(known.ranges, ranges) {
			return known.expr
		}
	}
	sets := make([]syntax.Set, 0, usualRanges)
	for r := range slices.Chunk(ranges, 2) {
		sets = append(sets, syntax.Range(r[0], r[1]))
	}
	e := syntax.Class(syntax.Set{}.Union(sets...))
	cv.classes = append(cv.classes, class{ranges, e})
	return e
}
