package simd

// MaxStreak is the greatest length of a Streak.
const MaxStreak = 32

// A Streak is some number of bytes in a row, all of one set.
type Streak struct {
	set    Set
	len    int
	shifts [5]int // each at most doubles the length of the streaks that a mask shows
}

// NewStreak returns the Streak of n bytes of s, with n from 1 to [MaxStreak].
func NewStreak(s Set, n int) *Streak {
	k, shown := &Streak{set: s, len: n}, 1
	for i := range k.shifts {
		k.shifts[i] = min(shown, n-shown)
		shown += k.shifts[i]
	}
	return k
}

// Len returns the length of k.
func (k *Streak) Len() int { return k.len }

// Index returns the first place in text where k starts, or -1.
func (k *Streak) Index(text string) int {
	for i := 0; ; Yield() {
		if i += gaps(k, text[i:]); i+k.len > len(text) {
			return -1
		}
		j := i + k.len
		for j > i && k.set.Has(text[j-1]) {
			j--
		}
		if j == i {
			return i
		}
		i = j
	}
}

//lint:ignore U1000 The assembly jumps to it.
func gapsGo(k *Streak, text string) (i int) {
	for i+k.len <= len(text) && !k.set.Has(text[i+k.len-1]) {
		i += k.len
	}
	return i
}
