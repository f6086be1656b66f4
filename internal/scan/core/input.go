package core

import (
	"fmt"
	"unicode/utf8"
)

// An Input is the text that a scanner has at hand. That is all of the input, or a window on a stream.
type Input struct {
	Text  string
	Data  []byte   // If this is not nil, it stands in for Text.
	Start Position // Start is the position of the first byte.

	bytes  bool    // Each byte is a character.
	stream *stream // It is nil if Text is all of the input.
}

// ByteOrderMark is passed over at the start of an input.
const ByteOrderMark = "\ufeff"

// End returns the offset just past the text at hand.
func (in *Input) End() int { return in.Start.Offset + len(in.Text) + len(in.Data) }

// Index returns where an offset lies in the text at hand.
func (in *Input) Index(offset int) int { return offset - in.Start.Offset }

// Slice returns the text between two offsets. Bytes are copied.
func (in *Input) Slice(from, to int) string {
	if in.Data != nil {
		return string(in.Data[in.Index(from):in.Index(to)])
	}
	return in.Text[in.Index(from):in.Index(to)]
}

// IsStream reports whether the input comes from a reader.
func (in *Input) IsStream() bool { return in.stream != nil }

// Whole reports whether the input ends with the text at hand.
func (in *Input) Whole() bool {
	if HasStreams && in.stream != nil {
		return in.stream.ended()
	}
	return true
}

// Lacks reports whether an offset lies in a part of a stream that was dropped, or is yet to be read.
func (in *Input) Lacks(offset int) bool {
	if offset > in.End() {
		return !in.Whole()
	}
	hasDropped := in.Start.Line > 1 || in.Start.Column > 1
	return hasDropped && offset < in.Start.Offset
}

// skipByteOrderMark drops a byte-order mark from the start of the input, and reports whether there
// was one.
func (in *Input) skipByteOrderMark() bool {
	size := len(ByteOrderMark)
	if in.Start.Offset > 0 || in.End() < size || in.Slice(0, size) != ByteOrderMark {
		return false
	}
	in.Text = in.Text[min(size, len(in.Text)):]
	in.Data = in.Data[min(size, len(in.Data)):]
	in.Start.Offset = size
	return true
}

// After returns the offset just past the character that starts at an offset.
func (in *Input) After(offset int) int {
	if HasBytes && in.bytes {
		return offset + 1
	}
	_, width := utf8.DecodeRuneInString(in.Slice(offset, min(offset+utf8.UTFMax, in.End())))
	return offset + width
}

// Before returns the offset of the character that ends at an offset.
func (in *Input) Before(offset int) int {
	if HasBytes && in.bytes {
		return offset - 1
	}
	_, width := utf8.DecodeLastRuneInString(in.Slice(max(offset-utf8.UTFMax, in.Start.Offset), offset))
	return offset - width
}

// charStart returns the start of the UTF-8 character that an offset is in.
func (in *Input) charStart(offset int) int {
	from := max(offset-utf8.UTFMax, in.Start.Offset)
	return from + CharStart(in.Slice(from, min(offset+utf8.UTFMax, in.End())), offset-from)
}

// Describe returns the character at an offset as an error should show it.
func (in *Input) Describe(offset int) string {
	if offset == in.End() {
		return "end of input"
	}
	return fmt.Sprintf("%q", in.Slice(offset, in.After(offset)))
}
