//go:build !unix

package main

import "syscall"

const hangUp = syscall.SIGTERM // There is no such signal.
