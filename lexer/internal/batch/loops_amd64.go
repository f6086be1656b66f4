//go:build !purego

package batch

import (
	"unsafe"
)

// These are guessGo and lookUpGo in two thirds of the instructions: the compiler folds no
// address into an atomic load.

//go:noescape
func guess(b *block, table unsafe.Pointer, first uint32)

//go:noescape
func lookUp(b *block, outcomes unsafe.Pointer, n int)
