package term

// Stamps is a set of small numbers that is emptied in constant time. A number is in the
// set if it bears the current stamp, so to take a new stamp empties the set.
type Stamps struct {
	now uint32
	at  []uint32
}

// Clear empties the set. It must be called before the first use.
func (s *Stamps) Clear() {
	s.now++
	if s.now == 0 { // The stamps have wrapped around, so old ones could pass for new.
		clear(s.at)
		s.now = 1
	}
}

// Add adds n, and reports whether it is new.
func (s *Stamps) Add(n int32) bool {
	if int(n) >= len(s.at) {
		const spare = 64 // Spare room saves growing for each of the next numbers.
		s.at = append(s.at, make([]uint32, n+spare)...)
	}
	was := s.at[n]
	s.at[n] = s.now
	return was != s.now
}
