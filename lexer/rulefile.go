package lexer

import (
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer/internal/common"
	"github.com/bitlex/bitlex/syntax"
)

const byteOrderMark = "\ufeff"

// A place is an offset in one line of a rule file, or in a pattern of several. It serves
// as a cursor.
type place struct {
	line, base int // the number and the offset of the first line
	text       string
	at         int
	spaced     bool // the pattern starts on the next line, and is read as under (?x)
}

func (p place) locate() (Position, Excerpt) {
	start := common.Position{Offset: p.base, Line: p.line, Column: 1}
	return Position(start.After(p.text, p.at, common.InChars)), excerptAt(p.text, p.at, false)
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
	p := place{line: 1, base: len(text) - len(rest)}
	if len(text) > syntax.MaxSize {
		c.fail(p, syntax.ErrSizeLimit)
		return
	}
	if !strings.Contains(rest, "\n") {
		rest = strings.ReplaceAll(rest, "\r", "\n") // as old Macs end lines
	}
	for c.modes = []string{MainMode}; rest != ""; {
		line := rest[:statement(rest)]
		p.text, p.at = strings.TrimRight(line, " \t\r\n"), 0
		if p.skipBlanks(); p.rest() != "" && !p.eat("#") {
			c.readLine(p)
		}
		rest, p.line, p.base = rest[len(line):], p.line+strings.Count(line, "\n"), p.base+len(line)
	}
}

// statement returns the length of the first line of text. A pattern that is yet to start, or
// starts with (?x), goes on through the lines that are indented more.
func statement(text string) (n int) {
	depth, blank := 0, 0
	for line := range strings.Lines(text) {
		indent := len(line) - len(strings.TrimLeft(line, " \t"))
		switch {
		case n == 0:
			head, pattern, assigns := strings.Cut(line[indent:], "=")
			if pattern = strings.Trim(pattern, " \t\r\n"); !assigns || strings.HasPrefix(head, "#") || pattern != "" && !strings.HasPrefix(pattern, "(?x)") {
				return len(line)
			}
			n, depth = len(line), indent
		case strings.Trim(line, " \t\r\n") == "" || indent <= depth && line[indent] == '#':
			blank += len(line)
		case indent <= depth:
			return n
		default:
			n, blank = n+blank+len(line), 0
		}
	}
	return n
}

// everyMode stands for all that the file names.
const everyMode = "*"

// readLine takes let, mode and option for keywords only where they cannot be the
// name of a rule.
func (c *compiler) readLine(p place) {
	first, from := p.word()
	switch assigns := strings.Contains(p.rest(), "="); {
	case first == "let" && !strings.HasPrefix(p.rest(), "="):
		name, at := p.word()
		if c.checkName(name, at); c.equals(&p) {
			c.define(name, at, p)
		}
	case first == "mode" && !assigns:
		c.readModes(p)
	case first == "option" && !assigns:
		for more := true; more; more = p.rest() != "" {
			if !c.readOption(p.word()) {
				return
			}
		}
	default:
		r := draft{Rule: Rule{Name: first, Line: p.line}, modes: c.modes, name: from}
		if !c.readAttributes(&p, &r) || !r.AtEnd && !c.equals(&p) {
			c.unread = true
			return
		}
		if r.Pattern, r.pattern = p.rest(), p; p.spaced {
			r.Pattern = "(?x)" + r.Pattern
		}
		c.rules = append(c.rules, r)
	}
}

func (c *compiler) readModes(p place) {
	c.modes = nil
	for named := map[string]bool{}; len(c.modes) == 0 || p.rest() != ""; {
		name, at := p.word()
		if name != everyMode {
			c.checkName(name, at)
			c.sections = append(c.sections, section{name, at})
		}
		if !named[name] {
			named[name], c.modes = true, append(c.modes, name)
		}
		if name == "" {
			return
		}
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
		p.spaced = strings.HasPrefix(strings.TrimLeft(p.rest(), " \t\r"), "\n")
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
		case word == "peek":
			r.Peek = true
		case word == "at-end":
			r.AtEnd = true
		case action == Stay:
			c.failf(at, "expected =, skip, peek, at-end, push(MODE), pop or switch(MODE), but found %s", quote.Short(word))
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
	case "multiline":
		c.multiline = true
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
		c.failf(at, "expected ignore-case, newline, multiline, crlf, bytes, boolean, ere or bre, but found %s", quote.Short(word))
	}
	return word != ""
}
