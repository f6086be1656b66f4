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

// A kind names the type of a value. [Compare] needs kindLeft to be less than kindRight.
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
	kindNil // kindNil is the kind of a hole in a value that was built by hand.
)

var kindNames = [...]string{
	kindEmpty: "Empty",
	kindChar:  "Char",
	kindSeq:   "Seq",
	kindLeft:  "Left",
	kindRight: "Right",
	kindStars: "Stars",
	kindRec:   "Rec",
	kindText:  "Text",
	kindNil:   "nil",
}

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
	path    []ancestor // path holds the nodes above node, the outermost first.
	node    Value
	leaving bool
	index   int // index is the place of node among its parent's children.
}

// An ancestor is a node that a cursor has entered and not yet left.
type ancestor struct {
	node  Value
	index int
	// chained counts the open Seqs below a Seq, each the second part of the one above. All that
	// remains is to leave them, so they share this entry, and a long sequence needs no long path.
	chained int
}

// secondPart is the index of Second among the children of a Seq.
const secondPart = 1

// advance moves to the next visit, and reports whether there is one.
func (c *cursor) advance() bool {
	next := 0 // This is the index of the child to enter.
	if c.leaving {
		if len(c.path) == 0 {
			return false
		}
		parent := &c.path[len(c.path)-1]
		c.node = parent.node
		if parent.chained > 0 {
			parent.chained--
			c.index = secondPart
			return true
		}
		next = c.index + 1
		c.index = parent.index
		c.path = c.path[:len(c.path)-1]
	}
	v, ok := child(c.node, next)
	c.leaving = !ok
	if c.leaving {
		return true
	}
	if next == secondPart && c.atChainedSeq() {
		c.path[len(c.path)-1].chained++
	} else {
		c.path = append(c.path, ancestor{node: c.node, index: c.index})
	}
	c.node = v
	c.index = next
	return true
}

// atChainedSeq reports whether the node is a Seq, and the second part of another.
func (c *cursor) atChainedSeq() bool {
	return c.index == secondPart && kindOf(c.node) == kindSeq && kindOf(c.path[len(c.path)-1].node) == kindSeq
}

// walk calls visit on entering and on leaving each node of v, in reading order.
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
