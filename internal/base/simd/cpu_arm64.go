//go:build !purego

package simd

// hasVectors reports whether the loops run in vector instructions. Go requires NEON of every
// arm64 processor.
func hasVectors() bool { return true }
