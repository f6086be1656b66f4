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
	// Translated is empty if Go's regexp was given the pattern as it is written. Otherwise it says
	// why not. The other fields then tell only what Go's way of choosing makes of the pattern as
	// this package reads it.
	Translated string
}

// Compare looks for a text on which a pattern gives other answers in this package than in Go's
// regexp, for a few seconds at most. Go's answers are not always those of [Options].Greedy, which
// takes no optional iteration that is empty. In every dialect Go is given the pattern as it is
// written, unless it rejects that, counts other groups in it, or lacks one of the options. The
// pattern is then read by this package and compiled as Go would, and [Comparison].Translated says so.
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
	tree, translated := goTree(pattern, opts, posix.Expr())
	found, err := compare.Choices(posix.Expr(), tree, compare.Effort)
	if err != nil {
		return Comparison{}, err
	}
	c := Comparison{Differ: found.Differ, Text: found.Text, Greedy: found.Go, UpTo: found.UpTo, Translated: translated}
	if c.Differ {
		c.POSIX = posix.FindStringSubmatchIndex(c.Text)
		c.Why = c.why(posix, greedy, tree)
	}
	return c, nil
}

// goTree returns the standard package's tree for a pattern that we parse as e. If that is a
// translation of e, it also says why.
func goTree(pattern string, opts Options, e *syntax.Expr) (tree *std.Regexp, translated string) {
	if opts.Bytes {
		return compare.Translate(e), "Go's regexp has no option for bytes"
	}
	if opts.CRLF {
		return compare.Translate(e), "Go's regexp has no option for CRLF"
	}
	flags := std.Perl
	if opts.IgnoreCase {
		flags |= std.FoldCase
	}
	if opts.Newline {
		flags &^= std.OneLine | std.ClassNL
	}
	tree, err := std.Parse(pattern, flags)
	if err != nil {
		return compare.Translate(e), fmt.Sprintf("Go's regexp rejects the pattern (%v)", err)
	}
	if tree.MaxCap() != e.NumGroups() {
		return compare.Translate(e), fmt.Sprintf("the number of groups in the pattern is %d for Go's regexp, and %d here", tree.MaxCap(), e.NumGroups())
	}
	return tree, ""
}

// hasLazyRepeat reports whether Go has read a repeat as lazy, which ERE and BRE do not.
func hasLazyRepeat(tree *std.Regexp) bool {
	return tree.Flags&std.NonGreedy != 0 || slices.ContainsFunc(tree.Sub, hasLazyRepeat)
}

// mayRepeatEmpty reports whether e has a repeat with an optional iteration that can be empty.
func mayRepeatEmpty(e *syntax.Expr) bool {
	if e.Op() == syntax.OpRepeat && e.Min() != e.Max() && e.Subs()[0].Nullable() != syntax.Never {
		return true
	}
	return slices.ContainsFunc(e.Subs(), mayRepeatEmpty)
}

// why names the rule that makes the answers on c.Text differ. It is given the pattern as compiled
// without Greedy and with it, and Go's tree.
func (c *Comparison) why(posix, greedy *Regexp, tree *std.Regexp) string {
	const otherReading = "Go's regexp gives a part of the pattern another meaning"
	if c.POSIX == nil || c.Greedy == nil || c.POSIX[0] != c.Greedy[0] || c.POSIX[1] < c.Greedy[1] {
		return otherReading
	}
	if hasLazyRepeat(tree) {
		return otherReading + ", as it takes a ? after a repeat to make that lazy"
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
	verdict := "POSIX and Perl give the same match and groups"
	preface := ""
	if c.Translated != "" {
		verdict = "POSIX's and Perl's ways of choosing agree"
		preface = c.Translated + ", so this is about bitlex's reading of the pattern: "
	}
	switch {
	case c.Differ:
		return fmt.Sprintf("%son %q, POSIX gives %v and Perl %v: %s", preface, c.Text, c.POSIX, c.Greedy, c.Why)
	case c.UpTo < 0:
		return preface + verdict + " on every text"
	}
	return fmt.Sprintf("%s%s on every text of up to %d characters; longer ones were not tried", preface, verdict, c.UpTo)
}
