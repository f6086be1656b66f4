package main

import (
	"testing"

	"github.com/bitlex/bitlex/proptest/difftest"
	"github.com/bitlex/bitlex/syntax"
)

func TestListsOfFeatures(t *testing.T) {
	for _, c := range []struct {
		list          string
		has, lacks    difftest.Features
		wantedFailure string
	}{
		{list: "-anchors,words", has: difftest.Brackets | difftest.Words, lacks: difftest.Anchors | difftest.Empty},
		{list: "standard", has: difftest.Standard, lacks: difftest.Brackets},
		{list: "all,-empty", has: difftest.Boolean, lacks: difftest.Empty | difftest.Lazy | difftest.BackReferences},
		{list: "all,back-references", has: difftest.BackReferences, lacks: difftest.Boolean},
		{list: "all,lazy", wantedFailure: "the feature lazy cannot be drawn: ERE has no such thing"},
		{list: "boolean,back-references", wantedFailure: "the feature back-references cannot be drawn: it does not go with the feature boolean"},
		{list: "-default", wantedFailure: "--features leaves no feature"},
	} {
		var flag featuresFlag
		if err := flag.Set(c.list); err != nil {
			t.Fatal(err)
		}
		cfg := difftest.Config{Dialect: syntax.ERE}
		failure := ""
		if err := flag.applyTo(&cfg); err != nil {
			failure = err.Error()
		}
		if failure != c.wantedFailure || cfg.Features&c.has != c.has || cfg.Features&c.lacks != 0 {
			t.Errorf("%s: got %v, %q", c.list, cfg.Features, failure)
		}
	}
}
