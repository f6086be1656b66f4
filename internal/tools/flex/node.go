package flex

// A node is a part of a pattern. What is known of it is worked out as it is
// built, since definitions share nodes and a walk could take exponential time.
type node struct {
	op       op
	subs     []*node
	char     byte        // opChar
	class    class       // opClass
	min, max int         // opRepeat; max may be unbounded
	fold     bool        // opGroup: whether case is ignored in it
	of       *definition // opReference

	nullable bool    // it matches the empty text
	varies   bool    // it has a choice or a repeat, so flex does not know its length
	first    byteSet // what its texts start with
	alone    byteSet // its texts of one byte
	anywhere byteSet // what its texts hold
}

type op uint8

const (
	opChar op = iota
	opClass
	opSequence
	opChoice
	opRepeat
	opGroup
	opReference
)

const unbounded = -1

func newChar(c byte, fold bool) *node {
	set := between(c, c)
	if fold {
		set = set.folded()
	}
	return &node{op: opChar, char: c, first: set, alone: set, anywhere: set}
}

func newClass(c class) *node {
	return &node{op: opClass, class: c, first: c.set, alone: c.set, anywhere: c.set}
}

func newSequence(subs []*node) *node {
	if len(subs) == 1 {
		return subs[0]
	}
	n := &node{op: opSequence, subs: subs, nullable: true}
	for _, sub := range subs {
		if !sub.nullable {
			n.alone = byteSet{}
		}
		if n.nullable {
			n.first, n.alone = n.first.or(sub.first), n.alone.or(sub.alone)
		}
		n.nullable, n.varies, n.anywhere = n.nullable && sub.nullable, n.varies || sub.varies, n.anywhere.or(sub.anywhere)
	}
	return n
}

func newChoice(subs []*node) *node {
	if len(subs) == 1 {
		return subs[0]
	}
	n := &node{op: opChoice, subs: subs, varies: true}
	for _, sub := range subs {
		n.nullable = n.nullable || sub.nullable
		n.first, n.alone, n.anywhere = n.first.or(sub.first), n.alone.or(sub.alone), n.anywhere.or(sub.anywhere)
	}
	return n
}

// around returns a node that matches what sub does.
func around(op op, sub *node) *node {
	return &node{op: op, subs: []*node{sub}, nullable: sub.nullable, varies: sub.varies, first: sub.first, alone: sub.alone, anywhere: sub.anywhere}
}

func newRepeat(sub *node, min, max int) *node {
	n := around(opRepeat, sub)
	n.min, n.max, n.nullable, n.varies = min, max, sub.nullable || min == 0, true
	if max == 0 || min > 1 && !sub.nullable {
		n.alone = byteSet{}
	}
	return n
}
