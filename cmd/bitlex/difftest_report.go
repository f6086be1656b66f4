package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/proptest/difftest"
)

// printReport prints the first show failures, any others that are errors, the rules that
// they break, the known cases that now pass, and the totals.
func (a *app) printReport(r difftest.Report, show int) {
	shown := 0
	for i, f := range r.Failures {
		if i < show || f.Err != nil {
			fmt.Fprintln(a.out, f)
			shown++
		}
	}
	if len(r.Failures) > 1 {
		a.printRules(r.Failures)
	}
	for _, c := range r.Fixed {
		fmt.Fprintf(a.out, "now passes  %s", difftest.AppendLine(nil, c, nil))
	}
	fmt.Fprintf(a.out, "%d cases, %d failed", r.Cases, r.Failed)
	if r.Failed > 0 {
		fmt.Fprintf(a.out, ", %d distinct, %d shown", len(r.Failures), shown)
	}
	if r.Stopped {
		fmt.Fprint(a.out, "; stopped early")
	}
	known := 0
	for _, f := range r.Known {
		known += f.Count
	}
	for _, apart := range []struct {
		count int
		what  string
	}{
		{known, "failed in known ways"},
		{len(r.Fixed), "of the known cases now pass"},
		{r.Disputed, "more were passed over, as backtrackers differ on empty iterations"},
		{r.Inexact, "more were rightly refused, with BADPAT or another inexact code"},
		{r.Unjudged, "more cannot be judged"},
		{r.Unsupported, "more are not supported by the matcher"},
		{r.Skipped, "more were too large for the references"},
	} {
		if apart.count > 0 {
			fmt.Fprintf(a.out, "; %d %s", apart.count, apart.what)
		}
	}
	fmt.Fprintln(a.out)
}

// printRules prints a row for each rule that the failures break, with its smallest case.
func (a *app) printRules(failures []difftest.Failure) {
	var rules []string
	byRule := map[string][]difftest.Failure{}
	for _, f := range failures {
		rule := f.Rule()
		if byRule[rule] == nil {
			rules = append(rules, rule)
		}
		byRule[rule] = append(byRule[rule], f)
	}
	table := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "failed\tdistinct\tsmallest\trule")
	for _, rule := range rules {
		failed := 0
		for _, f := range byRule[rule] {
			failed += f.Count
		}
		smallest := byRule[rule][0].Case
		example := quote.Short(smallest.Pattern) + " on " + quote.Short(smallest.Input)
		fmt.Fprintf(table, "%d\t%d\t%s\t%s\n", failed, len(byRule[rule]), example, quote.Terminal(rule))
	}
	table.Flush()
	fmt.Fprintln(a.out)
}
