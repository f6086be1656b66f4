package simd

import "strings"

// Piece is about the most bytes that assembly should scan in one go, which takes
// some microseconds. The runtime cannot stop a goroutine that is in assembly, so a
// collection, and with it every other goroutine, would wait for a longer scan.
const Piece = 64 << 10

// Yield lets the runtime stop the goroutine, if it is waiting to. It does that in a
// function's check of its stack, which only a function that calls another has.
//
//go:noinline
func Yield() { nothing() }

// nothing is the call that gives Yield a check of its stack.
//
//go:noinline
func nothing() {}

// Index is [strings.Index], which is assembly too, in pieces.
func Index(text, literal string) int {
	// Pieces overlap by the literal, so they grow with it to keep the search linear.
	step := max(Piece, 4*len(literal))
	for from := 0; ; from += step {
		rest := text[from:]
		piece := rest[:min(len(rest), step+len(literal))]
		if i := strings.Index(piece, literal); i >= 0 {
			return from + i
		}
		if len(rest) <= step+len(literal) {
			return -1
		}
		Yield()
	}
}
