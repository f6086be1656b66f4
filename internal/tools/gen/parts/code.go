package parts

import (
	"go/token"
	"strings"

	"github.com/bitlex/bitlex/internal/tools/gen/emit"
)

// A code collects the Go source of the parts.
type code struct {
	emit.Writer
	budget *budget // This is nil for tables, which have limits of their own.
	indent int     // Formatting will put about so many tabs before each line.
}

// Line writes a line, as [fmt.Printf] would, and pays for it.
func (c *code) Line(format string, args ...any) {
	before := c.Len()
	c.Writer.Line(format, args...)
	if c.budget != nil {
		written := c.String()[before:]
		c.budget.spend(len(written) + c.indent*strings.Count(written, "\n"))
	}
}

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
