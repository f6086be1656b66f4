package parse

import "unsafe"

// A slab is where small results are cut from, so that many share one allocation.
type slab[T any] struct {
	all  []T
	used int // So many elements of all have been given away.
}

// maxSlabBytes is the most that one small result can keep from the garbage collector.
const maxSlabBytes = 4 << 10

// room returns the next n elements, which stay in the slab until take.
func (s *slab[T]) room(n int) []T {
	if len(s.all)-s.used < n {
		s.renew(n)
	}
	return s.all[s.used:][:n:n]
}

// renew allocates twice as much each time, so a program that parses once pays only for that.
func (s *slab[T]) renew(n int) {
	var element T
	s.all = make([]T, max(n, min(2*len(s.all), maxSlabBytes/int(unsafe.Sizeof(element)))))
	s.used = 0
}

// take gives away the next n elements, for which there must be room.
func (s *slab[T]) take(n int) {
	s.used += n
	var element T
	if n > maxSlabBytes/int(unsafe.Sizeof(element)) {
		*s = slab[T]{} // The slab must not keep a large result alive.
	}
}
