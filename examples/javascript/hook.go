package main

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/bitlex/bitlex/lexer"
)

var errBadNumber = errors.New("a letter or a digit cannot follow this number")

const lineEnds = "\r\n\u2028\u2029"

// newHook returns a hook that shows each token to a context, and sets the mode that it asks for.
func newHook(lx *lexer.Lexer) lexer.Hook {
	names := map[lexer.Kind]string{}
	for _, rule := range lx.Rules() {
		kind, _ := lx.Kind(rule.Name)
		names[kind] = rule.Name
	}
	return lexer.NewHook(func(c *lexer.Call, x context) context {
		t := token{name: names[c.Kind()]}
		switch t.name {
		case "SPACE", "COMMENT":
			x.midLine = x.midLine && !bytes.ContainsAny(c.Bytes(), lineEnds)
			return x
		case "TEMPLATE_TEXT":
			return x
		case "OPEN_COMMENT":
			// The comment takes the rest, or the search for its end would be made again and again.
			rest, _ := c.Find("*/")
			c.Take(rest)
			c.Fail(fmt.Errorf(`%w: expected "*/"`, lexer.ErrUnclosed))
			return x
		case "BAD_NUMBER":
			c.Fail(errBadNumber)
		case "NAME", "KEYWORD", "PUNCT", "OPEN", "CLOSE", "SUBSTITUTION":
			t.text = string(c.Bytes())
		}
		if t.text == "--" && !x.midLine && string(c.Peek(1)) == ">" {
			takeHTMLComment(c)
			return x
		}
		x.read(t)
		if c.Mode() != "template" {
			c.SetMode(x.mode())
		}
		return x
	})
}

// takeHTMLComment makes a comment of the rest of a line that starts with -->, as old scripts have.
func takeHTMLComment(c *lexer.Call) {
	c.SetKind("COMMENT")
	size := 0
	for len(c.Peek(size+1)) > size && !startsLineEnd(c, size) {
		size++
	}
	c.Take(size)
}

// startsLineEnd reports whether a line ends so many bytes ahead. It looks no further than it must.
func startsLineEnd(c *lexer.Call, offset int) bool {
	for _, end := range lineEnds {
		text := string(end)
		if c.Peek(offset + 1)[offset] == text[0] && string(c.Peek(offset + len(text))[offset:]) == text {
			return true
		}
	}
	return false
}
