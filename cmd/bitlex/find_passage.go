package main

import (
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/tools/textfile"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/values"
)

// A passage is what find searches as one text: a line, an event, or a whole file.
type passage struct {
	lines string // lines is the passage as the input has it.
	text  string // text is lines without the last line ending. Places in a passage are offsets in it.
	pos   lexer.Position

	// searched is text, except that each line inside an event ends in a plain \n. So a pattern
	// finds the same in an event, however the file was saved.
	searched string
	// returns holds the offset in searched of each \n that has lost the \r before it.
	returns []int
}

func (p *passage) ending() string { return p.lines[len(p.text):] }

// withoutEnding cuts the last line ending off some lines.
func (o *options) withoutEnding(lines string) string {
	text, ended := strings.CutSuffix(lines, "\n")
	if o.CRLF || (ended && !o.Bytes) {
		text = strings.TrimSuffix(text, "\r")
	}
	return text
}

// countLines returns the number of lines in a text, of which the last need not have an ending.
func (o *options) countLines(text string) int {
	n := 0
	for ; text != ""; n++ {
		text = text[len(textfile.FirstLine(text, o.CRLF)):]
	}
	return n
}

// unifyEndings sets p.searched and p.returns for an event.
func (p *passage) unifyEndings(o *options) {
	if !strings.Contains(p.text, "\r") {
		return
	}
	var searched strings.Builder
	searched.Grow(len(p.lines))
	for rest := p.lines; rest != ""; {
		line := textfile.FirstLine(rest, o.CRLF)
		rest = rest[len(line):]
		text := o.withoutEnding(line)
		searched.WriteString(text)
		if rest == "" {
			break
		}
		if line[len(text):] == "\r\n" {
			p.returns = append(p.returns, searched.Len())
		}
		searched.WriteByte('\n')
	}
	p.searched = searched.String()
}

// place returns the offset in p.text that stands for one in p.searched. It keeps the -1 of an unset group.
func (p *passage) place(offset int) int {
	returnsBefore, _ := slices.BinarySearch(p.returns, offset)
	return offset + returnsBefore
}

// placeIndex applies place to the offsets of a match.
func (p *passage) placeIndex(index []int) {
	if len(p.returns) == 0 {
		return
	}
	for i, offset := range index {
		index[i] = p.place(offset)
	}
}

// placeCapture applies place to a group, and to all those inside it.
func (p *passage) placeCapture(c *values.Capture) {
	if len(p.returns) == 0 {
		return
	}
	c.Start = p.place(c.Start)
	c.End = p.place(c.End)
	for i := range c.Children {
		p.placeCapture(&c.Children[i])
	}
}

// moveTo returns the position of an offset in p.text. It counts on from pos, which is no later in p.
func (o *options) moveTo(p *passage, pos lexer.Position, offset int) lexer.Position {
	counted := pos.Offset - p.pos.Offset
	return o.positionAfter(pos, p.text[counted:], offset-counted)
}
