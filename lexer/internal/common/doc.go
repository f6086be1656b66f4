// Package common is the part of a scanner that knows no automaton: the tokens found
// ahead, the stack of modes, and lines and columns.
//
// Package gen copies it into each scanner that it writes. So it keeps to Go 1.22 and
// to the packages that those import, and no field is named like a type or a function.
package common

import "embed"

// Source holds the files that are copied.
//
//go:embed lines.go pace.go queue.go stack.go
var Source embed.FS
