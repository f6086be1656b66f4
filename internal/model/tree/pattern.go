package tree

import (
	"sync/atomic"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/syntax"
)

// A Kind says what a [Part] matches.
type Kind uint8

// The kinds of parts.
const (
	Empty   Kind = iota // The empty text, perhaps only where an assertion holds.
	Char                // One character of a class.
	Literal             // A fixed text.
	Run                 // A repeat of one class, such as [a-z]+.
	Boolean             // An intersection or a complement, whose inside is not parsed.
	Seq                 // Each of its operands in turn.
	Repeat              // Iterations of its one operand.
	Alt                 // One of its operands. It is a wrapper.
	Group               // Its one operand, captured. It is a wrapper.
)

// A Pattern is an expression with its parts numbered, so that a [Node] can name a part
// without a pointer. Goroutines may share it.
type Pattern struct {
	Parts     []*Part // The root comes first, and the rest follow in preorder.
	NumGroups int
	Bytes     bool // The text is read as bytes, not as UTF-8.
	Greedy    bool // Trees and groups follow Perl's rules, not those of POSIX.

	// named has, for each part, the number of the named group of which its node is a round. It is
	// nil if there are no groups.
	named []int32
}

// A Part is a subexpression of a [Pattern].
type Part struct {
	Kind Kind
	ID   int32 // ID is the part's index in Pattern.Parts.

	// HasGroups says that the part is a group or holds one.
	HasGroups bool
	// Spliced marks a Literal that is a stretch of its parent Seq, and not an expression
	// by itself. It is the one part that is no wrapper and still has no node.
	Spliced bool
	// Joins marks a Char that can be a whole iteration of a repeat. Such iterations in a
	// row share one node.
	Joins bool
	// ReportsEmpty marks a Repeat that, if it has no iterations but its body matches the
	// empty text there, reports that match to its groups. POSIX asks for this.
	ReportsEmpty bool

	// Wrapper is the nearest group around the part with only wrappers in between, or nil.
	// Following it leads through all the groups that have this part's span.
	Wrapper *Part
	// FirstGroup is the number of the first group in the part, or else of the next after it.
	FirstGroup int

	Number  int    // Number is that of a Group.
	Name    string // Name is that of a Group, or empty.
	Literal string // Literal is the text of a Literal.

	Expr   *syntax.Expr // Expr is nil for a spliced Literal.
	Subs   []*Part
	Parent *Part
	Place  int // Place is the part's index in Parent.Subs.

	// Shared is where package values keeps the values of this part that all trees can share.
	// That package lies above this one, so the type cannot be named here.
	Shared atomic.Value
}

// IsWrapper reports whether p always has one child with p's own span, and so needs no node.
func (p *Part) IsWrapper() bool { return p.Kind == Alt || p.Kind == Group }

// InsideGroups returns the first part at or under p that is not a group.
func (p *Part) InsideGroups() *Part {
	for p.Kind == Group {
		p = p.Subs[0]
	}
	return p
}

// Toward returns the operand of p that is inner or holds it.
func (p *Part) Toward(inner *Part) *Part {
	for inner.Parent != p {
		inner = inner.Parent
	}
	return inner
}

// Outermost returns the last of the wrappers around p, or p if it has none.
func (p *Part) Outermost() *Part {
	for p.Parent != nil && p.Parent.IsWrapper() {
		p = p.Parent
	}
	return p
}

// NewPattern numbers the parts of e. With greedy set, its groups follow Perl's rules.
func NewPattern(e *syntax.Expr, greedy bool) *Pattern {
	b := builder{Pattern: &Pattern{Parts: make([]*Part, 0, partsPerAllocation), Bytes: e.Bytes(), Greedy: greedy}}
	b.add(e, nil)
	if b.NumGroups > 0 {
		b.named = namedGroups(b.Parts)
	}
	return b.Pattern
}

// A builder adds parts to a Pattern in preorder. NumGroups counts the groups so far.
type builder struct {
	*Pattern
	spare []Part // These are allocated, and not in use yet.
}

// partsPerAllocation is enough for a small pattern.
const partsPerAllocation = 8

// newPart adds a part as the last operand of parent, which is nil for the root.
func (b *builder) newPart(kind Kind, e *syntax.Expr, parent *Part) *Part {
	if len(b.spare) == 0 {
		b.spare = make([]Part, partsPerAllocation)
	}
	p := &b.spare[0]
	b.spare = b.spare[1:]
	p.Kind = kind
	p.ID = int32(len(b.Parts))
	p.Expr = e
	p.Parent = parent
	p.FirstGroup = b.NumGroups + 1
	b.Parts = append(b.Parts, p)
	if parent == nil {
		return p
	}
	p.Place = len(parent.Subs)
	if parent.Subs == nil {
		parent.Subs = make([]*Part, 0, len(parent.Expr.Subs()))
	}
	parent.Subs = append(parent.Subs, p)
	if parent.IsWrapper() {
		p.Wrapper = parent.Wrapper
	}
	if parent.Kind == Group {
		p.Wrapper = parent
	}
	return p
}

// iterates reports whether p is a Repeat that can have more than one iteration.
func iterates(p *Part) bool { return p != nil && p.Kind == Repeat && p.Expr.Max() != 1 }

func (b *builder) add(e *syntax.Expr, parent *Part) {
	p := b.newPart(kindOf(e), e, parent)
	switch p.Kind {
	case Char:
		p.Joins = iterates(p.Outermost().Parent)
	case Boolean:
		b.NumGroups += e.NumGroups() // These groups have numbers, but are never set.
		return
	case Seq:
		b.addSequence(p)
	case Alt:
		for _, sub := range e.Subs() {
			b.add(sub, p)
		}
	case Repeat:
		body := e.Subs()[0]
		mayHaveNone := e.Min() == 0 && e.Max() != 0
		p.ReportsEmpty = !b.Greedy && mayHaveNone && body.NumGroups() > 0 && body.Nullable() != syntax.Never
		b.add(body, p)
	case Group:
		b.NumGroups++
		p.Number = b.NumGroups
		p.Name = e.Name()
		b.add(e.Subs()[0], p)
	}
	p.HasGroups = e.NumGroups() > 0
}

func kindOf(e *syntax.Expr) Kind {
	switch e.Op() {
	case syntax.OpClass:
		return Char
	case syntax.OpAnd, syntax.OpNot:
		return Boolean
	case syntax.OpSeq:
		return Seq
	case syntax.OpAlt:
		return Alt
	case syntax.OpGroup:
		return Group
	case syntax.OpRepeat:
		if e.Subs()[0].Op() == syntax.OpClass {
			return Run
		}
		return Repeat
	}
	return Empty
}

// addSequence adds the operands of seq, with each stretch of fixed characters as one
// Literal. If there is nothing else, seq itself becomes that Literal.
func (b *builder) addSequence(seq *Part) {
	subs := seq.Expr.Subs()
	for len(subs) > 0 {
		text, chars := b.leadingLiteral(subs)
		switch chars {
		case 0:
			b.add(subs[0], seq)
			subs = subs[1:]
		case len(seq.Expr.Subs()):
			seq.Kind = Literal
			seq.Literal = text
			return
		default:
			p := b.newPart(Literal, nil, seq)
			p.Literal = text
			p.Spliced = true
			subs = subs[chars:]
		}
	}
}

// leadingLiteral returns the fixed text that subs begin with, and how many of them it takes.
func (b *builder) leadingLiteral(subs []*syntax.Expr) (text string, chars int) {
	const usualBytes = 32 // So many stay on the stack.
	encoded := make([]byte, 0, usualBytes)
	for _, sub := range subs {
		c, ok := b.fixedChar(sub)
		if !ok {
			break
		}
		if b.Bytes {
			encoded = append(encoded, byte(c))
		} else {
			encoded = utf8.AppendRune(encoded, c)
		}
		chars++
	}
	return string(encoded), chars
}

// fixedChar returns the character of e, if e matches just one sequence of bytes. U+FFFD
// does not, as it also matches each byte of invalid UTF-8.
func (b *builder) fixedChar(e *syntax.Expr) (c rune, ok bool) {
	for lo, hi := range e.Set().Ranges() {
		if ok || lo < hi {
			return 0, false
		}
		c, ok = lo, true
	}
	if b.Bytes {
		return c, ok && c <= 0xFF
	}
	return c, ok && c != utf8.RuneError && utf8.ValidRune(c)
}

// FirstWidth returns the bytes of the first character of text, which is not empty.
func (p *Pattern) FirstWidth(text string) int {
	if text[0] < utf8.RuneSelf || p.Bytes {
		return 1
	}
	_, width := utf8.DecodeRuneInString(text)
	return width
}

// LastWidth returns the bytes of the last character of text, which is not empty.
func (p *Pattern) LastWidth(text string) int {
	if text[len(text)-1] < utf8.RuneSelf || p.Bytes {
		return 1
	}
	_, width := utf8.DecodeLastRuneInString(text)
	return width
}

// Count returns the number of characters in text.
func (p *Pattern) Count(text string) int {
	if p.Bytes || simd.Span(&simd.ASCII, text) == len(text) {
		return len(text)
	}
	return utf8.RuneCountInString(text)
}
