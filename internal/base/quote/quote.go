// Package quote makes users' text safe for a terminal, for JSON and for DOT.
package quote

import (
	"encoding/hex"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
)

// Terminal escapes what a terminal would act on or could not show, and leaves
// the rest as it is.
func Terminal(s string) string {
	mayNeedEscape := func(c rune) bool { return c == utf8.RuneError || !strconv.IsGraphic(c) }
	if !strings.ContainsFunc(s[simd.Span(&graphicASCII, s):], mayNeedEscape) {
		return s
	}
	var b strings.Builder
	for s != "" {
		c, width := utf8.DecodeRuneInString(s)
		invalid := c == utf8.RuneError && width == 1
		if strconv.IsGraphic(c) && !invalid {
			b.WriteRune(c)
		} else {
			q := strconv.Quote(s[:width])
			b.WriteString(q[1 : len(q)-1])
		}
		s = s[width:]
	}
	return b.String()
}

// graphicASCII holds the ASCII bytes that a terminal shows as they are.
var graphicASCII = func() (graphic simd.Set) {
	graphic.AddRange(' ', '~')
	return graphic
}()

// Clip cuts s to its first n characters and an ellipsis, if it is longer.
func Clip(s string, n int) string {
	for i := range s {
		if n <= 0 {
			return s[:i] + "…"
		}
		n--
	}
	return s
}

// ClipStart is [Clip] from the other end.
func ClipStart(s string, n int) string {
	for i := len(s); i > 0; n-- {
		if n == 0 {
			return "…" + s[i:]
		}
		_, width := utf8.DecodeLastRuneInString(s[:i])
		i -= width
	}
	return s
}

// shortLength is the most characters that [Short] shows, so that a message fits a line.
const shortLength = 40

// Short quotes the start of s for a message.
func Short(s string) string { return "`" + Terminal(Clip(s, shortLength)) + "`" }

// DOT returns s as a quoted string of Graphviz's language.
func DOT(s string) string { return `"` + dotEscaper.Replace(Terminal(s)) + `"` }

var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`)

// Plain holds the ASCII bytes that stand for themselves in a string, both of JSON and of Go.
var Plain = func() (plain simd.Set) {
	for c := byte(' '); c <= '~'; c++ {
		if c != '"' && c != '\\' {
			plain.Add(c)
		}
	}
	return plain
}()

// JSON has a short escape for each of shortEscaped: a backslash, and the byte at the same index of shortEscapes.
const (
	shortEscaped = "\"\\\n\r\t"
	shortEscapes = `"\nrt`
)

// disturbsLine reports whether c, which is not printable ASCII, may break or reorder a line.
func disturbsLine(c rune) bool {
	isControl := c < '\u00a0'
	isSeparatorOrOverride := '\u2028' <= c && c <= '\u202e'
	isIsolate := '\u2066' <= c && c <= '\u2069'
	return isControl || isSeparatorOrOverride || isIsolate
}

// AppendJSON appends s as a JSON string, with U+FFFD for each invalid byte,
// and reports whether that lost nothing. It is called for every token, where
// encoding/json is several times too slow.
func AppendJSON(b []byte, s string) (_ []byte, lossless bool) {
	return appendJSON(b, s, false)
}

// AppendRawJSON is [AppendJSON] for a file that need not be UTF-8. It keeps invalid bytes as they are.
func AppendRawJSON(b []byte, s string) []byte {
	b, _ = appendJSON(b, s, true)
	return b
}

func appendJSON(b []byte, s string, keepInvalid bool) (_ []byte, lossless bool) {
	b = append(b, '"')
	lossless = true
	for {
		i := simd.Span(&Plain, s)
		b = append(b, s[:i]...)
		if i == len(s) {
			return append(b, '"'), lossless
		}
		c, width := utf8.DecodeRuneInString(s[i:])
		short := strings.IndexRune(shortEscaped, c)
		switch {
		case short >= 0:
			b = append(b, '\\', shortEscapes[short])
		case disturbsLine(c):
			b = append(b, `\u`...)
			b = hex.AppendEncode(b, []byte{byte(c >> 8), byte(c)})
		case width == 1 && !keepInvalid: // The byte is not valid UTF-8.
			lossless = false
			b = utf8.AppendRune(b, c)
		default:
			b = append(b, s[i:i+width]...)
		}
		s = s[i+width:]
	}
}

// AppendText appends the JSON member "text", and after it "text_hex" with the
// exact bytes if s is not UTF-8.
func AppendText(b []byte, s string) []byte {
	b = append(b, `"text":`...)
	b, lossless := AppendJSON(b, s)
	if lossless {
		return b
	}
	b = append(b, `,"text_hex":"`...)
	b = hex.AppendEncode(b, []byte(s))
	return append(b, '"')
}
