package syntax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A Warning is a part of a pattern that compiles, but probably means something else.
type Warning struct {
	Offset  int    // in bytes, of Text in the pattern
	Text    string // the part
	Message string // what it means here, and what to write
}

func (w Warning) String() string {
	return fmt.Sprintf("%s at offset %d: %s", quote.Short(w.Text), w.Offset, w.Message)
}

// maxWarnings bounds the warnings about one pattern, as more would not help its author.
const maxWarnings = 10

// warn blames the text since from, once for each message.
func (p *parser) warn(from int, message string) {
	if p.err != nil || len(p.warnings) >= maxWarnings {
		return
	}
	if slices.ContainsFunc(p.warnings, func(w Warning) bool { return w.Message == message }) {
		return
	}
	p.warnings = append(p.warnings, Warning{Offset: from, Text: p.src[from:p.pos], Message: message})
}

// checkBracket looks at the bracket expression since from.
func (p *parser) checkBracket(from int) {
	text := p.src[from:p.pos]
	if name, ok := strings.CutPrefix(text, "[:"); ok && strings.HasSuffix(name, ":]") {
		if _, known := asciiClasses[strings.TrimPrefix(strings.TrimSuffix(name, ":]"), "^")]; known {
			p.warn(from, "this is one of those letters, or a colon; for the class, write ["+text+"]")
		}
	}
	if looksLikeIntersection(text) {
		p.warn(from, "&& is no operator in brackets; list the characters, or write [a-z]&[^aeiou] with the Boolean option")
	}
	if i := strings.IndexByte(text, '\\'); i >= 0 && p.Dialect != Default && strings.IndexByte("dswDSWnt", text[i+1]) >= 0 {
		p.warn(from, fmt.Sprintf(`in ERE and BRE, \%c in brackets is a backslash and a letter; write %s`, text[i+1], posixSpelling(rune(text[i+1]))))
	}
}

// looksLikeIntersection reports whether a bracket expression has members, an unescaped &&, and
// then a class or a range, as in [a-z&&[^aeiou]].
func looksLikeIntersection(bracket string) bool {
	left, right, found := strings.Cut(bracket, "&&")
	if !found || len(left) <= len("[") || len(right) <= len("]") || strings.HasSuffix(left, `\`) {
		return false
	}
	return right[0] == '[' || right[0] == '\\' || strings.Contains(right, "-")
}

// posixSpelling returns what to write in brackets for Perl's escape of a letter.
func posixSpelling(c rune) string {
	switch c {
	case 'd':
		return "[:digit:]"
	case 's':
		return "[:space:]"
	case 'w':
		return "[:alnum:]_"
	}
	return "the characters themselves, or use the default dialect"
}

// checkPOSIXEscape looks at an escape of ERE or BRE that stands for c itself.
func (p *parser) checkPOSIXEscape(from int, c rune) {
	switch {
	case c == 'd':
		p.warn(from, "in ERE and BRE this is the letter d; write [0-9]")
	case c == 'D':
		p.warn(from, "in ERE and BRE this is the letter D; write [^0-9]")
	case isLetter(c):
		p.warn(from, fmt.Sprintf("in ERE and BRE this is the letter %c; drop the backslash, or use the default dialect", c))
	}
}

// checkAngle looks at \< or \>, which users of Perl write for the characters, and those of
// grep for the ends of a word.
func (p *parser) checkAngle(from int) {
	angle := p.src[from+1]
	if angle == '<' && startsLikeWord(p.rest()) || angle == '>' && endsLikeWord(p.src[:from]) {
		p.warn(from, `in this dialect \< and \> are the characters; write \b for the end of a word, or else < and >`)
	}
}

// startsLikeWord reports whether a pattern starts with something that may well match a word.
func startsLikeWord(pattern string) bool {
	if pattern == "" {
		return false
	}
	first := rune(pattern[0])
	return isWordChar(first) || first == '[' || first == '(' || strings.HasPrefix(pattern, `\w`)
}

// endsLikeWord reports whether a pattern ends with something that may well match a word.
func endsLikeWord(pattern string) bool {
	if pattern == "" {
		return false
	}
	last := rune(pattern[len(pattern)-1])
	return isWordChar(last) || strings.ContainsRune("])*+", last)
}

// checkBraces looks at a { that starts no count in the default dialect.
func (p *parser) checkBraces(from int) {
	p.checkGrok(from)
	if p.eat(",") {
		_, digits := p.number()
		if digits != "" && p.eat("}") {
			p.warn(from, "in this dialect that is plain text; for a count, write {0,"+digits+"}")
		}
	}
	p.pos = from + 1
}

// longestGrokReference bounds the search for the end of a %{NAME:field}, which keeps parsing linear.
const longestGrokReference = 200

// checkGrok looks at a { that may start the %{NAME} or the %{NAME:field} of Logstash's grok.
func (p *parser) checkGrok(brace int) {
	before := p.src[:brace]
	if !strings.HasSuffix(before, "%") || strings.HasSuffix(before, `\%`) {
		return
	}
	ahead := p.src[brace+1 : min(brace+longestGrokReference, len(p.src))]
	reference, _, closed := strings.Cut(ahead, "}")
	name, _, _ := strings.Cut(reference, ":")
	if !closed || !isGrokName(name) {
		return
	}
	pos := p.pos
	p.pos = brace + len("{}") + len(reference)
	p.warn(brace-1, `this is grok's syntax, but here the % must match; write {NAME} or (?P<field>{NAME}), `+
		`with the fragments of bitlex import --grok, or else \%`)
	p.pos = pos
}

// isGrokName reports whether a name is in capitals, as those of grok's patterns are.
func isGrokName(name string) bool {
	isOther := func(c rune) bool { return !isWordChar(c) }
	return len(name) > 1 && isLetter(rune(name[0])) && name == strings.ToUpper(name) && !strings.ContainsFunc(name, isOther)
}
