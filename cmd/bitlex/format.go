package main

import (
	"strconv"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/values"
)

func appendString(b []byte, key, s string) []byte {
	b, _ = quote.AppendJSON(append(b, key...), s)
	return b
}

func appendInt(b []byte, key string, n int) []byte {
	return strconv.AppendInt(append(b, key...), int64(n), 10)
}

// appendPlace appends the members that a token and a match share.
func appendPlace(b []byte, text string, pos lexer.Position) []byte {
	b = appendInt(appendInt(quote.AppendText(b, text), `,"start":`, pos.Offset), `,"end":`, pos.Offset+len(text))
	return appendInt(appendInt(b, `,"line":`, pos.Line), `,"col":`, pos.Column)
}

// An excerpt is a text that starts at an offset of the input.
type excerpt struct {
	text string
	base int
}

func (x excerpt) of(c values.Capture) string { return x.text[c.Start-x.base : c.End-x.base] }

// appendCaptures appends a list of groups, with shift added to their offsets. One
// that is unset is null.
func (x excerpt) appendCaptures(b []byte, captures []values.Capture, shift int) []byte {
	b = append(b, '[')
	for i, c := range captures {
		if i > 0 {
			b = append(b, ',')
		}
		if c.Start < 0 {
			b = append(b, "null"...)
			continue
		}
		if b = appendInt(b, `{"group":`, c.Group); c.Name != "" {
			b = appendString(b, `,"name":`, c.Name)
		}
		b = quote.AppendText(append(b, ','), x.of(c))
		if b = appendInt(appendInt(b, `,"start":`, c.Start+shift), `,"end":`, c.End+shift); c.Children != nil {
			b = x.appendCaptures(append(b, `,"children":`...), c.Children, shift)
		}
		b = append(b, '}')
	}
	return append(b, ']')
}

// appendGroups appends groups for people, a line each, indented as they nest.
func (x excerpt) appendGroups(b []byte, captures []values.Capture, indent string) []byte {
	for _, c := range captures {
		if b = appendInt(b, indent, c.Group); c.Name != "" {
			b = append(append(b, ' '), c.Name...)
		}
		if c.Start < 0 {
			b = append(b, " unset\n"...)
			continue
		}
		b = append(strconv.AppendQuote(append(b, " = "...), x.of(c)), '\n')
		b = x.appendGroups(b, c.Children, indent+"  ")
	}
	return b
}
