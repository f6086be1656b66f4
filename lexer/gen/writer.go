package gen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A writer collects Go source, which is formatted later.
type writer struct{ strings.Builder }

// line writes a line, as [fmt.Printf] would.
func (w *writer) line(format string, args ...any) {
	fmt.Fprintf(w, format, args...)
	w.WriteByte('\n')
}

// numbersPerLine keeps the lines of a table at a readable length.
const numbersPerLine = 24

// table declares a variable of an array or slice type, with a comment.
func (w *writer) table(name, typ, comment string, numbers []int) {
	w.line("\n// %s %s", name, comment)
	w.line("var %s = %s{", name, typ)
	for row := range slices.Chunk(numbers, numbersPerLine) {
		for _, n := range row {
			w.WriteString(strconv.Itoa(n))
			w.WriteByte(',')
		}
		w.WriteByte('\n')
	}
	w.line("}")
}
