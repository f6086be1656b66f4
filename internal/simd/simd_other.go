//go:build !amd64 || purego

package simd

// Span returns how many bytes at the start of text are in s.
func Span(s *Set, text string) int { return spanGo(s, text) }

// Signs returns the top bit of each word, the first lowest.
func Signs(words *[64]uint32) uint64 { return signsGo(words) }

func misfits(*Fingerprint, string) int { return 0 }
