//go:build !purego

package simd

import "golang.org/x/sys/cpu"

// hasAVX2 reports whether the assembly can run. If it cannot, each routine jumps to its twin in Go.
// No extension implies another, as a virtual machine may hide any of them, so each is checked.
var hasAVX2 = cpu.X86.HasAVX && // VMOVDQU, VMOVMSKPS, VZEROUPPER
	cpu.X86.HasAVX2 &&
	cpu.X86.HasBMI1 && // BLSR, TZCNT
	cpu.X86.HasBMI2 && // PDEP, PEXT, SHLX, SHRX
	cpu.X86.HasPOPCNT

// hasVectors reports whether the loops run in vector instructions.
func hasVectors() bool { return hasAVX2 }
