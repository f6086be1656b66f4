// Package difftest finds the cases on which a matcher disagrees with the slow
// references, shrinks them, and says which rule each breaks.
//
// A matcher is a Go function, or a [Command] in any language that reads and writes
// the lines of a case file (docs/formats.md). In a Go test, call proptest.Check.
package difftest

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/syntax"
)

// A Matcher answers cases. Its error, or its panic, is a failure on that case.
type Matcher func(Case) (Answer, error)

// A Level says how much of an answer is compared.
type Level uint8

// The levels.
const (
	CompareGroups Level = iota // the span of the match and of each group
	CompareMatch               // only whether there is a match
	CompareSpan                // only the span of the match
	CompareTree                // the span of the match, and the bits of its tree
)

// A Config says which cases to try and what to compare. The zero Config compares
// the POSIX groups on 10,000 cases in the default dialect.
type Config struct {
	Compare  Level
	Greedy   bool // expect Perl's answers, not POSIX's
	Dialect  syntax.Dialect
	Features Features // zero means those that POSIX defines
	Cases    int      // zero means 10,000
	Seed     uint64
	// Exhaustive, if set, tries every pattern of up to so many nodes on every text
	// of up to four letters, in place of random cases. Past 6 that takes hours.
	Exhaustive int
	// Replay, if not nil, tries just these cases, and does not shrink them.
	Replay []Case
	// Progress, if set, is told of each case. It reports whether to go on.
	Progress func(cases, failed int) bool
}

// A Failure is a case that a matcher got wrong.
type Failure struct {
	Case      Case
	Want, Got Answer
	Err       error  // if the matcher gave no answer
	Why       string // the rule that it broke, and where
}

// String reports f on several lines.
func (f Failure) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "pattern  %s\ninput    %q\n", quote.Terminal(f.Case.Pattern), f.Case.Input)
	var options []string
	for _, flag := range f.Case.flags() {
		if *flag.on {
			options = append(options, flag.name)
		}
	}
	if options != nil {
		fmt.Fprintf(&b, "options  %s\n", strings.Join(options, " "))
	}
	if fmt.Fprintf(&b, "want     %v\n", f.Want); f.Err == nil {
		fmt.Fprintf(&b, "got      %s\n", quote.Terminal(quote.Clip(f.Got.String(), 200)))
	}
	return b.String() + "why      " + quote.Terminal(f.Why) + "\n"
}

// A Report is what [Run] found.
type Report struct {
	Cases    int       // that were compared
	Skipped  int       // as too large for the references
	Failed   int       // before shrinking
	Stopped  bool      // before the last case
	Failures []Failure // distinct, the smallest first
}

// So many failures say enough.
const (
	enoughFailures = 20
	enoughErrors   = 3
)

// Run tries m on the cases of cfg. It stops early after 20 failures, or 3 that
// are errors, or at [ErrStopped]. Its own error wraps [ErrCannotRun].
func Run(m Matcher, cfg Config) (r Report, err error) {
	t, errs := tester{m, cfg}, 0
	for c := range cfg.All() {
		f, tried := t.try(c)
		if r.Stopped = f != nil && errors.Is(f.Err, ErrStopped); r.Stopped {
			break
		} else if !tried {
			r.Skipped++
			continue
		}
		if r.Cases++; f != nil {
			if errors.Is(f.Err, ErrCannotRun) {
				return r, f.Err
			}
			if r.Failed++; f.Err != nil {
				errs++
			}
			if cfg.Replay == nil && !errors.Is(f.Err, ErrTimeout) {
				f = t.shrink(f)
			}
			if i, found := slices.BinarySearchFunc(r.Failures, f.Case, func(f Failure, c Case) int { return simpler(f.Case, c) }); !found {
				r.Failures = slices.Insert(r.Failures, i, *f)
			}
		}
		enough := cfg.Replay == nil && (r.Failed == enoughFailures || errs == enoughErrors)
		if r.Stopped = enough || cfg.Progress != nil && !cfg.Progress(r.Cases, r.Failed); r.Stopped {
			break
		}
	}
	return r, nil
}

type tester struct {
	Matcher
	Config
}

// try returns the failure on c, or nil. Tried is false if the reference has no answer.
func (t tester) try(c Case) (f *Failure, tried bool) {
	want, err := Reference(c)
	if err != nil {
		return nil, false
	}
	f = &Failure{Case: c, Want: want}
	if f.Got, f.Err = t.ask(c); f.Err != nil {
		f.Why = f.Err.Error()
	} else if f.Why = why(c, t.Compare, want, f.Got); f.Why == "" {
		return nil, true
	}
	return f, true
}

func (t tester) ask(c Case) (a Answer, err error) {
	defer func() {
		if reason := recover(); reason != nil {
			err = fmt.Errorf("the matcher panicked: %v", reason)
		}
	}()
	return t.Matcher(c)
}

// simpler orders cases by size. Only equal cases tie.
func simpler(a, b Case) int {
	line := func(c Case) string { return string(AppendLine(nil, c, nil)) }
	if order := cmp.Or(cmp.Compare(len(a.Pattern)+len(a.Input), len(b.Pattern)+len(b.Input)),
		cmp.Compare(len(a.Input), len(b.Input)), cmp.Compare(a.Input, b.Input), cmp.Compare(a.Pattern, b.Pattern)); order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(len(line(a)), len(line(b))), cmp.Compare(line(a), line(b)))
}
