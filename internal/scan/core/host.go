package core

// A Host supplies a scanner with automata, and puts its errors into words.
type Host interface {
	// Settings returns what the user has asked for.
	Settings() Settings
	// NewRunner returns a runner with an empty memo.
	NewRunner() Runner
	// Position returns the position of an offset whose text is at hand.
	Position(offset int) Position
	// TextChanged says that a stream has been read, and may have moved its window.
	TextChanged()
	// Blame makes a pass again, to see what it was in the middle of where it stopped.
	Blame(p Pass) Blame
	// Explain returns the error for a fault.
	Explain(f Fault) error
	// OutOfReach returns the error for an offset that a scanner cannot go to. Cause may be nil.
	OutOfReach(offset int, why string, cause error) error
}

// An Asker is a [Host] whose rules have looks that must be asked.
type Asker interface {
	// AskParts is called for each token of a rule that Asks, before that is emitted.
	AskParts(t Token)
}

// Settings are the fields of a scanner that its user may set.
type Settings struct {
	Recover     bool
	RecoverLine bool
	KeepSkipped bool
	Balanced    bool
	Unfinished  bool // The text is still being written, so it may end in any mode.
	Columns     Unit
	MaxToken    int
}

// A Runner makes one pass of an automaton at a time. It has a memo of the passes that read far in
// vain, and stops a later pass whose outcome that tells (Reps, 1998). This keeps scanning linear.
type Runner interface {
	// Reset empties the memo, and lets matches end anywhere.
	Reset()
	// Begin starts a pass.
	Begin(a Automaton, from int)
	// Continue reads on up to limit. It returns where it stands, and whether the pass is over.
	Continue(limit int) (at int, done bool)
	// Certain returns the rule whose match ends where the pass stands, whatever comes next. If
	// that depends on what comes next, it returns [NoRule].
	Certain() int
	// State returns a name for the state of the pass. Two passes of this runner that have the same
	// one at the same offset go on alike.
	State() string
	// Finish ends the pass where it stands.
	Finish() Pass
	// Remember adds a pass to the memo, for the passes that begin at offset next or later.
	Remember(p Pass, next int)

	// Restrict empties the memo, and lets matches end only where they are then allowed to. Those
	// places lie between two offsets.
	Restrict(from, to int)
	// Allow lets matches end at an offset.
	Allow(offset int)
	// AllowStarts lets matches end wherever a match of a reversed automaton starts, if that ends
	// at offset to, and starts at offset from or later.
	AllowStarts(reversed Automaton, from, to int)
}

// A Pass is one reading of some text by an automaton.
type Pass struct {
	Automaton Automaton
	From      int // From is where it began.
	Stop      int // Stop is how far it read.
	Longest   Match
}

// A Match says where the text of a rule ends, trailing context included. With no match, End is
// negative.
type Match struct{ End, Rule int }

// Far is how much a pass may read in vain without being remembered.
const Far = 64

// remember teaches a runner its pass, if that read far past where the next one will begin.
func remember(r Runner, p Pass, next int) {
	if p.Stop-next > Far {
		r.Remember(p, next)
	}
}
