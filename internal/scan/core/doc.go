// Package core is all of a scanner but its automata: maximal munch, trailing context, guards,
// modes, marks, streams, and lines and columns. The library's scanner and generated ones share it.
//
// A [Scanner] finds one token at a time, by the general way in munch.go, which can handle every
// rule and every error. Its [Host] has a quick way too, for the tokens that need nothing special,
// and turns to the general way only when that gives up: see [Scanner.Quick].
//
// Every offset in this package counts from the start of the input, even if a stream has dropped
// the text there.
//
// Package gen copies this code into each scanner that it writes. So it keeps to Go 1.22, and
// imports only the standard library. It embeds no type in a struct, as the copy has other names.
// There, a [Scanner] and its host become one type, so its methods must call their receiver s, and
// no two of its members may differ only in their first letter's case.
package core

import "embed"

// Source holds the files of this package.
//
//go:embed *.go
var Source embed.FS

// Files lists those that are copied, in the order in which to read them.
var Files = []string{
	"rules.go", "host.go", "scanner.go", "general.go", "input.go", "munch.go", "context.go", "guard.go", "fault.go",
	"deadend.go", "steer.go", "mark.go", "stream.go", "holds.go", "pushes.go",
	"stack.go", "position.go", "lines.go", "stretch.go", "text.go",
}
