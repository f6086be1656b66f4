// Package tune holds what tests may set on one compiled pattern or lexer: a switch for each thing
// that is done only for speed, and a meter of the work done. Nothing in it changes an answer.
package tune

import "github.com/bitlex/bitlex/internal/base/hidden"

// A Shortcut is a set of things that are done only for speed.
type Shortcut uint32

// The shortcuts. The table in docs/architecture.md says more of each.
const (
	Tables       Shortcut = 1 << iota // Remember steps at all: see package cache.
	Runs                              // Pass many bytes of a loop at once: see cache.Words.Loop.
	Classes                           // Share a head's derivative between classes: see package flat.
	Walk                              // Let the text guide a parse: see package walk.
	Registers                         // Find submatches in one pass: see package parse.
	WordLists                         // Parse a long list of words by a trie.
	Lengths                           // Refuse a text that is too short or too long.
	Required                          // Refuse a text that lacks a required literal.
	Literals                          // Search for a plain literal with no automaton.
	LoneClasses                       // Find a pattern that is one class, or a run of it, by vector searches.
	Backtracking                      // Answer the first searches with nothing built: see package backtrack.
	Relaxing                          // Ask a short text first without the bounds of wide counters.
	FromEnd                           // Run backward where every match ends with the text.
	Prefilter                         // Skip to where a match may start: see package prefilter.
	Anchored                          // Try an anchored search at each place before an unanchored one.
	Windows                           // Find starts by a backward pass, in which counters merge.
	Batches                           // Find many tokens in one pass: see package batch.
	Lanes                             // Scan the lanes of a block at once.
	Singles                           // Find one token at a time by the folded table, in a short text or while a parser steers.
	endOfShortcuts
)

// Settings may change only before the first use of what they belong to. The zero Settings take
// every shortcut where it pays.
type Settings struct {
	Off Shortcut
	// With, if it is set, stands in for the usual thresholds.
	With *Thresholds
	// Meter counts the work, if it is set. Only one goroutine may then use the pattern.
	Meter *Work
}

// Ways are the usual settings, then low thresholds, then only tables, then no shortcut. The second
// leaves out backtracking and the walk, which would answer most questions before the other
// shortcuts could.
var Ways = []Settings{{}, {With: &Low, Off: Backtracking | Walk}, {Off: ^Tables}, {Off: ^Shortcut(0)}}

// Flips returns the settings that flip one switch alone: off among all the others, with the usual
// thresholds and with low ones, and on among none but Tables.
func Flips() []Settings {
	var flips []Settings
	for s := Shortcut(1); s < endOfShortcuts; s <<= 1 {
		flips = append(flips, Settings{Off: s}, Settings{Off: s, With: &Low}, Settings{Off: ^(s | Tables), With: &Low})
	}
	return flips
}

// On reports whether a shortcut may be taken.
func (s *Settings) On(shortcut Shortcut) bool { return s.Off&shortcut == 0 }

// Tunable is what has settings. A public type that tests can tune hides one: see package hidden.
type Tunable interface{ Tuning() *Settings }

// Tuning returns s, so that a type with nothing else to hide can hide its settings.
func (s *Settings) Tuning() *Settings { return s }

// Of returns the settings of a compiled pattern, a set or a lexer.
func Of[T Tunable](owner hidden.Owner[T]) *Settings { return (*hidden.Of(owner)).Tuning() }
