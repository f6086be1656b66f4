package tune

// Thresholds say from what size or use on a shortcut pays.
type Thresholds struct {
	// StatePrice is the credit that a state costs, once a table is no longer small.
	StatePrice int64
	// WideColumns is the most classes of wide characters for which each row of a table has room.
	WideColumns int

	// BacktrackSteps is the most that a pattern's searches may spend on backtracking.
	BacktrackSteps int
	// FilterPrice is at how many places backtracking costs as much as building a prefilter.
	FilterPrice int
	// WideRounds is how many optional rounds make a counter worth relaxing.
	WideRounds int
	// StreakLength is after how many matches in a row the parser goes before the relaxed pattern.
	StreakLength int32
	// LargeCount is the product of nested counts past which the states of a search are many.
	LargeCount int
	// ChunkBytes is how far a pass reads before a search looks at it again. It hides the cost of
	// stopping, and bounds what is read in vain.
	ChunkBytes int
	// FreeOverrun is how many bytes may be read far past matches before a memo is worth its cost.
	FreeOverrun int

	// ParsesBeforeRegisters is how many parses use the log before registers are worth building.
	ParsesBeforeRegisters int
	// ParserPrice is what the detours of walks must add up to before the parser is worth building.
	ParserPrice int
	// WalkRetry says that one text in so many is still walked while walks keep giving up.
	WalkRetry int
	// LongList is the most alternatives that the walk chooses among by one byte, with no index.
	LongList int

	// BatchBytes is the length of text from which it pays a scanner to set batches up.
	BatchBytes int
	// LaneBytes is the length from which lanes pay. They cost the same however few are of use.
	LaneBytes int
}

var usual = Thresholds{
	StatePrice:            32,
	WideColumns:           128,
	BacktrackSteps:        30_000,
	FilterPrice:           256,
	WideRounds:            16,
	StreakLength:          16,
	LargeCount:            8,
	ChunkBytes:            256,
	FreeOverrun:           1 << 20,
	ParsesBeforeRegisters: 8,
	ParserPrice:           50_000,
	WalkRetry:             61,
	LongList:              128,
	BatchBytes:            1024,
	LaneBytes:             2900,
}

// AfterCheapStart are the thresholds of a pattern that has had a cheap start elsewhere. It builds its
// automata for the first text that its screens do not refuse.
var AfterCheapStart = func() Thresholds {
	t := usual
	t.BacktrackSteps = 1
	return t
}()

// Low thresholds take each shortcut even in the short texts of tests, and make one way to search
// hand over to the next in the middle of such a text.
var Low = Thresholds{
	WideColumns:    2,
	BacktrackSteps: 20,
	FilterPrice:    3,
	WideRounds:     1,
	StreakLength:   1,
	LargeCount:     1,
	ChunkBytes:     3,
	WalkRetry:      1,
	LongList:       2,
	BatchBytes:     4,
	LaneBytes:      16,
}

// Thresholds returns the thresholds that are in force.
func (s *Settings) Thresholds() *Thresholds {
	if s.With != nil {
		return s.With
	}
	return &usual
}
