package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
)

func (a *app) dfa() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "dfa PATTERN|RULES",
		Short: "Print the whole automaton of a pattern or a rule file",
		Long: `Dfa builds the automaton of derivatives, and prints its states and edges. The dead
state is neither shown nor counted. The argument is a rule file if it ends in .lex
or is the path of a file with a . or / in it; to make it a pattern, put it in ( ).

Assertions such as ^ and \b depend on the neighbouring character, so an automaton sorts
neighbours into sides: any, edge (the start or end of the text), lf, cr, word,
unicode-word, connector and other. A state's "start" lists the sides after which matching
starts in that state. Its "accepts" says, for each side that may follow, what has been
matched, and its "derivative" is what is left to match. A connector is a character that
only (?u) counts as part of a word. It counts as other in an automaton that has no need
to tell the two apart. With lookaround, the sides are any, edge and the classes that
the looks tell apart, such as [0-9].`,
		Example: "  bitlex dfa 'ab|ac'\n  bitlex dfa --minimal --dot examples/json.lex",
		Args:    cobra.ExactArgs(1),
	}
	o := addOptions(cmd)
	addFragments(cmd, o)
	limits := addLimits(cmd)
	f := cmd.Flags()
	dot := f.Bool("dot", false, "draw it in Graphviz's language")
	json := f.Bool("json", false, "print it as JSON")
	minimal := f.Bool("minimal", false, "show the minimal automaton, not the one built")
	partial := f.Bool("partial", false, "list a pattern's partial derivatives instead")
	rules := f.Bool("rules", false, "take the argument for a rule file, whatever its name")
	cmd.MarkFlagsMutuallyExclusive("dot", "json", "partial")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		build := a.patternAutomaton
		takesRules := *rules || isRuleFile(args[0])
		switch {
		case takesRules && *partial:
			return errors.New("--partial takes a pattern, not a rule file")
		case takesRules && o.fragmentFile != "":
			return errors.New("--fragments is for a pattern; in a rule file, write include FILE")
		case *partial:
			return a.printPartial(args[0], o, *limits)
		case takesRules:
			build = a.ruleAutomata
		}
		all, err := build(args[0], o, *limits)
		if err != nil {
			return err
		}
		switch {
		case *dot:
			all.DOT(a.out, *minimal)
		case *json:
			all.JSON(a.out, *minimal)
		default:
			all.Print(a.out, *minimal)
		}
		return nil
	}
	return cmd
}

// isRuleFile guesses whether an argument names a rule file, and is not a pattern.
func isRuleFile(arg string) bool {
	if info, err := os.Stat(arg); err == nil {
		return !info.IsDir() && strings.ContainsAny(arg, "./")
	}
	return strings.HasSuffix(arg, ".lex") && !strings.HasSuffix(arg, `\.lex`)
}

func (a *app) patternAutomaton(pattern string, o *options, limits dfa.Limits) (all draw.Automata, err error) {
	re, err := a.compile(pattern, o)
	if err != nil {
		return all, err
	}
	d, err := dfa.Build([]*syntax.Expr{re.Expr()}, dfa.Options{Limits: limits})
	if err != nil {
		return all, err
	}
	all.Bytes = o.Bytes
	all.Add("", d)
	return all, nil
}

func (a *app) ruleAutomata(path string, o *options, limits dfa.Limits) (all draw.Automata, err error) {
	lx, err := a.rules(a.ruleSource(path, o))
	if err != nil {
		return all, err
	}
	all.Bytes = o.Bytes
	for _, r := range lx.Rules() {
		all.Rules = append(all.Rules, r.Name)
	}
	for _, mode := range lx.Modes() {
		d, err := lx.Automaton(mode, limits)
		if err != nil {
			return all, err
		}
		all.Add(mode, d)
	}
	return all, nil
}

func (a *app) printPartial(pattern string, o *options, limits dfa.Limits) error {
	re, err := a.compile(pattern, o)
	if err != nil {
		return err
	}
	all, err := dfa.PartialDerivatives(re.Expr(), limits)
	for _, e := range all {
		fmt.Fprintln(a.out, draw.Pattern(e))
	}
	return err
}
