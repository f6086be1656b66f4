package standalone

import (
	"github.com/bitlex/bitlex/internal/scan/core"
)

// A passMemo holds how the passes that read far in vain came out. What becomes of a pass depends
// only on its state and the text ahead. So a later pass can stop as soon as it comes to a checkpoint
// in the same state as an earlier one.
type passMemo struct {
	// matches has the longest match of the pass that came through each checkpoint.
	matches map[checkpoint]core.Match
	// All the checkpoints lie between these offsets.
	from, to int
	// purgeAt is the size at which the checkpoints that the scanner has passed are next dropped.
	purgeAt int
}

// A checkpoint is a state at the first character that starts at or after a multiple of
// checkpointBytes.
type checkpoint struct {
	offset int
	state  int
}

const checkpointBytes = core.Far / 2

func (m *passMemo) covers(offset int) bool { return m.from <= offset && offset < m.to }

// cover readies m for a pass that read up to offset stop, and is wanted from offset next on.
func (m *passMemo) cover(next, stop int) {
	if next >= m.to {
		*m = passMemo{matches: map[checkpoint]core.Match{}, from: next}
	}
	if len(m.matches) > m.purgeAt {
		for c := range m.matches {
			if c.offset < next {
				delete(m.matches, c)
			}
		}
		m.from = next
		m.purgeAt = 2 * len(m.matches)
	}
	m.from = min(m.from, next)
	m.to = max(m.to, stop+1)
}
