package lexer

import (
	"strings"

	"github.com/bitlex/bitlex/internal/quote"
	"github.com/bitlex/bitlex/syntax"
)

const byteOrderMark = "\ufeff"

// A place is an offset in one line of a rule file. It serves as a cursor.
type place struct {
	line, base int // the number and the offset of the line
	text       string
	at         int
}

func (p *place) rest() string { return p.text[p.at:] }

func (p *place) skipBlanks() { p.at = len(p.text) - len(strings.TrimLeft(p.rest(), " \t")) }

func (p *place) eat(s string) bool {
	found := strings.HasPrefix(p.rest(), s)
	if found {
		p.at += len(s)
		p.skipBlanks()
	}
	return found
}

// word reads up to the next blank or punctuation, and returns where it started.
func (p *place) word() (string, place) {
	from := *p
	word := p.rest()
	if n := strings.IndexAny(word, " \t=()"); n >= 0 {
		word = word[:n]
	}
	p.eat(word)
	return word, from
}

func (c *compiler) readFile(text string) {
	rest := strings.TrimPrefix(text, byteOrderMark)
	p, mode := place{line: 1, base: len(text) - len(rest)}, MainMode
	if len(text) > syntax.MaxSize {
		c.fail(p, syntax.ErrSizeLimit)
		return
	}
	if !strings.Contains(rest, "\n") {
		rest = strings.ReplaceAll(rest, "\r", "\n") // as old Macs end lines
	}
	for line := range strings.Lines(rest) {
		p.text, p.at = strings.TrimRight(line, " \t\r\n"), 0
		if p.skipBlanks(); p.rest() != "" && !p.eat("#") {
			c.readLine(p, &mode)
		}
		p.line, p.base = p.line+1, p.base+len(line)
	}
}

// readLine takes let, mode and option for keywords only where they cannot be the
// name of a rule.
func (c *compiler) readLine(p place, mode *string) {
	first, from := p.word()
	switch assigns := strings.Contains(p.rest(), "="); {
	case first == "let" && !strings.HasPrefix(p.rest(), "="):
		name, at := p.word()
		if c.checkName(name, at); c.equals(&p) {
			c.define(name, at, p)
		}
	case first == "mode" && !assigns:
		name, at := p.word()
		if c.checkName(name, at); p.rest() != "" {
			c.failf(p, "expected the end of the line after the mode's name")
		}
		*mode, c.sections = name, append(c.sections, section{name, at})
	case first == "option" && !assigns:
		for more := true; more; more = p.rest() != "" {
			if !c.readOption(p.word()) {
				return
			}
		}
	default:
		r := draft{Rule: Rule{Name: first, Mode: *mode, Line: p.line}, name: from}
		if !c.readAttributes(&p, &r) || !c.equals(&p) {
			c.unread = true
			return
		}
		r.Pattern, r.pattern = p.rest(), p
		c.rules = append(c.rules, r)
	}
}

// equals reads the = and stands at the pattern.
func (c *compiler) equals(p *place) bool {
	switch {
	case !p.eat("="):
		c.failf(*p, "expected =, as in NAME = pattern")
	case p.rest() == "":
		c.failf(*p, "expected a pattern; for a space, write [ ]")
	default:
		return true
	}
	return false
}

var actions = map[string]Action{"push": Push, "pop": Pop, "switch": Switch}

func (c *compiler) readAttributes(p *place, r *draft) bool {
	for {
		word, at := p.word()
		switch action := actions[word]; {
		case word == "":
			return true
		case word == "skip":
			r.Skip = true
		case action == Stay:
			c.failf(at, "expected =, skip, push(MODE), pop or switch(MODE), but found %s", quote.Short(word))
			return false
		case r.Action != Stay:
			c.failf(at, "a rule takes only one of push, pop and switch")
			return false
		case action == Pop:
			r.Action = Pop
		default:
			opened := p.eat("(")
			r.Action = action
			if r.Target, r.target = p.word(); !opened || !p.eat(")") {
				c.failf(at, "expected %s(MODE)", word)
				return false
			}
		}
	}
}

// readOption reports whether the line can go on.
func (c *compiler) readOption(word string, at place) bool {
	switch word {
	case "ignore-case":
		c.opts.IgnoreCase = true
	case "newline":
		c.opts.Newline = true
	case "crlf":
		c.opts.CRLF = true
	case "bytes":
		c.opts.Bytes = true
	case "boolean":
		c.opts.Boolean = true
	case "ere":
		c.opts.Dialect = syntax.ERE
	case "bre":
		c.opts.Dialect = syntax.BRE
	default:
		c.failf(at, "expected ignore-case, newline, crlf, bytes, boolean, ere or bre, but found %s", quote.Short(word))
	}
	return word != ""
}
