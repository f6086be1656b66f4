package parts

import (
	"go/token"

	"github.com/bitlex/bitlex/internal/tools/gen/emit"
)

// A code collects the Go source of the parts.
type code struct{ emit.Writer }

// tableField writes the field of a struct literal whose value is a slice of numbers.
func (c *code) tableField(name, typ string, numbers []int32) {
	c.Line("%s: %s,", name, emit.Numbers(typ, numbers))
}

// exported returns a name in a form that Go exports. One that starts with no letter gets an X first.
func exported(name string) string {
	name = emit.GroupIdentifier(name)
	if !token.IsExported(name) {
		return "X" + name
	}
	return name
}
