package simp

import "slices"

// An index maps a hash to the last value put under it. Most hold a few values,
// and then it allocates nothing.
type index[T comparable] struct {
	n      int
	hashes [fewAlternatives]uint64
	values [fewAlternatives]T
	more   map[uint64]T
}

func (x *index[T]) get(hash uint64) T {
	if i := slices.Index(x.hashes[:x.n], hash); i >= 0 {
		return x.values[i]
	}
	return x.more[hash]
}

func (x *index[T]) put(hash uint64, v T) {
	switch i := slices.Index(x.hashes[:x.n], hash); {
	case i >= 0:
		x.values[i] = v
	case x.n < len(x.hashes):
		x.hashes[x.n], x.values[x.n] = hash, v
		x.n++
	case x.more == nil:
		x.more = map[uint64]T{hash: v}
	default:
		x.more[hash] = v
	}
}
