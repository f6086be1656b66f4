package values

import (
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// format writes v as the papers do: Stars[Right(Seq(x, y))]. A character that
// is no letter or digit is quoted.
func format(v Value) string {
	var b []byte
	walk(v, func(c *cursor) {
		k := kindOf(c.node)
		if c.leaving {
			b = append(b, closers[k]...)
			return
		}
		if c.index > 0 {
			b = append(b, ", "...)
		}
		if k != kindChar {
			b = append(b, kindNames[k]...)
			b = append(b, openers[k]...)
		}
		switch v := c.node.(type) {
		case Rec:
			b = append(b, quote.Terminal(v.Name)...)
			b = append(b, ", "...)
		case Text:
			b = strconv.AppendQuote(b, string(v))
		case Char:
			if v.isLetterOrDigit() {
				b = append(b, v...)
			} else {
				b = strconv.AppendQuote(b, string(v))
			}
		}
	})
	return string(b)
}

func (v Char) isLetterOrDigit() bool {
	r, width := utf8.DecodeRuneInString(string(v))
	return width == len(v) && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

var (
	openers = [len(kindNames)]string{kindSeq: "(", kindLeft: "(", kindRight: "(", kindStars: "[", kindRec: "(", kindText: "("}
	closers = [len(kindNames)]string{kindSeq: ")", kindLeft: ")", kindRight: ")", kindStars: "]", kindRec: ")", kindText: ")"}
)

// AppendJSON appends v to b as JSON. Each node is an object whose "type" is
// the name of its Go type. Char and Text have "text", and "text_hex" too if
// their bytes are not UTF-8. Rec has "name". Seq, Left, Right, Stars and Rec
// have the list "children". Unlike encoding/json, it takes any depth.
func AppendJSON(b []byte, v Value) []byte {
	// Growing by steps would take several times the room of a large value.
	const nodeBytes = 28 // This is about what a node takes in JSON.
	visits := 0
	walk(v, func(*cursor) { visits++ })
	nodes := visits / 2 // Each node is entered and left.
	b = slices.Grow(b, nodes*nodeBytes)
	walk(v, func(c *cursor) {
		k := kindOf(c.node)
		hasChildren := k.hasChildren()
		if c.leaving {
			if hasChildren {
				b = append(b, ']')
			}
			b = append(b, '}')
			return
		}
		if c.index > 0 {
			b = append(b, ',')
		}
		b = append(b, `{"type":"`...)
		b = append(b, kindNames[k]...)
		b = append(b, '"')
		switch v := c.node.(type) {
		case Char, Text:
			b = append(b, ',')
			b = quote.AppendText(b, textOf(v))
		case Rec:
			b = append(b, `,"name":`...)
			b, _ = quote.AppendJSON(b, v.Name)
		}
		if hasChildren {
			b = append(b, `,"children":[`...)
		}
	})
	return b
}

func (v Empty) String() string { return format(v) }
func (v Char) String() string  { return format(v) }
func (v Seq) String() string   { return format(v) }
func (v Left) String() string  { return format(v) }
func (v Right) String() string { return format(v) }
func (v Stars) String() string { return format(v) }
func (v Rec) String() string   { return format(v) }
func (v Text) String() string  { return format(v) }

func (v Empty) MarshalJSON() ([]byte, error) { return AppendJSON(nil, v), nil }
func (v Char) MarshalJSON() ([]byte, error)  { return AppendJSON(nil, v), nil }
func (v Seq) MarshalJSON() ([]byte, error)   { return AppendJSON(nil, v), nil }
func (v Left) MarshalJSON() ([]byte, error)  { return AppendJSON(nil, v), nil }
func (v Right) MarshalJSON() ([]byte, error) { return AppendJSON(nil, v), nil }
func (v Stars) MarshalJSON() ([]byte, error) { return AppendJSON(nil, v), nil }
func (v Rec) MarshalJSON() ([]byte, error)   { return AppendJSON(nil, v), nil }
func (v Text) MarshalJSON() ([]byte, error)  { return AppendJSON(nil, v), nil }
