package posix

// A table collects rows of offsets in slabs, so that growing copies nothing.
type table struct {
	width int     // width is the number of offsets in a row.
	full  [][]int // full holds the slabs that have no room left.
	last  []int   // last is the slab that is being filled.
	cells int     // cells counts the offsets in full.
}

// room returns the slab to append the next row to.
func (t *table) room() []int {
	if len(t.last) == cap(t.last) {
		t.grow()
	}
	return t.last
}

// A new slab has room for as many offsets as all before it, up to maxSlabGrowth, and for
// minSlabRows rows more. So a few matches cost little, and many waste little.
const (
	minSlabRows   = 4
	maxSlabGrowth = 1 << 13
)

func (t *table) grow() {
	if t.last != nil {
		t.full = append(t.full, t.last)
		t.cells += len(t.last)
	}
	rows := minSlabRows + min(t.cells, maxSlabGrowth)/t.width
	t.last = make([]int, 0, rows*t.width)
}

// rows returns every row, or nil if there is none.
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
