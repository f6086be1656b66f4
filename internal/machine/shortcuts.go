package machine

// Shortcuts has a switch for each thing that is done only for speed. Tests set
// them, with nothing running, to show that no answer depends on them.
var Shortcuts = Switches{Attempts: true, Prefilter: true, Runs: true, Registers: true, Classes: true, WordLists: true, Batches: true, Streams: true}

// Switches says which shortcuts are taken.
type Switches struct {
	Attempts  bool // try each place before sweeping: see Search
	Prefilter bool // skip to where a match may start: see package prefilter
	Runs      bool // pass many bytes of a loop at once: see loop
	Registers bool // find submatches in one pass: see tagged
	Classes   bool // share a derivative between classes: see alikeStep
	WordLists bool // for submatches, derive a long list of words as one thread: see marker
	Batches   bool // find many tokens in one pass: see Cache.Tokens
	Streams   bool // scan the segments of a block at once: see Cache.guess

	Eager bool // take them even where the text is too short, or the cache too cold, to gain
}

// EachWay runs check with the usual shortcuts, then eagerly, and then with none.
func EachWay(check func()) {
	defer func(usual Switches) { Shortcuts = usual }(Shortcuts)
	check()
	Shortcuts.Eager = true
	check()
	Shortcuts = Switches{}
	check()
}
