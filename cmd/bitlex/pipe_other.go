//go:build !unix

package main

// catchBrokenPipe has nothing to do where there is no SIGPIPE.
func catchBrokenPipe() {}
