// Package tune holds what tests may set on one compiled pattern or lexer: a switch
// for each thing that is done only for speed, and a meter of the work done.
package tune

// A Shortcut is a set of things that are done only for speed.
type Shortcut uint32

// The shortcuts.
const (
	Tables    Shortcut = 1 << iota // remember steps at all: see package cache
	Runs                           // pass many bytes of a loop at once: see cache.Loop
	Classes                        // share a fragment between classes: see package flat
	Registers                      // find submatches in one pass: see package parse
	WordLists                      // for submatches, derive a long list of words as one thread
	Gate                           // refuse a text by its length and literals: see prefilter.Gate
	Relaxing                       // ask a short text first without the bounds of wide counters
	Prefilter                      // skip to where a match may start: see prefilter.Filter
	Attempts                       // try each place before sweeping: see package search
	FromEnd                        // run backward where every match ends with the text
	Windows                        // find starts by a backward pass, where counters merge
	Batches                        // find many tokens in one pass: see package batch
	Walk                           // let the text guide a parse, with no automaton: see package walk
	Streams                        // scan the segments of a block at once
)

// Settings may change only before the first use of what they belong to. The zero
// Settings take every shortcut where it pays.
type Settings struct {
	Off   Shortcut
	Eager bool  // take the others even where the text is too short, or the cache too cold, to gain
	Meter *Work // if set, only one goroutine may use the pattern
}

// Ways are the usual settings, then eager ones, then only tables, then no shortcut. The eager
// ones leave out the walk, which would answer most questions before the parser's shortcuts could.
var Ways = []Settings{{}, {Eager: true, Off: Walk}, {Off: ^Tables}, {Off: ^Shortcut(0)}}

// On reports whether a shortcut may be taken.
func (s *Settings) On(shortcut Shortcut) bool { return s.Off&shortcut == 0 }

// Work counts what is done, so that tests can bound it without a clock.
type Work struct {
	Bytes   int // of text read, each time that it is
	Threads int // stepped without the table
	States  int // built
	Wipes   int
	Peak    int // the most bytes that the cache has held

	Walks       int // Walks counts the parses that the text was asked to guide.
	WalkAnswers int // WalkAnswers counts those that did not give up.
	WalkSteps   int // WalkSteps counts the steps that they took in vain.
}

// AddWalk counts one walk by the text.
func (w *Work) AddWalk(answered bool, steps int) {
	w.Walks++
	w.WalkSteps += steps
	if answered {
		w.WalkAnswers++
	}
}

// Read counts n bytes of text.
func (s *Settings) Read(n int) {
	if s.Meter != nil {
		s.Meter.Bytes += n
	}
}

// A Handle, embedded under an unexported name, lets [Of] reach the settings of a
// public type and adds nothing to its API.
type Handle struct{ s *Settings }

// HandleOf returns the handle of s.
func HandleOf(s *Settings) Handle { return Handle{s} }

func (h Handle) settings() *Settings { return h.s }

// Tunable is what embeds a [Handle].
type Tunable interface{ settings() *Settings }

// Of returns the settings of t.
func Of(t Tunable) *Settings { return t.settings() }

// Measure returns the work that t does during f.
func Measure(t Tunable, f func()) (work Work) {
	Of(t).Meter = &work
	defer func() { Of(t).Meter = nil }()
	f()
	return work
}
