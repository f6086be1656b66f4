package lexer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/quote"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// A compiler checks rules and parses their patterns, and collects every fault.
type compiler struct {
	opts      posix.Options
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
	name, target, pattern place
}

type section struct {
	mode string
	at   place
}

type fragment struct {
	name    string
	pattern place
	parsed  map[string]expansion // by the flags in force; a nil expr is under way
}

// An expansion is a parsed pattern, and its length with fragments written out.
type expansion struct {
	faulty         bool // it stands in for a pattern with a fault
	expr, trailing *syntax.Expr
	size           int
}

func (c *compiler) fail(p place, err error) {
	pos := Position{p.base + p.at, p.line, 1 + utf8.RuneCountInString(p.text[:p.at])}
	c.faults = append(c.faults, &RuleError{pos, excerptAt(p.text, p.at), err})
}

func (c *compiler) failf(p place, format string, args ...any) { c.fail(p, fmt.Errorf(format, args...)) }

func (c *compiler) checkName(name string, at place) {
	const letters = "_ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	if name == "" || !strings.Contains(letters, name[:1]) || strings.Trim(name, letters+"0123456789") != "" {
		c.failf(at, "expected a name of ASCII letters, digits and _, with no digit first, but found %s", quote.Short(name))
	}
}

func (c *compiler) define(name string, at, pattern place) {
	if earlier := c.byName[name]; earlier != nil {
		c.failf(at, "fragment %s is already defined on line %d", quote.Short(name), earlier.pattern.line)
		return
	}
	if c.byName == nil {
		c.byName = map[string]*fragment{}
	}
	c.byName[name] = &fragment{name, pattern, map[string]expansion{}}
	c.fragments = append(c.fragments, c.byName[name])
}

func (c *compiler) compile() (*Lexer, error) {
	if c.opts.Greedy {
		c.failf(place{line: 1}, "a lexer takes the longest match, so the Greedy option does not apply")
	}
	for _, f := range c.fragments {
		c.expand(f, "")
	}
	rules, size := make([]Rule, len(c.rules)), 0
	for i, r := range c.rules {
		c.checkName(r.Name, r.name)
		x := expansion{expr: r.Expr, trailing: r.Trailing}
		if r.Expr == nil {
			x = c.parse(r.pattern, "")
			x.trailing = cmp.Or(x.trailing, r.Trailing)
		}
		for _, e := range []*syntax.Expr{x.expr, cmp.Or(x.trailing, x.expr)} {
			if err := e.Check(false); err != nil {
				c.fail(r.pattern, err)
				break
			}
			c.opts.Bytes = c.opts.Bytes || e.Bytes()
		}
		if size <= syntax.MaxSize {
			if size += x.size; size > syntax.MaxSize {
				c.fail(r.pattern, syntax.ErrSizeLimit)
			}
		}
		rules[i] = r.Rule
		rules[i].Expr, rules[i].Trailing = x.expr, x.trailing
	}
	if c.checkModes(); len(c.faults) > 0 {
		slices.SortStableFunc(c.faults, func(a, b *RuleError) int {
			return cmp.Or(cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
		})
		// A fragment is parsed once for each set of flags, and may fail each time.
		return nil, slices.CompactFunc(c.faults, func(a, b *RuleError) bool { return a.Error() == b.Error() })
	}
	for i := 0; i < len(rules) && c.opts.Bytes; i++ {
		rules[i].Expr = syntax.OnBytes(rules[i].Expr)
	}
	return build(rules, c.opts), nil
}

func (c *compiler) checkModes() {
	used, declared := map[string]bool{}, map[string]bool{}
	for _, r := range c.rules {
		used[r.Mode] = true
	}
	for _, s := range c.sections {
		if declared[s.mode] = true; !used[s.mode] && !c.unread {
			c.failf(s.at, "mode %s has no rules", quote.Short(s.mode))
		}
	}
	for _, r := range c.rules {
		switch {
		case r.Action > Switch:
			c.failf(r.name, "unknown action %d", r.Action)
		case (r.Action == Push || r.Action == Switch) && !used[r.Target] && !declared[r.Target]:
			c.fail(r.target, fmt.Errorf("%w %s", ErrUnknownMode, quote.Short(r.Target)))
		}
	}
	if len(c.rules) == 0 && len(c.faults) == 0 {
		c.failf(place{line: 1}, "there are no rules; write one as NAME = pattern")
	}
}

func (c *compiler) expand(f *fragment, flags string) expansion {
	x, begun := f.parsed[flags]
	if begun {
		return x
	}
	f.parsed[flags], c.expanding = expansion{}, append(c.expanding, f.name)
	if x = c.parse(f.pattern, flags); x.trailing != nil {
		c.failf(f.pattern, "only a rule may end in (?=...), not a fragment")
	}
	f.parsed[flags], c.expanding = x, c.expanding[:len(c.expanding)-1]
	return x
}

// parse parses the pattern at p. After a fault it returns a stand-in, so that one
// fault does not cause others.
func (c *compiler) parse(p place, flags string) (x expansion) {
	var refusal, err error
	x.size = len(p.rest())
	x.expr, x.trailing, err = syntax.ParseRule(flags+p.rest(), c.opts.Syntax(), func(name, flags string) *syntax.Expr {
		f := c.byName[name]
		if f == nil {
			return nil
		}
		if len(c.expanding) > syntax.MaxNesting {
			refusal = syntax.ErrNestingLimit
			return nil
		}
		inner := c.expand(f, flags)
		if x.faulty = x.faulty || inner.faulty; inner.faulty {
			return inner.expr
		}
		if x.size += inner.size; x.size > syntax.MaxSize {
			refusal = syntax.ErrSizeLimit
			return nil
		}
		if inner.expr == nil {
			circle := strings.Join(c.expanding[slices.Index(c.expanding, name):], " uses ")
			refusal = fmt.Errorf("%w: %s uses %s", ErrCircularFragment, quote.Clip(circle, 200), name)
		}
		return inner.expr
	})
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		p.at += max(fault.Offset-len(flags), 0)
		if refusal == nil {
			refusal = fmt.Errorf("%s: %w", quote.Short(fault.Text), fault.Code)
		}
		c.fail(p, refusal)
		x.faulty = true
	}
	if x.faulty {
		return expansion{expr: syntax.Empty(), faulty: true}
	}
	return x
}
