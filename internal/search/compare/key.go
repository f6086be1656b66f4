package compare

import "encoding/binary"

// A keyMaker makes the keys of pairs. A key holds the two states, and a name for each offset.
//
// Offsets are named slot by slot, where a slot is the start or the end of one group. Those that
// both sides hold are numbered in the order in which they are met. All others get one name, as
// none of them can ever equal an offset of the other side. So if the sides hold 7 9 and 9 4 in one
// slot, the names are lone 2 and 2 lone.
type keyMaker struct {
	slots int // This is the number of offsets in a thread.

	key  []byte
	held []heldOffset // These are the offsets in the slot at hand.
	uses []use        // This is indexed by offset, and is all zero between slots.
}

const (
	unsetName = iota
	loneName
	firstSharedName
)

type heldOffset struct{ side, offset int }

// A use is what is known of one offset, in the slot at hand.
type use struct {
	heldBy [2]bool // This is indexed by side.
	name   int     // This is 0 until the offset gets a shared name.
}

// keyOf returns the key of p, whose offsets are below length. It lasts until the next call.
func (m *keyMaker) keyOf(p *pair, length int) []byte {
	m.key = m.key[:0]
	for side := range p {
		m.appendNumber(int(p[side].ID))
		m.appendNumber(len(p[side].Best))
	}
	for len(m.uses) < length {
		m.uses = append(m.uses, use{})
	}
	for slot := range m.slots {
		m.gather(p, slot)
		m.appendNames()
	}
	return m.key
}

func (m *keyMaker) appendNumber(n int) { m.key = binary.AppendUvarint(m.key, uint64(n)) }

// gather sets m.held to the offsets that p has in a slot.
func (m *keyMaker) gather(p *pair, slot int) {
	m.held = m.held[:0]
	for side := range p {
		state := &p[side]
		// The last offsets are those of a match that has not begun, and are left out.
		for i := slot; i < len(state.Offsets)-m.slots; i += m.slots {
			m.held = append(m.held, heldOffset{side, state.Offsets[i]})
		}
		if len(state.Best) > 0 {
			m.held = append(m.held, heldOffset{side, state.Best[slot]})
		}
	}
}

// appendNames adds to the key the name of each offset in m.held.
func (m *keyMaker) appendNames() {
	for _, h := range m.held {
		if h.offset >= 0 {
			m.uses[h.offset].heldBy[h.side] = true
		}
	}
	nextName := firstSharedName
	for _, h := range m.held {
		if h.offset < 0 {
			m.appendNumber(unsetName)
			continue
		}
		u := &m.uses[h.offset]
		shared := u.heldBy[0] && u.heldBy[1]
		if !shared {
			m.appendNumber(loneName)
			continue
		}
		if u.name == 0 {
			u.name = nextName
			nextName++
		}
		m.appendNumber(u.name)
	}
	for _, h := range m.held {
		if h.offset >= 0 {
			m.uses[h.offset] = use{}
		}
	}
}
