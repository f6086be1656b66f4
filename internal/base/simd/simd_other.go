//go:build !(amd64 || arm64) || purego

package simd

// Span returns how many bytes at the start of text are in s.
func Span(s *Set, text string) int { return spanGo(s, text) }

// Span returns how many bytes at the start of text are in g.
func (g *Growing) Span(text string) int { return spanGrowingGo(g, text) }

// Signs writes to places the index of each word from i on that has its top bit set. It
// stops at the first word with no other bit, and both slices need 31 to spare there.
func Signs(places []uint16, words []uint32, i int) (n, stop int) { return signsGo(places, words, i) }

func misfits(f *Fingerprint, text string) int { return misfitsGo(f, text) }

func absences(w *Word, text string) int { return absencesGo(w, text) }

func gaps(k *Streak, text string) int { return gapsGo(k, text) }

func strays(p *probes, text string) int { return straysGo(p, text) }

// charGaps is gaps for a streak of characters, which is a streak of at least as many bytes.
func charGaps(k *Streak, text string) int { return gaps(k, text) }
