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
			b = append(append(b, kindNames[k]...), openers[k]...)
		}
		switch v := c.node.(type) {
		case Rec:
			b = append(append(b, quote.Terminal(v.Name)...), ", "...)
		case Text:
			b = strconv.AppendQuote(b, string(v))
		case Char:
			if r, width := utf8.DecodeRuneInString(string(v)); width == len(v) && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
				b = append(b, v...)
			} else {
				b = strconv.AppendQuote(b, string(v))
			}
		}
	})
	return string(b)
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
	const nodeBytes = 28
	nodes := 0
	walk(v, func(*cursor) { nodes++ })
	b = slices.Grow(b, nodes/2*nodeBytes)
	walk(v, func(c *cursor) {
		k := kindOf(c.node)
		hasChildren := kindSeq <= k && k <= kindRec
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
		b = append(append(append(b, `{"type":"`...), kindNames[k]...), '"')
		switch v := c.node.(type) {
		case Char, Text:
			b = quote.AppendText(append(b, ','), textOf(v))
		case Rec:
			b, _ = quote.AppendJSON(append(b, `,"name":`...), v.Name)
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
