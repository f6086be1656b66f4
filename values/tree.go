package values

import (
	"iter"
	"strconv"
	"strings"
	"unsafe"

	"github.com/bitlex/bitlex/internal/model/tree"
)

// A Tree holds a whole parse in one block of memory, which is used again each time that it
// is filled. It says all that a [Value] does, and costs far less to make.
//
// The zero Tree is ready, and holds no parse. The Tree methods of lexer.Token,
// posix.Regexp and posix.Result fill one. It refers to the text that was parsed, and does
// not copy it. Goroutines may read a Tree together, but not while it is being filled.
// It takes 32 bytes for each node that it stores.
//
// Most patterns are parsed by a walk through the pattern, in which the next character decides
// each choice. Where that character is not enough, an automaton takes over. It gives the same
// tree, but takes longer. That happens in two cases:
//
//   - The pattern has &, ~ or a lazy repeat.
//   - A part must match less than it could, so that the rest can match, as (a|ab) must in
//     (a|ab)(c|bcd) on abcd. A repeat of one class, as in (.*)=(.*), is usually simple enough
//     for the walk.
//
// The automaton allocates while it meets new kinds of text, and on a match in which it makes
// more than 8,000 choices.
type Tree tree.Hidden

// Root returns the node of the whole pattern. If t holds no parse, its kind is [NoNode].
func (t *Tree) Root() Node {
	stored := tree.Of((*tree.Hidden)(t))
	if len(stored.Nodes) == 0 {
		return Node{}
	}
	return Node{stored: stored, start: stored.Nodes[0].Start}
}

// A NodeKind says which form of pattern a [Node] is a match of.
type NodeKind uint8

// The kinds of nodes.
const (
	// NoNode is the kind of the zero Node.
	NoNode NodeKind = iota
	// EmptyNode is a match of the empty pattern or of an assertion.
	EmptyNode
	// CharsNode is one character of a class, or a stretch of fixed text.
	CharsNode
	// RunNode is iterations in a row that each take one character in the same way. It is all
	// of a repeat of one class, such as [a-z]+, or else a child of a RepeatNode. It has no children.
	RunNode
	// SeqNode is a concatenation. Its children cover its text. They are its operands, but
	// adjacent literal characters are one child.
	SeqNode
	// AltNode is an alternation. Its one child is the alternative that matched.
	AltNode
	// RepeatNode is any other repeat. Each child is one iteration, or a RunNode of several.
	RepeatNode
	// GroupNode is one round of a group, named or not. It has one child.
	GroupNode
	// TextNode is a match of an intersection or a complement. It has no children.
	TextNode
)

var nodeKindNames = [...]string{
	NoNode:     "None",
	EmptyNode:  "Empty",
	CharsNode:  "Chars",
	RunNode:    "Run",
	SeqNode:    "Seq",
	AltNode:    "Alt",
	RepeatNode: "Repeat",
	GroupNode:  "Group",
	TextNode:   "Text",
}

// String returns a name such as "Seq".
func (k NodeKind) String() string {
	if int(k) >= len(nodeKindNames) {
		return "NodeKind(" + strconv.Itoa(int(k)) + ")"
	}
	return nodeKindNames[k]
}

var nodeKinds = [...]NodeKind{
	tree.Empty:   EmptyNode,
	tree.Char:    CharsNode,
	tree.Literal: CharsNode,
	tree.Run:     RunNode,
	tree.Boolean: TextNode,
	tree.Seq:     SeqNode,
	tree.Repeat:  RepeatNode,
	tree.Alt:     AltNode,
	tree.Group:   GroupNode,
}

// A Node is one match of a part of the pattern, in a [Tree]. It is valid until that tree
// is filled again. The zero Node has no text, no group and no children.
type Node struct {
	// The compiler keeps a struct in registers only if it has at most four words and fields.
	stored *tree.Tree
	index  int // This is the stored node of the part, or of what it wraps. Spliced text has none.
	start  int // This is an offset in stored.Text.
	view
}

// A view says what a [Node] shows of its stored node.
type view struct {
	partID int32
	extent extent
}

type extent uint8

const (
	storedSpan  extent = iota // The node is one match, with the span of its stored node.
	joinedSpan                // It is all the iterations that its stored node joins.
	oneChar                   // It is one of those iterations.
	splicedText               // It is fixed text in a sequence.
)

// nodeAt returns the node of a part that has the span of a stored node.
func nodeAt(stored *tree.Tree, index int, part *tree.Part) Node {
	return Node{stored: stored, index: index, start: stored.Nodes[index].Start, view: view{part.ID, storedSpan}}
}

func (n Node) part() *tree.Part { return n.stored.Pattern.Parts[n.partID] }

func (n Node) end() int {
	if n.extent <= joinedSpan {
		return n.stored.Nodes[n.index].End
	}
	return n.unstoredEnd()
}

func (n Node) unstoredEnd() int {
	if n.extent == oneChar {
		return n.start + n.stored.Pattern.FirstWidth(n.stored.Text[n.start:])
	}
	return n.start + len(n.part().Literal)
}

// Kind returns the form of pattern that n is a match of.
func (n Node) Kind() NodeKind {
	switch {
	case n.stored == nil:
		return NoNode
	case n.extent == joinedSpan:
		return RunNode
	}
	return nodeKinds[n.part().Kind]
}

// Span returns the offsets of n in the input, in bytes.
func (n Node) Span() (start, end int) {
	if n.stored == nil {
		return 0, 0
	}
	return n.stored.Base + n.start, n.stored.Base + n.end()
}

// text returns the text of n where it lies.
func (n Node) text() string {
	if n.stored == nil {
		return ""
	}
	return n.stored.Text[n.start:n.end()]
}

// Text returns the text of n. In a token's tree it is a copy, as a token's own is.
func (n Node) Text() string {
	if n.stored != nil && n.stored.Borrowed {
		return strings.Clone(n.text())
	}
	return n.text()
}

// Bytes returns the text of n where it lies. The caller must not change it.
func (n Node) Bytes() []byte {
	text := n.text()
	return unsafe.Slice(unsafe.StringData(text), len(text))
}

// String returns the kind of n, the name of its group if it has one, and its quoted text.
func (n Node) String() string {
	label := n.Kind().String()
	if n.Name() != "" {
		label += " " + n.Name()
	}
	return label + " " + strconv.Quote(n.text())
}

// own returns the part of the given kind that n is a match of, or nil. For joined
// iterations, it is the outermost such part that each of them passes through.
func (n Node) own(kind tree.Kind) *tree.Part {
	if n.stored == nil {
		return nil
	}
	part := n.part()
	if part.Kind == kind {
		return part
	}
	var outermost *tree.Part
	for p := part.Parent; n.extent == joinedSpan && p.IsWrapper(); p = p.Parent {
		if p.Kind == kind {
			outermost = p
		}
	}
	return outermost
}

// Group returns the number of a [GroupNode]'s group, from 1. For a [RunNode] whose
// characters are each a round of a group, it returns that group's. Otherwise it returns 0.
func (n Node) Group() int {
	group := n.own(tree.Group)
	if group == nil {
		return 0
	}
	return group.Number
}

// Name returns the name of the group that [Node.Group] gives, or "".
func (n Node) Name() string {
	group := n.own(tree.Group)
	if group == nil {
		return ""
	}
	return group.Name
}

// Alternative returns which alternative of an [AltNode] matched, from 0. For a [RunNode]
// whose characters each take an alternative, it returns that one. Otherwise it returns -1.
func (n Node) Alternative() int {
	alt := n.own(tree.Alt)
	if alt == nil {
		return -1
	}
	return alt.Toward(n.stored.PartAt(n.index)).Place
}

// Iterations counts the iterations of a [RepeatNode] or a [RunNode]. For other kinds it returns 0.
func (n Node) Iterations() int {
	count := 0
	switch n.Kind() {
	case RunNode:
		count = n.stored.Pattern.Count(n.text())
	case RepeatNode:
		from, to := n.stored.Iterations(n.index)
		for i := from; i < to; i = n.stored.After(i) {
			count += n.stored.Matches(i)
		}
	}
	return count
}

// Children yields the nodes directly under n, from left to right.
func (n Node) Children() iter.Seq[Node] {
	// The work is in a method so that this function is inlined, and a loop allocates nothing.
	return func(yield func(Node) bool) { n.children(yield) }
}

func (n Node) children(yield func(Node) bool) {
	switch n.Kind() {
	case GroupNode:
		n.partID = n.part().Subs[0].ID
		yield(n)
	case AltNode:
		n.partID = n.part().Toward(n.stored.PartAt(n.index)).ID
		yield(n)
	case SeqNode:
		n.operands(yield)
	case RepeatNode:
		n.iterations(yield)
	}
}

func (n Node) operands(yield func(Node) bool) {
	next := n.index + 1
	at := n.start
	for _, sub := range n.part().Subs {
		var child Node
		if sub.Spliced {
			child = Node{stored: n.stored, start: at, view: view{sub.ID, splicedText}}
		} else {
			child = nodeAt(n.stored, next, sub)
			next = n.stored.After(next)
		}
		if !yield(child) {
			return
		}
		at = child.end()
	}
}

func (n Node) iterations(yield func(Node) bool) {
	from, to := n.stored.Iterations(n.index)
	for i := from; i < to; i = n.stored.After(i) {
		child := nodeAt(n.stored, i, n.part().Subs[0])
		if inner := n.stored.PartAt(i); inner.Joins {
			child.view = view{inner.ID, joinedSpan}
		}
		if !yield(child) {
			return
		}
	}
}

// Find returns the first node that [Node.Rounds] yields, and whether there is one.
func (n Node) Find(name string) (round Node, ok bool) {
	n.rounds(name, func(first Node) bool {
		round = first
		ok = true
		return false
	})
	return round, ok
}

// Rounds yields a [GroupNode] for each round of the groups that have a name, at any depth
// from n itself down, in the order in which they open. They are the rounds that a [Capture]
// lists: each character of a run is one, and so is the empty round that POSIX reports
// for a repeat with no iterations.
func (n Node) Rounds(name string) iter.Seq[Node] {
	return func(yield func(Node) bool) { n.rounds(name, yield) }
}

func (n Node) rounds(name string, yield func(Node) bool) {
	if n.stored == nil || n.extent == splicedText || name == "" {
		return
	}
	// Parts are numbered in preorder, so the wrappers above n have lower numbers than its own.
	top := n.part()
	if n.extent == joinedSpan {
		top = top.Outermost()
	}
	stored := n.stored
	for i := n.index; i < stored.After(n.index); i = stored.NextWithGroups(i) {
		inner := nodeAt(stored, i, stored.PartAt(i))
		if n.extent == oneChar {
			inner = n
		}
		group := namedWrapper(stored.PartAt(i), name, top)
		if group != nil && !inner.eachRound(group, top, yield) {
			return
		}
	}
}

// namedWrapper returns the innermost group of a name that wraps part and is not above top, or nil.
func namedWrapper(part *tree.Part, name string, top *tree.Part) *tree.Part {
	for group := part.Wrapper; group != nil && group.ID >= top.ID; group = group.Wrapper {
		if group.Name == name {
			return group
		}
	}
	return nil
}

// eachRound yields the rounds that the stored node n gives to group and to its namesakes
// up to top. It reports whether to go on.
func (n Node) eachRound(group, top *tree.Part, yield func(Node) bool) bool {
	if n.extent == oneChar || !n.part().Joins {
		return n.yieldAs(group, top, yield)
	}
	end := n.end()
	n.extent = oneChar
	for n.start < end {
		if !n.yieldAs(group, top, yield) {
			return false
		}
		n.start = n.end()
	}
	return true
}

// yieldAs yields the span of n as a round of group, after those of its namesakes up to top.
func (n Node) yieldAs(group, top *tree.Part, yield func(Node) bool) bool {
	outer := namedWrapper(group, group.Name, top)
	if outer != nil && !n.yieldAs(outer, top, yield) {
		return false
	}
	n.partID = group.ID
	return yield(n)
}
