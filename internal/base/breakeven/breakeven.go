// Package breakeven decides when a cheap start has cost as much as building would.
//
// Much of the engine is slow to build and quick to run, and stands beside something that needs no
// building and runs more slowly. Nobody knows how much a pattern will be used. So the cheap way is
// taken until its costs add up to the price of building. Whether the pattern is then used once more
// or for ever, the total is at most twice that of the better choice. This is the ski-rental rule.
package breakeven

import "sync/atomic"

// A Counter counts the costs of a cheap start down from a price. Its user chooses the unit.
// Goroutines may share it. The zero Counter has broken even.
type Counter struct {
	// left is an int. Where that has 32 bits, an atomic.Int64 would move its users' arguments to the heap.
	left atomic.Uintptr
}

// SetPrice sets what building costs, and forgets what has been spent.
func (c *Counter) SetPrice(price int) { c.left.Store(uintptr(price)) }

// Left returns what may still be spent. It is negative once more than the price has been spent.
func (c *Counter) Left() int64 { return int64(int(c.left.Load())) }

// Reached reports whether it is time to build.
func (c *Counter) Reached() bool { return c.Left() <= 0 }

// Spend counts a cost, and reports whether it is time to build.
func (c *Counter) Spend(cost int) (reached bool) { return int(c.left.Add(-uintptr(cost))) <= 0 }
