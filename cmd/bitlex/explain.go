package main

import (
	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/cmd/bitlex/internal/draw"
	"github.com/bitlex/bitlex/posix"
)

func (a *app) explain() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain PATTERN [FILE]",
		Short: "Show how a match comes about, derivative by derivative",
		Long: `Explain finds the leftmost match in FILE, standard input or --text. It underlines each
group, and shows each derivative with its size before and after simplification, the
final bits, and the tree. Long parts are shortened.`,
		Example: "  bitlex explain '(a|ab)(c|bcd)(d*)' --text abcd",
		Args:    cobra.RangeArgs(1, 2),
	}
	var x draw.Explanation
	o := addOptions(cmd)
	addText(cmd)
	cmd.Flags().BoolVar(&x.All, "all", false, "shorten nothing")
	dot := cmd.Flags().Bool("dot", false, "only draw the tree, in Graphviz's language")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if x.Regexp, err = o.compile(args[0]); err != nil {
			return err
		}
		s, err := a.subject(cmd, args[1:], o)
		if err != nil {
			return err
		}
		if x.Text = s.text; !*dot {
			if !x.Print(a.out) {
				a.exit = exitMisfit
			}
		} else if m, found := x.Regexp.Search(posix.Input{Text: s.text}); found {
			draw.DOT(a.out, m.Value(), x.Children())
		} else {
			a.say(exitMisfit, "bitlex: no part of the text matches")
		}
		return nil
	}
	return cmd
}
