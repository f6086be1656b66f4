package compare

import (
	"regexp"
	std "regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
)

// A program is a pattern as the standard package compiles it. Which empty iterations Go takes
// depends on the very instructions, so no rule about the pattern's tree could stand in for them.
type program struct {
	*std.Prog
	// tests holds, by instruction, the class that it reads or the assertion that it makes, or nil.
	tests []*syntax.Expr
}

var goAssertions = map[std.EmptyOp]syntax.Assertion{
	std.EmptyBeginLine:      syntax.BeginLine,
	std.EmptyEndLine:        syntax.EndLine,
	std.EmptyBeginText:      syntax.BeginText,
	std.EmptyEndText:        syntax.EndText,
	std.EmptyWordBoundary:   syntax.WordBoundary,
	std.EmptyNoWordBoundary: syntax.NoWordBoundary,
}

// compile compiles the standard package's tree for e.
func compile(tree *std.Regexp, e *syntax.Expr) (program, error) {
	groups, assertions := e.NumGroups(), appendAssertions(nil, e)
	prog, err := std.Compile(tree.Simplify())
	if err != nil {
		return program{}, err
	}
	p := program{Prog: prog, tests: make([]*syntax.Expr, len(prog.Inst))}
	classes := classTable{}
	for pc, inst := range prog.Inst {
		switch inst.Op {
		case std.InstRune, std.InstRune1, std.InstRuneAny, std.InstRuneAnyNotNL:
			p.tests[pc] = classes.of(inst)
		case std.InstEmptyWidth:
			p.tests[pc] = syntax.Assert(goAssertions[std.EmptyOp(inst.Arg)])
		case std.InstCapture:
			group := int(inst.Arg / 2)
			if group > groups { // Translate wrote an assertion as this group.
				p.tests[pc] = assertions[group-groups-1]
				prog.Inst[pc].Op = std.InstEmptyWidth
			}
		}
	}
	p.respellSurrogates(tree)
	return p, nil
}

// appendAssertions appends those of e, from left to right.
func appendAssertions(all []*syntax.Expr, e *syntax.Expr) []*syntax.Expr {
	if e.Op() == syntax.OpAssert {
		return append(all, e)
	}
	for _, sub := range e.Subs() {
		all = appendAssertions(all, sub)
	}
	return all
}

// respellSurrogates copies a quirk of the standard package. It may compare the literal after a
// leading ^ with the text as a string, in which a surrogate has become U+FFFD.
func (p program) respellSurrogates(tree *std.Regexp) {
	isSurrogate := func(inst std.Inst) bool { return len(inst.Rune) == 1 && utf16.IsSurrogate(inst.Rune[0]) }
	if p.StartCond()&std.EmptyBeginText == 0 || !slices.ContainsFunc(p.Inst, isSurrogate) {
		return
	}
	re, err := regexp.Compile(tree.String())
	if err != nil {
		return // Go cannot run this pattern, so it has no quirk to copy.
	}
	prefix, _ := re.LiteralPrefix()
	left := utf8.RuneCountInString(prefix)
	for pc := uint32(p.Start); left > 0; pc = p.Inst[pc].Out {
		if isSurrogate(p.Inst[pc]) {
			p.tests[pc] = syntax.Literal(string(utf8.RuneError))
		}
		if len(p.Inst[pc].Rune) > 0 {
			left--
		}
	}
}

// distinctTests returns each of p's tests once.
func (p program) distinctTests() []*syntax.Expr {
	var tests []*syntax.Expr
	seen := map[*syntax.Expr]bool{nil: true}
	for _, test := range p.tests {
		if !seen[test] {
			seen[test] = true
			tests = append(tests, test)
		}
	}
	return tests
}

// A classTable shares one class among the instructions that a counter has copied. Those share
// their list of runes, so its address is the key.
type classTable map[*rune]*syntax.Expr

func (t classTable) of(inst std.Inst) *syntax.Expr {
	if len(inst.Rune) == 0 {
		return syntax.Alt()
	}
	key := &inst.Rune[0]
	if t[key] == nil {
		t[key] = syntax.Class(setOf(inst))
	}
	return t[key]
}

// setOf returns the characters that an instruction reads.
func setOf(inst std.Inst) syntax.Set {
	var sets []syntax.Set
	if len(inst.Rune) > 1 {
		for r := range slices.Chunk(inst.Rune, 2) {
			sets = append(sets, syntax.Range(r[0], r[1]))
		}
		return syntax.Set{}.Union(sets...)
	}
	c := inst.Rune[0]
	if std.Flags(inst.Arg)&std.FoldCase != 0 {
		for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
			sets = append(sets, syntax.Range(other, other))
		}
	}
	return syntax.Range(c, c).Union(sets...)
}

// Translate returns e as a tree of the standard package, for a pattern that Go cannot read. E has
// no lazy repeat, back-reference, intersection or complement. Go lacks most of our assertions, so
// each is written as an empty group, whose number is past those of e and says which it is.
func Translate(e *syntax.Expr) *std.Regexp {
	t := translator{lastAssertion: e.NumGroups()}
	return t.translate(e)
}

type translator struct {
	groups        int // This counts the groups translated so far.
	lastAssertion int // This is the number of the group that stands for the latest assertion.
}

func (t *translator) translate(e *syntax.Expr) *std.Regexp {
	re := new(std.Regexp)
	switch e.Op() {
	case syntax.OpEmpty:
		re.Op = std.OpEmptyMatch
	case syntax.OpClass:
		re.Op = std.OpCharClass
		for lo, hi := range e.Set().Ranges() {
			re.Rune = append(re.Rune, lo, hi)
		}
	case syntax.OpAssert:
		re.Op = std.OpCapture
		t.lastAssertion++
		re.Cap = t.lastAssertion
		re.Sub = []*std.Regexp{{Op: std.OpEmptyMatch}}
	case syntax.OpSeq:
		re.Op = std.OpConcat
	case syntax.OpAlt:
		re.Op = std.OpAlternate
	case syntax.OpRepeat:
		re.Op = std.OpRepeat
		re.Min = e.Min()
		re.Max = e.Max()
	case syntax.OpGroup:
		t.groups++
		re.Op = std.OpCapture
		re.Cap = t.groups
	}
	for _, sub := range e.Subs() {
		re.Sub = append(re.Sub, t.translate(sub))
	}
	return re
}
