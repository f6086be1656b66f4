package main

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/proptest/difftest"
	"github.com/bitlex/bitlex/syntax"
)

func (a *app) cases() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "cases",
		Short:   "Write seeded cases with their answers",
		Long:    "Cases writes a case file, answered by the slow references, for test suites that cannot\ncall bitlex. See docs/formats.md.",
		Example: "  bitlex cases --cases 3 --seed 7",
		Args:    cobra.NoArgs,
	}
	cfg := addConfig(cmd)
	cmd.Run = func(*cobra.Command, []string) {
		for c := range cfg.All() {
			want, err := difftest.Reference(c)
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
	f.Var((*featuresFlag)(&cfg.Features), "features", "what patterns may hold, as in standard,words,-anchors (default standard; all has no back-references): "+featureNames)
	cmd.MarkFlagsMutuallyExclusive("cases", "exhaustive")
	return cfg
}

var features = map[string]difftest.Features{
	"standard": difftest.Standard, "all": ^difftest.BackReferences, "back-references": difftest.BackReferences,
	"alternatives": difftest.Alternatives, "repeats": difftest.Repeats, "counters": difftest.Counters, "classes": difftest.Classes,
	"anchors": difftest.Anchors, "nullable-loops": difftest.NullableLoops, "empty": difftest.Empty, "words": difftest.Words,
	"unicode": difftest.Unicode, "flags": difftest.Flags, "names": difftest.Names, "boolean": difftest.Boolean, "lazy": difftest.Lazy,
}

var featureNames = strings.Join(slices.Sorted(maps.Keys(features)), ", ")

// A featuresFlag is a list of features. A - takes one away, from the standard ones if it comes first.
type featuresFlag difftest.Features

func (f *featuresFlag) String() string { return "" }
func (f *featuresFlag) Type() string   { return "list" }

func (f *featuresFlag) Set(list string) error {
	for word := range strings.SplitSeq(list, ",") {
		name, without := strings.CutPrefix(strings.TrimSpace(word), "-")
		switch feature := featuresFlag(features[name]); {
		case feature == 0:
			return errors.New("want some of " + featureNames)
		case without && *f == 0:
			*f = featuresFlag(difftest.Standard) &^ feature
		case without:
			*f &^= feature
		default:
			*f |= feature
		}
	}
	switch {
	case *f == 0:
		return errors.New("that leaves no feature")
	case *f&featuresFlag(difftest.BackReferences) != 0: // Back-references would be ignored beside the Boolean operators.
		*f &^= featuresFlag(difftest.Boolean)
	}
	return nil
}
