package lexer

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/syntax"
)

// This file reads lists of literal texts, which stand in place of "=" and a pattern.

const (
	oneOf  = "one-of"  // After oneOf, all the texts are one rule.
	eachOf = "each-of" // After eachOf, each text is a rule with a name of its own.
	// noPrefix, as the name before eachOf, puts nothing before the names of the texts.
	noPrefix = "_"
	// maxCopiedNames bounds the bytes of the prefixes and the modes that eachOf gives to all the
	// texts of a file. Without it, a long name and a long list would cost their product.
	maxCopiedNames = 16 * syntax.MaxSize
)

// startsList reports whether a line is the first of a list.
func startsList(line string) bool {
	head, _, _ := strings.Cut(line, "=")
	words := strings.FieldsFunc(head, func(c rune) bool { return strings.ContainsRune(blanksAndBreaks+"()", c) })
	for i, word := range words {
		if i > 0 && (word == oneOf || word == eachOf) {
			return !strings.HasPrefix(words[0], "#")
		}
	}
	return false
}

// eatWord moves past a word and the blanks after it, if it comes next, and reports whether it did.
func (p *place) eatWord(word string) bool {
	after, found := strings.CutPrefix(p.rest(), word)
	if !found || after != "" && !strings.Contains(blanksAndBreaks, after[:1]) {
		return false
	}
	return p.eat(word)
}

// texts returns a place for each text of the list at p, which ends where that text does.
func (p place) texts() []place {
	var texts []place
	start := p.at
	for line := range strings.Lines(p.rest()) {
		end := start + len(line)
		// A later line that is indented no more than the first is empty, or a comment.
		listed := start == p.at || indentedMore(line, p.text)
		for listed {
			rest := strings.TrimLeft(p.text[start:end], blanksAndBreaks)
			if rest == "" {
				break
			}
			text := p
			text.at = end - len(rest)
			start = end
			if n := strings.IndexAny(rest, blanksAndBreaks); n >= 0 {
				start = text.at + n
			}
			text.text = p.text[:start]
			texts = append(texts, text)
		}
		start = end
	}
	return texts
}

// indentedMore reports whether a line starts with more blanks than another. It takes time only for
// the first one's.
func indentedMore(line, other string) bool {
	indent := leadingBlanks(line)
	return leadingBlanks(other[:min(indent, len(other))]) < indent
}

// listAt expects at least one text at p, and returns the place of the list.
func (c *compiler) listAt(p place) (list place, ok bool) {
	if p.rest() == "" {
		c.failf(p, "expected texts with blanks between them, as in NAME one-of if else")
		return p, false
	}
	p.literal = true
	return p, true
}

// addEach adds a copy of r for each text of a list, and names it after that text.
func (c *compiler) addEach(r draft, list place) {
	prefix := r.Name + "_"
	if r.Name == noPrefix {
		prefix = ""
	} else if !isIdentifier(r.Name) {
		c.checkName(r.Name, r.name)
		prefix = "_" // The fault is reported once, and not for each text.
	}
	texts := list.texts()
	namesBytes := len(prefix) + len(r.Target)
	if namesBytes > (maxCopiedNames-c.copiedNames)/max(len(texts), 1) {
		c.fail(r.name, fmt.Errorf("the names before each-of, once for each text: %w", syntax.ErrSizeLimit))
		c.lostRule = true
		return
	}
	c.copiedNames += namesBytes * len(texts)
	textByName := map[string]string{}
	for _, at := range texts {
		text := at.rest()
		r.Name = prefix + nameOfText(text)
		r.name = at
		if earlier, taken := textByName[r.Name]; taken && earlier != text {
			c.failf(at, "%s and %s would both be named %s; give one a line of its own", quote.Short(earlier), quote.Short(text), quote.Short(r.Name))
		}
		textByName[r.Name] = text
		c.addRule(r, at)
	}
}

var signNames = map[rune]string{
	'!': "BANG", '"': "QUOTE", '#': "HASH", '$': "DOLLAR", '%': "PERCENT", '&': "AMP", '\'': "APOSTROPHE",
	'(': "LPAREN", ')': "RPAREN", '*': "STAR", '+': "PLUS", ',': "COMMA", '-': "MINUS", '.': "DOT", '/': "SLASH",
	':': "COLON", ';': "SEMICOLON", '<': "LESS", '=': "EQUAL", '>': "GREATER", '?': "QUESTION", '@': "AT",
	'[': "LBRACKET", '\\': "BACKSLASH", ']': "RBRACKET", '^': "CARET", '`': "BACKQUOTE",
	'{': "LBRACE", '|': "BAR", '}': "RBRACE", '~': "TILDE",
}

// nameOfText spells a text as a name: "#if" is HASH_IF, and "≤" is U2264.
func nameOfText(text string) string {
	var parts []string
	inWord := false
	for _, c := range text {
		wasInWord := inWord
		inWord = isIdentifier("_" + string(c))
		switch {
		case inWord && wasInWord:
			parts = append(parts, string(unicode.ToUpper(c)))
		case inWord:
			parts = append(parts, "_", string(unicode.ToUpper(c)))
		case signNames[c] != "":
			parts = append(parts, "_", signNames[c])
		default:
			parts = append(parts, "_", fmt.Sprintf("U%04X", c))
		}
	}
	return strings.Join(parts[1:], "")
}

// listPattern returns the list at p as a pattern of the default dialect. Slashes are escaped too,
// so that no hint takes one for flex's trailing context.
func listPattern(p place) string {
	var branches []string
	for _, text := range p.texts() {
		branches = append(branches, strings.ReplaceAll(regexp.QuoteMeta(text.rest()), "/", `\/`))
	}
	return strings.Join(branches, "|")
}

// parseList is [compiler.parse] for a list. Of the options, only those for case and bytes apply.
func (c *compiler) parseList(p place, flags string) expansion {
	e, err := syntax.Parse(flags+listPattern(p), syntax.Options{IgnoreCase: c.opts.IgnoreCase, Bytes: c.opts.Bytes})
	if fault, failed := errors.AsType[*syntax.Error](err); failed {
		c.fail(p, fmt.Errorf("%s: %w", quote.Short(fault.Text), fault.Code))
		return expansion{expr: syntax.Empty(), faulty: true}
	}
	return expansion{expr: e, size: len(p.rest())}
}

// lintList looks for a comment in the list at p: a # by itself, and then a word on the same line.
func lintList(p place) []Warning {
	texts := p.texts()
	for i, next := range texts[1:] {
		hash := texts[i]
		sameLine := !strings.Contains(p.text[hash.at:next.at], "\n")
		if hash.rest() == "#" && sameLine && isIdentifier(next.rest()[:1]) {
			const message = "a list has no comments, so # and the words after it are texts; put a comment above the list, or # last on its line"
			return []Warning{p.warning(hash.at-p.at, message)}
		}
	}
	return nil
}
