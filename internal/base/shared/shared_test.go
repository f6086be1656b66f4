package shared

import (
	"sync"
	"testing"
)

// CI runs this under the race detector.
func TestGoroutinesReadWhileOneAdds(t *testing.T) {
	const n = 200
	var list List[int]
	var numbers Map[int32]
	var all sync.WaitGroup
	all.Go(func() {
		for key := range int32(n) {
			numbers.Put(key, list.Add(3*int(key)))
		}
	})
	for key := int32(0); key < n; {
		if number := numbers.Get(key); number != nil {
			if got := list.At(*number); got != 3*int(key) {
				t.Fatalf("element %d is %d", key, got)
			}
			key++
		}
	}
	if all.Wait(); list.Len() != n || numbers.Get(n) != nil {
		t.Errorf("%d elements, and one too many is %v", list.Len(), numbers.Get(n))
	}
}
