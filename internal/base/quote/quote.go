// Package quote makes users' text safe for a terminal, for JSON and for DOT.
package quote

import (
	"encoding/hex"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Terminal escapes what a terminal would act on or could not show, and leaves
// the rest as it is.
func Terminal(s string) string {
	if !strings.ContainsFunc(s, func(c rune) bool { return c == utf8.RuneError || !strconv.IsGraphic(c) }) {
		return s
	}
	var b strings.Builder
	for s != "" {
		c, width := utf8.DecodeRuneInString(s)
		if strconv.IsGraphic(c) && (c != utf8.RuneError || width > 1) {
			b.WriteRune(c)
		} else {
			q := strconv.Quote(s[:width])
			b.WriteString(q[1 : len(q)-1])
		}
		s = s[width:]
	}
	return b.String()
}

// Clip cuts s to its first n characters and an ellipsis, if it is longer.
func Clip(s string, n int) string {
	for i := range s {
		if n--; n < 0 {
			return s[:i] + "…"
		}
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

// Short quotes the start of s for a message.
func Short(s string) string { return "`" + Terminal(Clip(s, 40)) + "`" }

// DOT returns s as a quoted string of Graphviz's language.
func DOT(s string) string { return `"` + dotEscaper.Replace(Terminal(s)) + `"` }

var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`)

// plainInJSON marks the bytes that stand for themselves in a JSON string.
var plainInJSON = func() (plain [256]bool) {
	for c := ' '; c <= '~'; c++ {
		plain[c] = c != '"' && c != '\\'
	}
	return plain
}()

// AppendJSON appends s as a JSON string, with U+FFFD for each invalid byte,
// and reports whether that lost nothing. It is called for every token, where
// encoding/json is several times too slow.
func AppendJSON(b []byte, s string) (_ []byte, lossless bool) {
	const digits = "0123456789abcdef"
	b, lossless = append(b, '"'), true
	for {
		i := 0
		for i < len(s) && plainInJSON[s[i]] {
			i++
		}
		if b = append(b, s[:i]...); i == len(s) {
			return append(b, '"'), lossless
		}
		c, width := utf8.DecodeRuneInString(s[i:])
		switch short := strings.IndexRune("\"\\\n\r\t", c); {
		case short >= 0:
			b = append(b, '\\', `"\nrt`[short])
		case c < 0xA0 || '\u2028' <= c && c <= '\u202e' || '\u2066' <= c && c <= '\u2069': // These break or reorder a line.
			b = append(b, '\\', 'u', digits[c>>12], digits[c>>8&15], digits[c>>4&15], digits[c&15])
		default:
			lossless = lossless && width > 1
			b = utf8.AppendRune(b, c)
		}
		s = s[i+width:]
	}
}

// AppendText appends the JSON member "text", and after it "text_hex" with the
// exact bytes if s is not UTF-8.
func AppendText(b []byte, s string) []byte {
	b, lossless := AppendJSON(append(b, `"text":`...), s)
	if !lossless {
		b = append(hex.AppendEncode(append(b, `,"text_hex":"`...), []byte(s)), '"')
	}
	return b
}
