package draw

import (
	"fmt"
	"io"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A textLine is a text as it is shown on one line, with … in place of each hidden part.
type textLine struct {
	shown   string
	width   int     // width is the number of columns that shown takes.
	columns []int32 // columns holds the column of each offset at which a character starts, and of the end.
}

// showsOffset reports whether the character at i is shown, for a match from start to end.
func (x Explanation) showsOffset(i, start, end int) bool {
	if x.All || len(x.Text) <= maxWholeText {
		return true
	}
	nearStart := start-textOutside <= i && i < start+textInside
	nearEnd := end-textInside <= i && i < end+textOutside
	return nearStart || nearEnd
}

// layOut returns the text around the two ends of a match.
func (x Explanation) layOut(start, end int) textLine {
	var shown strings.Builder
	columns := make([]int32, len(x.Text)+1)
	column := 0
	hiding := false // This is set while the last thing shown is a ….
	for i := 0; i < len(x.Text); {
		_, size := x.Regexp.Expr().FirstChar(x.Text[i:])
		visible := x.showsOffset(i, start, end)
		columns[i] = int32(column)
		piece := ""
		switch {
		case visible:
			piece = quote.Terminal(x.Text[i : i+size])
		case hiding:
			columns[i]-- // The character shares the column of that ….
		default:
			piece = "…"
		}
		shown.WriteString(piece)
		column += uniseg.StringWidth(piece)
		hiding = !visible
		i += size
	}
	columns[len(x.Text)] = int32(column)
	return textLine{shown: shown.String(), width: column, columns: columns}
}

// underline returns a line to go under the text from offset start to offset end.
func (l textLine) underline(start, end int) string {
	indent := strings.Repeat(" ", int(l.columns[start]))
	if start == end {
		return indent + "▏"
	}
	width := int(l.columns[end] - l.columns[start])
	return indent + strings.Repeat("─", max(width, 1))
}

// groups shows the text around the two ends of the match, and underlines each group.
func (x Explanation) groups(w io.Writer, index []int) {
	line := x.layOut(index[0], index[1])
	table := newTable(w)
	fmt.Fprintf(table, "text\t%s\n", line.shown)
	for g, name := range x.Regexp.SubexpNames() {
		label := "match"
		if g > 0 {
			label = strings.TrimSpace(fmt.Sprint("group ", g, " ", name))
		}
		start, end := index[2*g], index[2*g+1]
		if start < 0 {
			fmt.Fprintf(table, "%s\tunset\n", label)
			continue
		}
		text := quote.Clip(x.Text[start:end], maxGroupText)
		fmt.Fprintf(table, "%s\t%-*s (%d,%d) %q\n", label, line.width+1, line.underline(start, end), start, end, text)
	}
	table.Flush()
}
