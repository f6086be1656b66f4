// Package shared holds containers that only grow. One goroutine at a time may add to
// one, while any number read it without a lock.
package shared

import "sync/atomic"

// firstCapacity is the room that a List starts with.
const firstCapacity = 16

// A List numbers its elements from 0. The zero List is empty.
type List[T any] struct {
	// all is as long as its capacity, so that most additions need not publish a new slice.
	all atomic.Pointer[[]T]
	n   int32
}

// Add appends v and returns its number. A reader must learn that number through a
// lock or an atomic operation.
func (l *List[T]) Add(v T) int32 {
	old := l.all.Load()
	if old == nil || int(l.n) == len(*old) {
		grown := make([]T, max(firstCapacity, 2*l.n))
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

// The low bits of a key choose its bucket.
const (
	bucketBits  = 3
	bucketCount = 1 << bucketBits
)

// A Map holds a value for each of some keys, which are most often few. The zero Map is empty.
//
// Each bucket is a digital search tree: at each level, the next bit of the key chooses a child.
type Map[T any] struct {
	buckets [bucketCount]atomic.Pointer[entry[T]]
}

type entry[T any] struct {
	key   int32
	later [2]atomic.Pointer[entry[T]]
	value T
}

// Get returns the value of a key, or nil.
func (m *Map[T]) Get(key int32) *T {
	e := m.buckets[key&(bucketCount-1)].Load()
	for path := key >> bucketBits; e != nil; path >>= 1 {
		if e.key == key {
			return &e.value
		}
		e = e.later[path&1].Load()
	}
	return nil
}

// Put gives a new key its value. It goes last, as the keys met first are met most.
func (m *Map[T]) Put(key int32, v T) *T {
	e := &entry[T]{key: key, value: v}
	link := &m.buckets[key&(bucketCount-1)]
	for path := key >> bucketBits; link.Load() != nil; path >>= 1 {
		link = &link.Load().later[path&1]
	}
	link.Store(e)
	return &e.value
}
