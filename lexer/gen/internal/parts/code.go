package parts

import (
	"fmt"
	"go/token"
	"slices"
	"strings"
)

// A code collects Go source, which is formatted later.
type code struct{ strings.Builder }

// line writes a line, as [fmt.Printf] would.
func (c *code) line(format string, args ...any) {
	fmt.Fprintf(c, format, args...)
	c.WriteByte('\n')
}

// numbersPerLine keeps the lines of a table at a readable length.
const numbersPerLine = 24

// tableField writes the field of a struct literal whose value is a slice of numbers.
func (c *code) tableField(name, typ string, numbers []int32) {
	c.line("%s: %s{", name, typ)
	for row := range slices.Chunk(numbers, numbersPerLine) {
		for _, n := range row {
			fmt.Fprint(c, n, ",")
		}
		c.WriteByte('\n')
	}
	c.line("},")
}

// A namespace holds the identifiers that are taken.
type namespace map[string]bool

// claim takes an identifier and returns it. If it was taken already, underscores follow.
func (taken namespace) claim(identifier string) string {
	for taken[identifier] {
		identifier += "_"
	}
	taken[identifier] = true
	return identifier
}

func capitalized(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// exported returns a name in a form that Go exports. One that starts with no letter gets an X first.
func exported(name string) string {
	name = capitalized(name)
	if !token.IsExported(name) {
		return "X" + name
	}
	return name
}
