package main

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/proptest/difftest"
)

// featuresByName has each feature and each set of them. A [difftest.Config] reads zero as the default set.
var featuresByName = func() map[string]difftest.Features {
	byName := map[string]difftest.Features{"default": 0, "standard": difftest.Standard, "all": difftest.All}
	for one := difftest.Features(1); one != 0; one <<= 1 {
		if name := one.String(); name != "" {
			byName[name] = one
		}
	}
	return byName
}()

var featureNames = strings.Join(slices.Sorted(maps.Keys(featuresByName)), ", ")

// A featuresFlag is a list of features. A - takes one away, from the default ones if it comes first.
// What the sets hold depends on other flags, so the list is read when those are known.
type featuresFlag []featureWord

type featureWord struct {
	features difftest.Features
	without  bool
}

func (f *featuresFlag) String() string { return "" }
func (f *featuresFlag) Type() string   { return "list" }

func (f *featuresFlag) Set(list string) error {
	for word := range strings.SplitSeq(list, ",") {
		name, without := strings.CutPrefix(strings.TrimSpace(word), "-")
		features, ok := featuresByName[name]
		if !ok {
			return errors.New("want some of " + featureNames)
		}
		*f = append(*f, featureWord{features, without})
	}
	return nil
}

// applyTo sets the features of cfg, and returns an error if it cannot draw them all.
func (f featuresFlag) applyTo(cfg *difftest.Config) error {
	if len(f) == 0 {
		return cfg.Check()
	}
	var chosen difftest.Features
	if f[0].without {
		chosen = f.members(0, *cfg)
	}
	for _, word := range f {
		if word.without {
			chosen &^= f.members(word.features, *cfg)
		} else {
			chosen |= f.members(word.features, *cfg)
		}
	}
	if chosen == 0 {
		return errors.New("--features leaves no feature")
	}
	cfg.Features = chosen
	return cfg.Check()
}

// members returns the features that a word stands for. For default and all, they are those that cfg can draw.
func (f featuresFlag) members(set difftest.Features, cfg difftest.Config) difftest.Features {
	if set != 0 && set != difftest.All {
		return set
	}
	if slices.Contains(f, featureWord{features: difftest.BackReferences}) {
		set &^= difftest.Boolean // No pattern can have both.
	}
	cfg.Features = set
	return cfg.Drawn()
}
