package breakeven

import "testing"

func TestCostsAddUpToThePrice(t *testing.T) {
	var c Counter
	c.SetPrice(10)
	if c.Reached() || c.Spend(4) || c.Spend(5) || c.Left() != 1 {
		t.Fatalf("it broke even early, or has %d left", c.Left())
	}
	if !c.Spend(3) || !c.Reached() || c.Left() != -2 {
		t.Errorf("it has not broken even, or has %d left", c.Left())
	}
}
