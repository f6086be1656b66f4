//go:build unix

package main

import (
	"os"
	"os/signal"
	"syscall"
)

// catchBrokenPipe makes a closed output an error to report, not a silent death.
// Ignoring the signal would be inherited by the commands that difftest starts.
func catchBrokenPipe() { signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) }

const hangUp = syscall.SIGHUP
