package posix

import (
	"fmt"
	std "regexp/syntax"
	"slices"

	"github.com/bitlex/bitlex/internal/search/compare"
	"github.com/bitlex/bitlex/syntax"
)

// A Comparison says whether the POSIX choice and Go's regexp give a pattern the same first
// match, with the same groups.
type Comparison struct {
	Differ bool
	// If they differ, Text is a shortest text on which they do. POSIX and Greedy are what
	// FindStringSubmatchIndex gives there, in this package and in the standard one. Why names
	// the rule that parts them.
	Text          string
	POSIX, Greedy []int
	Why           string
	// If they do not differ, they agree on all texts of up to UpTo characters. If UpTo is
	// negative, they agree on every text.
	UpTo int
}

// Compare looks for a text on which a pattern gives other answers in this package than in Go's
// regexp, for a few seconds at most. Go's answers are not always those of [Options].Greedy, which
// takes no optional iteration that is empty. A pattern that Go cannot read, for its syntax or its
// options, is read by this package and then compiled as Go would.
//
// Its error is that of compiling the pattern with Greedy and without, so it refuses lazy repeats. It
// also refuses a look that the characters beside its place do not decide.
func Compare(pattern string, opts Options) (Comparison, error) {
	opts.Longest = false
	opts.Greedy = false
	posix, err := CompileOptions(pattern, opts)
	if err != nil {
		return Comparison{}, err
	}
	if !posix.engine().Streams() {
		return Comparison{}, &syntax.Error{Code: syntax.ErrFarLook}
	}
	opts.Greedy = true
	greedy, err := CompileOptions(pattern, opts)
	if err != nil {
		return Comparison{}, err
	}
	tree := goTree(pattern, opts, posix.Expr())
	found, err := compare.Choices(posix.Expr(), tree, compare.Effort)
	if err != nil {
		return Comparison{}, err
	}
	c := Comparison{Differ: found.Differ, Text: found.Text, Greedy: found.Go, UpTo: found.UpTo}
	if c.Differ {
		c.POSIX = posix.FindStringSubmatchIndex(c.Text)
		c.Why = c.why(posix, greedy)
	}
	return c, nil
}

// goTree returns the standard package's tree for a pattern that we parse as e.
func goTree(pattern string, opts Options, e *syntax.Expr) *std.Regexp {
	if opts.Dialect != syntax.Default || opts.Bytes || opts.CRLF {
		return compare.Translate(e)
	}
	flags := std.Perl
	if opts.IgnoreCase {
		flags |= std.FoldCase
	}
	if opts.Newline {
		flags &^= std.OneLine | std.ClassNL
	}
	tree, err := std.Parse(pattern, flags)
	if err != nil || tree.MaxCap() != e.NumGroups() {
		return compare.Translate(e)
	}
	return tree
}

// mayRepeatEmpty reports whether e has a repeat with an optional iteration that can be empty.
func mayRepeatEmpty(e *syntax.Expr) bool {
	if e.Op() == syntax.OpRepeat && e.Min() != e.Max() && e.Subs()[0].Nullable() != syntax.Never {
		return true
	}
	return slices.ContainsFunc(e.Subs(), mayRepeatEmpty)
}

// why names the rule that makes the answers on c.Text differ. It is given the pattern as compiled
// without Greedy and with it.
func (c *Comparison) why(posix, greedy *Regexp) string {
	const otherReading = "Go's regexp gives a part of the pattern another meaning"
	if c.POSIX == nil || c.Greedy == nil || c.POSIX[0] != c.Greedy[0] || c.POSIX[1] < c.Greedy[1] {
		return otherReading
	}
	asGreedy := slices.Equal(c.Greedy, greedy.FindStringSubmatchIndex(c.Text))
	if !asGreedy && !mayRepeatEmpty(posix.Expr()) {
		return otherReading
	}
	if c.POSIX[1] != c.Greedy[1] {
		return "POSIX takes the longest match, and Perl the first that backtracking finds"
	}
	slot := 0
	for c.POSIX[slot] == c.Greedy[slot] {
		slot++
	}
	posixMatch, _ := posix.Search(Input{Text: c.Text})
	greedyMatch, _ := greedy.Search(Input{Text: c.Text})
	group := slot / 2
	switch {
	case !asGreedy:
		return fmt.Sprintf("a round of a repeat can be empty here, and POSIX and Go's regexp take different rounds; that moves group %d", group)
	case !posixMatch.Bits().Equal(greedyMatch.Bits()):
		return fmt.Sprintf("POSIX makes each part from the left as long as it can be, and Perl takes the first way that fits; that moves group %d", group)
	case c.POSIX[slot] < 0:
		return fmt.Sprintf("POSIX unsets group %d at each round of a repeat, and Perl keeps it from an earlier round", group)
	default:
		return fmt.Sprintf("where a repeat has no rounds, POSIX reports one that is empty, which sets group %d", group)
	}
}

// String says what c shows. It calls Go's answer Perl's, after the rule that Go follows.
func (c Comparison) String() string {
	switch {
	case c.Differ:
		return fmt.Sprintf("on %q, POSIX gives %v and Perl %v: %s", c.Text, c.POSIX, c.Greedy, c.Why)
	case c.UpTo < 0:
		return "POSIX and Perl give the same match and groups on every text"
	}
	return fmt.Sprintf("POSIX and Perl give the same match and groups on every text of up to %d characters; longer ones were not tried", c.UpTo)
}
