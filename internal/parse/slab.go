package parse

import "unsafe"

// A slab is where small results are cut from, so that many share one allocation.
type slab[T any] struct {
	free  []T
	bytes int // This is the size of the last allocation.
}

// maxSlabBytes is the most that one small result can keep from the garbage collector.
const maxSlabBytes = 4 << 10

// room returns the next n elements, which stay in the slab until take.
func (s *slab[T]) room(n int) []T {
	if len(s.free) < n {
		s.renew(n)
	}
	return s.free[:n:n]
}

// renew allocates twice as much each time, so a program that parses once pays only for that.
func (s *slab[T]) renew(n int) {
	var element T
	size := int(unsafe.Sizeof(element))
	n = max(n, min(2*s.bytes, maxSlabBytes)/size)
	s.free = make([]T, n)
	s.bytes = min(n*size, maxSlabBytes)
}

// take gives away the next n elements, for which there must be room.
func (s *slab[T]) take(n int) {
	s.free = s.free[n:]
	if len(s.free) == 0 {
		s.free = nil // Even an empty slice would keep the allocation alive.
	}
}
