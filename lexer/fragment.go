package lexer

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/syntax"
)

// A fragment is a pattern that a rule file names with "let", and uses as {NAME}. It takes on the
// flags in force where it is used, such as (?i), so it is parsed once for each set of flags.
type fragment struct {
	name    string
	pattern place
	// parsed holds the expansions by their flags. While one is being parsed its expr is nil, so
	// a fragment that finds a nil expr has used itself.
	parsed map[string]expansion
}

// An expansion is a parsed pattern.
type expansion struct {
	expr, trailing, unless *syntax.Expr
	// size is the length of the pattern with its fragments written out.
	size int
	// faulty is set if expr only stands in for a pattern whose fault has been reported.
	faulty bool
}

// longestCircle is the most that an error shows of a circle of fragments, about two lines.
const longestCircle = 200

func (c *compiler) define(name string, at, pattern place) {
	if earlier := c.byName[name]; earlier != nil {
		switch first := earlier.pattern; {
		case first == pattern:
			// Its file is included twice.
		case first.file == pattern.file:
			c.failf(at, "fragment %s is already defined on line %d", quote.Short(name), first.line)
		case first.text != pattern.text:
			c.failf(at, "fragment %s is already defined on line %d of %s", quote.Short(name), first.line, first.file)
		}
		return
	}
	if c.byName == nil {
		c.byName = map[string]*fragment{}
	}
	f := &fragment{name: name, pattern: pattern, parsed: map[string]expansion{}}
	c.byName[name] = f
	c.fragments = append(c.fragments, f)
}

// expand returns a fragment's expansion under some flags, and parses it if that is new.
func (c *compiler) expand(f *fragment, flags string) expansion {
	if x, begun := f.parsed[flags]; begun {
		return x
	}
	f.parsed[flags] = expansion{}
	c.expanding = append(c.expanding, f.name)
	x := c.parse(f.pattern, flags, false)
	c.expanding = c.expanding[:len(c.expanding)-1]
	f.parsed[flags] = x
	return x
}

// parse parses the pattern at p, with flags such as "(?i)" put before it. After a fault it
// returns a stand-in, so that one fault does not cause others. TakesContext says that a final
// (?=s) or (?!s) is context, and no look.
func (c *compiler) parse(p place, flags string, takesContext bool) expansion {
	if p.literal {
		return c.parseList(p, flags)
	}
	opts := c.opts.Syntax()
	opts.Multiline = c.multiline
	opts.FreeSpacing = p.freeSpacing
	opts.NoContext = !takesContext
	uses := fragmentUses{compiler: c, size: len(p.rest())}
	read, err := syntax.Read(flags+p.rest(), opts, uses.resolve)
	if errors.Is(err, syntax.ErrLazyRepeat) || errors.Is(err, syntax.ErrPossessive) {
		// The option is not set from the start, as it would make a{2}? lazy, and give its rule
		// Perl's choice. That has always been a plain count in a rule file.
		opts.Lazy = true
		uses = fragmentUses{compiler: c, size: len(p.rest())}
		read, err = syntax.Read(flags+p.rest(), opts, uses.resolve)
	}
	for _, w := range read.Warnings {
		message := quote.Short(w.Text) + ": " + w.Message
		c.warnings = append(c.warnings, p.warning(w.Offset-len(flags), message))
	}
	fault, failed := errors.AsType[*syntax.Error](err)
	if failed {
		reason := uses.refusal
		if reason == nil {
			reason = fmt.Errorf("%s: %w", quote.Short(fault.Text), fault.Code)
		}
		c.failInPattern(p, fault.Offset-len(flags), reason)
	}
	if failed || uses.faulty {
		return expansion{expr: syntax.Empty(), faulty: true}
	}
	return expansion{expr: read.Expr, trailing: read.Trailing, unless: read.Unless, size: uses.size}
}

// failInPattern reports a fault at an offset in the pattern at p. It adds the pattern's first
// lint, which often shows the cause.
func (c *compiler) failInPattern(p place, offset int, reason error) {
	if hints := c.lintPattern(p); len(hints) > 0 {
		reason = fmt.Errorf("%w; note that %s", reason, hints[0].Message)
	}
	p.at += max(offset, 0)
	c.fail(p, reason)
}

// fragmentUses gives the parser the fragments that one pattern uses, and keeps count of them.
type fragmentUses struct {
	compiler *compiler
	size     int   // size is the pattern's length, with the fragments so far written out.
	faulty   bool  // faulty is set once a fragment with a fault has been used.
	refusal  error // refusal says why a fragment that exists was not given.
}

// resolve returns the expression for {name}. If it returns nil, the parser fails there.
func (u *fragmentUses) resolve(name, flags string) *syntax.Expr {
	c := u.compiler
	f := c.byName[name]
	if f == nil {
		return nil
	}
	if len(c.expanding) > syntax.MaxNesting {
		u.refusal = syntax.ErrNestingLimit
		return nil
	}
	inner := c.expand(f, flags)
	if inner.faulty {
		u.faulty = true
		return inner.expr
	}
	u.size += inner.size
	if u.size > syntax.MaxSize {
		u.refusal = syntax.ErrSizeLimit
		return nil
	}
	if inner.expr == nil {
		circle := strings.Join(c.expanding[slices.Index(c.expanding, name):], " uses ")
		u.refusal = fmt.Errorf("%w: %s uses %s", ErrCircularFragment, quote.Clip(circle, longestCircle), name)
	}
	return inner.expr
}
