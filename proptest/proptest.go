// Package proptest tests a matcher or a tokeniser against the slow references,
// from a Go test, with rapid.
//
// [Check] and [CheckTokenizer] each take a small adapter, and fail with a shrunk
// case, both answers, the rule that was broken, and how to replay it. [Patterns],
// [Texts] and [Values] are generators for properties of your own. This package's
// own tests are the laws that hold bitlex equal to its definition.
package proptest

import (
	"cmp"
	"fmt"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/proptest/difftest"
)

// Check fails t if m disagrees with the references on a case of cfg. Random cases
// come from rapid, so -rapid.seed replays them and -rapid.checks scales their number.
func Check(t rapid.TB, m difftest.Matcher, cfg difftest.Config) {
	t.Helper()
	cfg.Progress = func(_, failed int) bool { return failed < 5 } // The smallest of a few is small.
	try := func(cfg difftest.Config) string {
		switch r, err := difftest.Run(m, cfg); {
		case err != nil:
			return err.Error()
		case r.Failed > 0:
			f := r.Failures[0]
			return fmt.Sprintf("the matcher is wrong\n%vto replay it, put this line in a file for difftest.ReadCases and Config.Replay:\n%s",
				f, difftest.AppendLine(nil, f.Case, &f.Want))
		}
		return ""
	}
	if cfg.Exhaustive > 0 || cfg.Replay != nil {
		if report := try(cfg); report != "" {
			t.Fatalf("%s", report)
		}
		return
	}
	inBatches(t, cmp.Or(cfg.Cases, 10_000), func(seed uint64, cases int) string {
		batch := cfg
		batch.Seed, batch.Cases = cfg.Seed^seed, cases
		return try(batch)
	})
}

// inBatches has rapid draw a seed for each hundredth of the cases, since it makes
// 100 checks and faults can be rarer than that. Try shrinks what it finds, which
// it can do by the shape of the case, and returns a report or "".
func inBatches(t rapid.TB, cases int, try func(seed uint64, cases int) string) {
	t.Helper()
	var report string
	var failed uint64
	seeds := rapid.Custom(func(t *rapid.T) (seed uint64) {
		for range 4 {
			seed = seed*0x9E3779B97F4A7C15 + rapid.Uint64().Draw(t, "part")
		}
		return seed
	})
	rapid.Check(t, func(t *rapid.T) {
		seed := seeds.Draw(t, "seed")
		if report == "" {
			report, failed = try(seed, (cases+99)/100), seed
		}
		if report != "" && seed == failed {
			t.Fatalf("%s", report)
		}
	})
}
