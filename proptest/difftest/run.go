package difftest

import (
	"errors"
	"fmt"
	"slices"
)

// ErrNoCases means that a run compared nothing, so that to pass it would say nothing.
var ErrNoCases = errors.New("no case was compared")

// So many failures say enough.
const (
	enoughFailures = 20
	enoughErrors   = 3
	enoughInARow   = 100 // This is of cases with no answer, and holds with known failures too.
)

// Run tries m on the cases of cfg. Unless cfg has Replay or Known, it stops early after 20
// failures, or 3 that are errors. It always stops at [ErrStopped], and if 100 random cases in a row
// get no answer, or if none does.
// Its own error is that of [Config.Check], or wraps [ErrCannotRun] or [ErrNoCases].
func Run(m Matcher, cfg Config) (Report, error) {
	if err := cfg.Check(); err != nil {
		return Report{}, err
	}
	r := run{tester: tester{Matcher: m, Config: cfg, trials: map[Case]trial{}, faults: map[Case]*fault{}}}
	err := r.tryKnown()
	if err == nil {
		err = r.tryAll()
	}
	r.listFaults()
	switch {
	case errors.Is(err, ErrStopped):
		r.report.Stopped = true
		return r.report, nil
	case err != nil:
		return r.report, err
	}
	return r.report, r.report.checkNotEmpty()
}

// A run is the state of [Run].
type run struct {
	tester
	report       Report
	silent       []*fault // silent has the faults that give no answer, in the order of finding.
	errors       int      // errors counts the new failures that are errors.
	errorsInARow int
	answered     bool  // answered says that the matcher has answered some case.
	ended        error // ended is the matcher's error that ends the run, once there is one.

	exponentialHangs, hangsToLeave int // See shrinkHang.
}

// A fault is the smallest case of some failures.
type fault struct {
	Failure
	known bool
}

// tryKnown finds out which of the known cases still fail.
func (r *run) tryKnown() error {
	known := r.Config
	known.Replay = append([]Case{}, r.Known...)
	asDrawn := r.with(r.askTwice)
	asDrawn.Replay = nil // Some run had the features to judge these.
	for _, c := range slices.Compact(slices.SortedFunc(known.All(), simpler)) {
		f, _ := asDrawn.compare(c)
		switch {
		case r.ended != nil:
			return r.ended
		case f == nil:
			r.report.Fixed = append(r.report.Fixed, c)
		default:
			r.faultAt(f).known = true
		}
	}
	return nil
}

func (r *run) tryAll() error {
	for c := range r.All() {
		cause, result := r.trace(c)
		// A failure whose shrinking was cut short is worth reporting, unless it may be a known one.
		if r.ended == nil || cause != nil && len(r.Known) == 0 {
			r.count(result, cause)
		}
		if r.ended != nil {
			return r.ended
		}
		if r.hasEnough() || r.Progress != nil && !r.Progress(r.report.Cases, r.report.Failed) {
			return ErrStopped
		}
	}
	if !r.answered && r.errorsInARow > 0 && r.Replay == nil { // Even known failures do not excuse that.
		return ErrStopped
	}
	return nil
}

// count notes the outcome of one case, and the fault that it shows, if any.
func (r *run) count(result outcome, cause *fault) {
	switch result {
	case compared:
		r.report.Cases++
	case tooLarge:
		r.report.Skipped++
	case passedOver:
		r.report.Disputed++
	case unsupported:
		r.report.Unsupported++
	case unjudged:
		r.report.Unjudged++
	case inexact:
		r.report.Inexact++
	}
	if cause != nil && cause.Err != nil {
		r.errorsInARow++
	} else {
		r.errorsInARow = 0
	}
	if cause == nil {
		return
	}
	cause.Count++
	if cause.known {
		return
	}
	r.report.Failed++
	if cause.Err != nil {
		r.errors++
	}
}

func (r *run) hasEnough() bool {
	switch {
	case r.Replay != nil:
		return false
	case !r.answered && r.errors >= enoughErrors:
		return true
	case r.Known != nil: // An exhaustive run has many cases of one pattern in a row.
		return r.errorsInARow >= enoughInARow && r.Exhaustive == 0
	}
	return r.report.Failed >= enoughFailures || r.errors >= enoughErrors
}

// faultAt returns the fault whose smallest case is that of f, and adds it if it is new.
func (r *run) faultAt(f *Failure) *fault {
	if r.faults[f.Case] == nil {
		r.faults[f.Case] = &fault{Failure: *f}
		if f.Err != nil {
			r.silent = append(r.silent, r.faults[f.Case])
		}
	}
	return r.faults[f.Case]
}

func (r *run) listFaults() {
	for _, f := range r.faults {
		if f.known {
			r.report.Known = append(r.report.Known, f.Failure)
		} else if f.Count > 0 {
			r.report.Failures = append(r.report.Failures, f.Failure)
		}
	}
	slices.SortFunc(r.report.Known, bySize)
	slices.SortFunc(r.report.Failures, bySize)
}

// checkNotEmpty returns an error if no case got a verdict, not even that there is none to give.
func (r Report) checkNotEmpty() error {
	switch {
	case r.Cases+r.Disputed+r.Unjudged+r.Inexact > 0:
		return nil
	case r.Unsupported > 0:
		return fmt.Errorf("%w: the matcher supports none of them", ErrNoCases)
	case r.Skipped > 0:
		return fmt.Errorf("%w: all are too large for the references", ErrNoCases)
	}
	return fmt.Errorf("%w: there are none", ErrNoCases)
}
