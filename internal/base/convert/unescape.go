package convert

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// After a backslash, each of controlLetters stands for the byte at the same index of controls.
const (
	controlLetters = "abefnrtv"
	controls       = "\a\b\x1b\f\n\r\t\v"
)

// AppendUnescaped appends a text with its backslash escapes read. They are those of C, Go and
// JSON, which include what web servers write. Before a space or punctuation, a backslash is dropped.
func AppendUnescaped(b []byte, text string) ([]byte, error) {
	for {
		i := strings.IndexByte(text, '\\')
		if i < 0 {
			return append(b, text...), nil
		}
		b = append(b, text[:i]...)
		text = text[i:]
		var width int
		b, width = appendEscape(b, text)
		if width == 0 {
			return b, fmt.Errorf("invalid escape at %s", quote.Short(text))
		}
		text = text[width:]
	}
}

// appendEscape appends what the escape at the start of s stands for, and returns its width,
// which is 0 if it is invalid.
func appendEscape(b []byte, s string) (_ []byte, width int) {
	if len(s) < len(`\n`) {
		return b, 0
	}
	c := s[1]
	if i := strings.IndexByte(controlLetters, c); i >= 0 {
		return append(b, controls[i]), len(`\n`)
	}
	switch {
	case c == 'x':
		n, width := hexEscape(s, `\x`, 2)
		return append(b, byte(n)), width
	case c == 'u' || c == 'U':
		char, width := unicodeEscape(s)
		return utf8.AppendRune(b, char), width
	case isOctal(c):
		n, width := octalEscape(s)
		return append(b, n), width
	case isSpaceOrPunctuation(c):
		return append(b, c), len(`\"`)
	}
	return b, 0
}

func isOctal(c byte) bool { return '0' <= c && c <= '7' }

func isSpaceOrPunctuation(c byte) bool {
	isLetter := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
	return ' ' <= c && c <= '~' && !isLetter && !isDigit(c)
}

// hexEscape reads a prefix and so many digits. The width is 0 if s does not start with those.
func hexEscape(s, prefix string, digits int) (n rune, width int) {
	width = len(prefix) + digits
	if len(s) < width || !strings.HasPrefix(s, prefix) {
		return 0, 0
	}
	value, err := strconv.ParseUint(s[len(prefix):width], 16, 31)
	if err != nil {
		return 0, 0
	}
	return rune(value), width
}

// unicodeEscape reads \U and eight digits, \u and four, or two of the latter that are a surrogate pair.
func unicodeEscape(s string) (c rune, width int) {
	c, width = hexEscape(s, `\u`, 4)
	if width == 0 {
		c, width = hexEscape(s, `\U`, 8)
	}
	if utf8.ValidRune(c) {
		return c, width
	}
	low, lowWidth := hexEscape(s[width:], `\u`, 4)
	c = utf16.DecodeRune(c, low)
	if c == utf8.RuneError {
		return 0, 0
	}
	return c, width + lowWidth
}

// octalEscape reads a backslash and up to three digits. The width is 0 if they overflow a byte.
func octalEscape(s string) (_ byte, width int) {
	n := 0
	for width = 1; width < min(len(s), len(`\377`)) && isOctal(s[width]); width++ {
		n = 8*n + int(s[width]-'0')
	}
	if n > math.MaxUint8 {
		return 0, 0
	}
	return byte(n), width
}
