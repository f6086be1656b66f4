package proptest

import (
	"errors"
	"testing"

	"github.com/bitlex/bitlex/proptest/oracle"
)

// A law may skip maxSkippedPercent of its cases as too large for a slow reference, and
// spareSkips more, so that one unlucky case does not fail a short test.
const (
	maxSkippedPercent = 2
	spareSkips        = 2
)

// tooLarge reports whether err says that a case is past a reference's budget. Any other
// error is a fault, and panics as in [must].
func tooLarge(err error) bool {
	if err == nil {
		return false
	}
	if _, ok := errors.AsType[*oracle.LimitError](err); !ok {
		panic(err)
	}
	return true
}

// A skipCounter counts the cases of one law that a reference could not answer.
type skipCounter struct{ cases, skipped int }

// countSkips returns a counter that fails t, when t ends, if too many cases were skipped.
func countSkips(t *testing.T) *skipCounter {
	c := new(skipCounter)
	t.Cleanup(func() {
		t.Logf("%d of %d cases were too large for the reference", c.skipped, c.cases)
		if c.skipped > c.cases*maxSkippedPercent/100+spareSkips {
			t.Errorf("the law skipped over %d%% of its cases", maxSkippedPercent)
		}
	})
	return c
}

// answered counts a case on which a reference returned err, and reports whether the
// reference gave an answer.
func (c *skipCounter) answered(err error) bool {
	c.cases++
	if tooLarge(err) {
		c.skipped++
		return false
	}
	return true
}
