package parse

import "github.com/bitlex/bitlex/values"

// slabs are where small results are cut from, so that many share an allocation.
type slabs struct {
	offsets  []int
	captures []values.Capture
	words    []uint64
	uses     int
}

// room returns the next n elements of a slab that is renewed size at a time. They
// stay in it until [take].
func room[T any](slab *[]T, n, size int) []T {
	if len(*slab) < n {
		*slab = make([]T, max(n, size))
	}
	return (*slab)[:n:n]
}

func take[T any](slab *[]T, n int) {
	if *slab = (*slab)[n:]; len(*slab) == 0 {
		*slab = nil
	}
}

// slabSize returns how many elements of the given size to allocate at once. A
// program that parses once pays for no more than it needs.
func (s *slabs) slabSize(element int) int { return min(64*s.uses, 4096) / element }
