package recognise

import (
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
)

// A Pass is a Cursor's progress through a text. It can pause for more text.
type Pass struct {
	Pos  int        // Pos is how far it has read. Once Done, it is the character that stopped it.
	End  int        // End is the end of the longest match so far, or -1.
	Tag  int        // Tag is the least tag among the matches that end at End.
	Done bool       // Done says that nothing further can match.
	Only *Positions // If Only is set, a match may end only at its offsets.
	// Earliest makes the pass Done at the first end of a match.
	Earliest bool

	state cache.StateID

	// These are the arguments of [Cursor.Begin], with which a Memo repeats the pass.
	start  Start
	before term.Side
	from   int
}

// begin puts a zero Pass in the state with which s starts at offset from, after a side.
func (p *Pass) begin(q cache.StateID, s Start, before term.Side, from int) {
	p.state = q
	p.Pos = from
	p.End = -1
	p.start = s
	p.before = before
	p.from = from
}

// Matched reports whether p has met the end of some match.
func (p *Pass) Matched() bool { return p.End >= 0 }

// Start returns what p matches.
func (p *Pass) Start() Start { return p.start }

// Uncached reports whether p has left the table, so that each step is computed.
func (p *Pass) Uncached() bool { return !cache.Cached(p.state) }

// Drop tells p that its text has lost its first n bytes.
func (p *Pass) Drop(n int) {
	p.Pos -= n
	p.from -= n
	if p.End >= 0 {
		p.End -= n
	}
}

// noteAccept ends a match where p stands, if the edge that leads on from there allows it.
func (p *Pass) noteAccept(e cache.Edge) {
	if e.Transition&cache.Accepts == 0 {
		return
	}
	if p.Only == nil || p.Only.Has(p.Pos) {
		p.End = p.Pos
		p.Tag = int(e.Label)
	}
}
