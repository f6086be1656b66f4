package lexer

import (
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// A runner is a [core.Runner] over the lexer's lazy automaton. The recogniser counts from the start
// of the text that it is given, and package core from the start of the input.
type runner struct {
	scanner *Scanner
	memo    recognise.Memo

	pass recognise.Pass
	from int // This is the offset at which the pass began.
	base int // This is the offset of the text that the pass has last read.

	// If the runner is restricted, matches end only at the allowed places.
	restricted   bool
	allowed      *recognise.Positions
	firstAllowed int // This is the offset that allowed.First stands for.
}

func (r *runner) cursor() *recognise.Cursor { return &r.scanner.single.Cursor }

func (r *runner) input() *core.Input { return &r.scanner.core.Input }

// followWindow makes r count from the start of the text at hand, which a stream may have moved.
func (r *runner) followWindow() {
	base := r.input().Start.Offset
	r.pass.Drop(base - r.base)
	r.base = base
	r.memo.Base = base
	if r.restricted {
		r.allowed.First = r.firstAllowed - base
	}
}

func (r *runner) Reset() {
	r.memo.Reset()
	r.restricted = false
}

func (r *runner) Begin(a core.Automaton, from int) {
	r.followWindow()
	r.from = from
	r.pass = recognise.Pass{}
	if r.restricted {
		r.pass.Only = r.allowed
	}
	r.cursor().Begin(&r.pass, recognise.Start(a), (*host)(r.scanner).sideBefore(from), from-r.base)
}

func (r *runner) Continue(limit int) (at int, done bool) {
	r.followWindow()
	r.cursor().Continue(&r.pass, r.input().Text, limit-r.base, &r.memo)
	return r.base + r.pass.Pos, r.pass.Done
}

func (r *runner) Certain() int { return r.cursor().Certain(&r.pass) }

func (r *runner) State() string { return r.cursor().StateName(&r.pass, &r.memo) }

func (r *runner) Finish() core.Pass {
	c := r.cursor()
	if !r.pass.Done {
		c.Finish(&r.pass, c.Alphabet.After(r.input().Text, r.pass.Pos, term.Edges{}))
	}
	match := core.Match{End: -1, Rule: core.NoRule}
	if r.pass.End >= 0 {
		match = core.Match{End: r.base + r.pass.End, Rule: r.pass.Tag}
	}
	return core.Pass{Automaton: core.Automaton(r.pass.Start()), From: r.from, Stop: r.base + r.pass.Pos, Longest: match}
}

func (r *runner) Remember(p core.Pass, next int) {
	r.Begin(p.Automaton, p.From)
	r.pass.Pos = p.Stop - r.base
	if p.Longest.End >= 0 {
		r.pass.End = p.Longest.End - r.base
		r.pass.Tag = p.Longest.Rule
	}
	r.cursor().Remember(&r.pass, r.input().Text, next-r.base, &r.memo)
}

func (r *runner) Restrict(from, to int) {
	r.memo.Reset()
	if r.allowed == nil {
		r.allowed = new(recognise.Positions)
	}
	r.allowed.Reset(0, to-from)
	r.restrictTo(r.allowed, from)
}

// restrictTo lets matches end only at some places, the first of which stands for an offset.
func (r *runner) restrictTo(allowed *recognise.Positions, first int) {
	r.restricted = true
	r.allowed = allowed
	r.firstAllowed = first
}

func (r *runner) Allow(offset int) {
	r.followWindow()
	r.allowed.Add(offset - r.base)
}

func (r *runner) AllowStarts(reversed core.Automaton, from, to int) {
	r.followWindow()
	r.cursor().Backward(recognise.Start(reversed), r.input().Text, from-r.base, to-r.base, term.Edges{}, recognise.Wanted{Every: r.allowed})
}
