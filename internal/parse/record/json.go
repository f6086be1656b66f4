package record

import (
	"encoding/hex"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/alias"
	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/values"
)

const null = "null"

// AppendJSON appends the named groups of a parse as a JSON object, with no line ending. If t holds
// no parse, no group took part. If a text does not convert, b comes back as it was, with a
// [*values.FieldError] whose offset is in the tree's input.
func (w *Writer) AppendJSON(b []byte, t *values.Tree) ([]byte, error) {
	stored := tree.Of((*tree.Hidden)(t))
	start := len(b)
	w.inCell = false
	b = append(b, '{')
	if w.begin(stored) {
		b, _ = w.appendMembers(b, w.top, 0)
	} else {
		b = w.appendColumns(b, w.top, make([]Column, len(w.top.members)))
	}
	if w.fault != nil {
		return b[:start], w.failure()
	}
	if w.lossy && w.HasMembers() {
		b = append(b, w.hexKey...)
		b = append(b, '"')
		b = hex.AppendEncode(b, []byte(stored.TextAt(0)))
		b = append(b, '"')
	}
	return append(b, '}'), nil
}

// usualBytes are ASCII less the return. One search shows that most matches have no other, and
// so have no \r to cut and nothing that JSON would lose.
var usualBytes = setOf("\r").Complement().Intersect(&simd.ASCII)

// begin starts the record of a parse, and reports whether t holds one.
func (w *Writer) begin(t *tree.Tree) (parsed bool) {
	w.lossy = false
	w.fault = nil
	w.plainFrom, w.plainTo = 0, 0
	if len(t.Nodes) == 0 {
		return false
	}
	w.match.readUncut(w.whole, t)
	text := t.TextAt(0)
	if usual := simd.Span(&usualBytes, text); usual < len(text) {
		w.match.cutReturns()
		w.lossy = !utf8.ValidString(text[usual:])
	}
	return true
}

// fail notes that the text of a round does not convert. Each caller on the way out then puts
// its part before the fault's path.
func (w *Writer) fail(round int, cause error) {
	start, _ := w.match.Span(round)
	w.fault = &values.FieldError{Text: strings.Clone(w.match.Text(round)), Offset: start, Err: cause}
}

// blame puts a member's name before the fault's path.
func (w *Writer) blame(name string) { w.fault.Field = "." + name + w.fault.Field }

// blameElement puts an index in a list before the fault's path.
func (w *Writer) blameElement(i int) { w.fault.Field = fmt.Sprint("[", i, "]", w.fault.Field) }

// failure returns the fault, whose path is complete.
func (w *Writer) failure() error {
	w.fault.Field = strings.TrimPrefix(w.fault.Field, ".")
	return w.fault
}

// appendMembers appends those that o makes of a round, and returns the first round outside that.
func (w *Writer) appendMembers(b []byte, o *object, round int) (_ []byte, after int) {
	if o.inOrder {
		return w.appendInOrder(b, o, round+1)
	}
	b = w.appendColumns(b, o, w.match.Open(o.view, round))
	w.match.Close()
	return b, w.match.inside(round)
}

func (w *Writer) appendColumns(b []byte, o *object, columns []Column) []byte {
	for i := range o.members {
		m := &o.members[i]
		b = append(b, m.key...)
		switch column := columns[i]; {
		case m.many:
			b = w.appendList(b, column)
		case len(column) == 0:
			b = append(b, null...)
		default:
			b = w.appendValue(b, column.last())
		}
		if w.fault != nil {
			w.blame(o.view.Fields[i].Name)
			break
		}
	}
	return b
}

func (w *Writer) appendList(b []byte, column Column) []byte {
	b = append(b, '[')
	for i, round := range column {
		if i > 0 {
			b = append(b, ',')
		}
		b = w.appendValue(b, round)
		if w.fault != nil {
			w.blameElement(i)
			break
		}
	}
	return append(b, ']')
}

func (w *Writer) formatOf(round int) *format { return &w.formats[w.match.rounds[round].Group] }

// appendValue appends a round, or a gap.
func (w *Writer) appendValue(b []byte, round int) []byte {
	if round == Gap {
		return append(b, null...)
	}
	b, _ = w.appendRound(b, round)
	return b
}

// appendRound appends a round, and returns the first that is not part of its value.
func (w *Writer) appendRound(b []byte, round int) (_ []byte, after int) {
	f := w.formatOf(round)
	switch {
	case f.object != nil:
		b = append(b, f.object.opening...)
		b = w.appendText(b, round)
		b, after = w.appendMembers(b, f.object, round)
		return append(b, '}'), after
	case f.pairs != nil:
		return w.appendMap(b, f.pairs, round), w.match.inside(round)
	case f.isText():
		b = w.appendText(b, round)
	case f.kind == convert.Unescape:
		b = w.appendString(b, w.text(f, round))
	case convert.IsNull(w.match.Text(round)):
		b = append(b, null...)
	case f.kind == convert.Time:
		b = append(b, '"')
		b = w.appendConverted(b, f, round)
		b = append(b, '"')
	default:
		b = w.appendConverted(b, f, round)
	}
	return b, round + 1
}

// appendConverted appends a number or a time, which no format needs to escape.
func (w *Writer) appendConverted(b []byte, f *format, round int) []byte {
	var err error
	switch text := w.match.Text(round); f.kind {
	case convert.Int:
		b, err = convert.AppendInt(b, text)
	case convert.Float:
		b, err = convert.AppendFloat(b, text)
	default:
		b, err = f.time.Append(b, text)
	}
	if err != nil {
		w.fail(round, err)
	}
	return b
}

// text returns that of a round, with its escapes read if its type says so. It is valid until the next call.
func (w *Writer) text(f *format, round int) string {
	text := w.match.Text(round)
	if f.kind != convert.Unescape {
		return text
	}
	var err error
	w.unescaped, err = convert.AppendUnescaped(w.unescaped[:0], text)
	if err != nil {
		w.fail(round, err)
	}
	return alias.String(w.unescaped)
}

// appendText appends that of a round. One vector search finds a stretch that needs no escapes,
// and so serves all the rounds that lie in it.
func (w *Writer) appendText(b []byte, round int) []byte {
	r := &w.match.rounds[round]
	if r.Start < w.plainFrom || r.End > w.plainTo {
		w.plainFrom = r.Start
		w.plainTo = r.Start + simd.Span(&quote.Plain, w.match.text[r.Start:min(r.End+searchAhead, len(w.match.text))])
	}
	text := w.match.text[r.Start:r.End]
	if r.End > w.plainTo {
		return w.appendString(b, text)
	}
	b = append(b, '"')
	b = append(b, text...)
	return append(b, '"')
}

// searchAhead bounds how far that search goes past a round, which keeps the time linear.
const searchAhead = 128

func (w *Writer) appendString(b []byte, text string) []byte {
	if w.inCell {
		return quote.AppendRawJSON(b, text)
	}
	b, lossless := quote.AppendJSON(b, text)
	w.lossy = w.lossy || !lossless
	return b
}
