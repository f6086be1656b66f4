package difftest

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

// A Case asks for the leftmost match of a pattern in an input.
type Case struct {
	Pattern, Input string
	Options        posix.Options
	NotBOL, NotEOL bool
	Greedy         bool // the match and groups that Options.Greedy gives, not POSIX's; that field is ignored
	Tree           bool // the answer should have Bits
	// Like, if set, says that the pattern is in that engine's syntax, and asks for that engine's
	// answer. It overrides Greedy. Of the Options, only IgnoreCase and Newline go with it.
	Like Like
}

// An Answer is a match, a refusal of the pattern, or if it is zero, no match.
type Answer struct {
	// Index has the start and end of each group from 0, with -1 for an unset one.
	// A matcher that says only yes gives a slice that is empty but not nil.
	Index []int
	// Bits is the code of the match's parse tree: see package bitcode.
	Bits bitcode.Bits
	// Refusal is the name of regcomp's code less "REG_", or any other reason.
	Refusal string
}

// String returns a as AT&T's tests write it: (0,2)(?,?).
func (a Answer) String() string {
	switch {
	case a.Refusal != "":
		return "error:" + a.Refusal
	case a.Index == nil:
		return "nomatch"
	case len(a.Index) == 0:
		return "match"
	}
	var b strings.Builder
	for span := range slices.Chunk(a.Index, 2) {
		fmt.Fprintf(&b, "(%d,%d)", span[0], span[len(span)-1])
	}
	return strings.ReplaceAll(b.String(), "(-1,-1)", "(?,?)")
}

// A flag is an option of a case, with its name in a case file.
type flag struct {
	name string
	on   *bool
}

func (c *Case) flags() []flag {
	return []flag{{"icase", &c.Options.IgnoreCase}, {"newline", &c.Options.Newline}, {"crlf", &c.Options.CRLF},
		{"boolean", &c.Options.Boolean}, {"notbol", &c.NotBOL}, {"noteol", &c.NotEOL}, {"greedy", &c.Greedy}, {"tree", &c.Tree}}
}

// expr returns the pattern of c. With a Like it returns only a model, which has no groups.
func (c Case) expr() (*syntax.Expr, error) {
	if c.Like != 0 {
		p, err := c.readLike()
		if err != nil {
			return nil, err
		}
		return p.Model(), nil
	}
	opts := c.Options.Syntax()
	opts.Lazy, opts.BackReferences = c.Greedy, !c.Tree
	e, err := syntax.Parse(c.Pattern, opts)
	if err == nil && e.HasBackReferences() {
		err = e.CheckBackReferences()
	}
	return e, err
}

// mayExplode reports whether c is greedy, and its pattern allows optional empty iterations inside
// another repeat. A right backtracker that takes those can need exponentially more time than the
// reference. A matcher that loops forever on an empty iteration still fails on plainer patterns.
func (c Case) mayExplode() bool {
	e, err := c.expr()
	return err == nil && c.Greedy && c.Like == 0 && nestsEmptyIterations(e, false)
}

func nestsEmptyIterations(e *syntax.Expr, inRepeat bool) bool {
	isRepeat := e.Op() == syntax.OpRepeat
	if isRepeat && inRepeat && e.Min() != e.Max() && e.Subs()[0].Nullable() != syntax.Never {
		return true
	}
	return slices.ContainsFunc(e.Subs(), func(sub *syntax.Expr) bool { return nestsEmptyIterations(sub, inRepeat || isRepeat) })
}

// refusal turns a fault in the pattern into an answer.
func refusal(err error) (Answer, error) {
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return Answer{Refusal: fault.Code.Regcomp()}, nil
	}
	return Answer{}, err
}

// Engine answers c with package posix, at any size. A case with a Like, or a greedy one
// with & or ~, goes to [Reference]. One with back-references goes to package backref, and its
// error may be a [*backref.LimitError]; with Greedy or Tree it is refused.
func Engine(c Case) (Answer, error) {
	if c.Like != 0 {
		return Reference(c)
	}
	c.Options.Greedy = c.Greedy
	re, err := posix.CompileOptions(c.Pattern, c.Options)
	if errors.Is(err, syntax.ErrGreedyBoolean) {
		return Reference(c)
	}
	in := posix.Input{Text: c.Input, NotBOL: c.NotBOL, NotEOL: c.NotEOL}
	if errors.Is(err, syntax.ErrBackReference) && !c.Tree {
		referring, err := backref.CompileOptions(c.Pattern, c.Options)
		if err != nil {
			return refusal(err)
		}
		index, err := referring.AppendIndex(nil, in)
		return Answer{Index: index}, err
	}
	if err != nil {
		return refusal(err)
	}
	m, _ := re.Search(in)
	a := Answer{Index: m.AppendIndex(nil)}
	if c.Tree {
		a.Bits = m.Bits()
	}
	return a, nil
}

// Reference answers c by brute force. For a case that is too large, its error is
// an [*oracle.LimitError].
func Reference(c Case) (Answer, error) {
	a, _, err := reference(c)
	return a, err
}

// reference is [Reference]. It also reports whether backtracking matchers may dispute the end and
// the groups of the answer.
func reference(c Case) (a Answer, disputed bool, err error) {
	if c.Like != 0 {
		a, err = referenceLike(c)
		return a, false, err
	}
	e, err := c.expr()
	if err != nil {
		a, err = refusal(err)
		return a, false, err
	}
	m, err := oracle.Search(e, oracle.Query{Text: c.Input, NotBOL: c.NotBOL, NotEOL: c.NotEOL, Greedy: c.Greedy})
	if m == nil {
		return Answer{}, false, err
	}
	a = Answer{Index: m.Index}
	if c.Tree {
		a.Bits, err = bitcode.Encode(e, m.Value)
	}
	return a, m.Disputed, err
}
