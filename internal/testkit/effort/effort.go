// Package effort sizes tests. They are quick by default, and thorough if BITLEX_LONG is set, as it is in CI.
package effort

import "os"

// Long reports whether BITLEX_LONG is set.
func Long() bool { return os.Getenv("BITLEX_LONG") != "" }

// Size returns long if BITLEX_LONG is set, and otherwise quick.
func Size(quick, long int) int {
	if Long() {
		return long
	}
	return quick
}
