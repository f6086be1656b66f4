package search

import (
	"fmt"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/rewrite"
)

// minScreenedLength is the least length of a match from which it pays to refuse shorter texts.
const minScreenedLength = 8

// The strategy lengths refuses a text that is shorter than any match, or longer than a match that
// must cover it.
type lengths struct{ *facts }

func (l lengths) find(q query, _ *scan) answer {
	if len(q.text)-q.from < l.minBytes || l.maxChars < rewrite.Infinite && surelyLonger(q.text, l.maxChars) {
		return noMatch()
	}
	return goOnFrom(q.from)
}

// surelyLonger reports whether a text plainly has more than n characters.
func surelyLonger(text string, n int64) bool {
	switch bytes := int64(len(text)); {
	case bytes <= n:
		return false
	case bytes > n*utf8.UTFMax:
		return true
	}
	head := text[:n+1]
	return simd.Span(&simd.ASCII, head) == len(head)
}

func (l lengths) describe(Question) string {
	if l.maxChars < rewrite.Infinite {
		return fmt.Sprintf("refuse a text of under %d bytes, or over %d characters", l.minBytes, l.maxChars)
	}
	return fmt.Sprintf("refuse a text of under %d bytes", l.minBytes)
}

// maxScreenedText is the most bytes that are screened by reading them. In a longer text, that could
// read far past an early match.
const maxScreenedText = 1 << 10

// The strategy required refuses a text that is shorter than any match, and a short text that lacks
// a literal which every match holds.
type required struct{ *Pattern }

func (r required) find(q query, _ *scan) answer {
	rest := q.rest()
	if len(rest) < r.facts.minBytes || len(rest) <= maxScreenedText && !r.literals.Admits(rest) {
		return noMatch()
	}
	return goOnFrom(q.from)
}

func (r required) describe(Question) string {
	const format = "refuse a text of under %d bytes, or of up to %d that lacks a required literal (literals: %d)"
	return fmt.Sprintf(format, r.facts.minBytes, maxScreenedText, r.literals.NumLiterals())
}
