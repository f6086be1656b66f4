package values

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/model/tree"
)

// Value returns the parse in t as a [Value], or nil if t holds none. The value stays
// valid when t is filled again.
func (t *Tree) Value() Value {
	stored := tree.Of((*tree.Hidden)(t))
	if len(stored.Nodes) == 0 {
		return nil
	}
	return unfolder{stored}.value(0)
}

// An unfolder turns stored nodes into values. It recurses only as deep as the pattern nests.
type unfolder struct{ *tree.Tree }

// value returns the value of node i inside its wrappers. The node must stand for one match.
func (u unfolder) value(i int) Value {
	part := u.PartAt(i)
	var v Value
	switch part.Kind {
	case tree.Char:
		return u.wrappedChar(part, u.TextAt(i))
	case tree.Literal:
		return u.wrappedLiteral(part)
	case tree.Empty:
		v = Empty{}
	case tree.Boolean:
		v = Text(u.keep(u.TextAt(i)))
	case tree.Run:
		v = u.run(u.TextAt(i))
	case tree.Seq:
		v = u.sequence(part, i)
	case tree.Repeat:
		v = u.repeat(i)
	}
	return wrap(part, v)
}

// wrap puts v, a value of part, inside the constructors that the wrappers of part call for.
func wrap(part *tree.Part, v Value) Value {
	for ; part.Parent != nil && part.Parent.IsWrapper(); part = part.Parent {
		wrapper := part.Parent
		if wrapper.Name != "" {
			v = Rec{wrapper.Name, v}
		}
		if part.Place < len(wrapper.Subs)-1 {
			v = Left{v}
		}
		for range part.Place {
			v = Right{v}
		}
	}
	return v
}

// keep returns text as a string that a value may hold.
func (u unfolder) keep(text string) string {
	if u.Borrowed {
		return strings.Clone(text)
	}
	return text
}

// oneByteChars saves an allocation for most characters of most texts.
var oneByteChars = func() (chars [256]Value) {
	for c := range chars {
		chars[c] = Char([]byte{byte(c)})
	}
	return chars
}()

// char returns the value of text, which is one character.
func (u unfolder) char(text string) Value {
	if len(text) == 1 {
		return oneByteChars[text[0]]
	}
	return Char(u.keep(text))
}

// noIterations is the value of every repeat that has none.
var noIterations Value = Stars{}

func (u unfolder) run(text string) Value {
	if text == "" {
		return noIterations
	}
	chars := make(Stars, u.Pattern.Count(text))
	for i := range chars {
		width := u.Pattern.FirstWidth(text)
		chars[i] = u.char(text[:width])
		text = text[width:]
	}
	return chars
}

func (u unfolder) repeat(i int) Value {
	from, to := u.Iterations(i)
	count := 0
	for k := from; k < to; k = u.After(k) {
		count += u.Matches(k)
	}
	if count == 0 {
		return noIterations
	}
	iterations := make(Stars, 0, count)
	for k := from; k < to; k = u.After(k) {
		part := u.PartAt(k)
		if part.Joins {
			iterations = u.appendJoined(iterations, part, u.TextAt(k))
		} else {
			iterations = append(iterations, u.value(k))
		}
	}
	return iterations
}

// appendJoined appends the wrapped value of each character of text, all of which part matched.
func (u unfolder) appendJoined(iterations Stars, part *tree.Part, text string) Stars {
	shared := sharedChars(part)
	for text != "" {
		if text[0] < utf8.RuneSelf && shared != nil {
			iterations = append(iterations, shared[text[0]])
			text = text[1:]
			continue
		}
		width := u.Pattern.FirstWidth(text)
		iterations = append(iterations, wrap(part, u.char(text[:width])))
		text = text[width:]
	}
	return iterations
}

// sequence builds the value of the Seq at node i from the right, as that is how it nests.
func (u unfolder) sequence(seq *tree.Part, i int) Value {
	const stackOperands = 32 // A buffer of this size stays on the stack, and holds most sequences.
	operands := make([]int, 0, stackOperands)
	for k := i + 1; k < u.After(i); k = u.After(k) {
		operands = append(operands, k)
	}
	var rest Value
	for _, sub := range slices.Backward(seq.Subs) {
		if sub.Spliced && rest == nil {
			rest = u.wrappedLiteral(sub)
		} else if sub.Spliced {
			rest = u.prependLiteral(sub.Literal, rest)
		} else {
			last := len(operands) - 1
			rest = prepend(u.value(operands[last]), rest)
			operands = operands[:last]
		}
	}
	return rest
}

// prepend returns the sequence of first and rest, or just first if rest is nil.
func prepend(first, rest Value) Value {
	if rest == nil {
		return first
	}
	return Seq{first, rest}
}

func (u unfolder) prependLiteral(text string, rest Value) Value {
	for text != "" {
		cut := len(text) - u.Pattern.LastWidth(text)
		rest = prepend(u.char(text[cut:]), rest)
		text = text[:cut]
	}
	return rest
}

// Values never change, so those of literals and of ASCII characters are made once for a
// part, wrappers included, and all trees share them. The nth alternative takes n
// constructors, so only parts with at most maxSharedWrapping of those keep their values.
const maxSharedWrapping = 32

func mayShare(part *tree.Part) bool {
	constructors := 0
	for ; part.Parent != nil && part.Parent.IsWrapper(); part = part.Parent {
		constructors += 1 + part.Place
	}
	return constructors <= maxSharedWrapping
}

func (u unfolder) wrappedLiteral(part *tree.Part) Value {
	if shared, ok := part.Shared.Load().(Value); ok {
		return shared
	}
	v := wrap(part, u.prependLiteral(part.Literal, nil))
	if mayShare(part) {
		part.Shared.Store(v)
	}
	return v
}

func (u unfolder) wrappedChar(part *tree.Part, text string) Value {
	if text[0] < utf8.RuneSelf && part.Parent != nil && part.Parent.IsWrapper() {
		if shared := sharedChars(part); shared != nil {
			return shared[text[0]]
		}
	}
	return wrap(part, u.char(text))
}

// A charTable holds the wrapped value of each ASCII character that a class has.
type charTable [utf8.RuneSelf]Value

// sharedChars returns the table of a Char, or nil if it may not have one.
func sharedChars(part *tree.Part) *charTable {
	if table, ok := part.Shared.Load().(*charTable); ok {
		return table
	}
	if !mayShare(part) {
		return nil
	}
	table := new(charTable)
	for lo, hi := range part.Expr.Set().Ranges() {
		for c := lo; c <= min(hi, utf8.RuneSelf-1); c++ {
			table[c] = wrap(part, oneByteChars[c])
		}
	}
	part.Shared.Store(table)
	return table
}
