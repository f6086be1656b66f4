package literal

import (
	"math"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/syntax"
)

// Plain returns the only text that a sequence of parts matches, if all are single characters, which
// are bytes or else UTF-8. Otherwise it returns the empty text.
func Plain(onBytes bool, parts ...*syntax.Expr) string {
	enc := encoding{onBytes: onBytes}
	if slices.ContainsFunc(parts, enc.isNotPlain) {
		return ""
	}
	var text []byte
	for _, part := range parts {
		text = enc.appendPlain(text, part)
	}
	return string(text)
}

// isNotPlain reports whether e is anything but a sequence of single characters. It looks through groups.
func (enc encoding) isNotPlain(e *syntax.Expr) bool {
	switch e.Op() {
	case syntax.OpClass:
		c, ok := enc.onlyChar(e.Set())
		return !ok || !utf8.ValidRune(c)
	case syntax.OpSeq, syntax.OpGroup:
		return slices.ContainsFunc(e.Subs(), enc.isNotPlain)
	}
	return true
}

// appendPlain appends the characters of e, which is plain.
func (enc encoding) appendPlain(text []byte, e *syntax.Expr) []byte {
	if c, ok := enc.onlyChar(e.Set()); ok {
		return enc.appendChar(text, c)
	}
	for _, sub := range e.Subs() {
		text = enc.appendPlain(text, sub)
	}
	return text
}

// ExactInsteadOf returns a literal that is better to search for than a fingerprint, and the index
// of its first part. The text is empty if there is none. Only the characters around the
// fingerprint's cut are considered, so that a hit says as much about where the match starts.
func (x *Extractor) ExactInsteadOf(fp Fingerprint, parts []*syntax.Expr) (cut int, text string) {
	// A literal may stop the search so many times as often, since it passes other text faster.
	const advantage = 2
	from, to := fp.Cut, fp.Cut
	for from > 0 && parts[from-1].Op() == syntax.OpClass {
		from--
	}
	for to < len(parts) && parts[to].Op() == syntax.OpClass {
		to++
	}
	cut, text = x.LongestExact(parts[from:to], 1)
	share := 1.0
	for i := range len(text) {
		share *= frequencies[text[i]]
	}
	if share > advantage*fp.Share {
		return 0, ""
	}
	return from + cut, text
}

// Searcher returns the search for a text that is not empty, with its rarest bytes as the probes.
func Searcher(text string) *simd.Literal {
	var room [simd.LiteralProbes]int
	chosen := room[:0]
	for range min(len(room), len(text)) {
		chosen = append(chosen, nextProbe(text, chosen))
	}
	return simd.NewLiteral(text, chosen)
}

// nextProbe returns the offset in text that tells most, beside those that are chosen.
func nextProbe(text string, chosen []int) (best int) {
	const (
		// maxOffsets bounds the work on a long text.
		maxOffsets = 256
		// A byte beside a probe, or equal to it, is so many times likelier to pass where that does.
		dependence = 2
	)
	least := math.Inf(1)
	for offset := range min(len(text), maxOffsets) {
		if slices.Contains(chosen, offset) {
			continue
		}
		share := shareAt(text, offset)
		for _, other := range chosen {
			if max(offset-other, other-offset) == 1 || text[offset] == text[other] {
				share *= dependence
			}
		}
		if share < least {
			best, least = offset, share
		}
	}
	return best
}

// shareAt guesses the frequency of the byte at an offset of text. A wide character is told from
// the others of its script by its last byte, and in any script capitals are rare.
func shareAt(text string, offset int) float64 {
	b := text[offset]
	if utf8.RuneStart(b) {
		return frequencies[b]
	}
	c, _ := utf8.DecodeLastRuneInString(text[:offset+1])
	switch {
	case c == utf8.RuneError:
		return 2 * frequencies[b] // The byte is in the middle of a character.
	case unicode.IsUpper(c):
		return frequencies['A']
	}
	return frequencies[b]
}
