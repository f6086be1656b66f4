package values

import (
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A notation is a way to write values.
type notation struct {
	// start has the text that each kind of node starts with.
	start [len(kindNames)]string
	// These come between two children, after the last of a Stars, and after the last of any other node.
	separator, endStars, end string
	// These append the rest of a node, or for a Rec what comes before its child.
	char, text, name func(b []byte, s string) []byte
	// ascii has all of each Char that is ASCII, which most nodes are.
	ascii [utf8.RuneSelf]string
}

// withASCII fills in n.ascii.
func (n notation) withASCII() *notation {
	for c := range n.ascii {
		n.ascii[c] = string(n.char([]byte(n.start[kindChar]), string(rune(c))))
	}
	return &n
}

// paper is how the papers write a value: Stars[Right(Seq(x, y))]. A character that is no letter or digit is quoted.
var paper = sync.OnceValue(func() *notation {
	return notation{
		start: [...]string{
			kindEmpty: "Empty", kindSeq: "Seq(", kindLeft: "Left(", kindRight: "Right(",
			kindStars: "Stars[", kindRec: "Rec(", kindText: "Text(", kindNil: "nil",
		},
		separator: ", ", endStars: "]", end: ")",
		char: func(b []byte, s string) []byte {
			if Char(s).isLetterOrDigit() {
				return append(b, s...)
			}
			return quote.AppendGo(b, s)
		},
		text: func(b []byte, s string) []byte { return append(quote.AppendGo(b, s), ')') },
		name: func(b []byte, s string) []byte { return append(append(b, quote.Terminal(s)...), ", "...) },
	}.withASCII()
})

// inJSON is the notation of [AppendJSON].
var inJSON = sync.OnceValue(func() *notation {
	const children = `,"children":[`
	text := func(b []byte, s string) []byte { return append(quote.AppendText(b, s), '}') }
	n := notation{separator: ",", endStars: "]}", end: "]}", char: text, text: text}
	n.name = func(b []byte, s string) []byte {
		b, _ = quote.AppendJSON(b, s)
		return append(b, children...)
	}
	afterType := [...]string{
		kindEmpty: "}", kindChar: ",", kindSeq: children, kindLeft: children, kindRight: children,
		kindStars: children, kindRec: `,"name":`, kindText: ",", kindNil: "}",
	}
	for k, name := range kindNames {
		n.start[k] = `{"type":"` + name + `"` + afterType[k]
	}
	return n.withASCII()
})

// A fork is a Seq or a Stars that is being written, with the children that are yet to be.
type fork struct {
	second  Value
	items   Stars
	isStars bool
	// ends counts the nodes that end after the last of those children, apart from a Stars itself.
	// So a chain of last children, such as a long sequence, takes no room.
	ends int
}

// A printer writes one value.
type printer struct {
	*notation
	out  []byte
	ends int // ends counts the open nodes below the last fork.
}

// append appends v. Its stack is a slice, so it takes any depth.
func (n *notation) append(b []byte, v Value) []byte {
	const usualForks = 16 // So many stay on the stack.
	forks := make([]fork, 0, usualForks)
	p := printer{notation: n, out: b}
	for {
		forks = p.descend(v, forks)
		for {
			for ; p.ends > 0; p.ends-- {
				p.write(n.end)
			}
			if len(forks) == 0 {
				return p.out
			}
			f := &forks[len(forks)-1]
			if len(f.items) > 0 {
				v, f.items = f.items[0], f.items[1:]
				break
			}
			forks = forks[:len(forks)-1]
			p.ends = f.ends
			if !f.isStars {
				v = f.second
				break
			}
			p.write(n.endStars)
		}
		p.write(n.separator)
	}
}

// descend writes v as far as the end of its first leaf, and adds the forks on the way.
func (p *printer) descend(v Value, forks []fork) []fork {
	for {
		switch node := v.(type) {
		case Char:
			p.writeChar(node)
			return forks
		case Seq:
			p.write(p.start[kindSeq])
			forks = append(forks, fork{second: node.Second, ends: p.ends + 1})
			p.ends = 0
			v = node.First
		case Stars:
			p.write(p.start[kindStars])
			if len(node) == 0 {
				p.write(p.endStars)
				return forks
			}
			forks = append(forks, fork{items: node[1:], isStars: true, ends: p.ends})
			p.ends = 0
			v = node[0]
		case Left:
			p.write(p.start[kindLeft])
			p.ends++
			v = node.Value
		case Right:
			p.write(p.start[kindRight])
			p.ends++
			v = node.Value
		case Rec:
			p.write(p.start[kindRec])
			p.out = p.name(p.out, node.Name)
			p.ends++
			v = node.Value
		case Text:
			p.write(p.start[kindText])
			p.out = p.text(p.out, string(node))
			return forks
		default:
			p.write(p.start[kindOf(v)])
			return forks
		}
	}
}

func (p *printer) writeChar(c Char) {
	if len(c) == 1 && c[0] < utf8.RuneSelf {
		p.write(p.ascii[c[0]])
		return
	}
	p.write(p.start[kindChar])
	p.out = p.char(p.out, string(c))
}

// write doubles the output when it is full. The smaller steps of append would allocate several
// times the room of a large value.
func (p *printer) write(s string) {
	if cap(p.out)-len(p.out) < len(s) {
		p.out = slices.Grow(p.out, cap(p.out)+len(s))
	}
	p.out = append(p.out, s...)
}

func (v Char) isLetterOrDigit() bool {
	r, width := utf8.DecodeRuneInString(string(v))
	return width == len(v) && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// drafts holds buffers to print into, so that a string is allocated once, at its size.
var drafts = sync.Pool{New: func() any { return new([]byte) }}

// maxDraftBytes is the most room that a buffer keeps between calls.
const maxDraftBytes = 64 << 10

func format(v Value) string {
	draft := drafts.Get().(*[]byte)
	*draft = paper().append((*draft)[:0], v)
	text := string(*draft)
	if cap(*draft) <= maxDraftBytes {
		drafts.Put(draft)
	}
	return text
}

// AppendJSON appends v to b as JSON. Each node is an object whose "type" is
// the name of its Go type. Char and Text have "text", and "text_hex" too if
// their bytes are not UTF-8. Rec has "name". Seq, Left, Right, Stars and Rec
// have the list "children". Unlike encoding/json, it takes any depth.
func AppendJSON(b []byte, v Value) []byte { return inJSON().append(b, v) }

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
