package simd

import "unicode/utf8"

// MaxStreak is the greatest length of a Streak.
const MaxStreak = 32

// doublings is how many times 1 must be doubled to reach MaxStreak.
const doublings = 5

// A Streak is some number of bytes, or of characters, in a row, with all their bytes in one set.
type Streak struct {
	set Set
	len int
	// The assembly starts from a mask of the bytes that are in set, and ands it with itself
	// shifted by each of shifts. Each shift at most doubles the length of the streaks that it shows.
	shifts [doublings]int
	// ofChars says that len counts the characters of UTF-8, and not bytes.
	ofChars bool
}

// NewStreak returns the Streak of n bytes of s, with n from 1 to [MaxStreak].
func NewStreak(s Set, n int) *Streak {
	k := &Streak{set: s, len: n}
	shown := 1
	for i := range k.shifts {
		k.shifts[i] = min(shown, n-shown)
		shown += k.shifts[i]
	}
	return k
}

// NewCharStreak is [NewStreak] for n valid characters of UTF-8. The set must hold every
// continuation byte, since only the first byte of a character need be tested.
func NewCharStreak(s Set, n int) *Streak {
	k := NewStreak(s, n)
	k.ofChars = true
	return k
}

// OfChars reports whether the length of k counts characters, and not bytes.
func (k *Streak) OfChars() bool { return k.ofChars }

// Len returns the length of k.
func (k *Streak) Len() int { return k.len }

// Index returns the first place in text where k starts, or -1. In invalid UTF-8, it may return
// an earlier place for a streak of characters.
func (k *Streak) Index(text string) int {
	if k.ofChars {
		return k.indexOfChars(text)
	}
	i := 0
	for {
		i += gaps(k, text[i:])
		if i+k.len > len(text) {
			return -1
		}
		j := i + k.len
		for j > i && k.set.Has(text[j-1]) {
			j--
		}
		if j == i {
			return i
		}
		i = j // No streak can hold the byte before j.
		Yield()
	}
}

func (k *Streak) indexOfChars(text string) int {
	for i := 0; i+k.len <= len(text); i++ {
		i += charGaps(k, text[i:])
		for i < len(text) && !utf8.RuneStart(text[i]) {
			i++
		}
		start := i
		for chars := 0; i < len(text) && k.set.Has(text[i]); i++ {
			if utf8.RuneStart(text[i]) {
				chars++
			}
			if chars == k.len {
				return start
			}
		}
		Yield()
	}
	return -1
}

//lint:ignore U1000 The assembly jumps to it.
func gapsGo(k *Streak, text string) (i int) {
	for i+k.len <= len(text) && !k.set.Has(text[i+k.len-1]) {
		i += k.len
	}
	return i
}
