//go:build (amd64 || arm64) && !purego

package batch

import (
	"unsafe"
)

// These are guessGo and lookUpGo with plain loads. The compiler folds no address into an atomic
// load, and on arm64 each one is ordered before all later loads, even those of other lanes.

//go:noescape
func guess(b *block, table unsafe.Pointer, first uint32)

//go:noescape
func lookUp(b *block, outcomes unsafe.Pointer, n int)
