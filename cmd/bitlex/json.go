package main

import (
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/values"
)

// A jsonWriter builds one line of JSON, and puts in the commas itself. Given the free end of
// the output's buffer, it allocates nothing for a line that fits there.
type jsonWriter struct {
	buf []byte // buf ends in the line so far. It must start empty, or with that line begun.
}

// separate writes a comma, unless what comes next is the first thing in its place.
// The last byte tells, since no whole value ends in a colon or an opening bracket.
func (w *jsonWriter) separate() {
	if len(w.buf) == 0 {
		return
	}
	if last := w.buf[len(w.buf)-1]; last != '{' && last != '[' && last != ':' {
		w.buf = append(w.buf, ',')
	}
}

func (w *jsonWriter) beginObject() {
	w.separate()
	w.buf = append(w.buf, '{')
}

func (w *jsonWriter) endObject() { w.buf = append(w.buf, '}') }

func (w *jsonWriter) beginArray() {
	w.separate()
	w.buf = append(w.buf, '[')
}

func (w *jsonWriter) endArray() { w.buf = append(w.buf, ']') }

// line ends the line and returns it.
func (w *jsonWriter) line() []byte { return append(w.buf, '\n') }

// key starts a member whose name needs no escapes.
func (w *jsonWriter) key(name string) {
	w.separate()
	b := append(w.buf, '"')
	b = append(b, name...)
	w.buf = append(b, '"', ':')
}

func (w *jsonWriter) null() {
	w.separate()
	w.buf = append(w.buf, "null"...)
}

func (w *jsonWriter) stringMember(name, s string) {
	w.key(name)
	w.buf, _ = quote.AppendJSON(w.buf, s)
}

func (w *jsonWriter) intMember(name string, n int) {
	w.key(name)
	w.buf = appendInt(w.buf, n)
}

func (w *jsonWriter) treeMember(name string, v values.Value) {
	w.key(name)
	w.buf = values.AppendJSON(w.buf, v)
}

// spanMembers writes the members for a text that starts at the given offset.
func (w *jsonWriter) spanMembers(text string, start int) {
	w.separate()
	b := quote.AppendText(w.buf, text)
	// Every token has these members, and a constant key is appended with no call.
	b = appendInt(append(b, `,"start":`...), start)
	w.buf = appendInt(append(b, `,"end":`...), start+len(text))
}

// placeMembers writes the members that a token and a match share.
func (w *jsonWriter) placeMembers(text string, pos lexer.Position) {
	w.spanMembers(text, pos.Offset)
	b := appendInt(append(w.buf, `,"line":`...), pos.Line)
	w.buf = appendInt(append(b, `,"col":`...), pos.Column)
}

// groups writes a list of groups, with shift added to their offsets. One that is unset is null.
func (w *jsonWriter) groups(x excerpt, groups []values.Capture, shift int) {
	w.beginArray()
	for _, c := range groups {
		if c.Start < 0 {
			w.null()
			continue
		}
		w.beginObject()
		w.intMember("group", c.Group)
		if c.Name != "" {
			w.stringMember("name", c.Name)
		}
		w.spanMembers(x.of(c), c.Start+shift)
		if c.Children != nil {
			w.key("children")
			w.groups(x, c.Children, shift)
		}
		w.endObject()
	}
	w.endArray()
}
