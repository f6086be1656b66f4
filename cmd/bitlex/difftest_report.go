package main

import (
	"fmt"

	"github.com/bitlex/bitlex/proptest/difftest"
)

// printReport prints the first show failures, any others that are errors, the known cases that
// now pass, and the totals.
func (a *app) printReport(r difftest.Report, show int) {
	shown := 0
	for i, f := range r.Failures {
		if i < show || f.Err != nil {
			fmt.Fprintln(a.out, f)
			shown++
		}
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
		{r.Unsupported, "more are not supported by the matcher"},
		{r.Skipped, "more were too large for the references"},
	} {
		if apart.count > 0 {
			fmt.Fprintf(a.out, "; %d %s", apart.count, apart.what)
		}
	}
	fmt.Fprintln(a.out)
}
