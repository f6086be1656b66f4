package gen

import "github.com/bitlex/bitlex/internal/tools/gen/emit"

// A writer writes the declarations that depend on the rules.
type writer struct{ emit.Writer }

// table declares a variable of an array or slice type, with a comment.
func (w *writer) table(name, typ, comment string, numbers []int) {
	w.Line("\n// %s %s", name, comment)
	w.Line("var %s = %s", name, emit.Numbers(typ, numbers))
}
