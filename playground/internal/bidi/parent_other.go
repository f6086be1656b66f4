//go:build !linux

package bidi

import "os/exec"

// endWithParent does nothing, as only Linux offers that.
func endWithParent(*exec.Cmd) {}
