package tune

// These limit an automaton that is built whole, where its user sets no limit.
const (
	DefaultStates = 100_000
	DefaultBytes  = 1 << 30
)
