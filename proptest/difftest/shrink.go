package difftest

import (
	"cmp"
	"errors"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A known failure is recognised by the case that it shrinks to, so the failures of one fault should
// all end at one case. To that end cases have a total order, plainer, and the steps change letters,
// counts and spellings as well as sizes. A step depends only on the case and on the features.

const (
	maxTries = 10_000 // This bounds the cases that are tried for one failure.
	// maxPairedInput is the longest input, in bytes, whose changes are tried with each of the pattern's.
	maxPairedInput = 12
)

// shrink moves to a plainer case that fails in the same manner, until none does.
func (t tester) shrink(f *Failure) *Failure {
	s := shrinker{tester: t, features: t.Drawn(), triesLeft: maxTries}
	for t.faults[f.Case] == nil {
		next := s.step(f)
		if next == nil {
			break
		}
		f = next
	}
	return f
}

// A shrinker is the state of shrinking one failure.
type shrinker struct {
	tester
	features  Features
	triesLeft int
}

// step returns the first neighbour of f that is plainer and fails in the same manner, or nil.
func (s *shrinker) step(f *Failure) *Failure {
	for c := range neighbours(f.Case, s.features) {
		if plainer(c, f.Case) >= 0 {
			continue
		}
		if s.triesLeft == 0 {
			return nil
		}
		s.triesLeft--
		g, _ := s.try(c)
		switch {
		case g == nil:
		case errors.Is(g.Err, ErrTimeout) || errors.Is(g.Err, ErrStopped):
			return nil
		case mannerOf(g) == mannerOf(f):
			return g
		}
	}
	return nil
}

// A manner is what shrinking keeps of a failure, so that it does not slip to another kind of fault.
type manner struct {
	silent, refused bool
	rightRefusal    string
	// wrongMatch keeps a wrong match from being taken for a known fault in groups, which is far more common.
	wrongMatch bool
}

func mannerOf(f *Failure) manner {
	m := manner{silent: f.Err != nil, refused: f.Got.Refusal != "", rightRefusal: f.Want.Refusal}
	if !m.silent && !m.refused && m.rightRefusal == "" {
		m.wrongMatch = !sameMatch(f.Got, f.Want)
	}
	return m
}

// sameMatch reports whether two answers agree on the match, whatever its groups.
func sameMatch(a, b Answer) bool {
	if len(a.Index) < 2 || len(b.Index) < 2 {
		return (a.Index == nil) == (b.Index == nil)
	}
	return slices.Equal(a.Index[:2], b.Index[:2])
}

// plainer orders the cases that shrinking can reach from one: by size, and then by their characters.
func plainer(a, b Case) int {
	inputA, inputB := utf8.RuneCountInString(a.Input), utf8.RuneCountInString(b.Input)
	sizeA, sizeB := inputA+utf8.RuneCountInString(a.Pattern), inputB+utf8.RuneCountInString(b.Pattern)
	if order := cmp.Or(cmp.Compare(sizeA, sizeB), cmp.Compare(inputA, inputB)); order != 0 {
		return order
	}
	return cmp.Or(comparePlainness(a.Input, b.Input), comparePlainness(a.Pattern, b.Pattern), cmp.Compare(a.flagCount(), b.flagCount()))
}

// plainest has the characters that come before all others, which go by their codes.
var plainest = []rune("abcéÉ")

func comparePlainness(a, b string) int {
	rank := func(c rune) int {
		if i := slices.Index(plainest, c); i >= 0 {
			return i - len(plainest)
		}
		return int(c)
	}
	return slices.CompareFunc([]rune(a), []rune(b), func(x, y rune) int { return cmp.Compare(rank(x), rank(y)) })
}

func (c Case) flagCount() (n int) {
	for _, flag := range c.flags() {
		if *flag.on {
			n++
		}
	}
	return n
}

func (c Case) withTexts(pattern, input string) Case {
	c.Pattern, c.Input = pattern, input
	return c
}

// neighbours yields the cases that are one change from c, the largest changes first, and then those
// that are a change of both pattern and input.
func neighbours(c Case, f Features) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		yieldAll := func(cases iter.Seq[Case]) bool {
			for near := range cases {
				if !yield(near) {
					return false
				}
			}
			return true
		}
		if !yieldAll(c.withFewerFlags) || !yieldAll(c.withShorterInputs) {
			return
		}
		var edited []reading
		for r := range readings(c, f) {
			if !yield(r.Case) {
				return
			}
			edited = append(edited, r)
		}
		if !yieldAll(c.renamed) || !yieldAll(c.withPlainerInputs) {
			return
		}
		for _, r := range edited {
			if !yieldAll(r.withOtherInputs) {
				return
			}
		}
	}
}

// A reading is a case with the expression of its pattern, which is nil if that is invalid.
type reading struct {
	Case
	expr *syntax.Expr
}

// readings yields c with each edit of its pattern that is as valid as it was, and that takes no
// liberty that neither c nor the features do.
func readings(c Case, f Features) iter.Seq[reading] {
	return func(yield func(reading) bool) {
		e, invalid := c.expr()
		allowed := libertiesOf(c, e) | f.liberties()
		seen := map[string]bool{c.Pattern: true}
		for pattern := range edits(c, f) {
			if seen[pattern] || len(pattern) > len(c.Pattern)+utf8.UTFMax {
				continue
			}
			seen[pattern] = true
			edited := c.withTexts(pattern, c.Input)
			e, err := edited.expr()
			if (err == nil) != (invalid == nil) || libertiesOf(edited, e)&^allowed != 0 {
				continue
			}
			if !yield(reading{edited, e}) {
				return
			}
		}
	}
}

func (c Case) withFewerFlags(yield func(Case) bool) {
	for i, flag := range c.flags() {
		if !*flag.on || flag.name == "greedy" || flag.name == "tree" {
			continue
		}
		without := c
		*without.flags()[i].on = false
		if !yield(without) {
			return
		}
	}
}

// stretches yields the starts and ends of some runs of n things: all of them, then the halves, and
// so on down to each one.
func stretches(n int) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for size := n; size > 0; size /= 2 {
			for from := 0; from < n; from += size {
				if !yield(from, min(from+size, n)) {
					return
				}
			}
		}
	}
}

// withInputsFilled yields c with each stretch of its input replaced by a filler for each character.
func (c Case) withInputsFilled(filler string, yield func(Case) bool) bool {
	chars := strings.Split(c.Input, "")
	last := c.Input
	for from, to := range stretches(len(chars)) {
		input := strings.Join(chars[:from], "") + strings.Repeat(filler, to-from) + strings.Join(chars[to:], "")
		if input != last && input != c.Input && !yield(c.withTexts(c.Pattern, input)) {
			return false
		}
		last = input
	}
	return true
}

func (c Case) withShorterInputs(yield func(Case) bool) { c.withInputsFilled("", yield) }

func (c Case) withPlainerInputs(yield func(Case) bool) {
	// After the letters comes the first character of each common class.
	for filler := range strings.SplitSeq("abc\t\n !0A", "") {
		if !c.withInputsFilled(filler, yield) {
			return
		}
	}
}

// withOtherInputs yields r with the inputs that may suit it, now that its pattern has changed.
func (r reading) withOtherInputs(yield func(Case) bool) {
	inputs := []string{"", "a", "b", "aa", "ab", "aaa"}
	if r.expr != nil && !r.expr.HasBackReferences() && len(r.Input) > 0 {
		firstChoice := func(int) int { return 0 }
		text := values.Flatten(sample.Value(firstChoice, r.expr, []string{"a", "b", "c"}))
		_, width := utf8.DecodeLastRuneInString(text)
		inputs = append(inputs, text, text[:len(text)-width], text+"a", "a"+text)
		if padding := len(r.Input) - len(text); padding > 1 {
			inputs = append(inputs, strings.Repeat("a", padding-1)+text, strings.Repeat("a", padding)+text)
		}
	}
	if len(r.Input) <= maxPairedInput {
		inputs = append(inputs, sample.Shorter(r.Input)...)
	}
	for _, input := range inputs {
		if !yield(r.withTexts(r.Pattern, input)) {
			return
		}
	}
}

// renamed yields c with one of its characters changed throughout.
func (c Case) renamed(yield func(Case) bool) {
	s := c.surface()
	tokens := s.tokens(c.Pattern)
	rename := func(inPattern, inInput *strings.Replacer) bool {
		return yield(c.withTexts(s.withLiterals(tokens, inPattern.Replace), inInput.Replace(c.Input)))
	}
	for _, char := range distinctChars(c.Input + "bc") {
		from := string(char)
		for to := range strings.SplitSeq("abc", "") {
			merge, swap := strings.NewReplacer(from, to), strings.NewReplacer(from, to, to, from)
			if !rename(merge, merge) || !rename(swap, swap) {
				return
			}
		}
		if !rename(casesTo(char, "A"), casesTo(char, "a")) {
			return
		}
		isASCII := utf8.RuneCountInString(c.Pattern+c.Input) == len(c.Pattern+c.Input)
		if !isASCII && !c.Options.Bytes && (!rename(casesTo(char, "é"), casesTo(char, "é")) || !rename(casesTo(char, "É"), casesTo(char, "é"))) {
			return
		}
	}
}

// casesTo replaces char and each of its other cases.
func casesTo(char rune, to string) *strings.Replacer {
	pairs := []string{string(char), to}
	for other := unicode.SimpleFold(char); other != char; other = unicode.SimpleFold(other) {
		pairs = append(pairs, string(other), to)
	}
	return strings.NewReplacer(pairs...)
}

// distinctChars returns the first few characters of text, each once.
func distinctChars(text string) (chars []rune) {
	const few = 8
	for _, char := range text {
		if len(chars) < few && !slices.Contains(chars, char) {
			chars = append(chars, char)
		}
	}
	return chars
}
