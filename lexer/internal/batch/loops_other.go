//go:build !amd64 || purego

package batch

var guess, lookUp = guessGo, lookUpGo
