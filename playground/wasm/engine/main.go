//go:build js && wasm

// Engine is the program behind the playground's views.
package main

import (
	"github.com/bitlex/bitlex/playground/internal/view"
	"github.com/bitlex/bitlex/playground/wasm/worker"
)

func main() {
	var engine view.Engine
	worker.Serve(engine.Answer)
}
