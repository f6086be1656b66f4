package lexer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/bitlex/bitlex/syntax"
)

// A Warning is a part of a rule that compiles, but probably means something else.
type Warning struct {
	Pos     Position // Pos is counted as in a [RuleError].
	Excerpt Excerpt
	Message string // Message says what the part means here, and what to write instead.
	File    string // File names the file, if [Load] read it.
}

func (w Warning) String() string {
	return fmt.Sprintf("%s: warning: %s", inFile(w.File, w.Pos), w.Message)
}

// Warnings returns, in order, what looks written for flex or Perl in the patterns of the rules.
func (lx *Lexer) Warnings() []Warning { return slices.Clone(lx.warnings()) }

// warning returns a warning about what stands at an offset from p.
func (p place) warning(offset int, message string) Warning {
	p.at += max(offset, 0)
	pos, excerpt := p.locate()
	return Warning{Pos: pos, Excerpt: excerpt, Message: message, File: p.file}
}

// lazyWarnings returns a function that gathers the warnings on its first call. Most programs
// never ask for them, and so never pay for the lints.
func (c *compiler) lazyWarnings() func() []Warning { return sync.OnceValue(c.allWarnings) }

func (c *compiler) allWarnings() []Warning {
	all := c.warnings
	for _, f := range c.fragments {
		all = append(all, c.lintPattern(f.pattern)...)
	}
	for _, r := range c.rules {
		if r.Pattern != "" {
			all = append(all, c.lintPattern(r.pattern)...)
			all = append(all, lintAnchors(r)...)
		}
		if c.opts.Greedy && r.pattern.literal {
			all = append(all, lintOrder(r.pattern)...)
		}
	}
	slices.SortStableFunc(all, compareWarnings)
	return slices.Compact(all)
}

func compareWarnings(a, b Warning) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
}

// lintAnchors looks for a ^ or a $ that was meant for each line, as it would be in flex.
func lintAnchors(r draft) []Warning {
	const remedy = `; write (?m) first, or option multiline, for each line, or else `
	var found []Warning
	if hasAnchoredBranch(r.Expr, syntax.Begin) {
		at := strings.IndexByte(masked(r.pattern.rest()), '^')
		found = append(found, r.pattern.warning(at, "^ matches only at the start of the input"+remedy+`\A`))
	}
	if hasAnchoredBranch(r.Expr, syntax.End) && r.Trailing == nil {
		at := strings.LastIndexByte(masked(r.pattern.rest()), '$')
		found = append(found, r.pattern.warning(at, "$ matches only at the end of the input"+remedy+`\z`))
	}
	return found
}

// hasAnchoredBranch reports whether e, or one of its alternatives, is always anchored. An anchor
// that is an alternative by itself, as in \n|$, is taken as meant.
func hasAnchoredBranch(e *syntax.Expr, anchor syntax.Assertion) bool {
	if e.Op() != syntax.OpAlt {
		return alwaysAnchored(e, anchor)
	}
	branches := e.Subs()
	for _, branch := range branches {
		meant := len(branches) > 1 && branch.Op() == syntax.OpAssert
		if !meant && alwaysAnchored(branch, anchor) {
			return true
		}
	}
	return false
}

// alwaysAnchored reports whether every way through e starts with the anchor, if that is
// [syntax.Begin], or ends with it, if it is [syntax.End].
func alwaysAnchored(e *syntax.Expr, anchor syntax.Assertion) bool {
	subs := e.Subs()
	switch e.Op() {
	case syntax.OpAssert:
		return e.Assertion() == anchor
	case syntax.OpSeq, syntax.OpGroup:
		if anchor == syntax.Begin {
			return alwaysAnchored(subs[0], anchor)
		}
		return alwaysAnchored(subs[len(subs)-1], anchor)
	case syntax.OpAlt:
		for _, sub := range subs {
			if !alwaysAnchored(sub, anchor) {
				return false
			}
		}
		return true
	}
	return false
}
