package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/bitlex/bitlex/posix"
)

// compare shows where the POSIX choice and Perl's part.
func (a *app) compare(pattern string, o *options) error {
	c, err := posix.Compare(pattern, o.Options)
	if err != nil {
		return patternError{pattern: pattern, error: err}
	}
	if !c.Differ {
		fmt.Fprintln(a.out, c)
		return nil
	}
	a.exit = exitMisfit
	show := func(index []int) string {
		if index[0] < 0 {
			return "unset"
		}
		return fmt.Sprintf("(%d,%d) %q", index[0], index[1], c.Text[index[0]:index[1]])
	}
	table := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "on %q\tPOSIX\tPerl\nmatch\t%s\t%s\n", c.Text, show(c.POSIX), show(c.Greedy))
	for g := 1; g < len(c.POSIX)/2; g++ {
		fmt.Fprintf(table, "group %d\t%s\t%s\n", g, show(c.POSIX[2*g:]), show(c.Greedy[2*g:]))
	}
	table.Flush()
	fmt.Fprintf(a.out, "\nWhy: %s.\n", c.Why)
	return nil
}
