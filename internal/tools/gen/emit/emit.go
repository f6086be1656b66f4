// Package emit helps to write Go source: lines, tables of numbers, and identifiers for the user's names.
package emit

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/lexer"
)

// A Writer collects Go source, which is formatted later.
type Writer struct{ strings.Builder }

// Line writes a line, as [fmt.Printf] would.
func (w *Writer) Line(format string, args ...any) {
	fmt.Fprintf(w, format, args...)
	w.WriteByte('\n')
}

// lineBytes keeps the lines of a list at a readable length.
const lineBytes = 100

// Wrapped returns some items with commas between them, on as many lines as they need.
func Wrapped(items []string) string {
	var text strings.Builder
	lineStart := 0
	for i, item := range items {
		switch {
		case i == 0:
		case text.Len()-lineStart+len(item) > lineBytes:
			text.WriteString(",\n")
			lineStart = text.Len()
		default:
			text.WriteString(", ")
		}
		text.WriteString(item)
	}
	return text.String()
}

// List returns a composite literal of a type of array or slice.
func List(typ string, items []string) string {
	text := Wrapped(items)
	if strings.Contains(text, "\n") {
		text = "\n" + text + ",\n"
	}
	return typ + "{" + text + "}"
}

// Numbers is [List] for numbers.
func Numbers[N int | int32](typ string, numbers []N) string {
	items := make([]string, len(numbers))
	for i, n := range numbers {
		items[i] = strconv.Itoa(int(n))
	}
	return List(typ, items)
}

// A Namespace holds the identifiers that are taken. For each, it counts the forms that have been tried.
type Namespace map[string]int

// maxUnderscores keeps the identifiers short when many names clash.
const maxUnderscores = 8

// Claim takes an identifier and returns it. If it was taken already, underscores follow, or else a
// number in place of too many of those.
func (taken Namespace) Claim(wanted string) string {
	identifier := wanted
	for taken[identifier] > 0 {
		clashes := taken[wanted]
		taken[wanted]++
		if clashes <= maxUnderscores {
			identifier = wanted + strings.Repeat("_", clashes)
		} else {
			identifier = wanted + "_" + strconv.Itoa(clashes)
		}
	}
	taken[identifier] = 1
	return identifier
}

// Capitalized returns a name with its first letter in upper case.
func Capitalized(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// GroupIdentifier returns a group's name as part of an identifier. The words between its dots and
// hyphens are capitalized and joined, so http.user-agent gives HttpUserAgent.
func GroupIdentifier(name string) string {
	words := strings.FieldsFunc(name, func(c rune) bool { return c == '.' || c == '-' })
	if len(words) == 0 {
		return "_"
	}
	for i, word := range words {
		words[i] = Capitalized(word)
	}
	return strings.Join(words, "")
}

// GroupNumbers declares a constant for each named group that has just one number in the tokens of
// its name. Method says what gives the offsets.
func (w *Writer) GroupNumbers(lx *lexer.Lexer, prefix, method string) {
	type group struct{ token, name string }
	declared := map[group]bool{}
	taken := Namespace{}
	var lines []string
	for _, r := range lx.Rules() {
		for _, name := range r.Expr.GroupNames() {
			g := group{token: r.Name, name: name}
			if name == "" || declared[g] {
				continue
			}
			declared[g] = true
			if number, err := lx.GroupNumber(r.Name, name); err == nil {
				identifier := taken.Claim("Group" + Capitalized(r.Name) + GroupIdentifier(name))
				lines = append(lines, fmt.Sprintf("%s%s int = %d", prefix, identifier, number))
			}
		}
	}
	if len(lines) > 0 {
		w.Line("\n// These are the numbers of the named groups. The offsets of group n are at 2*n and 2*n+1 of")
		w.Line("// what [%s] appends.", method)
		w.Line("const (\n%s\n)", strings.Join(lines, "\n"))
	}
}
