package tree

import "github.com/bitlex/bitlex/syntax"

// A Leaf is a pattern whose every tree is one node, such as [{}], \s+, == or (?P<name>\w+).
// Each of its groups spans the whole match. So the parse of a match follows from its span.
type Leaf struct {
	pattern *Pattern
	part    int32
}

// LeafOf returns e as a Leaf, or nil if it is none.
func LeafOf(e *syntax.Expr) *Leaf {
	if !mayBeLeaf(e) {
		return nil
	}
	// With one node there is nothing to choose, so Perl's rules and those of POSIX agree.
	pattern := NewPattern(e, false)
	part := pattern.Parts[0].InsideGroups()
	if len(part.Subs) > 0 {
		return nil
	}
	return &Leaf{pattern: pattern, part: part.ID}
}

// mayBeLeaf rules out most patterns without numbering their parts, which is slow for a large one.
func mayBeLeaf(e *syntax.Expr) bool {
	switch kindOf(e) {
	case Group:
		return mayBeLeaf(e.Subs()[0])
	case Alt, Repeat:
		return false
	case Boolean:
		// A group inside & or ~ is never set, whereas each group of a Leaf spans the match.
		return e.NumGroups() == 0
	case Seq:
		// Only a sequence of classes can turn out to be one Literal.
		for _, sub := range e.Subs() {
			if sub.Op() != syntax.OpClass {
				return false
			}
		}
	}
	return true
}

// Fill sets t to the parse of a span of text that matches.
func (l *Leaf) Fill(t *Tree, text string, start, end int) {
	t.Reset(l.pattern, text)
	t.Nodes = append(t.Nodes, Node{Start: start, End: end, Size: 1, Part: l.part})
}
