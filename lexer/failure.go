package lexer

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// Explain returns the [*Error] for a fault.
func (h *host) Explain(f core.Fault) error {
	in := &h.core.Input
	e := &Error{
		Pos:     h.src.position(f.At),
		Excerpt: excerptAt(in.Text, in.Index(f.At), h.src.measure(CharColumns)),
		Begun:   Position(f.Begun),
	}
	switch f.Kind {
	case core.NoMatch:
		e.Err = fmt.Errorf("%w: unexpected %s", ErrNoMatch, in.Describe(f.At))
		e.Rules = h.namesOf(f.Blame.Rules)
		e.Hint = f.Blame.Hint
		if f.At == 0 && h.src.opts.Greedy && strings.HasPrefix(in.Text, byteOrderMark) {
			e.Hint = `that is a byte-order mark, which first-match keeps; to drop it, make BOM skip = \A\x{feff} the first rule`
		}
	case core.TooLong:
		e.Err = fmt.Errorf("%w (%d bytes)", ErrTooLong, cmp.Or(h.MaxToken, core.DefaultMaxToken))
		e.Rules = h.namesOf(f.Blame.Rules)
	case core.EmptyStack:
		e.Err = ErrEmptyStack
		e.Rules = []string{h.src.rules[f.Rule].Name}
	case core.EndlessLoop:
		e.Err = ErrEndlessLoop
		e.Rules = []string{h.src.rules[f.Rule].Name}
	case core.ErrorRule:
		e.Err = rejection(h.src.rules[f.Rule].Error)
		e.Rules = []string{h.src.rules[f.Rule].Name}
	case core.HookFailed:
		e.Err = f.Cause
		e.Rules = []string{h.src.rules[f.Rule].Name}
	case core.OpenMode:
		e.Err = fmt.Errorf("%w, %s", ErrOpenMode, (*Scanner)(h).Mode())
	case core.ReadFailed:
		e.Err = f.Cause
	}
	return e
}

func (h *host) Blame(p core.Pass) core.Blame {
	stuck := h.repeat(p)
	rules := h.single.Tags(&stuck) // Looking for a hint moves the pass on.
	return core.Blame{Rules: rules, Hint: cmp.Or(h.loneReturnHint(p), h.slashHint(&stuck, p.Stop))}
}

// repeat makes a pass again, to have its state where it stopped.
func (h *host) repeat(p core.Pass) recognise.Pass {
	in := &h.core.Input
	var again recognise.Pass
	h.single.Begin(&again, recognise.Start(p.Automaton), h.sideBefore(p.From), in.Index(p.From))
	h.single.Advance(&again, in.Text, in.Index(p.Stop))
	return again
}

// namesOf returns the names of some rules, each once.
func (h *host) namesOf(rules []int) []string {
	var names []string
	seen := map[string]bool{}
	for _, rule := range rules {
		name := h.src.rules[rule].Name
		if !seen[name] {
			seen[name] = true
			names = append(names, name)
		}
	}
	return names
}

// slashHint looks for a rule that was written for flex. Such a rule stopped p at an offset because
// it wanted a /, and what it wants after the / is the character that stands there.
func (h *host) slashHint(p *recognise.Pass, at int) string {
	in := &h.core.Input
	if at == in.End() {
		return ""
	}
	h.single.Step(p, h.single.Alphabet.Class('/'), 1)
	if p.Done {
		return ""
	}
	p.Pos = in.Index(at)
	h.single.Advance(p, in.Text, in.Index(in.After(at)))
	if p.Done {
		return ""
	}
	for _, n := range h.single.Tags(p) {
		if rule := &h.src.rules[n]; mayBeFlexContext(rule) {
			return "the / in " + rule.Name + " is a character: for flex's trailing context r/s, write r(?=s)"
		}
	}
	return ""
}
