//go:build js && wasm

// Package worker ties a Go program to the page's worker.js.
package worker

import (
	"syscall/js"

	"github.com/bitlex/bitlex/playground/internal/view"
)

// Serve gives the worker one function, bitlexAnswer, from a request in JSON to an answer in JSON.
// It never returns, as the function can be called only while the program runs.
func Serve(respond func(view.Request) view.Answer) {
	js.Global().Set("bitlexAnswer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return view.AnswerJSON(respond, args[0].String())
	}))
	select {}
}
