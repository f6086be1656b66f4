package record

import (
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/alias"
	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/values"
)

// A Table is the form of a CSV or TSV file. It must not change once a row is written. Nothing that
// it appends has a line ending.
//
// CSV is as in RFC 4180. A null is an empty cell, and an empty text is "". TSV has no quotes, and
// writes a tab, a newline, a return and a backslash as \t, \n, \r and \\. Both keep bytes that
// are not UTF-8.
type Table struct {
	Tabs    bool // It is TSV.
	Columns []string
}

// Separator returns the byte between two cells.
func (t *Table) Separator() byte {
	if t.Tabs {
		return '\t'
	}
	return ','
}

// AppendHeader appends the names of the columns.
func (t *Table) AppendHeader(b []byte) []byte {
	for i, name := range t.Columns {
		if i > 0 {
			b = append(b, t.Separator())
		}
		b = t.AppendCell(b, name)
	}
	return b
}

// AppendCell appends a text as one cell, with no separator. If a spreadsheet would run the text
// as a formula, it gets a leading apostrophe.
func (t *Table) AppendCell(b []byte, text string) []byte {
	if t.Tabs {
		return appendTSV(b, text)
	}
	return appendCSV(b, text)
}

func setOf(members string) *simd.Set {
	set := new(simd.Set)
	for i := range len(members) {
		set.Add(members[i])
	}
	return set
}

// TSV writes each of tsvEscaped as a backslash, and the byte at the same index of tsvEscapes.
const (
	tsvEscaped = "\t\n\r\\"
	tsvEscapes = `tnr\`
)

var (
	startsFormula = setOf("=+-@\t\r")
	plainInCSV    = setOf(",\"\n\r").Complement()
	plainInTSV    = setOf(tsvEscaped).Complement()
)

// appendGuard appends an apostrophe if text is like a formula. One character alone is not, such as
// the - that logs are full of.
func appendGuard(b []byte, text string) []byte {
	if len(text) > 1 && startsFormula.Has(text[0]) {
		return append(b, '\'')
	}
	return b
}

func appendCSV(b []byte, text string) []byte {
	if text != "" && simd.Span(&plainInCSV, text) == len(text) {
		return append(appendGuard(b, text), text...)
	}
	b = append(b, '"')
	b = appendGuard(b, text)
	// JSON has a quote every few bytes, so a call to search for each would not pay.
	for i := range len(text) {
		if text[i] == '"' {
			b = append(b, '"')
		}
		b = append(b, text[i])
	}
	return append(b, '"')
}

func appendTSV(b []byte, text string) []byte {
	b = appendGuard(b, text)
	for {
		i := simd.Span(&plainInTSV, text)
		b = append(b, text[:i]...)
		if i == len(text) {
			return b
		}
		b = append(b, '\\', tsvEscapes[strings.IndexByte(tsvEscaped, text[i])])
		text = text[i+1:]
	}
}

// AppendRow appends the record of a parse as a row of a table, with no line ending. A list, a record
// or a map is JSON, and a column that the pattern lacks is empty. Errors are as for [Writer.AppendJSON].
func (w *Writer) AppendRow(b []byte, t *values.Tree, table *Table) ([]byte, error) {
	if w.table != table {
		w.setTable(table)
	}
	start := len(b)
	w.inCell = true
	var columns []Column
	if w.begin(tree.Of((*tree.Hidden)(t))) {
		columns = w.match.Open(w.top.view, 0)
	} else {
		columns = make([]Column, len(w.top.members))
	}
	for i, member := range w.members {
		if i > 0 {
			b = append(b, table.Separator())
		}
		if member == noField {
			continue
		}
		b = w.appendCell(b, &w.top.members[member], columns[member])
		if w.fault != nil {
			w.blame(table.Columns[i])
			return b[:start], w.failure()
		}
	}
	if len(b) == start {
		b = table.AppendCell(b, "") // Readers of CSV pass over an empty line.
	}
	return b, nil
}

func (w *Writer) setTable(table *Table) {
	members := map[string]int{}
	for i, name := range w.Names() {
		members[name] = i
	}
	w.table = table
	w.members = slices.Repeat([]int{noField}, len(table.Columns))
	for i, name := range table.Columns {
		if member, ok := members[name]; ok {
			w.members[i] = member
		}
	}
}

func (w *Writer) appendCell(b []byte, m *member, column Column) []byte {
	if m.many {
		w.cell = w.appendList(w.cell[:0], column)
		return w.table.AppendCell(b, alias.String(w.cell))
	}
	if len(column) == 0 {
		return b
	}
	round := column.last()
	f := w.formatOf(round)
	switch {
	case f.object != nil || f.pairs != nil:
		w.cell = w.appendValue(w.cell[:0], round)
		return w.table.AppendCell(b, alias.String(w.cell))
	case !f.kind.Nullable():
		return w.table.AppendCell(b, w.text(f, round))
	case convert.IsNull(w.match.Text(round)):
		return b
	}
	return w.appendConverted(b, f, round)
}
