package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/lexer"
)

func (a *app) check() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check RULES",
		Short: "Look for mistakes in a rule file",
		Long: `Check names each rule that can never win and what shadows it, rules that can match
the empty text, modes that are never entered, and a shortest input that no rule
takes. It warns of patterns that look written for flex or Perl. It exits with 1 if
a rule can never win.`,
		Example: "  bitlex check examples/modes.lex",
		Args:    cobra.ExactArgs(1),
	}
	o := addOptions(cmd)
	limits := addLimits(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		lx, err := a.ruleSource(args[0], o).compile()
		if err != nil {
			return err
		}
		for _, w := range lx.Warnings() {
			fmt.Fprintln(a.out, quote.Terminal(w.String()))
		}
		findings, err := lx.Check(*limits)
		rules := lx.Rules()
		for _, f := range findings {
			fmt.Fprintf(a.out, "%s:%d: %s: %s\n", quote.Terminal(rules[f.Rule].File), rules[f.Rule].Line, draw.Severity(f.Kind), f.Message)
			if f.Kind == lexer.DeadRule {
				a.exit = exitMisfit
			}
		}
		return err
	}
	return cmd
}
