//go:build js && wasm

// Generator is the program that the playground fetches when it is first asked to save a scanner.
package main

import (
	"github.com/bitlex/bitlex/playground/internal/generator"
	"github.com/bitlex/bitlex/playground/wasm/worker"
)

func main() {
	worker.Serve(generator.Answer)
}
