package values_test

import (
	"testing"

	"github.com/bitlex/bitlex/values"
)

func TestTheRootOfATreeOnTheStackAllocatesNothing(t *testing.T) {
	allocations := testing.AllocsPerRun(10, func() {
		var parse values.Tree
		if parse.Root().Kind() != values.NoNode {
			t.Error("the zero Tree holds a parse")
		}
	})
	if allocations > 0 {
		t.Errorf("got %v allocations", allocations)
	}
}
