package lexer

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/syntax"
)

type fragment struct {
	name    string
	pattern place
	parsed  map[string]expansion // by the flags in force; a nil expr is under way
}

// An expansion is a parsed pattern, and its length with fragments written out.
type expansion struct {
	faulty                 bool // it stands in for a pattern with a fault
	expr, trailing, unless *syntax.Expr
	size                   int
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

func (c *compiler) expand(f *fragment, flags string) expansion {
	x, begun := f.parsed[flags]
	if begun {
		return x
	}
	f.parsed[flags], c.expanding = expansion{}, append(c.expanding, f.name)
	if x = c.parse(f.pattern, flags); x.trailing != nil || x.unless != nil {
		c.failf(f.pattern, "only a rule may end in (?=...) or (?!...), not a fragment")
	}
	f.parsed[flags], c.expanding = x, c.expanding[:len(c.expanding)-1]
	return x
}

// parse parses the pattern at p. After a fault it returns a stand-in, so that one
// fault does not cause others.
func (c *compiler) parse(p place, flags string) (x expansion) {
	var refusal error
	opts := c.opts.Syntax()
	opts.Multiline, opts.FreeSpacing = c.multiline, p.spaced
	x.size = len(p.rest())
	read, err := syntax.Read(flags+p.rest(), opts, func(name, flags string) *syntax.Expr {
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
	x.expr, x.trailing, x.unless = read.Expr, read.Trailing, read.Unless
	for _, w := range read.Warnings {
		c.warnings = append(c.warnings, p.warning(w.Offset-len(flags), quote.Short(w.Text)+": "+w.Message))
	}
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		hints := c.pasted(p)
		p.at += max(fault.Offset-len(flags), 0)
		if refusal == nil {
			refusal = fmt.Errorf("%s: %w", quote.Short(fault.Text), fault.Code)
		}
		if len(hints) > 0 {
			refusal = fmt.Errorf("%w; note that %s", refusal, hints[0].Message)
		}
		c.fail(p, refusal)
		x.faulty = true
	}
	if x.faulty {
		return expansion{expr: syntax.Empty(), faulty: true}
	}
	return x
}
