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
	"regexp"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/syntax"
)

// A Matcher answers cases. Its error, or its panic, is a failure on that case, but for
// [ErrUnsupported]. One that gives up after some time should return [ErrTimeout].
type Matcher func(Case) (Answer, error)

// ErrUnsupported is a matcher's answer to a case that it does not claim to handle. In a case file
// it is "want":"unsupported".
var ErrUnsupported = errors.New("the matcher does not support the case")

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
	Features Features // zero means those that POSIX defines, or all of an engine's; see [Config.Drawn]
	Cases    int      // zero means 10,000
	Seed     uint64
	// Exhaustive, if set, tries every pattern of up to so many nodes on every text
	// of up to four letters, in place of random cases. Past 6 that takes hours.
	Exhaustive int
	// Replay, if not nil, tries just these cases.
	Replay []Case
	// Known has the smallest cases of known faults. A failure that shrinks to one is counted, and
	// is not among Report.Failures. If Known is not nil, no number of failures stops the run.
	Known []Case
	// Quick, if set, is the same matcher with a much shorter timeout, such as [Command.Quick].
	// It is asked first, which saves waiting for every case that hangs.
	Quick Matcher
	// Progress, if set, is told of each case. It reports whether to go on.
	Progress func(cases, failed int) bool
}

// A Failure is a case that a matcher got wrong.
type Failure struct {
	Case      Case
	Want, Got Answer
	Err       error  // if the matcher gave no answer
	Why       string // the rule that it broke, and where
	Count     int    // how many of the run's cases shrank to this one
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
	fmt.Fprintf(&b, "why      %s\n", quote.Terminal(f.Why))
	if f.Count > 1 {
		fmt.Fprintf(&b, "count    %d\n", f.Count)
	}
	return b.String()
}

// particulars matches the texts, places and numbers in an explanation.
var particulars = regexp.MustCompile("(?:`[^`]*`|\"(?:\\\\.|[^\"])*\")(?:\\.\\.\\.)?(?: at \\d+)?|\\(-?\\d+,-?\\d+\\)|\\b\\d+\\b")

// Rule returns Why without what is particular to the case, so that failures can be grouped by it.
func (f Failure) Rule() string {
	if f.Err != nil {
		return kindOf(f.Err)
	}
	general := particulars.ReplaceAllString(f.Why, "…")
	if _, rule, found := strings.Cut(general, ": "); found {
		return rule
	}
	return general
}

// A Report is what [Run] found.
type Report struct {
	Cases    int       // that were compared
	Skipped  int       // as too large for the references
	Failed   int       // before shrinking, and without the known failures
	Stopped  bool      // before the last case
	Failures []Failure // distinct, the smallest first
	// Disputed counts the greedy cases that were passed over, and are not among Cases. In each,
	// the reference refused an optional iteration that was empty, and the matcher's answer has
	// another end or other groups. Backtracking matchers have no common rule for those. It also
	// counts timeouts on a pattern that allows such iterations inside another repeat.
	Disputed int

	// Known has the cases of Config.Known that still fail, the smallest first. A Count may be 0.
	Known []Failure
	// Fixed has the cases of Config.Known that no longer fail.
	Fixed []Case
	// Unsupported counts the cases to which the matcher answered [ErrUnsupported]. They are not among Cases.
	Unsupported int
	// Unjudged counts the replayed cases that have no one right answer, as POSIX leaves them undefined,
	// or whose answer the references cannot give. They are not among Cases.
	Unjudged int
	// Inexact counts the refusals with BADPAT, or with no code of regcomp's, in place of an exact one.
	// They are not among Cases.
	Inexact int
}

type tester struct {
	Matcher
	Config
	trials map[Case]trial // trials, if not nil, remembers what try found.
	// faults has the cases at which shrinking ends. Most of its work is to find that no neighbour
	// fails, and most failures end at the same few cases.
	faults map[Case]*fault
}

// A trial is the result of trying one case.
type trial struct {
	failure *Failure
	outcome outcome
}

// maxTrials bounds the memory of a long run, at some 400 bytes each.
const maxTrials = 1 << 18

// An outcome says whether a case counts.
type outcome uint8

const (
	compared    outcome = iota
	tooLarge            // The reference has no answer.
	passedOver          // What went wrong comes of empty iterations: see [Report].Disputed.
	unsupported         // The matcher says so.
	unjudged            // See [Report].Unjudged.
	inexact             // See [Report].Inexact.
)

// try returns the failure on c, or nil. Shrinking meets the same small cases again and again, so
// it remembers them.
func (t tester) try(c Case) (*Failure, outcome) {
	if old, ok := t.trials[c]; ok {
		return old.failure, old.outcome
	}
	f, result := t.compare(c)
	if len(t.trials) == maxTrials {
		clear(t.trials)
	}
	if t.trials != nil {
		t.trials[c] = trial{failure: f, outcome: result}
	}
	return f, result
}

// compare asks the reference and the matcher, and returns the failure on c, or nil.
func (t tester) compare(c Case) (*Failure, outcome) {
	if !t.canJudge(c) {
		return nil, unjudged
	}
	want, disputed, err := expected(c)
	if err != nil {
		return nil, tooLarge
	}
	f := &Failure{Case: c, Want: want}
	f.Got, f.Err = t.ask(c)
	if errors.Is(f.Err, ErrUnsupported) {
		return nil, unsupported
	}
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
	if want.Refusal != "" && isInexact(f.Got.Refusal) {
		return nil, inexact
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
