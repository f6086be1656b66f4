package posix

// A table collects rows of offsets in slabs, so that growing copies nothing.
type table struct {
	width int
	full  [][]int
	last  []int
	cells int // in full
}

// room returns the slab to append the next row to.
func (t *table) room() []int {
	if len(t.last) == cap(t.last) {
		t.grow()
	}
	return t.last
}

func (t *table) grow() {
	if t.last != nil {
		t.full, t.cells = append(t.full, t.last), t.cells+len(t.last)
	}
	t.last = make([]int, 0, t.width*(4+min(t.cells, 1<<13)/t.width))
}

func (t *table) rows() [][]int {
	if t.last == nil {
		return nil
	}
	all := make([][]int, 0, (t.cells+len(t.last))/t.width)
	for _, slab := range append(t.full, t.last) {
		for ; len(slab) > 0; slab = slab[t.width:] {
			all = append(all, slab[:t.width:t.width])
		}
	}
	return all
}
