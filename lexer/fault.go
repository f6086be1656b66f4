package lexer

import (
	"cmp"
	"fmt"
	"slices"
)

// maxFaults is the most faults that are reported for one list of rules. More would not help their
// author, and to locate each takes time in proportion to its statement.
const maxFaults = 100

// A fault is a [RuleError] that has not been located yet.
type fault struct {
	at  place
	err error
}

func (c *compiler) fail(p place, err error) { c.faults = append(c.faults, fault{at: p, err: err}) }

func (c *compiler) failf(p place, format string, args ...any) {
	c.fail(p, fmt.Errorf(format, args...))
}

func compareFaults(a, b fault) int {
	return cmp.Or(cmp.Compare(a.at.file, b.at.file), cmp.Compare(a.at.line, b.at.line), cmp.Compare(a.at.at, b.at.at))
}

// ruleErrors returns the first faults in the order of the text, without repeats. A fault can
// repeat because a fragment is parsed once for each set of flags.
func (c *compiler) ruleErrors() RuleErrors {
	slices.SortStableFunc(c.faults, compareFaults)
	faults := slices.CompactFunc(c.faults, func(a, b fault) bool {
		return compareFaults(a, b) == 0 && a.err.Error() == b.err.Error()
	})
	c.faults = faults
	if more := len(faults) - maxFaults; more > 0 {
		faults = slices.Clone(faults[:maxFaults+1])
		faults[maxFaults].err = fmt.Errorf("%w: %d more from here on", ErrTooManyFaults, more)
	}
	errs := make(RuleErrors, len(faults))
	for i, f := range faults {
		pos, excerpt := f.at.locate()
		errs[i] = &RuleError{Pos: pos, Excerpt: excerpt, Err: f.err, File: f.at.file}
	}
	return errs
}
