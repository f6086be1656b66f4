package flat

import (
	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// likeLatest reports whether the head of f cannot tell an input from the last that it was derived by.
// The two can then share a derivative. That pays where an alphabet has hundreds of classes, as that
// of a list of Chinese words does, and most heads tell only a few of them apart.
func (fs *Frames) likeLatest(f *frame, in term.Input) bool {
	ab, latest := fs.Alphabet, f.latestInput
	if !isCharacter(in) || !isCharacter(latest) || in.Side() != latest.Side() || ab.SideAhead[in.Class()] != ab.SideAhead[latest.Class()] {
		return false
	}
	c, d := ab.Sample[in.Class()], ab.Sample[latest.Class()]
	byC, byD := fs.narrow(f, c), fs.narrow(f, d)
	at := ab.Neighbours(in)
	return alike(byC, c, d, at.Context()) && (byD == byC || alike(byD, c, d, at.Context())) && at.Wanted == nil
}

// alike reports whether a\c and a\d are the same, since each set that they would test has both
// characters or neither. These are Owens' derivative classes.
func alike(a *annotated.Expr, c, d rune, at syntax.Context) bool {
	switch a.Op() {
	case annotated.CHAR:
		set := annotated.Erase(a).Set()
		return set.Contains(c) == set.Contains(d)
	case annotated.ALTS:
		for _, sub := range a.Alternatives() {
			if !alike(sub, c, d, at) {
				return false
			}
		}
		return true
	case annotated.SEQ:
		return alikeInSequence(a, c, d, at)
	case annotated.STAR:
		body, _, _ := a.Repeat()
		return alike(body, c, d, at)
	case annotated.TEXT:
		return c == d
	default: // The others take no character.
		return true
	}
}

// alikeInSequence asks each part of a SEQ, up to the first that cannot be empty.
func alikeInSequence(a *annotated.Expr, c, d rune, at syntax.Context) bool {
	for a.Op() == annotated.SEQ {
		first, rest := a.Parts()
		if !alike(first, c, d, at) {
			return false
		}
		if !annotated.Nullable(first, at) {
			return true
		}
		a = rest
	}
	return alike(a, c, d, at)
}
