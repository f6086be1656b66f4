//go:build !purego

package simd

import "golang.org/x/sys/cpu"

// hasAVX2 reports whether the assembly can run. If it cannot, each routine jumps to its twin in Go.
var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2

// hasVectors reports whether the loops run in vector instructions.
func hasVectors() bool { return hasAVX2 }
