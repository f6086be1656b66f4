package tree

import "slices"

// A Round is one match of a group, with offsets in [Tree].Text.
type Round struct {
	Group, Start, End int
	Node              int // Node is the index of the node that holds the match.
}

// AppendNamedRounds appends the whole parse as group 0, and then every round of every
// named group, in the order in which they open. The tree must hold a parse.
func (t *Tree) AppendNamedRounds(rounds []Round) []Round {
	rounds = append(rounds, Round{0, t.Nodes[0].Start, t.Nodes[0].End, 0})
	nodes, named := t.Nodes, t.Pattern.named
	if named == nil {
		return rounds
	}
	for i := range nodes {
		n := &nodes[i]
		group := named[n.Part]
		if group == noNamedGroup {
			continue
		}
		if group != severalRounds {
			rounds = append(rounds, Round{int(group), n.Start, n.End, i})
			continue
		}
		part := t.PartAt(i)
		if !part.Joins {
			rounds = appendNamedWrappers(rounds, part, n.Start, n.End, i)
			continue
		}
		for start := n.Start; start < n.End; {
			end := start + t.Pattern.FirstWidth(t.Text[start:n.End])
			rounds = appendNamedWrappers(rounds, part, start, end, i)
			start = end
		}
	}
	return rounds
}

// NextWithGroups returns the node after node i in preorder, but passes over the nodes
// under it if none of those can belong to a group.
func (t *Tree) NextWithGroups(i int) int {
	if t.PartAt(i).HasGroups {
		return i + 1
	}
	return t.After(i)
}

// These stand in Pattern.named for a part whose node is not just one round of a named group.
const (
	noNamedGroup  = 0
	severalRounds = -1
)

// namedGroups returns Pattern.named for some parts in preorder.
func namedGroups(parts []*Part) []int32 {
	named := make([]int32, len(parts))
	for i, part := range parts {
		group := part.Wrapper
		if group == nil {
			continue
		}
		named[i] = named[group.ID]
		if group.Name != "" && named[i] == noNamedGroup {
			named[i] = int32(group.Number)
		} else if group.Name != "" {
			named[i] = severalRounds
		}
		if part.Joins && named[i] != noNamedGroup {
			named[i] = severalRounds
		}
	}
	return named
}

// appendNamedWrappers appends a round of each named group that wraps part, the outermost first.
func appendNamedWrappers(rounds []Round, part *Part, start, end, node int) []Round {
	first := len(rounds)
	for group := part.Wrapper; group != nil; group = group.Wrapper {
		if group.Name != "" {
			rounds = append(rounds, Round{group.Number, start, end, node})
		}
	}
	slices.Reverse(rounds[first:])
	return rounds
}
