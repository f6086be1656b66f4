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
	inexact bool // the result may give other answers
	groups  int
	classes []class
}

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
		return syntax.Seq(cv.appendFactors(make([]*syntax.Expr, 0, 16), re)...)
	case std.OpCharClass:
		return cv.class(re.Rune)
	case std.OpCapture:
		cv.groups++
		cv.inexact = cv.inexact || re.Cap != cv.groups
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

// repeat minds that in Go an optional round may be empty, and in package syntax it may not.
func (cv *converter) repeat(re *std.Regexp, least, most int) *syntax.Expr {
	body, lazy := cv.convert(re.Sub[0]), re.Flags&std.NonGreedy != 0
	switch {
	case body.Nullable() == 0 || least == most:
	case most != 1:
		cv.inexact = true
	case lazy:
		return syntax.Alt(syntax.Empty(), body)
	default:
		return syntax.Alt(body, syntax.Empty())
	}
	if lazy {
		return syntax.LazyRepeat(body, least, most)
	}
	return syntax.Repeat(body, least, most)
}

// asciiLiterals holds each character as it is, and then each with its other cases.
var asciiLiterals = sync.OnceValue(func() (all *[2][utf8.RuneSelf]*syntax.Expr) {
	all = new([2][utf8.RuneSelf]*syntax.Expr)
	for c := range rune(utf8.RuneSelf) {
		all[0][c], all[1][c] = syntax.Class(syntax.Range(c, c)), syntax.Class(cases(c))
	}
	return all
})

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
		return asciiLiterals()[1][c]
	case c < utf8.RuneSelf:
		return asciiLiterals()[0][c]
	case !utf8.ValidRune(c):
		cv.inexact = true // In a prefix, Go reads it as U+FFFD.
	case fold:
		return syntax.Class(cases(c))
	}
	return syntax.Class(syntax.Range(c, c))
}

// class shares one node among the uses of a recent class.
func (cv *converter) class(ranges []rune) *syntax.Expr {
	const recent = 16
	for _, known := range cv.classes[max(len(cv.classes)-recent, 0):] {
		if slices.Equal(known.ranges, ranges) {
			return known.expr
		}
	}
	sets := make([]syntax.Set, 0, 8)
	for r := range slices.Chunk(ranges, 2) {
		sets = append(sets, syntax.Range(r[0], r[1]))
	}
	e := syntax.Class(syntax.Set{}.Union(sets...))
	cv.classes = append(cv.classes, class{ranges, e})
	return e
}
