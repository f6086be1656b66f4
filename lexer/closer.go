package lexer

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// Closer returns a hook for text whose closer repeats its opener, such as Lua's long brackets and
// Rust's raw strings. The rules with the given name match only the opener. The hook extends each of
// their tokens through the next occurrence of what closer returns for it. If there is none, it takes
// the rest of the input, and fails with [ErrUnclosed].
func Closer(name string, closer func(opener string) string) Hook {
	if closer == nil {
		return Hook{}
	}
	run := func(c *Call, none struct{}) struct{} {
		text := closer(string(c.Bytes()))
		n, found := c.Find(text)
		if found {
			c.Take(n + len(text))
		} else {
			c.Take(n)
			c.Fail(fmt.Errorf("%w: expected %s", ErrUnclosed, quote.Short(text)))
		}
		return none
	}
	return NewHook(run, name)
}

// Heredoc returns a hook for a shell's here-documents, whose text starts on the line after their
// opener. The rules named opener must have a group named tag. After the next token named lineBreak,
// the hook adds a token named body for each opener. That goes through the first line that is just
// the tag, with its \n or \r\n. Blanks may come before the tag if the opener has a group named
// indented, and that is not empty.
//
// A body with no such line takes the rest of the input, and fails with [ErrUnclosed]. To catch an
// opener on a last line with no break, give an at-end rule the name lineBreak too. A line may have
// 64 openers, and a further one fails with [ErrTooLong].
func Heredoc(opener, lineBreak, body string) Hook {
	run := func(c *Call, waiting heredocs) heredocs {
		if c.token().Name() == opener {
			return waiting.with(c)
		}
		for line := range strings.Lines(string(waiting)) {
			c.AddAfter(body)
			takeHeredoc(c, line[1:len(line)-1], line[:1] == indentedTag)
		}
		return ""
	}
	return NewHook(run, opener, lineBreak).Giving(body)
}

// A heredocs lists the openers that wait for their bodies, in a form that == can compare. Each has
// a line, with one of the two bytes below and then its tag.
type heredocs string

const (
	flushTag    = "="
	indentedTag = "-"
	// maxHeredocs keeps the time linear, as each opener copies the list.
	maxHeredocs = 64
)

// with returns h and the opener of a call.
func (h heredocs) with(c *Call) heredocs {
	tag, ok := c.Group("tag")
	switch {
	case !ok:
		c.Fail(fmt.Errorf(`%w "tag": the opener of a here-document needs one`, ErrUnknownGroup))
		return h
	case strings.Contains(tag, "\n"):
		c.Fail(fmt.Errorf("%w: no line can be %s", ErrUnclosed, quote.Short(tag)))
		return h
	case strings.Count(string(h), "\n") == maxHeredocs:
		c.Fail(fmt.Errorf("%w (%d here-documents on a line)", ErrTooLong, maxHeredocs))
		return h
	}
	style := flushTag
	if sign, _ := c.Group("indented"); sign != "" {
		style = indentedTag
	}
	return h + heredocs(style+tag+"\n")
}

// takeHeredoc takes lines, through the one that is the tag.
func takeHeredoc(c *Call, tag string, indented bool) {
	for {
		n, more := c.Find("\n")
		line := bytes.TrimSuffix(c.Peek(n), []byte("\r"))
		if indented {
			line = bytes.TrimLeft(line, " \t")
		}
		closes := string(line) == tag
		if more {
			n++
		}
		c.Take(n)
		if closes {
			return
		}
		if !more {
			c.Fail(fmt.Errorf("%w: expected the line %s", ErrUnclosed, quote.Short(tag)))
			return
		}
	}
}
