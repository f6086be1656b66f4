// Package rope is the representation behind bitcode.Bits: bit sequences that
// join in constant time, and that can carry numbered tags between their bits.
// Tags are how the parser follows groups through a derivative.
package rope

import "math"

// A Rope is an immutable sequence of bits and tags. The zero Rope is empty.
type Rope struct {
	head *node
	tail uint64 // the last bits, first bit lowest, with their number on top
}

// Short is the most bits that a Rope holds without allocating.
const Short = 58

// A node is packed words, or a tag, or so many times a followed by b.
type node struct {
	a, b  Rope
	words []uint64
	bits  int
	times int32
	tag   int32 // 1 + the first tag within; 0 for none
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

func add(a, b int) int { return a + min(b, math.MaxInt-a) }

// Size estimates the bytes that r holds. It is exact for packed bits.
func (r Rope) Size() int {
	const node, tree = 80, 1 << 10
	switch {
	case r.head == nil:
		return 0
	case r.head.words != nil:
		return node + 8*cap(r.head.words)
	}
	return tree
}

// Append returns r followed by s.
func (r Rope) Append(s Rope) Rope {
	if r.IsEmpty() {
		return s
	}
	word, n := s.tailBits()
	if _, used := r.tailBits(); s.head == nil && used+n <= Short {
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
	if n == 1 || r.head == nil && n*r.Len() <= Short {
		var all Rope
		for range n {
			all = all.Append(r)
		}
		return all
	}
	if n == 0 {
		return Rope{}
	}
	return Rope{head: &node{a: r, bits: min(r.Len(), math.MaxInt/n) * n, times: int32(n), tag: r.tag()}}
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
	return b.words[:(b.n+63)/64]
}

// AppendTags appends the tags in r to tags. It takes only one copy of what
// [Rope.Repeat] repeated, as the others would stand at the same offset.
func (r Rope) AppendTags(tags []int32) []int32 {
	stack := append(make([]Rope, 0, 16), r)
	for len(stack) > 0 {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch n := top.head; {
		case top.tag() == 0:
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
	words []uint64 // zero past the n bits, with a word to spare
	n     int
}

// Grow makes room for n more bits.
func (b *Builder) Grow(n int) {
	if need := (b.n+n)/64 + 2; need > len(b.words) {
		b.words = append(b.words, make([]uint64, need-len(b.words))...)
	}
}

// Append adds the n lowest bits of word, whose others are 0. An n above 64
// adds more zeros.
func (b *Builder) Append(word uint64, n int) {
	b.Grow(n)
	i, used := b.n/64, uint(b.n)%64
	b.words[i] |= word << used
	b.words[i+1] = word >> (64 - used)
	b.n += n
}

// AppendRope adds the bits of r.
func (b *Builder) AppendRope(r Rope) {
	for stack := []pending{{r, 1}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		r := top.Rope
		if top.times--; top.times == 0 {
			stack = stack[:len(stack)-1]
		}
		switch n := r.head; {
		case n == nil || n.bits == 0:
			b.Append(r.tailBits())
		case n.words != nil:
			for i, word := range n.words {
				b.Append(word, min(64, n.bits-64*i))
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
	return Rope{head: &node{words: words[:(n+63)/64], bits: n}}
}
