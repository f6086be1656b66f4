package lexer

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// Heredoc returns a hook for here-documents, whose text starts on the line after their opener. The
// rules named opener must have a group named tag. After the next token named lineBreak, the hook
// adds a token named body for each opener. That goes through the first line that is just the tag,
// with its ending. The ending may be \r\n only if that of the opener's line is, and must be if
// that \r comes straight after the opener, where a shell takes it as part of the tag.
//
// Each of these groups of the opener changes what closes it, if it is not empty:
//
//   - tabs: tabs may come before the tag, as after a shell's <<-.
//   - indented: spaces and tabs may come before the tag, as in Ruby and PHP.
//   - joined: a backslash at the end of a line joins the next to it, as after a shell's tag with no quotes.
//   - followed: anything but more of a word may come after the tag, as in PHP. The body ends with the tag.
//
// A body with no such line takes the rest of the input, and fails with [ErrUnclosed]. For an opener on
// a last line with no break, lineBreak gets an at-end rule as the margin of [Indentation] does. A
// line may have 64 openers, and a further one fails with [ErrTooLong].
func Heredoc(opener, lineBreak, body string) Hook {
	run := func(c *Call, last *heredoc) *heredoc {
		if c.token().Name() == opener {
			return openHeredoc(c, last)
		}
		addBodies(c, last, body)
		return nil
	}
	return NewHook(run, opener, lineBreak).Giving(body).alsoAtEnd(lineBreak)
}

// maxHeredocs bounds the tokens of one call, which each mark among them copies.
const maxHeredocs = 64

// A heredoc is an opener that waits for its body. Two are equal only if they are the same, which
// makes an edit lex on at most to the end of their line.
type heredoc struct {
	earlier *heredoc // This is the opener before it on its line.
	count   int      // This is the number of openers so far on its line.

	tag      string
	margin   string // These are the characters that may come before the tag.
	joined   bool
	followed bool
	allowsCR bool
	needsCR  bool
}

// openHeredoc returns the opener of a call, or the earlier one if it fails.
func openHeredoc(c *Call, earlier *heredoc) *heredoc {
	tag, ok := c.Group("tag")
	switch {
	case !ok:
		c.Fail(fmt.Errorf(`%w "tag": the opener of a here-document needs one`, ErrUnknownGroup))
		return earlier
	case strings.Contains(tag, "\n"):
		c.Fail(fmt.Errorf("%w: no line can be %s", ErrUnclosed, quote.Short(tag)))
		return earlier
	case earlier != nil && earlier.count == maxHeredocs:
		c.Fail(fmt.Errorf("%w (%d here-documents on a line)", ErrTooLong, maxHeredocs))
		return earlier
	}
	h := &heredoc{
		earlier:  earlier,
		count:    1,
		tag:      tag,
		joined:   c.hasText("joined"),
		followed: c.hasText("followed"),
	}
	switch {
	case c.hasText("indented"):
		h.margin = " \t"
	case c.hasText("tabs"):
		h.margin = "\t"
	}
	if earlier != nil {
		h.count += earlier.count
	}
	// The rules may give the \r to any token, so the line break's own text cannot tell of it.
	rest, _ := peekLine(c)
	h.allowsCR = bytes.HasSuffix(rest, []byte("\r"))
	h.needsCR = string(rest) == "\r"
	return h
}

// hasText reports whether the rule has a group of some name that is not empty.
func (c *Call) hasText(group string) bool {
	text, _ := c.Group(group)
	return text != ""
}

// peekLine returns the rest of the line without its \n, and whether it has one.
func peekLine(c *Call) (line []byte, ended bool) {
	n, ended := c.Find("\n")
	return c.Peek(n), ended
}

// addBodies adds a token for each opener of a line, from the first to the last.
func addBodies(c *Call, last *heredoc, body string) {
	if last == nil {
		return
	}
	addBodies(c, last.earlier, body)
	c.AddAfter(body)
	for len(c.Peek(1)) > 0 {
		if last.takeLine(c) {
			return
		}
	}
	c.Fail(fmt.Errorf("%w: expected the line %s", ErrUnclosed, quote.Short(last.tag)))
}

// takeLine takes a line with those that are joined to it, and reports whether it closes the body.
// If code may follow the tag, it leaves that.
func (h *heredoc) takeLine(c *Call) (closed bool) {
	line, ended := peekLine(c)
	if h.followed {
		if end, ok := h.leadingTag(line); ok {
			c.Take(end)
			return true
		}
	}
	var whole []byte
	for h.joined && ended {
		part, continues := h.cutBackslash(line)
		if !continues {
			break
		}
		whole = append(whole, part...)
		c.Take(len(line) + len("\n"))
		line, ended = peekLine(c)
	}
	size := len(line)
	if ended {
		size += len("\n")
	}
	if len(whole) > 0 {
		line = append(whole, line...)
	}
	closed = h.isCloser(line, ended)
	c.Take(size)
	return closed
}

// cutBackslash removes the backslash that joins a line to the next, if it ends in one that no
// other escapes.
func (h *heredoc) cutBackslash(line []byte) (part []byte, found bool) {
	if h.allowsCR {
		line = bytes.TrimSuffix(line, []byte("\r"))
	}
	backslashes := len(line) - len(bytes.TrimRight(line, `\`))
	if backslashes%2 == 0 {
		return nil, false
	}
	return line[:len(line)-1], true
}

// isCloser reports whether a line, which comes without its \n, holds just the tag.
func (h *heredoc) isCloser(line []byte, ended bool) bool {
	hasCR := false
	if h.allowsCR {
		line, hasCR = bytes.CutSuffix(line, []byte("\r"))
	}
	if h.needsCR && ended && !hasCR {
		return false
	}
	// A quoted tag may itself start with a character of the margin.
	return string(line) == h.tag || string(bytes.TrimLeft(line, h.margin)) == h.tag
}

// leadingTag returns where the tag ends, if it is the first word of a line.
func (h *heredoc) leadingTag(line []byte) (end int, found bool) {
	end = len(line) - len(bytes.TrimLeft(line, h.margin)) + len(h.tag)
	if end > len(line) || string(line[end-len(h.tag):end]) != h.tag {
		return 0, false
	}
	return end, end == len(line) || !isWordByte(line[end])
}

// isWordByte reports whether a byte can go on with a word. As in PHP, all outside ASCII can.
func isWordByte(b byte) bool {
	return b >= utf8.RuneSelf || b == '_' || unicode.IsLetter(rune(b)) || unicode.IsDigit(rune(b))
}
