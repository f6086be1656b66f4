package core

import "unsafe"

// view returns bytes that are never written again as a string, with no copy.
func view(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }
