package values

// A Capture is one round of a group, with the rounds of the groups inside it.
// The whole match is group 0.
type Capture struct {
	Group      int
	Name       string // "" for a plain group
	Start, End int    // in bytes
	Children   []Capture
}
