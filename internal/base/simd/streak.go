package simd

// MaxStreak is the greatest length of a Streak.
const MaxStreak = 32

// doublings is how many times 1 must be doubled to reach MaxStreak.
const doublings = 5

// A Streak is some number of bytes in a row, all of one set.
type Streak struct {
	set Set
	len int
	// The assembly starts from a mask of the bytes that are in set, and ands it with itself
	// shifted by each of shifts. Each shift at most doubles the length of the streaks that it shows.
	shifts [doublings]int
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

// Len returns the length of k.
func (k *Streak) Len() int { return k.len }

// Index returns the first place in text where k starts, or -1.
func (k *Streak) Index(text string) int {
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

//lint:ignore U1000 The assembly jumps to it.
func gapsGo(k *Streak, text string) (i int) {
	for i+k.len <= len(text) && !k.set.Has(text[i+k.len-1]) {
		i += k.len
	}
	return i
}
