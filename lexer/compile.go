package lexer

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// A compiler checks rules and parses their patterns. It goes on after a fault, so that it can
// report all the faults at once.
type compiler struct {
	opts      posix.Options
	multiline bool
	// unicodeLines is where the option of that name was given, or nil.
	unicodeLines *place

	files     ruleFiles
	rules     []draft
	sections  []section
	fragments []*fragment
	byName    map[string]*fragment

	// isSection holds the mode of each section.
	isSection map[string]bool
	// copiedNames counts the bytes of the names that each-of has copied to its texts.
	copiedNames int

	// modes holds the modes of the section that is being read. If [everyMode] is among them, it is last.
	modes []string
	// expanding names the fragments that are being parsed, outermost first.
	expanding []string
	// lostRule is set if a rule's line made no sense. A mode that seems empty may then not be.
	lostRule bool

	// warnings holds what the parser of patterns has warned of.
	warnings []Warning
	faults   []fault
}

// A draft is a rule before it is checked, with its modes and the places where its parts were written.
type draft struct {
	Rule
	modes                 []string
	name, target, pattern place
}

// A section is one name on a "mode" line of a rule file.
type section struct {
	mode string
	at   place
}

// nothing is the expression that matches no text.
var nothing = syntax.Alt()

// compile makes a Lexer of the drafts, or returns all their faults.
func (c *compiler) compile() (*Lexer, error) {
	if c.files.lost {
		return nil, c.ruleErrors()
	}
	if c.opts.Greedy && c.opts.Longest {
		c.failf(place{file: c.files.first, line: 1}, "the Greedy option gives a lexer the first match, so Longest does not go with it")
	}
	// Every fragment is parsed, so that faults are found in unused ones too.
	for _, f := range c.fragments {
		c.expand(f, "")
	}
	withinLimit := c.completeAll()
	c.checkModes(withinLimit)
	if c.unicodeLines != nil && c.opts.Bytes {
		c.failf(*c.unicodeLines, "unicode-lines needs UTF-8, so it does not go with the bytes option")
	}
	if len(c.rules) == 0 && len(c.faults) == 0 {
		c.failf(place{file: c.files.first, line: 1}, "there are no rules; write one as NAME = pattern")
	}
	if len(c.faults) > 0 {
		return nil, c.ruleErrors()
	}
	rules := c.rulesByMode()
	if c.opts.Bytes {
		for i := range rules {
			rules[i].Expr = syntax.OnBytes(rules[i].Expr)
		}
	}
	lx := build(rules, c.opts, nil)
	lx.plan.Grammar.UnicodeLines = c.unicodeLines != nil
	lx.warnings = c.lazyWarnings()
	lx.severalFiles = len(c.files.texts) > 1
	return lx, nil
}

// completeAll completes each draft. It reports whether they are within the size limit, with a copy
// for each of their modes.
func (c *compiler) completeAll() bool {
	all := c.allModes()
	total := 0
	for i := range c.rules {
		r := &c.rules[i]
		if r.modes[len(r.modes)-1] == everyMode {
			r.modes = all
		}
		size := c.complete(r) + len(r.Error)
		if total > syntax.MaxSize {
			continue // The limit has been reported, but later drafts are still checked.
		}
		total += sizeOfCopies(size, len(r.modes))
		if total > syntax.MaxSize {
			c.fail(r.pattern, syntax.ErrSizeLimit)
		}
	}
	return total <= syntax.MaxSize
}

// rulesByMode returns a rule for each mode of each draft.
func (c *compiler) rulesByMode() []Rule {
	var rules []Rule
	for _, r := range c.rules {
		for _, mode := range r.modes {
			r.Mode = mode
			rules = append(rules, r.Rule)
		}
	}
	return rules
}

// sizeOfCopies returns what some copies of a rule count toward the size limit. Each counts at
// least 1. A result over the limit is kept just over it, so that it cannot overflow.
func sizeOfCopies(size, copies int) int {
	justTooLarge := syntax.MaxSize/copies + 1
	return min(max(size, 1), justTooLarge) * copies
}

// allModes returns the modes in the order in which they are first used or named.
func (c *compiler) allModes() []string {
	var all []string
	seen := map[string]bool{}
	startsInMain := len(c.rules) > 0 && c.rules[0].modes[0] == MainMode
	if startsInMain || len(c.sections) == 0 {
		seen[MainMode] = true
		all = append(all, MainMode)
	}
	for _, s := range c.sections {
		if !seen[s.mode] {
			seen[s.mode] = true
			all = append(all, s.mode)
		}
	}
	return all
}

// complete checks a draft and gives it its expressions. It returns the length of the pattern
// that it parsed, with fragments written out.
func (c *compiler) complete(r *draft) (size int) {
	c.checkName(r.Name, r.name)
	if r.AtEnd {
		if r.hasPattern() || r.Peek {
			c.failf(r.pattern, "a rule for the end of the input has no pattern and no peek")
		}
		r.Expr = nothing
	} else if r.Expr == nil {
		parsed := c.parse(r.pattern, "", !c.opts.Greedy)
		r.Expr = parsed.expr
		r.Trailing = cmp.Or(parsed.trailing, r.Trailing)
		r.Unless = cmp.Or(parsed.unless, r.Unless)
		size = parsed.size
	}
	if r.Peek && r.Action == Stay && !r.AtEnd {
		c.failf(r.name, "a rule that takes no text needs push, pop or switch")
	}
	if r.Skip && r.Error != "" {
		c.failf(r.name, "an error cannot be skipped, so a rule takes only one of skip and error")
	}
	if r.Trailing != nil && r.Unless != nil {
		c.failf(r.pattern, "a rule takes only one of (?=...) and (?!...)")
	}
	c.checkExprs(r)
	return size
}

// hasPattern reports whether the draft says anything about what to match. An Expr that matches
// nothing does not count, as [Lexer.Rules] gives that to a rule for the end of the input.
func (r *draft) hasPattern() bool {
	if r.Pattern != "" || r.Trailing != nil || r.Unless != nil {
		return true
	}
	return r.Expr != nil && !r.Expr.Equal(nothing) && !r.Expr.Equal(syntax.OnBytes(nothing))
}

// checkExprs checks a draft's expression and its look-ahead. If either is
// over bytes, the whole lexer will be.
func (c *compiler) checkExprs(r *draft) {
	exprs := []*syntax.Expr{r.Expr}
	if lookahead := cmp.Or(r.Trailing, r.Unless); lookahead != nil {
		exprs = append(exprs, lookahead)
	}
	for _, e := range exprs {
		if err := e.Check(true); err != nil {
			c.fail(r.pattern, err)
			return
		}
		if e.Bytes() {
			c.opts.Bytes = true
		}
	}
	if r.charsBehind() > maxLookbehind {
		c.fail(r.pattern, syntax.ErrLookbehind)
		return
	}
	if r.followsPerl(c.opts.Greedy) {
		c.checkPerl(r)
	}
}

func (c *compiler) checkName(name string, at place) {
	if !isIdentifier(name) {
		c.failf(at, "expected a name of ASCII letters, digits and _, with no digit first, but found %s", quote.Short(name))
	}
}

func isIdentifier(name string) bool {
	const letters = "_ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	const digits = "0123456789"
	if name == "" || strings.Contains(digits, name[:1]) {
		return false
	}
	return strings.Trim(name, letters+digits) == ""
}

// checkModes checks that each declared mode has rules, and that each action leads to a mode.
// Past the size limit, it would take too long to tell that a mode is empty or unknown.
func (c *compiler) checkModes(withinLimit bool) {
	used := map[string]bool{}
	if withinLimit {
		for _, r := range c.rules {
			for _, mode := range r.modes {
				used[mode] = true
			}
		}
	}
	for _, s := range c.sections {
		if withinLimit && !c.lostRule && !used[s.mode] {
			c.failf(s.at, "mode %s has no rules", quote.Short(s.mode))
		}
	}
	for _, r := range c.rules {
		known := used[r.Target] || c.isSection[r.Target]
		switch {
		case r.Action > Switch:
			c.failf(r.name, "unknown action %d", r.Action)
		case withinLimit && entersTarget(r.Action) && !known:
			c.fail(r.target, fmt.Errorf("%w %s", ErrUnknownMode, quote.Short(r.Target)))
		}
	}
}

// entersTarget reports whether an action enters the mode that its rule's Target names.
func entersTarget(a Action) bool { return a == Push || a == Switch }
