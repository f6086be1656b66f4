package main

import (
	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/proptest/difftest"
	"github.com/bitlex/bitlex/syntax"
)

func (a *app) cases() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "cases",
		Short:   "Write seeded cases with their answers",
		Long:    "Cases writes a case file, with the answers that difftest expects, for test suites that\ncannot call bitlex. See docs/formats.md.",
		Example: "  bitlex cases --cases 3 --seed 7",
		Args:    cobra.NoArgs,
	}
	cfg := addConfig(cmd)
	cmd.Run = func(*cobra.Command, []string) {
		for c := range cfg.All() {
			want, err := difftest.Expected(c)
			if err != nil {
				continue // The case is too large to answer.
			}
			line := difftest.AppendLine(a.out.AvailableBuffer(), c, &want)
			_, err = a.out.Write(line)
			if err != nil {
				return
			}
		}
	}
	return cmd
}

// addConfig adds the flags that choose cases.
func addConfig(cmd *cobra.Command) *difftest.Config {
	cfg := &difftest.Config{Dialect: syntax.ERE}
	f := cmd.Flags()
	addDialect(cmd, &cfg.Dialect)
	addChoice(cmd, &cfg.Compare, "compare", "how much of each answer counts", "groups", "match", "span", "tree")
	f.BoolVar(&cfg.Greedy, "greedy", false, "expect the greedy choice, not POSIX's")
	f.TextVar(&cfg.Like, "like", cfg.Like, "draw the syntax of this `engine`, and expect its answers: ecmascript, pcre or go")
	cmd.MarkFlagsMutuallyExclusive("like", "dialect")
	f.Var((*sizeFlag)(&cfg.Cases), "cases", "how many random cases (default 10000)")
	f.Uint64Var(&cfg.Seed, "seed", 0, "for the random cases")
	f.IntVar(&cfg.Exhaustive, "exhaustive", 0, "take every pattern of up to so many nodes, on every short text")
	var features featuresFlag
	f.Var(&features, "features", "what cases may hold, as in default,words,-anchors (all has no back-references): "+featureNames)
	cmd.PreRunE = func(*cobra.Command, []string) error { return features.applyTo(cfg) }
	cmd.MarkFlagsMutuallyExclusive("cases", "exhaustive")
	return cfg
}
