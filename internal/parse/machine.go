package parse

import (
	"sync/atomic"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/base/rope"
)

// A machine gives the flat step to the cache. Goroutines share it.
//
// The record of a step is the move that accepts before its character, then the move of each new
// thread, and then the tags of those moves. Its label is the number of new threads. A step with
// registers has another record and another label: see registers.go.
type machine struct {
	automaton *automaton
	frames    *flat.Frames
	root      int32 // This is the thread with which a match begins.
}

// The key of a state is a header, a [flat.State], and any registers.
const (
	keySide   = iota // Here is the side that the last character showed to assertions.
	keyKind          // Here is the kind of the state.
	keyHeader        // This is the length of the header.
)

// threadWords is how many numbers a [flat.State] has for each thread.
const threadWords = 2

// noState takes the place of a state once nothing more can match.
const noState cache.StateID = 0

// A kind says which sort of parse a state belongs to.
type kind int32

const (
	anchored      kind = iota // No more matches may begin.
	seeking                   // A match may also begin at each place, as one more thread.
	neverAccepted             // The state has registers, and no match has ended yet.
	acceptedOnce              // The state has registers, and a match has ended at an earlier place.
	kinds                     // This is the number of kinds.
)

func (k kind) hasRegisters() bool { return k >= neverAccepted }

// afterAccept returns the kind that follows k once a match has ended.
func (k kind) afterAccept() kind {
	switch k {
	case seeking:
		return anchored
	case neverAccepted:
		return acceptedOnce
	}
	return k
}

func (a *automaton) newMachine(bytes *atomic.Int64) cache.Machine {
	options := flat.Options{
		Choice:   a.choice,
		Alphabet: a.cached.Alphabet,
		Encode:   a.encode,
		Alike:    a.cached.Budget.Settings.On(tune.Classes),
	}
	frames := flat.New(options, bytes)
	return &machine{automaton: a, frames: frames, root: frames.Thread(a.root)}
}

// longPath is the bits past which a path is spelled out only if it wins. It may be a million
// empty rounds.
const longPath = 4096

// encode returns what the output of a needs of a path.
func (a *automaton) encode(path bitcode.Bits) flat.Code {
	r := rope.Rope(path)
	if a.output == lastRounds {
		return flat.Code{Tags: a.groups.tagsOn(r)}
	}
	isPacked := r.Len() <= rope.Short && r.Size() == 0
	if isPacked || r.Len() > longPath {
		return flat.Code{Bits: r}
	}
	return flat.Code{Bits: rope.FromWords(r.Words(), r.Len())}
}

func (m *machine) Start(key []int32, n int) []int32 {
	sides := m.frames.Alphabet.Sides()
	k := kind(n / sides)
	before := int32(n % sides)
	key = append(key, before, int32(k))
	if k != seeking {
		key = flat.State(key).Begin(m.root)
	}
	if k.hasRegisters() {
		// Each offset starts in unsetRegister, which is 0.
		key = append(key, make([]int32, m.automaton.slots)...)
	}
	return key
}

// threads returns the flat state of a key.
func (a *automaton) threads(key []int32) flat.State {
	body := key[keyHeader:]
	if !kind(key[keyKind]).hasRegisters() {
		return body
	}
	n := len(body) / (threadWords + a.slots)
	return body[:n*threadWords]
}

func (m *machine) Adopt(from cache.Machine, key []int32) {
	m.frames.Adopt(from.(*machine).frames, m.automaton.threads(key))
}
