//go:build !amd64 || purego

package simd

// charGaps is gaps for a streak of characters, which is a streak of at least as many bytes.
func charGaps(k *Streak, text string) int { return gaps(k, text) }
