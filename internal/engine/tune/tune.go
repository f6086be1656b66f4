// Package tune holds what tests may set on one compiled pattern or lexer: a switch for each thing
// that is done only for speed, and a meter of the work done. Nothing in it changes an answer.
package tune

// A Shortcut is a set of things that are done only for speed.
type Shortcut uint32

// The shortcuts. The table in docs/architecture.md says more of each.
const (
	Tables       Shortcut = 1 << iota // Remember steps at all: see package cache.
	Runs                              // Pass many bytes of a loop at once: see cache.Words.Loop.
	Classes                           // Share a head's derivative between classes: see package flat.
	Walk                              // Let the text guide a parse: see package walk.
	Registers                         // Find submatches in one pass: see package parse.
	WordLists                         // Derive a long list of words as one thread.
	Dictionary                        // Match the many words of a set by a trie: see package dictionary.
	Required                          // Refuse a text by its length, or for lack of a required literal.
	Backtracking                      // Answer the first short searches with nothing built: see package backtrack.
	Relaxing                          // Ask a short text first without the bounds of wide counters.
	Prefilter                         // Skip to where a match may start: see package prefilter.
	Literals                          // Search for a plain literal with no automaton.
	Straight                          // Begin with no automaton for a counted class: see package straight.
	Anchored                          // Try an anchored search at each place before an unanchored one.
	OneLoop                           // Skip, try a place and go on to the next in one loop, by known steps.
	Glances                           // Answer for a short text without setting up a search.
	Rationing                         // Allow anchored searches in proportion to a short text.
	Lengths                           // Refuse a text that is too long, and accept any if the empty text always matches.
	Affixes                           // Compare an end of the text with a literal that is anchored there.
	LoneClasses                       // Find a pattern that is one class, or a run of it, by vector searches.
	FromEnd                           // Run backward where every match ends with the text.
	Windows                           // Find starts by a backward pass, in which counters merge.
	Batches                           // Find many tokens in one pass: see package batch.
	Lanes                             // Scan the lanes of a block at once.
	Singles                           // Find one token at a time while a parser steers.
)

// Settings may change only before the first use of what they belong to. The zero Settings take
// every shortcut where it pays.
type Settings struct {
	Off Shortcut
	// Eager takes the other shortcuts even where the text is too short, or the cache too cold, to gain.
	Eager bool
	// Meter counts the work, if it is set. Only one goroutine may then use the pattern.
	Meter *Work
}

// Ways are the usual settings, then eager ones, then only tables, then no shortcut. The eager
// ones leave out backtracking and the walk, which would answer most questions before the other
// shortcuts could.
var Ways = []Settings{{}, {Eager: true, Off: Backtracking | Walk}, {Off: ^Tables}, {Off: ^Shortcut(0)}}

// On reports whether a shortcut may be taken.
func (s *Settings) On(shortcut Shortcut) bool { return s.Off&shortcut == 0 }

// A Handle, embedded under an unexported name, lets [Of] reach the settings of a public type, and
// adds nothing to its API.
type Handle struct{ s *Settings }

// HandleOf returns the handle of s.
func HandleOf(s *Settings) Handle { return Handle{s} }

func (h Handle) settings() *Settings { return h.s }

// Tunable is what embeds a [Handle].
type Tunable interface{ settings() *Settings }

// Of returns the settings of t.
func Of(t Tunable) *Settings { return t.settings() }
