package lexer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// A compiler checks rules and parses their patterns, and collects every fault.
type compiler struct {
	opts      posix.Options
	multiline bool
	modes     []string  // of the section being read
	warnings  []Warning // the parser's
	rules     []draft
	sections  []section
	fragments []*fragment
	byName    map[string]*fragment
	expanding []string // the fragments under way, outermost first
	unread    bool     // some rule's line made no sense, so its mode may have rules
	faults    RuleErrors
}

// A draft is a rule, and where its parts were written.
type draft struct {
	Rule
	modes                 []string
	name, target, pattern place
}

type section struct {
	mode string
	at   place
}

func (c *compiler) fail(p place, err error) {
	pos, excerpt := p.locate()
	c.faults = append(c.faults, &RuleError{pos, excerpt, err})
}

func (c *compiler) failf(p place, format string, args ...any) { c.fail(p, fmt.Errorf(format, args...)) }

func (c *compiler) checkName(name string, at place) {
	const letters = "_ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	if name == "" || !strings.Contains(letters, name[:1]) || strings.Trim(name, letters+"0123456789") != "" {
		c.failf(at, "expected a name of ASCII letters, digits and _, with no digit first, but found %s", quote.Short(name))
	}
}

func (c *compiler) compile() (*Lexer, error) {
	if c.opts.Greedy {
		c.failf(place{line: 1}, "a lexer takes the longest match, so the Greedy option does not apply")
	}
	for _, f := range c.fragments {
		c.expand(f, "")
	}
	var rules []Rule
	all, size := c.allModes(), 0
	for i := range c.rules {
		r := &c.rules[i]
		if slices.Contains(r.modes, everyMode) {
			r.modes = all
		}
		if bytes := c.complete(r); size <= syntax.MaxSize {
			if size += min(max(bytes, 1), syntax.MaxSize/len(r.modes)+1) * len(r.modes); size > syntax.MaxSize {
				c.fail(r.pattern, syntax.ErrSizeLimit)
			}
		}
		for n := 0; n < len(r.modes) && size <= syntax.MaxSize; n++ {
			r.Mode = r.modes[n]
			rules = append(rules, r.Rule)
		}
	}
	if c.checkModes(rules, size > syntax.MaxSize); len(c.faults) > 0 {
		slices.SortStableFunc(c.faults, func(a, b *RuleError) int {
			return cmp.Or(cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
		})
		// A fragment is parsed once for each set of flags, and may fail each time.
		return nil, slices.CompactFunc(c.faults, func(a, b *RuleError) bool { return a.Error() == b.Error() })
	}
	for i := 0; i < len(rules) && c.opts.Bytes; i++ {
		rules[i].Expr = syntax.OnBytes(rules[i].Expr)
	}
	lx := build(rules, c.opts)
	lx.warnings = c.lint()
	return lx, nil
}

// allModes returns the modes in the order in which they are first used or named.
func (c *compiler) allModes() (all []string) {
	if len(c.rules) > 0 && c.rules[0].modes[0] == MainMode || len(c.sections) == 0 {
		all = []string{MainMode}
	}
	seen := map[string]bool{MainMode: all != nil}
	for _, s := range c.sections {
		if !seen[s.mode] {
			seen[s.mode], all = true, append(all, s.mode)
		}
	}
	return all
}

// complete checks a rule and gives it its expressions. It returns their length, with
// fragments written out.
func (c *compiler) complete(r *draft) (size int) {
	c.checkName(r.Name, r.name)
	switch {
	case r.AtEnd && (r.Pattern != "" || r.Expr != nil && !r.Expr.Equal(nothing) && !r.Expr.Equal(syntax.OnBytes(nothing)) || r.Trailing != nil || r.Unless != nil || r.Peek):
		c.failf(r.pattern, "a rule for the end of the input has no pattern and no peek")
		fallthrough
	case r.AtEnd:
		r.Expr = nothing
	case r.Expr == nil:
		x := c.parse(r.pattern, "")
		r.Expr, r.Trailing, r.Unless, size = x.expr, cmp.Or(x.trailing, r.Trailing), cmp.Or(x.unless, r.Unless), x.size
	}
	if r.Peek && r.Action == Stay && !r.AtEnd {
		c.failf(r.name, "a rule that takes no text needs push, pop or switch")
	}
	if r.Trailing != nil && r.Unless != nil {
		c.failf(r.pattern, "a rule takes only one of (?=...) and (?!...)")
	}
	for _, e := range []*syntax.Expr{r.Expr, cmp.Or(r.Trailing, r.Unless, r.Expr)} {
		if err := e.Check(false); err != nil {
			c.fail(r.pattern, err)
			break
		}
		c.opts.Bytes = c.opts.Bytes || e.Bytes()
	}
	return size
}

var nothing = syntax.Alt()

// checkModes takes rules that were cut short at the size limit to say nothing of empty modes.
func (c *compiler) checkModes(rules []Rule, cut bool) {
	used, declared := map[string]bool{}, map[string]bool{}
	for _, r := range rules {
		used[r.Mode] = true
	}
	for _, s := range c.sections {
		if declared[s.mode] = true; !used[s.mode] && !c.unread && !cut {
			c.failf(s.at, "mode %s has no rules", quote.Short(s.mode))
		}
	}
	for _, r := range c.rules {
		switch {
		case r.Action > Switch:
			c.failf(r.name, "unknown action %d", r.Action)
		case (r.Action == Push || r.Action == Switch) && !used[r.Target] && !declared[r.Target] && !cut:
			c.fail(r.target, fmt.Errorf("%w %s", ErrUnknownMode, quote.Short(r.Target)))
		}
	}
	if len(c.rules) == 0 && len(c.faults) == 0 {
		c.failf(place{line: 1}, "there are no rules; write one as NAME = pattern")
	}
}
