package simd

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unsafe"
)

func TestSetHoldsWhatWasAdded(t *testing.T) {
	for b := range 256 {
		var s Set
		s.Add(byte(b))
		others := s.Complement()
		for c := range 256 {
			if s.Has(byte(c)) != (b == c) || others.Has(byte(c)) == (b == c) {
				t.Fatalf("the set of %#x is wrong about %#x", b, c)
			}
		}
	}
}

func TestRangesAndSetsAreTheirBytes(t *testing.T) {
	for lo := range 256 {
		for hi := lo; hi < 256; hi++ {
			var got, want Set
			var whole, each Fingerprint
			for b := lo; b <= hi; b++ {
				want.Add(byte(b))
				each.Allow(lo, 1, byte(b))
			}
			got.AddRange(byte(lo), byte(hi))
			if whole.AllowSet(lo, 1, &want); got != want || whole != each {
				t.Fatalf("from %#x to %#x: set %v, fingerprint %v", lo, hi, got, whole)
			}
		}
	}
}

// The text crosses pages, and a span is tried from every place in it.
func TestSpanIsItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		var s Set
		members, text := make([]byte, 1+r.IntN(200)), make([]byte, 9000)
		for i := range members {
			members[i] = byte(r.Uint32())
			s.Add(members[i])
		}
		for i := range text {
			if text[i] = members[r.IntN(len(members))]; r.IntN(40) == 0 {
				text[i] = byte(r.Uint32())
			}
		}
		for whole, i := string(text), 0; i <= len(whole); i++ {
			part := whole[i:min(i+r.IntN(150), len(whole))]
			if got, want := Span(&s, part), spanGo(&s, part); got != want {
				t.Fatalf("Span(%v, %q) = %d, want %d", s, part, got, want)
			}
		}
	}
}

func TestSpanOfASCII(t *testing.T) {
	for n := range 80 {
		for _, rest := range []string{"", "\x80", "\xffand more of it"} {
			text := strings.Repeat("\x7f", n) + rest
			if got, twin := Span(&ASCII, text), spanGo(&ASCII, text); got != n || twin != n {
				t.Fatalf("in %q: got %d, and %d in Go", text, got, twin)
			}
		}
	}
}

func TestIndexFindsTheFirstFit(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	letter := func() byte { return "ab\x00\xffqR\x80"[r.IntN(7)] }
	pages := make([]byte, 64<<10)
	for range 5000 {
		f := Fingerprint{Offsets: [3]int{r.IntN(20), r.IntN(20), r.IntN(20)}}
		slices.Sort(f.Offsets[:])
		words, text := make([][3]byte, 1+r.IntN(8)), make([]byte, r.IntN(200))
		for kind := range words {
			for probe := range 3 {
				words[kind][probe] = letter()
				f.Allow(kind, probe, words[kind][probe])
			}
		}
		for i := range text {
			text[i] = letter()
		}
		want := -1
		for i := len(text) - 1 - f.Offsets[2]; i >= 0; i-- {
			if slices.Contains(words, [3]byte{text[i+f.Offsets[0]], text[i+f.Offsets[1]], text[i+f.Offsets[2]]}) {
				want = i
			}
		}
		// Half of the texts end near the end of a page, as large allocations start at one.
		at := r.IntN(2) * (4096 - len(text) - r.IntN(40))
		copy(pages[at:], text)
		if got := f.Index(unsafe.String(&pages[at], len(text))); got != want {
			t.Fatalf("%q at %v in %q: got %d, want %d", words, f.Offsets, text, got, want)
		}
	}
}

func TestSigns(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 1000 {
		from, words, want := r.IntN(9), make([]uint32, 240), []uint16{}
		end := from + r.IntN(200)
		for i := range words {
			// A single bit beside the sign must be enough to go on, whichever it is.
			words[i] = r.Uint32()&(1<<31) | 1<<r.IntN(31)
			if i == end {
				words[i] &= 1 << 31
			} else if from <= i && i < end && words[i]>>31 != 0 {
				want = append(want, uint16(i))
			}
		}
		for _, f := range []func([]uint16, []uint32, int) (int, int){Signs, signsGo} {
			places := make([]uint16, len(words))
			if n, stop := f(places, words, from); stop != end || !slices.Equal(places[:n], want) {
				t.Fatalf("got %v up to %d, want %v up to %d", places[:n], stop, want, end)
			}
		}
	}
}

func TestIndexFindsTheFirstStreak(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	var s Set
	s.Add('a')
	for range 5000 {
		n, text := 1+r.IntN(MaxStreak), strings.Repeat("-", r.IntN(50)/49*Piece)
		for range r.IntN(12) {
			text += strings.Repeat("a", r.IntN(n+2)) + "\xe1"
		}
		if got, want := NewStreak(s, n).Index(text), strings.Index(text, strings.Repeat("a", n)); got != want {
			t.Fatalf("%d in %q: got %d, want %d", n, text, got, want)
		}
	}
}

func TestExpandMarksTheMembers(t *testing.T) {
	for member := range 256 {
		var s Set
		s.Add(byte(member))
		var got, want [256]byte
		want[member] = 1
		s.Expand(&got)
		if got != want {
			t.Errorf("the table of %d is %v", member, got)
		}
	}
}
