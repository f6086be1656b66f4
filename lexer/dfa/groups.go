package dfa

import (
	"encoding/binary"
	"slices"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/ordered"
	"github.com/bitlex/bitlex/internal/model/term"
)

// A groupStepper derives those rules of a lexer that follow Perl's choice: see package ordered.
type groupStepper struct {
	frames     *flat.Frames // It is nil if there are no such rules.
	bytes      atomic.Int64 // This counts what the frames have allocated.
	firstMatch bool
	step       ordered.Step
}

// begin returns the groups of a list's rules before any text.
func (g *groupStepper) begin(list ordered.List, ab *term.Alphabet) (q ordered.State) {
	g.firstMatch = list.FirstMatch
	for _, r := range list.Rules {
		if !r.Perl {
			continue
		}
		if g.frames == nil {
			g.frames = flat.New(flat.Options{Alphabet: ab, Choice: flat.Greedy, Alike: true}, &g.bytes)
		}
		q = q.Begin(r, g.frames.Thread(ordered.Root(r, true)))
	}
	return q
}

// stepGroups derives some groups by a class after a side. The result lasts until the next call.
func (b *builder) stepGroups(q ordered.State, before term.Side, class int) *ordered.Step {
	g := &b.groups
	g.step.Take(g.frames, q, term.InputOf(before, class), g.firstMatch)
	b.noteFarLook(g.step.Wanted, int(g.step.WantedBy))
	b.bytes += int(g.bytes.Swap(0))
	return &g.step
}

// appendGroups appends some groups to the key of a state.
func appendGroups(key []byte, q ordered.State) []byte {
	key = slices.Grow(key, len(q))
	for _, word := range q {
		key = binary.AppendVarint(key, int64(word))
	}
	return key
}
