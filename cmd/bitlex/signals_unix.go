//go:build unix

package main

import "syscall"

const hangUp = syscall.SIGHUP
