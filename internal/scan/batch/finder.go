package batch

import (
	"sync"

	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// A Finder finds batches for one scanner.
type Finder struct {
	*Table
	Queue       Queue
	KeepSkipped bool

	settings *tune.Settings
	stretch  stretch
}

// A Finder and its queue are large, so a scanner that has come to its end hands them on.
var finders = sync.Pool{New: func() any { return new(Finder) }}

// NewFinder returns a Finder with an empty queue.
func NewFinder(t *Table, settings *tune.Settings) *Finder {
	f := finders.Get().(*Finder)
	f.Table = t
	f.settings = settings
	f.Queue = Queue{Tokens: f.Queue.Tokens[:0]}
	f.Queue.Pace.Reset()
	return f
}

// Release ends the use of f, and of the tokens in its queue.
func (f *Finder) Release() {
	f.Table = nil
	f.settings = nil
	finders.Put(f)
}

// Find fills the queue with the tokens that maximal munch finds from where a scanner stands, as far
// as they need nothing special. The cursor must be open, and the scanner not at the end of the text.
func (f *Finder) Find(c *core.Scanner, text Text) {
	q := &f.Queue
	q.Drop()
	q.Pos = c.Pos
	q.pending = true
	q.Stalled = true
	rest := text.Bytes[c.Pos-text.Base:]
	before := f.Alphabet.Before(text.Bytes, c.Pos-text.Base, term.Edges{})
	class, width := f.Alphabet.First(rest)
	switch state := f.next(f.StartState(recognise.Start(c.Mode()), before), class); {
	case state == 0:
		// Not even the first step is in the table.
	case f.lanesPay(len(rest), q.Pace.Bytes(c.Pos)):
		f.scanBlock(state, rest)
	default:
		f.scanStretch(state, rest, width, text.Whole)
	}
	f.Earn(q.Pos - c.Pos)
	if q.Stalled {
		q.Pace.Stalled(q.Pos)
	}
}

// lanesPay reports whether to use lanes, if some bytes are left and some are expected to be calm.
func (f *Finder) lanesPay(left, calm int) bool {
	return f.settings.On(tune.Lanes) && min(left, calm) > f.settings.Thresholds().LaneBytes
}

// wanted returns the bit that the outcome of each wanted token has.
func (f *Finder) wanted() outcome {
	if f.KeepSkipped {
		return anyToken
	}
	return keptToken
}
