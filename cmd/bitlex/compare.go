package main

import (
	"errors"
	"fmt"
	"text/tabwriter"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// compare shows where the POSIX choice and Go's regexp part.
func (a *app) compare(text string, o *options) error {
	opts := o.Options
	if o.fragmentFile != "" {
		e, err := a.read(pattern{text: text}, o.Syntax(), o)
		if err != nil {
			return err
		}
		// The printed pattern has the fragments written out, and spells what the other options say.
		text = e.String()
		opts = posix.Options{Bytes: o.Bytes, Boolean: o.Boolean}
	}
	c, err := posix.Compare(text, opts)
	if errors.Is(err, syntax.ErrFarLook) {
		return err // The pattern is sound, and the error has no place to point at.
	}
	if errors.Is(err, syntax.ErrGreedyBoolean) {
		return errors.New("--compare does not take & and ~, as Go's regexp has no such operators")
	}
	if errors.Is(err, syntax.ErrLazyRepeat) || errors.Is(err, syntax.ErrPossessive) {
		return errors.New("--compare does not take lazy repeats, possessive repeats or atomic groups, as POSIX's choice has none")
	}
	if err != nil {
		return patternError{pattern: text, error: err}
	}
	if o.fragmentFile != "" {
		fmt.Fprintf(a.out, "With its fragments written out, the pattern is %s\n", quote.Terminal(text))
	}
	if !c.Differ {
		fmt.Fprintln(a.out, quote.Terminal(c.String()))
		return nil
	}
	a.exit = exitMisfit
	if c.Translated != "" {
		fmt.Fprintf(a.out, "This is about bitlex's reading of the pattern, as %s.\n\n", quote.Terminal(c.Translated))
	}
	show := func(index []int, group int) string {
		if index == nil {
			return "no match"
		}
		start, end := index[2*group], index[2*group+1]
		if start < 0 {
			return "unset"
		}
		return fmt.Sprintf("(%d,%d) %q", start, end, c.Text[start:end])
	}
	table := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "on %q\tPOSIX\tPerl\nmatch\t%s\t%s\n", c.Text, show(c.POSIX, 0), show(c.Greedy, 0))
	for g := 1; g < max(len(c.POSIX), len(c.Greedy))/2; g++ {
		fmt.Fprintf(table, "group %d\t%s\t%s\n", g, show(c.POSIX, g), show(c.Greedy, g))
	}
	table.Flush()
	fmt.Fprintf(a.out, "\nWhy: %s.\n", c.Why)
	return nil
}
