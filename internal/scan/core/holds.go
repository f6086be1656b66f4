package core

import "math"

// A holdSet has the offsets from which marks keep the text of a stream, and finds the least quickly.
type holdSet struct {
	// offsets gives the offset for the key of each mark that is held.
	offsets map[int]int
	lastKey int
	// heap is a binary heap with the least offset first. A hold that was released stays in it until
	// it comes first, or the heap is built again. Package container/heap would allocate for each mark.
	heap []heldText
	// steps counts the comparisons in the heap, for tests of cost.
	steps int
}

// A heldText is the key of a mark, and the offset from which that keeps the text.
type heldText struct{ key, offset int }

// spareHolds is how many released holds the heap may have, beyond one for each that is held.
const spareHolds = 16

// add keeps the text from an offset on, and returns the key in offsets.
func (h *holdSet) add(offset int) int {
	if h.offsets == nil {
		h.offsets = map[int]int{}
	}
	if len(h.heap) > 2*len(h.offsets)+spareHolds {
		h.dropReleased()
	}
	h.lastKey++
	h.offsets[h.lastKey] = offset
	h.push(heldText{key: h.lastKey, offset: offset})
	return h.lastKey
}

// least releases the holds before a limit. It returns the least offset of the others, or
// math.MaxInt if there are none.
func (h *holdSet) least(limit int) int {
	for len(h.heap) > 0 {
		first := h.heap[0]
		if _, held := h.offsets[first.key]; held && first.offset >= limit {
			return first.offset
		}
		delete(h.offsets, first.key)
		h.dropFirst()
	}
	return math.MaxInt
}

// dropReleased builds the heap again, in place, of the holds that are left.
func (h *holdSet) dropReleased() {
	old := h.heap
	h.heap = h.heap[:0]
	for _, hold := range old {
		if _, held := h.offsets[hold.key]; held {
			h.push(hold)
		}
	}
}

func (h *holdSet) push(hold heldText) {
	h.heap = append(h.heap, hold)
	for child := len(h.heap) - 1; child > 0; {
		parent := (child - 1) / 2
		if !h.before(child, parent) {
			return
		}
		h.heap[parent], h.heap[child] = h.heap[child], h.heap[parent]
		child = parent
	}
}

func (h *holdSet) dropFirst() {
	last := len(h.heap) - 1
	h.heap[0] = h.heap[last]
	h.heap = h.heap[:last]
	for parent := 0; 2*parent+1 < last; {
		child := 2*parent + 1
		if child+1 < last && h.before(child+1, child) {
			child++
		}
		if !h.before(child, parent) {
			return
		}
		h.heap[parent], h.heap[child] = h.heap[child], h.heap[parent]
		parent = child
	}
}

// before reports whether entry i of the heap has a lower offset than entry j.
func (h *holdSet) before(i, j int) bool {
	h.steps++
	return h.heap[i].offset < h.heap[j].offset
}
