//go:build !purego

package simd

// charGaps is gaps for a streak of characters.
//
//go:noescape
func charGaps(k *Streak, text string) int
