// Package rope is the representation behind bitcode.Bits: bit sequences that
// join in constant time, and that can carry numbered tags between their bits.
// Tags are how the parser follows groups through a derivative.
//
// A rope is a tree of nodes followed by a tail of a few bits, which it holds in one word.
// Appending to the tail allocates nothing, and any other join allocates one node.
package rope

import "math"

// A Rope is an immutable sequence of bits and tags. The zero Rope is empty.
type Rope struct {
	head *node
	// tail holds the last bits in its low Short bits, first bit lowest, and their number above them.
	tail uint64
}

// Short is the most bits that a Rope holds without allocating.
const Short = 58

const (
	wordBits  = 64
	wordBytes = 8
)

// wordsFor returns the number of words that n bits take.
func wordsFor(n int) int { return (n + wordBits - 1) / wordBits }

// A node is one of three things. If words is set, it is those packed bits. If times is
// positive, it is that many copies of a followed by b. Otherwise it is a tag.
type node struct {
	a, b  Rope
	words []uint64
	bits  int // bits is the length of the whole node.
	times int32
	tag   int32 // tag is 1 more than the first tag within the node, or 0 if there is none.
}

// Of returns the n lowest bits of word, lowest first. N is at most [Short].
func Of(word uint64, n int) Rope { return Rope{tail: word | uint64(n)<<Short} }

// Tag returns a rope of no bits that carries the tag m, which is not negative.
func Tag(m int) Rope {
	if m < len(firstTags) {
		return Rope{head: &firstTags[m]}
	}
	return Rope{head: &node{tag: int32(m) + 1}}
}

// firstTags holds the nodes of the lowest tags, so that most patterns allocate none.
var firstTags = func() (tags [128]node) {
	for m := range tags {
		tags[m].tag = int32(m) + 1
	}
	return tags
}()

func (r Rope) tailBits() (word uint64, n int) { return r.tail & (1<<Short - 1), int(r.tail >> Short) }

func (r Rope) tag() int32 {
	if r.head == nil {
		return 0
	}
	return r.head.tag
}

// IsEmpty reports whether r has neither bits nor tags.
func (r Rope) IsEmpty() bool { return r == Rope{} }

// Len returns the number of bits in r. It saturates at the largest int.
func (r Rope) Len() int {
	n := int(r.tail >> Short)
	if r.head != nil {
		n = add(n, r.head.bits)
	}
	return n
}

// add returns a+b, or the largest int if that would overflow.
func add(a, b int) int { return a + min(b, math.MaxInt-a) }

// Size estimates the bytes that r holds. It is exact for packed bits.
func (r Rope) Size() int {
	const (
		nodeBytes = 80
		treeBytes = 1 << 10 // This is a guess, as to measure a tree would take a walk.
	)
	switch {
	case r.head == nil:
		return 0
	case r.head.words != nil:
		return nodeBytes + wordBytes*cap(r.head.words)
	}
	return treeBytes
}

// Append returns r followed by s.
func (r Rope) Append(s Rope) Rope {
	if r.IsEmpty() {
		return s
	}
	word, n := s.tailBits()
	_, used := r.tailBits()
	if s.head == nil && used+n <= Short {
		// One sum both puts the new bits after the old and adds to their number.
		return Rope{r.head, r.tail + word<<used + uint64(n)<<Short}
	}
	tag := r.tag()
	if tag == 0 {
		tag = s.tag()
	}
	return Rope{head: &node{a: r, b: s, bits: add(r.Len(), s.Len()), times: 1, tag: tag}}
}

// Repeat returns n copies of r.
func (r Rope) Repeat(n int) Rope {
	fitsTail := r.head == nil && n*r.Len() <= Short
	if n == 1 || fitsTail {
		var all Rope
		for range n {
			all = all.Append(r)
		}
		return all
	}
	if n == 0 {
		return Rope{}
	}
	bits := min(r.Len(), math.MaxInt/n) * n // The product must not overflow.
	return Rope{head: &node{a: r, bits: bits, times: int32(n), tag: r.tag()}}
}

// Word returns the bits of r, first bit lowest. There must be at most 64.
func (r Rope) Word() uint64 {
	word, _ := r.tailBits()
	n := r.head
	switch {
	case n == nil || n.bits == 0:
		return word
	case n.words != nil:
		return n.words[0] | word<<n.bits
	}
	once := n.a.Word() | n.b.Word()<<n.a.Len()
	for range n.times {
		word = word<<(n.bits/int(n.times)) | once
	}
	return word
}

// A pending rope is what a walk still has to visit. Ropes are as deep as the
// input is long, so walks keep their own stack.
type pending struct {
	Rope
	times int32
}

// Words returns the bits of r packed, first bit lowest. The caller must not
// change them.
func (r Rope) Words() []uint64 {
	if r.head != nil && r.head.words != nil && r.tail == 0 {
		return r.head.words
	}
	var b Builder
	b.Grow(r.Len())
	b.AppendRope(r)
	return b.words[:wordsFor(b.n)]
}

// AppendTags appends the tags in r to tags. It takes only one copy of what
// [Rope.Repeat] repeated, as the others would stand at the same offset.
func (r Rope) AppendTags(tags []int32) []int32 {
	const usualDepth = 16 // A stack of this depth is not allocated.
	stack := append(make([]Rope, 0, usualDepth), r)
	for len(stack) > 0 {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		n := top.head
		switch {
		case top.tag() == 0:
			// There is no tag to find in this part.
		case n.times == 0:
			tags = append(tags, n.tag-1)
		default:
			stack = append(stack, n.b, n.a)
		}
	}
	return tags
}

// A Builder packs bits. The zero Builder is empty.
type Builder struct {
	words []uint64 // words is zero past the first n bits, and has a word to spare.
	n     int
}

// Grow makes room for n more bits.
func (b *Builder) Grow(n int) {
	need := (b.n+n)/wordBits + 2 // One word is partly filled, and one is spare.
	if need > len(b.words) {
		b.words = append(b.words, make([]uint64, need-len(b.words))...)
	}
}

// Append adds the n lowest bits of word, whose others are 0. An n above 64
// adds more zeros.
func (b *Builder) Append(word uint64, n int) {
	b.Grow(n)
	i := b.n / wordBits
	used := uint(b.n) % wordBits
	b.words[i] |= word << used
	b.words[i+1] = word >> (wordBits - used)
	b.n += n
}

// AppendRope adds the bits of r.
func (b *Builder) AppendRope(r Rope) {
	stack := []pending{{r, 1}}
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		r := top.Rope
		top.times--
		if top.times == 0 {
			stack = stack[:len(stack)-1]
		}
		n := r.head
		switch {
		case n == nil || n.bits == 0:
			b.Append(r.tailBits())
		case n.words != nil:
			for i, word := range n.words {
				b.Append(word, min(wordBits, n.bits-wordBits*i))
			}
			b.Append(r.tailBits())
		default:
			stack = append(stack, pending{Rope{tail: r.tail}, 1}, pending{n.b, 1}, pending{n.a, n.times})
		}
	}
}

// Rope returns the bits added so far. The Builder must not be used again.
func (b *Builder) Rope() Rope { return FromWords(b.words, b.n) }

// FromWords returns the first n bits of words, whose others are 0, and keeps
// the slice.
func FromWords(words []uint64, n int) Rope {
	switch {
	case n == 0:
		return Rope{}
	case n <= Short:
		return Of(words[0], n)
	}
	return Rope{head: &node{words: words[:wordsFor(n)], bits: n}}
}
