package standalone

import "github.com/bitlex/bitlex/internal/scan/core"

// A host is a [Scanner] as its core sees it. In a generated file the two are one type, which needs
// nothing of this file.
type host struct{ s *Scanner }

func (s *Scanner) connect() { s.core.Init(ruleSet, host{s}) }

func (h host) NewRunner() core.Runner            { return h.s.newRunner() }
func (h host) Position(offset int) core.Position { return h.s.position(offset) }
func (h host) TextChanged()                      { h.s.textChanged() }
func (h host) Blame(p core.Pass) core.Blame      { return h.s.blame(p) }
func (h host) Explain(f core.Fault) error        { return h.s.explain(f) }

func (h host) OutOfReach(offset int, why string, cause error) error {
	return h.s.outOfReach(offset, why, cause)
}

func (h host) Settings() core.Settings {
	s := h.s
	return core.Settings{Recover: s.Recover, KeepSkipped: s.KeepSkipped, Balanced: s.Balanced, Columns: core.Unit(s.Columns), MaxToken: s.MaxToken}
}
