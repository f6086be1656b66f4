package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/posix"
)

func (a *app) explain() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain PATTERN [FILE]",
		Short: "Show how a match comes about, derivative by derivative",
		Long: `Explain finds the leftmost match in FILE, standard input or --text. It underlines each
group, and shows each derivative with its size before and after simplification, the
final bits, and the tree. Long parts are shortened.

With --compare it takes no text. It finds a shortest one on which POSIX and Go's regexp,
shown as Perl, give another match or other groups, and exits with 1 if there is one. With
--plan it takes none either, and prints how each kind of search would be made.`,
		Example: "  bitlex explain '(a|ab)(c|bcd)(d*)' --text abcd",
		Args:    cobra.RangeArgs(1, 2),
	}
	var x draw.Explanation
	o := addOptions(cmd)
	addFragments(cmd, o)
	addText(cmd)
	addGreedy(cmd, o)
	cmd.Flags().BoolVar(&x.All, "all", false, "shorten nothing")
	dot := cmd.Flags().Bool("dot", false, "only draw the tree, in Graphviz's language")
	compare := cmd.Flags().Bool("compare", false, "find a text on which POSIX and Go's regexp differ")
	plan := cmd.Flags().Bool("plan", false, "print the steps of each kind of search")
	for _, other := range []string{"text", "dot", "compare"} {
		cmd.MarkFlagsMutuallyExclusive("plan", other)
	}
	for _, other := range []string{"text", "dot", "greedy"} {
		cmd.MarkFlagsMutuallyExclusive("compare", other)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if (*compare || *plan) && len(args) > 1 {
			return errors.New("--compare and --plan need no text, and take no file")
		}
		if *compare {
			return a.compare(args[0], o)
		}
		x.Regexp, err = a.compile(args[0], o)
		if err != nil {
			return err
		}
		if *plan {
			a.plan(x.Regexp)
			return nil
		}
		s, err := a.subject(cmd, args[1:], o)
		if err != nil {
			return err
		}
		x.Text = s.text
		if *dot {
			a.drawMatch(x)
			return nil
		}
		matched := x.Print(a.out)
		if !matched {
			a.exit = exitMisfit
		}
		return nil
	}
	return cmd
}

// drawMatch draws the tree of the leftmost match in Graphviz's language.
func (a *app) drawMatch(x draw.Explanation) {
	m, found := x.Regexp.Search(posix.Input{Text: x.Text})
	if !found {
		a.say(exitMisfit, "bitlex: no part of the text matches")
		return
	}
	draw.DOT(a.out, m.Value(), x.Children())
}
