// Package alias reads bytes as a string, with no copy.
package alias

import "unsafe"

// String returns b as a string, which is valid until b changes.
func String(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
