package backtrack

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
)

// An asciiSet has a bit for each character of ASCII. It is quick to make and to ask.
type asciiSet [2]uint64

const wordBits = 64

// asciiOf returns the members of a set that are ASCII.
func asciiOf(set syntax.Set) (ascii asciiSet) {
	for lo, hi := range set.Ranges() {
		if lo >= utf8.RuneSelf {
			break
		}
		for word := range ascii {
			// A shift by 64 or more leaves no bit.
			first := rune(word * wordBits)
			fromLo := ^uint64(0) << max(lo-first, 0)
			pastHi := ^uint64(0) << max(hi+1-first, 0)
			ascii[word] |= fromLo &^ pastHi
		}
	}
	return ascii
}

func (a *asciiSet) has(b byte) bool { return b < utf8.RuneSelf && a[b/wordBits]>>(b%wordBits)&1 != 0 }

// asciiPerStep is how many characters of ASCII a run passes in the time of one step.
const asciiPerStep = 4

// run is enter for a repeat of one class that is not lazy. It takes all that it can, and then
// gives back one character at a time.
func (s *Search) run(e *syntax.Expr, start int, rest *frame) (stop bool) {
	set := e.Subs()[0].Set()
	ascii := asciiOf(set)
	most := len(s.Text) - start
	if e.Max() != syntax.Unbounded {
		most = min(most, e.Max())
	}
	rounds := 0
	for rounds < most && ascii.has(s.Text[start+rounds]) {
		rounds++
	}
	s.Steps -= 1 + rounds/asciiPerStep
	end := start + rounds
	asciiEnd := end
	if end < len(s.Text) && s.Text[end] >= utf8.RuneSelf {
		for rounds < most && !s.GaveUp() {
			next := s.past(set, end)
			if next == end {
				break
			}
			end = next
			rounds++
		}
	}

	if rounds < e.Min() {
		return false
	}
	if s.resume(rest, end) {
		return true
	}
	if end == asciiEnd && !mayStartIn(rest, ascii) {
		return false
	}
	for ; rounds > e.Min(); rounds-- {
		end = s.before(end)
		if s.resume(rest, end) {
			return true
		}
	}
	return false
}

// mayStartIn reports false only if a run of some characters gains nothing by giving one of them
// back to the rest: that cannot start with it, or is the end of a match which would only be shorter.
func mayStartIn(rest *frame, run asciiSet) bool {
	for rest != nil && rest.expr.Op() == syntax.OpGroup {
		rest = rest.outer
	}
	if rest == nil {
		return false
	}
	if rest.expr.Op() != syntax.OpSeq {
		return true
	}
	next := rest.expr.Subs()[rest.progress]
	for next.Op() == syntax.OpGroup || next.Op() == syntax.OpSeq || next.Op() == syntax.OpRepeat && next.Min() > 0 {
		next = next.Subs()[0]
	}
	switch next.Op() {
	case syntax.OpAssert:
		return next.Assertion() != syntax.End && next.Assertion() != syntax.EndText
	case syntax.OpClass:
		first := asciiOf(next.Set())
		return first[0]&run[0] != 0 || first[1]&run[1] != 0
	}
	return true
}
