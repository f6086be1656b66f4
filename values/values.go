// Package values holds the parse trees of regular expressions: Sulzmann and
// Lu's values.
//
// A value says how an expression matched a text. Concatenation and
// alternation nest to the right, so the third of three alternatives gives
// Right(Right(v)). Values can be as deep as their pattern is long; no function
// here recurses on them. They may share parts, so treat them as immutable.
package values

// A Value is one of [Empty], [Char], [Seq], [Left], [Right], [Stars], [Rec]
// and [Text]. It prints as the papers write it, and marshals as [AppendJSON]
// describes.
type Value interface {
	String() string
	MarshalJSON() ([]byte, error)
	kind() kind
}

type (
	// Empty is the value of the empty expression and of an assertion.
	Empty struct{}
	// Char is one character, in the bytes that the input had for it.
	Char string
	// Seq is the value of a concatenation.
	Seq struct{ First, Second Value }
	// Left says that the first of two alternatives matched.
	Left struct{ Value Value }
	// Right says that the second of two alternatives matched.
	Right struct{ Value Value }
	// Stars holds the rounds of any repeat: *, +, ? or {n,m}.
	Stars []Value
	// Rec is the value of a named group.
	Rec struct {
		Name  string
		Value Value
	}
	// Text is what an intersection or a complement matched.
	Text string
)

type kind uint8

const (
	kindEmpty kind = iota
	kindChar
	kindSeq
	kindLeft
	kindRight
	kindStars
	kindRec
	kindText
	kindNil // a hole in a value built by hand
)

var kindNames = [...]string{"Empty", "Char", "Seq", "Left", "Right", "Stars", "Rec", "Text", "nil"}

func (Empty) kind() kind { return kindEmpty }
func (Char) kind() kind  { return kindChar }
func (Seq) kind() kind   { return kindSeq }
func (Left) kind() kind  { return kindLeft }
func (Right) kind() kind { return kindRight }
func (Stars) kind() kind { return kindStars }
func (Rec) kind() kind   { return kindRec }
func (Text) kind() kind  { return kindText }

func kindOf(v Value) kind {
	if v == nil {
		return kindNil
	}
	return v.kind()
}

// child returns the i'th value directly inside v, if it has that many.
func child(v Value, i int) (Value, bool) {
	switch v := v.(type) {
	case Seq:
		if i == 0 {
			return v.First, true
		}
		return v.Second, i == 1
	case Left:
		return v.Value, i == 0
	case Right:
		return v.Value, i == 0
	case Rec:
		return v.Value, i == 0
	case Stars:
		if i < len(v) {
			return v[i], true
		}
	}
	return nil, false
}

// textOf returns the text that v holds itself.
func textOf(v Value) string {
	switch v := v.(type) {
	case Char:
		return string(v)
	case Text:
		return string(v)
	}
	return ""
}

// A cursor visits each node of a value twice: on entering it and on leaving. On leaving
// a Seq, node may be another Seq.
type cursor struct {
	path    []frame
	node    Value
	leaving bool
	index   int // of node among its parent's children
}

type frame struct {
	node  Value
	index int
	more  int // the Seqs below a Seq, each the second part of the last, that need no frame
}

func (c *cursor) advance() bool {
	next := 0
	if c.leaving {
		if len(c.path) == 0 {
			return false
		}
		parent := &c.path[len(c.path)-1]
		if parent.more > 0 {
			parent.more--
			c.node, c.index = parent.node, 1
			return true
		}
		c.path = c.path[:len(c.path)-1]
		next, c.node, c.index = c.index+1, parent.node, parent.index
	}
	v, ok := child(c.node, next)
	switch c.leaving = !ok; {
	case !ok:
		return true
	case next == 1 && c.index == 1 && kindOf(c.node) == kindSeq && kindOf(c.path[len(c.path)-1].node) == kindSeq:
		c.path[len(c.path)-1].more++
	default:
		c.path = append(c.path, frame{node: c.node, index: c.index})
	}
	c.node, c.index = v, next
	return true
}

func walk(v Value, visit func(*cursor)) {
	c := cursor{node: v}
	for ok := true; ok; ok = c.advance() {
		visit(&c)
	}
}

// Flatten returns the text that v matched.
func Flatten(v Value) string {
	var text []byte
	walk(v, func(c *cursor) {
		if c.leaving {
			text = append(text, textOf(c.node)...)
		}
	})
	return string(text)
}
