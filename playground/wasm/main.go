//go:build js && wasm

// Wasm is the engine of the playground. It gives the page's worker one function, bitlexAnswer,
// from a request in JSON to an answer in JSON.
package main

import (
	"syscall/js"

	"github.com/bitlex/bitlex/playground/internal/view"
)

func main() {
	var engine view.Engine
	js.Global().Set("bitlexAnswer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return engine.AnswerJSON(args[0].String())
	}))
	select {} // The function can be called only while the program runs.
}
