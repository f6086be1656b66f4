package textfile

import (
	"fmt"
	"io"
	"slices"
	"unicode/utf8"
)

// WatchUTF8 returns r, and tells warn of its first byte that is not UTF-8.
func WatchUTF8(r io.Reader, warn func(why string)) io.Reader {
	return &utf8Watcher{Reader: r, warn: warn}
}

type utf8Watcher struct {
	io.Reader
	warn      func(string) // warn is nil once it has been called.
	offset    int64        // offset counts the bytes that have been checked.
	unchecked []byte       // Between reads, unchecked is the start of a character whose end is to come.
}

func (w *utf8Watcher) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if w.warn == nil {
		return n, err
	}
	w.unchecked = append(w.unchecked, p[:n]...)
	text := w.unchecked
	if err != io.EOF {
		text = withoutCutCharacter(text)
	}
	if !utf8.Valid(text) {
		i := firstInvalid(text)
		w.warn(fmt.Sprintf("byte 0x%02x at offset %d is not UTF-8, and each such byte matches as U+FFFD", text[i], w.offset+int64(i)))
		w.warn = nil
	}
	w.offset += int64(len(text))
	w.unchecked = slices.Delete(w.unchecked, 0, len(text))
	return n, err
}

// withoutCutCharacter drops the last bytes of text if more bytes could make a character of them.
func withoutCutCharacter(text []byte) []byte {
	for i := max(len(text)-utf8.UTFMax, 0); i < len(text); i++ {
		if !utf8.FullRune(text[i:]) {
			return text[:i]
		}
	}
	return text
}

// firstInvalid returns the index of the first byte that is not UTF-8, in a text that has one.
func firstInvalid(text []byte) int {
	for i := 0; ; {
		c, width := utf8.DecodeRune(text[i:])
		if c == utf8.RuneError && width <= 1 {
			return i
		}
		i += width
	}
}
