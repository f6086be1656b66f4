package flex

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/lexer"
)

// A change is one to the stack of modes, of a kind that a rule can make.
type change struct {
	action lexer.Action
	target int
}

// A stackEdit is the sum of any number of changes. With the current mode seen as the top
// of the stack, they all drop some modes and then add some. A switch drops one and adds
// one, and so does a pop that a push follows.
type stackEdit struct {
	dropped int
	added   string // It has a rune for each mode, so that edits can be compared with ==.
}

// maxAdded bounds the cost of an action that is nothing but pushes.
const maxAdded = 64

// then returns the edit that does e and then next.
func (e stackEdit) then(next change) stackEdit {
	if len(e.added) > maxAdded {
		return e // It stays an edit that no rule can make.
	}
	if next.action != lexer.Push {
		if _, size := utf8.DecodeLastRuneInString(e.added); size > 0 {
			e.added = e.added[:len(e.added)-size]
		} else {
			e.dropped++
		}
	}
	if next.action != lexer.Pop {
		e.added += string(rune(next.target))
	}
	return e
}

// asChange returns the one change that does e, if there is one.
func (e stackEdit) asChange() (change, bool) {
	added := []rune(e.added)
	switch {
	case e.dropped > 1 || len(added) > 1:
		return change{}, false
	case e.dropped == 1 && len(added) == 1:
		return change{lexer.Switch, int(added[0])}, true
	case e.dropped == 1:
		return change{action: lexer.Pop}, true
	case len(added) == 1:
		return change{lexer.Push, int(added[0])}, true
	}
	return change{}, true
}
