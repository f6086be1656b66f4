//go:build !purego

package simd

// HasVectors reports whether the loops run in vector instructions. Go requires NEON of every
// arm64 processor.
func HasVectors() bool { return true }
