package machine

// Shortcuts has a switch for each thing that is done only for speed. Tests turn
// them off, with nothing running, to show that no answer depends on them.
var Shortcuts = Switches{true, true, true}

// Switches says which shortcuts are taken.
type Switches struct {
	Attempts  bool // try each place before sweeping: see Search
	WordLists bool // for submatches, derive a long list of words as one thread: see marker
	Batches   bool // find many tokens in one pass: see Cache.Tokens
}
