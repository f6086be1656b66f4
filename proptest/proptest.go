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
	"errors"
	"fmt"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/proptest/difftest"
)

// Check fails t if m disagrees with the references on a case of cfg, or if no case
// is compared. Random cases come from rapid, so -rapid.seed replays them and
// -rapid.checks scales their number.
//
// If cfg.Known is not nil, the cases come from cfg.Seed alone, as others would show
// other faults. Check then tries them all, reports every failure that is not known,
// and logs the known cases that now pass.
func Check(t rapid.TB, m difftest.Matcher, cfg difftest.Config) {
	t.Helper()
	if cfg.Known == nil {
		cfg.Progress = func(_, failed int) bool { return failed < 5 } // The smallest of a few is small.
	}
	if cfg.Known == nil && cfg.Exhaustive == 0 && cfg.Replay == nil && cfg.Cases >= 0 {
		checkRandom(t, m, cfg)
		return
	}
	r, err := difftest.Run(m, cfg)
	for _, c := range r.Fixed {
		t.Logf("this known case now passes: %s", difftest.AppendLine(nil, c, nil))
	}
	switch {
	case err != nil:
		t.Fatalf("%v", err)
	case r.Failed > 0 && cfg.Known != nil:
		t.Fatalf("%s", reportOf(r.Failures))
	case r.Failed > 0:
		t.Fatalf("%s", reportOf(r.Failures[:1]))
	case r.Stopped && cfg.Known != nil:
		t.Fatalf("the run stopped early, after %d cases", r.Cases)
	}
}

func checkRandom(t rapid.TB, m difftest.Matcher, cfg difftest.Config) {
	t.Helper()
	var empty error
	compared := false
	inBatches(t, cmp.Or(cfg.Cases, 10_000), func(seed uint64, cases int) string {
		batch := cfg
		batch.Seed, batch.Cases = cfg.Seed^seed, cases
		r, err := difftest.Run(m, batch)
		switch {
		case errors.Is(err, difftest.ErrNoCases): // One batch may well have none.
			empty = err
			return ""
		case err != nil:
			return err.Error()
		case r.Failed > 0:
			return reportOf(r.Failures[:1])
		}
		compared = true
		return ""
	})
	if !compared && empty != nil {
		t.Fatalf("%v", empty)
	}
}

// reportOf returns the failures, each with its line of a case file.
func reportOf(failures []difftest.Failure) string {
	report := []byte("the matcher is wrong\n")
	var lines []byte
	for _, f := range failures {
		report = fmt.Appendln(report, f)
		lines = difftest.AppendLine(lines, f.Case, &f.Want)
	}
	return fmt.Sprintf("%sfor Config.Replay or Config.Known, put this in a file for difftest.ReadCases:\n%s", report, lines)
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
