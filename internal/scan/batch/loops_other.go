//go:build !(amd64 || arm64) || purego

package batch

var guess, lookUp = guessGo, lookUpGo
