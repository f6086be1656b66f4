package simd

// Piece is about the most bytes that assembly should scan in one go, which takes
// some microseconds. The runtime cannot stop a goroutine that is in assembly, so a
// collection, and with it every other goroutine, would wait for a longer scan.
const Piece = 64 << 10

// Yield lets the runtime stop the goroutine, if it is waiting to. It does that in a
// function's check of its stack, which only a function that calls another has.
//
//go:noinline
func Yield() { nothing() }

//go:noinline
func nothing() {}
