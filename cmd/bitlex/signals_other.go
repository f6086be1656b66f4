//go:build !unix

package main

import "syscall"

// catchBrokenPipe has nothing to do where there is no SIGPIPE.
func catchBrokenPipe() {}

const hangUp = syscall.SIGTERM // There is no such signal.
