//go:build !race

// Package race tells tests that count allocations whether the race detector is on.
package race

// Enabled is false.
const Enabled = false
