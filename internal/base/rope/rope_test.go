package rope_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/base/rope"
)

// A model is a rope together with what it must hold: its bits as 0s and 1s, and its tags.
type model struct {
	rope rope.Rope
	bits string
	tags []int32
}

// spell returns the first n bits of words as 0s and 1s.
func spell(words []uint64, n int) string {
	digits := make([]byte, n)
	for i := range digits {
		digits[i] = '0' + byte(words[i/64]>>(i%64)&1)
	}
	return string(digits)
}

func bitsOf(r rope.Rope) string { return spell(r.Words(), r.Len()) }

// randomWord returns a word in which only the n lowest bits may be set.
func randomWord(random *rand.Rand, n int) uint64 { return random.Uint64() >> (64 - n) }

func drawLeaf(random *rand.Rand) model {
	switch random.IntN(4) {
	case 0:
		tag := random.IntN(5)
		return model{rope: rope.Tag(tag), tags: []int32{int32(tag)}}
	case 1:
		inLast := 1 + random.IntN(64)
		words := []uint64{random.Uint64(), randomWord(random, inLast)}
		return model{rope: rope.FromWords(words, 64+inLast), bits: spell(words, 64+inLast)}
	}
	n := random.IntN(rope.Short + 1)
	word := randomWord(random, n)
	return model{rope: rope.Of(word, n), bits: spell([]uint64{word}, n)}
}

func draw(random *rand.Rand, depth int) model {
	if depth == 0 {
		return drawLeaf(random)
	}
	a := draw(random, random.IntN(depth))
	if random.IntN(4) == 0 {
		n := 1 + random.IntN(5)
		return model{a.rope.Repeat(n), strings.Repeat(a.bits, n), a.tags}
	}
	b := draw(random, depth-1)
	return model{a.rope.Append(b.rope), a.bits + b.bits, slices.Concat(a.tags, b.tags)}
}

func TestRopesHoldWhatWasJoined(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		m := draw(random, random.IntN(6))
		if got := bitsOf(m.rope); got != m.bits {
			t.Fatalf("got the bits %s, want %s", got, m.bits)
		}
		if got := m.rope.AppendTags(nil); !slices.Equal(got, m.tags) {
			t.Fatalf("got the tags %v, want %v", got, m.tags)
		}
		if m.rope.IsEmpty() != (m.bits == "" && len(m.tags) == 0) {
			t.Fatalf("IsEmpty is wrong for the bits %q and the tags %v", m.bits, m.tags)
		}
		if len(m.bits) <= 64 && spell([]uint64{m.rope.Word()}, len(m.bits)) != m.bits {
			t.Fatalf("got the word %b for %s", m.rope.Word(), m.bits)
		}
	}
}

func TestBuilderPacksInOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		var b rope.Builder
		want := ""
		for range random.IntN(6) {
			n := random.IntN(200) // Past 64, the rest are zeros.
			word := randomWord(random, min(n, 64))
			b.Append(word, n)
			want += spell([]uint64{word, 0, 0, 0}, n)

			b.Grow(random.IntN(100))
			m := draw(random, 2)
			b.AppendRope(m.rope)
			want += m.bits
		}
		if got := bitsOf(b.Rope()); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}

func TestNoCopiesAreEmpty(t *testing.T) {
	if !rope.Of(1, 1).Append(rope.Tag(3)).Repeat(0).IsEmpty() {
		t.Error("Repeat(0) is not empty")
	}
}

// Append stops at the largest int, and Repeat(n) less than n short of it.
func TestLengthDoesNotOverflow(t *testing.T) {
	const copies = 1 << 20
	r := rope.Of(1, 1)
	for range 4 {
		r = r.Repeat(copies)
	}
	if r.Len() <= math.MaxInt-copies || r.Append(r).Len() != math.MaxInt {
		t.Errorf("got the lengths %d and %d", r.Len(), r.Append(r).Len())
	}
}

func TestShortRopesDoNotAllocate(t *testing.T) {
	var r rope.Rope
	allocations := testing.AllocsPerRun(10, func() { r = rope.Of(1, 1).Append(rope.Of(1, rope.Short-1)) })
	if allocations != 0 || r.Word() != 0b11 {
		t.Errorf("got %b in %v allocations", r.Word(), allocations)
	}
}
