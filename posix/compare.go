package posix

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/engine/compare"
)

// A Comparison says whether the POSIX choice and Perl's give a pattern the same first
// match, with the same groups.
type Comparison struct {
	Differ bool
	// If they differ, Text is a shortest text on which they do. POSIX and Greedy are what
	// [Regexp.FindStringSubmatchIndex] gives there, and Why names the rule that parts them.
	Text          string
	POSIX, Greedy []int
	Why           string
	// If they do not differ, they agree on all texts of up to UpTo characters. If UpTo is
	// negative, they agree on every text.
	UpTo int
}

// Compare looks for a text on which a pattern gives other answers with [Options].Greedy
// than without, for a few seconds at most. Its error is that of compiling it both ways, so
// it refuses lazy repeats.
func Compare(pattern string, opts Options) (Comparison, error) {
	opts.Longest = false
	opts.Greedy = false
	posix, err := CompileOptions(pattern, opts)
	if err != nil {
		return Comparison{}, err
	}
	opts.Greedy = true
	greedy, err := CompileOptions(pattern, opts)
	if err != nil {
		return Comparison{}, err
	}
	found := compare.Choices(posix.Expr(), compare.Effort)
	c := Comparison{Differ: found.Differ, Text: found.Text, UpTo: found.UpTo}
	if c.Differ {
		c.POSIX = posix.FindStringSubmatchIndex(c.Text)
		c.Greedy = greedy.FindStringSubmatchIndex(c.Text)
		c.Why = c.why(posix, greedy)
	}
	return c, nil
}

// why names the rule that makes the two compilations of a pattern differ on c.Text.
func (c *Comparison) why(posix, greedy *Regexp) string {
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
	case !posixMatch.Bits().Equal(greedyMatch.Bits()):
		return fmt.Sprintf("POSIX makes each part from the left as long as it can be, and Perl takes the first way that fits; that moves group %d", group)
	case c.POSIX[slot] < 0:
		return fmt.Sprintf("POSIX unsets group %d at each round of a repeat, and Perl keeps it from an earlier round", group)
	default:
		return fmt.Sprintf("where a repeat has no rounds, POSIX reports one that is empty, which sets group %d", group)
	}
}

// String says what c shows.
func (c Comparison) String() string {
	switch {
	case c.Differ:
		return fmt.Sprintf("on %q, POSIX gives %v and Perl %v: %s", c.Text, c.POSIX, c.Greedy, c.Why)
	case c.UpTo < 0:
		return "POSIX and Perl give the same match and groups on every text"
	}
	return fmt.Sprintf("POSIX and Perl give the same match and groups on every text of up to %d characters; longer ones were not tried", c.UpTo)
}
