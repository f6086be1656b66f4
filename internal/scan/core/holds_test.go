package core

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestTheLeastHoldIsThatOfAWalkThroughAll(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	var h holdSet
	held := map[int]int{}
	for limit := range 5000 {
		offset := limit + r.IntN(300)
		key := h.add(offset)
		held[key] = offset
		for range r.IntN(4) {
			released := key - r.IntN(20)
			delete(h.offsets, released)
			delete(held, released)
		}
		want := math.MaxInt
		for _, offset := range held {
			if offset >= limit {
				want = min(want, offset)
			}
		}
		if got := h.least(limit); got != want {
			t.Fatalf("from %d: got %d, want %d", limit, got, want)
		}
	}
}

func TestManyHoldsCostLittleEach(t *testing.T) {
	const n = 20_000
	var h holdSet
	for offset := range n {
		h.add(offset)
		h.least(0)
	}
	for range 3 * n {
		key := h.add(0)
		h.least(0)
		delete(h.offsets, key)
		delete(h.offsets, h.add(n))
	}
	if h.steps > 200*n || len(h.heap) > 3*n {
		t.Errorf("%d steps, and %d holds in the heap", h.steps, len(h.heap))
	}
}
