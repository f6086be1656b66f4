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
	Compare Level
	// Greedy expects the answers of a backtracking matcher, not POSIX's. See [Report].Disputed.
	Greedy bool
	// Like, if set, draws that engine's syntax in place of a Dialect, and expects its answers. It implies Greedy.
	Like     Like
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
	// Disputed counts the greedy cases that were passed over, and are not among Cases. In each,
	// the reference refused an optional iteration that was empty, and the matcher's answer has
	// another end or other groups. Backtracking matchers have no common rule for those. It also
	// counts timeouts on a pattern that allows such iterations inside another repeat.
	Disputed int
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
		f, result := t.try(c)
		if r.Stopped = f != nil && errors.Is(f.Err, ErrStopped); r.Stopped {
			break
		}
		switch result {
		case tooLarge:
			r.Skipped++
			continue
		case passedOver:
			r.Disputed++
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

// An outcome says whether a case counts.
type outcome uint8

const (
	compared   outcome = iota
	tooLarge           // The reference has no answer.
	passedOver         // What went wrong comes of empty iterations: see [Report].Disputed.
)

// try returns the failure on c, or nil.
func (t tester) try(c Case) (*Failure, outcome) {
	want, disputed, err := reference(c)
	if err != nil {
		return nil, tooLarge
	}
	f := &Failure{Case: c, Want: want}
	f.Got, f.Err = t.ask(c)
	if errors.Is(f.Err, ErrTimeout) && c.mayExplode() {
		return nil, passedOver
	}
	if f.Err != nil {
		f.Why = f.Err.Error()
		return f, compared
	}
	f.Why = why(c, t.Compare, want, f.Got)
	if f.Why == "" {
		return nil, compared
	}
	if disputed && t.agreesOnTheRest(c, want, f.Got) {
		return nil, passedOver
	}
	return f, compared
}

// agreesOnTheRest reports whether got is right in all that no rule for empty iterations can change:
// there is a match, it has the right start, it lies in the input, and no group is missing.
func (t tester) agreesOnTheRest(c Case, want, got Answer) bool {
	if got.Refusal != "" || len(got.Index) < 2 {
		return false
	}
	if t.Compare == CompareGroups && len(got.Index) != len(want.Index) {
		return false
	}
	start, end := got.Index[0], got.Index[1]
	return start == want.Index[0] && start <= end && end <= len(c.Input)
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
