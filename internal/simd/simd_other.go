//go:build !amd64 || purego

package simd

// Span returns how many bytes at the start of text are in s.
func Span(s *Set, text string) int { return spanGo(s, text) }

// Span returns how many bytes at the start of text are in g.
func (g *Growing) Span(text string) int { return spanGrowingGo(g, text) }

// TopBits returns the top two bits of each word, with word 0 lowest.
func TopBits(words *[64]uint32) (first, second uint64) { return topBitsGo(words) }

func misfits(f *Fingerprint, text string) int { return misfitsGo(f, text) }

func absences(w *Word, text string) int { return absencesGo(w, text) }

func gaps(k *Streak, text string) int { return gapsGo(k, text) }
