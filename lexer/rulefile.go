package lexer

import (
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/syntax"
)

// This file reads a rule file into a compiler's drafts, fragments and options. It parses no
// pattern, since an option or a fragment further down may change what a pattern means.
//
// A file is a list of statements. Besides comments and empty lines, there are five kinds:
//
//	include FILE
//	option WORD...
//	mode NAME...
//	let NAME = pattern
//	NAME ATTRIBUTE... = pattern
//
// A list of literal texts may stand in place of "=" and the pattern.

const (
	byteOrderMark = core.ByteOrderMark
	// everyMode, on a "mode" line, stands for all the modes that the file names.
	everyMode = "*"
	// blanksAndBreaks is what is trimmed from the end of a statement.
	blanksAndBreaks = " \t\r\n"
)

// readFile reads the outermost file. Its name is empty if the rules came as a string.
func (c *compiler) readFile(name, text string) {
	c.modes = []string{MainMode}
	c.isSection = map[string]bool{}
	c.readStatements(name, text)
}

// readStatements reads the text of one file.
func (c *compiler) readStatements(name, text string) {
	rest := strings.TrimPrefix(text, byteOrderMark)
	p := place{file: name, line: 1, base: len(text) - len(rest)}
	c.files.size += len(text)
	if c.files.size > syntax.MaxSize {
		c.fail(p, syntax.ErrSizeLimit)
		c.files.lost = true
		return
	}
	if !strings.Contains(rest, "\n") {
		// Old Macs end each line with a carriage return alone.
		rest = strings.ReplaceAll(rest, "\r", "\n")
	}
	c.files.open = append(c.files.open, cleanName(name))
	for rest != "" {
		statement := rest[:statementLength(rest)]
		p.text = strings.TrimRight(statement, blanksAndBreaks)
		c.readStatement(p)
		p.line += strings.Count(statement, "\n")
		p.base += len(statement)
		rest = rest[len(statement):]
	}
	c.files.open = c.files.open[:len(c.files.open)-1]
}

// statementLength returns the length of the first statement of text. That is one line, unless
// it is a list or its pattern may go on: then it takes in the following lines that are indented more. Empty
// lines and comments count only if such a line comes after them.
func statementLength(text string) int {
	first := text
	if n := strings.IndexByte(text, '\n'); n >= 0 {
		first = text[:n+1]
	}
	length := len(first)
	if bare := withoutMessage(first); !startsList(bare) && !patternMayGoOn(bare) {
		return length
	}
	depth := leadingBlanks(first)
	read := length
	for line := range strings.Lines(text[len(first):]) {
		read += len(line)
		if strings.Trim(line, blanksAndBreaks) == "" {
			continue
		}
		indent := leadingBlanks(line)
		if indent > depth {
			length = read
		} else if line[indent] != '#' {
			break
		}
	}
	return length
}

// withoutMessage returns a line without the quoted message of an error rule, so that a "=" or a
// "one-of" in the message is not taken for the rule's own.
func withoutMessage(line string) string {
	at := strings.IndexAny(line, `"=`)
	if at < 0 {
		return line
	}
	message, err := strconv.QuotedPrefix(line[at:])
	if err != nil {
		return line
	}
	return line[:at] + line[at+len(message):]
}

// patternMayGoOn reports whether a line has a pattern that is yet to start, or starts with (?x).
func patternMayGoOn(line string) bool {
	head, pattern, assigns := strings.Cut(line[leadingBlanks(line):], "=")
	if !assigns || strings.HasPrefix(head, "#") {
		return false
	}
	pattern = strings.Trim(pattern, blanksAndBreaks)
	return pattern == "" || strings.HasPrefix(pattern, "(?x)")
}

// readStatement reads one statement. The words include, let, mode and option are keywords only
// where they cannot be the name of a rule.
func (c *compiler) readStatement(p place) {
	p.skipBlanks()
	if p.rest() == "" || strings.HasPrefix(p.rest(), "#") {
		return
	}
	first, at := p.word()
	assigns := strings.Contains(p.rest(), "=")
	switch {
	case first == "include" && !startsAttributes(p):
		c.readInclude(p)
	case first == "let" && !strings.HasPrefix(p.rest(), "="):
		c.readFragment(p)
	case first == "mode" && !assigns:
		c.readModes(p)
	case first == "option" && !assigns:
		c.readOptions(p)
	default:
		c.readRule(first, at, p)
	}
}

// readFragment reads what follows "let".
func (c *compiler) readFragment(p place) {
	name, at := p.word()
	c.checkName(name, at)
	if pattern, ok := c.patternOrList(p); ok {
		c.define(name, at, pattern)
	}
}

// readModes reads what follows "mode", and makes those the modes of the rules below.
func (c *compiler) readModes(p place) {
	c.modes = nil
	named := map[string]bool{}
	for {
		name, at := p.word()
		if name != everyMode {
			c.checkName(name, at)
			c.sections = append(c.sections, section{mode: name, at: at})
			c.isSection[name] = true
		}
		if !named[name] {
			named[name] = true
			c.modes = append(c.modes, name)
		}
		if name == "" || p.rest() == "" {
			break
		}
	}
	if named[everyMode] {
		c.modes = []string{c.modes[0], everyMode} // The first may be where scanning starts.
	}
}

// readRule reads what follows the name of a rule.
func (c *compiler) readRule(name string, at, p place) {
	r := draft{Rule: Rule{Name: name, File: p.file, Line: p.line}, modes: c.modes, name: at}
	ok := c.readAttributes(&p, &r)
	each := ok && p.eatWord(eachOf)
	switch {
	case each:
		p, ok = c.listAt(p)
	case ok && !r.AtEnd:
		p, ok = c.patternOrList(p)
	}
	switch {
	case !ok:
		c.lostRule = true
	case each:
		c.addEach(r, p)
	default:
		c.addRule(r, p)
	}
}

// addRule adds a draft, with the pattern or the list at p.
func (c *compiler) addRule(r draft, p place) {
	r.pattern = p
	r.Pattern = p.rest()
	if p.freeSpacing {
		r.Pattern = "(?x)" + r.Pattern
	}
	if p.literal {
		r.Pattern = listPattern(p)
	}
	c.rules = append(c.rules, r)
}

// patternOrList expects "=" and a pattern at p, or "one-of" and a list, and returns its place.
func (c *compiler) patternOrList(p place) (pattern place, ok bool) {
	if p.eatWord(oneOf) {
		return c.listAt(p)
	}
	return c.patternAfterEquals(p)
}

// patternAfterEquals expects "=" and a pattern at p, and returns the place of the pattern.
func (c *compiler) patternAfterEquals(p place) (pattern place, ok bool) {
	found := p.eat("=")
	if !found {
		c.failf(p, "expected =, as in NAME = pattern")
		return p, false
	}
	if p.rest() == "" {
		c.failf(p, "expected a pattern; for a space, write [ ]")
		return p, false
	}
	p.freeSpacing = strings.HasPrefix(strings.TrimLeft(p.rest(), " \t\r"), "\n")
	return p, true
}

var actionsByWord = map[string]Action{"push": Push, "pop": Pop, "switch": Switch}

// readAttributes reads the words between a rule's name and its "=" or its list, and reports
// whether they were sound.
func (c *compiler) readAttributes(p *place, r *draft) bool {
	for {
		if ahead := *p; ahead.eatWord(oneOf) || ahead.eatWord(eachOf) {
			return true
		}
		word, at := p.word()
		switch word {
		case "":
			return true
		case "skip":
			r.Skip = true
		case "peek":
			r.Peek = true
		case "at-end":
			r.AtEnd = true
		case "error":
			ok := c.readMessage(at, p, r)
			if !ok {
				return false
			}
		default:
			ok := c.readAction(word, at, p, r)
			if !ok {
				return false
			}
		}
	}
}

// readMessage reads the ("MESSAGE") after the word "error", and reports whether it was sound.
func (c *compiler) readMessage(at place, p *place, r *draft) bool {
	opened := p.eat("(")
	message, quoted := p.quoted()
	closed := p.eat(")")
	switch {
	case !opened || !quoted || !closed:
		c.failf(at, `expected error("MESSAGE"), with the message quoted as in Go`)
	case message == "":
		c.failf(at, "the message of an error is empty")
	case r.Error != "":
		c.failf(at, "a rule takes only one message")
	default:
		r.Error = message
		return true
	}
	return false
}

// readAction takes a word as the rule's action, and reads the (MODE) after it if it needs one.
// It reports whether they were sound.
func (c *compiler) readAction(word string, at place, p *place, r *draft) bool {
	action, known := actionsByWord[word]
	if !known {
		c.failf(at, `expected =, one-of, each-of, skip, peek, at-end, error("MESSAGE"), push(MODE), pop or switch(MODE), but found %s`, quote.Short(word))
		return false
	}
	if r.Action != Stay {
		c.failf(at, "a rule takes only one of push, pop and switch")
		return false
	}
	r.Action = action
	if !entersTarget(action) {
		return true
	}
	opened := p.eat("(")
	r.Target, r.target = p.word()
	closed := p.eat(")")
	if !opened || !closed {
		c.failf(at, "expected %s(MODE)", word)
		return false
	}
	return true
}

// readOptions reads what follows "option".
func (c *compiler) readOptions(p place) {
	for {
		word, at := p.word()
		c.setOption(word, at)
		if word == "" || p.rest() == "" {
			return
		}
	}
}

func (c *compiler) setOption(word string, at place) {
	switch word {
	case "first-match":
		c.opts.Greedy = true
	case "ignore-case":
		c.opts.IgnoreCase = true
	case "newline":
		c.opts.Newline = true
	case "multiline":
		c.multiline = true
	case "crlf":
		c.opts.CRLF = true
	case "unicode-lines":
		c.unicodeLines = &at
	case "bytes":
		c.opts.Bytes = true
	case "boolean":
		c.opts.Boolean = true
	case "ere":
		c.opts.Dialect = syntax.ERE
	case "bre":
		c.opts.Dialect = syntax.BRE
	default:
		c.failf(at, "expected first-match, ignore-case, newline, multiline, crlf, unicode-lines, bytes, boolean, ere or bre, but found %s", quote.Short(word))
	}
}
