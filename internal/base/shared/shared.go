// Package shared holds containers that only grow. One goroutine at a time may add to
// one, while any number read it without a lock.
package shared

import "sync/atomic"

// A List numbers its elements from 0. The zero List is empty.
type List[T any] struct {
	all atomic.Pointer[[]T] // at full capacity, so that most additions publish nothing
	n   int32
}

// Add appends v and returns its number. A reader must learn that number through a
// lock or an atomic operation.
func (l *List[T]) Add(v T) int32 {
	if old := l.all.Load(); old == nil || int(l.n) == len(*old) {
		grown := make([]T, max(16, 2*l.n))
		if old != nil {
			copy(grown, *old)
		}
		l.all.Store(&grown)
	}
	(*l.all.Load())[l.n] = v
	l.n++
	return l.n - 1
}

// Len returns the number that the next element will get. Only the writer may ask.
func (l *List[T]) Len() int32 { return l.n }

// At returns the element with the given number.
func (l *List[T]) At(i int32) T { return (*l.all.Load())[i] }

// A Map holds a value for each of a few small keys. The zero Map is empty.
type Map[T any] struct{ buckets [8]atomic.Pointer[entry[T]] }

type entry[T any] struct {
	key   int32
	later atomic.Pointer[entry[T]]
	value T
}

// Get returns the value of a key, or nil.
func (m *Map[T]) Get(key int32) *T {
	for e := m.buckets[key&7].Load(); e != nil; e = e.later.Load() {
		if e.key == key {
			return &e.value
		}
	}
	return nil
}

// Put gives a new key its value. It goes last, as the keys met first are met most.
func (m *Map[T]) Put(key int32, v T) *T {
	link, e := &m.buckets[key&7], &entry[T]{key: key, value: v}
	for link.Load() != nil {
		link = &link.Load().later
	}
	link.Store(e)
	return &e.value
}
