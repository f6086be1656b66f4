package main

import (
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/values"
)

// An excerpt is a text that starts at an offset of the input.
type excerpt struct {
	text string
	base int
}

func (x excerpt) of(c values.Capture) string { return x.text[c.Start-x.base : c.End-x.base] }

// appendFile appends the name of a file and a colon, unless the name is empty.
func appendFile(b []byte, name string) []byte {
	if name == "" {
		return b
	}
	b = append(b, quote.Terminal(name)...)
	return append(b, ':')
}

// appendPosition appends line:column.
func appendPosition(b []byte, pos lexer.Position) []byte {
	b = appendInt(b, pos.Line)
	b = append(b, ':')
	return appendInt(b, pos.Column)
}

// appendGroups appends groups for people, a line each, indented as they nest.
func (x excerpt) appendGroups(b []byte, captures []values.Capture, indent string) []byte {
	for _, c := range captures {
		b = append(b, indent...)
		b = appendInt(b, c.Group)
		if c.Name != "" {
			b = append(b, ' ')
			b = append(b, c.Name...)
		}
		if c.Start < 0 {
			b = append(b, " unset\n"...)
			continue
		}
		b = append(b, " = "...)
		b = quote.AppendGo(b, x.of(c))
		b = append(b, '\n')
		b = x.appendGroups(b, c.Children, indent+"  ")
	}
	return b
}

// Groups take turns at the terminal's six colours that are neither black nor white.
const (
	firstColour = 31 // This is the code for red.
	numColours  = 6
)

// appendColoured appends the text of m, each part in its innermost group's colour.
func (x excerpt) appendColoured(b []byte, m values.Capture) []byte {
	text := x.of(m)
	colours := make([]byte, len(text))
	paint(colours, m.Start, m)
	for from := 0; from < len(text); {
		to := from + 1
		for to < len(text) && colours[to] == colours[from] {
			to++
		}
		b = append(b, "\x1b[1;"...)
		b = appendInt(b, int(colours[from]))
		b = append(b, 'm')
		b = append(b, quote.Terminal(text[from:to])...)
		b = append(b, "\x1b[m"...)
		from = to
	}
	return b
}

// paint gives each byte of c its colour. The first of the colours is for the byte at offset base.
func paint(colours []byte, base int, c values.Capture) {
	for i := c.Start; i < c.End; i++ {
		colours[i-base] = byte(firstColour + c.Group%numColours)
	}
	for _, inner := range c.Children {
		paint(colours, base, inner)
	}
}
