package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/lexer/dfa"
)

func (a *app) equiv() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "equiv A B",
		Short: "Say whether two patterns match the same texts",
		Long: `Equiv exits with 0 if the patterns A and B match the same whole texts. If not, it
prints a shortest text that only one of them matches, and exits with 1.`,
		Example: "  bitlex equiv '(a|b)*' '(a*b*)*'",
		Args:    cobra.ExactArgs(2),
	}
	o := addOptions(cmd)
	addFragments(cmd, o)
	limits := addLimits(cmd)
	subset := cmd.Flags().Bool("subset", false, "ask only whether B matches every text that A does")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		first, err := a.compile(args[0], o)
		if err != nil {
			return err
		}
		second, err := a.compile(args[1], o)
		if err != nil {
			return err
		}
		compare := dfa.Equivalent
		yes := "equivalent"
		if *subset {
			compare = dfa.Subset
			yes = "the second matches all that the first does"
		}
		holds, witness, err := compare(first.Expr(), second.Expr(), *limits)
		if err != nil {
			return err
		}
		if holds {
			fmt.Fprintln(a.out, yes)
			return nil
		}
		which := "first"
		if _, misfit := first.Bits(witness); misfit != nil {
			which = "second"
		}
		fmt.Fprintf(a.out, "only the %s matches %q\n", which, witness)
		a.exit = exitMisfit
		return nil
	}
	return cmd
}
