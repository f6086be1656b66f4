package tune

import "github.com/bitlex/bitlex/internal/base/hidden"

// Work counts what is done, so that tests can bound it without a clock. Its methods do nothing
// if it is nil, as it is outside tests.
type Work struct {
	Bytes   int // Bytes counts the text that is read, each time that it is.
	Threads int // Threads counts those that were stepped because the table did not know the step.
	States  int // States counts those that were built.
	Wipes   int // Wipes counts the times that the cache was emptied.
	Peak    int // Peak is the most bytes that the cache held at a wipe.

	Walks       int // Walks counts the parses that the text was asked to guide.
	WalkAnswers int // WalkAnswers counts those that did not give up.
	WalkSteps   int // WalkSteps counts the steps that they took in vain.
}

// Measure returns the work that a compiled pattern, a set or a lexer does during f.
func Measure[T Tunable](owner hidden.Owner[T], f func()) (work Work) {
	settings := Of(owner)
	settings.Meter = &work
	defer func() { settings.Meter = nil }()
	f()
	return work
}

// AddBytes counts n bytes of text.
func (w *Work) AddBytes(n int) {
	if w != nil {
		w.Bytes += n
	}
}

// AddThreads counts n threads.
func (w *Work) AddThreads(n int) {
	if w != nil {
		w.Threads += n
	}
}

// AddState counts one state.
func (w *Work) AddState() {
	if w != nil {
		w.States++
	}
}

// AddWipe counts a wipe of a cache that held so many bytes.
func (w *Work) AddWipe(bytes int) {
	if w != nil {
		w.Wipes++
		w.Peak = max(w.Peak, bytes)
	}
}

// AddWalk counts one walk by the text.
func (w *Work) AddWalk(answered bool, steps int) {
	if w == nil {
		return
	}
	w.Walks++
	w.WalkSteps += steps
	if answered {
		w.WalkAnswers++
	}
}
