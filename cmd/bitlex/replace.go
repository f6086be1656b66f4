package main

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/posix"
)

// A replacement is what find --replace prints in place of each match.
type replacement struct {
	wanted       bool // wanted is set if the flag was given, even with an empty template.
	template     string
	alone        bool // alone is set if each replacement is printed without the rest of its line.
	numbersLines bool // numbersLines is set if the output has line numbers.
	// byPattern holds the template for each pattern, without references to the groups of others.
	byPattern []string
	escapes   bool // escapes is set if the output is a terminal, which must not get control characters.
}

// prepareReplacement checks the template of --replace.
func (f *finder) prepareReplacement() error {
	if f.whole && f.replacement.numbersLines && !f.replacement.alone {
		return errors.New("--whole --replace prints a file as one text, so -n needs -o")
	}
	f.replacement.wanted = true
	f.replacement.escapes = isTerminal(f.stdout)
	sedReference := regexp.MustCompile(`\\\d`)
	if sedReference.MatchString(f.replacement.template) {
		f.say(exitOK, `bitlex: warning: --replace: a backslash is plain text; for a group, write $1`)
	}
	f.replacement.specialise(f.patterns.regexps())
	return f.replacement.check(f.patterns.regexps())
}

// specialise sets r.byPattern. A pattern that lacks the group of a reference such as ${a.b} would
// take that for plain text, so there it becomes a reference to a group that no pattern can have.
func (r *replacement) specialise(patterns []*posix.Regexp) {
	const noGroup = "${é}" // The name of a group is ASCII.
	separated := regexp.MustCompile(`\$\$|\$\{\w*[.-][\w.-]*\}`)
	for _, re := range patterns {
		own := separated.ReplaceAllStringFunc(r.template, func(reference string) string {
			name := strings.Trim(reference, "${}")
			if name == "" || re.SubexpIndex(name) >= 0 || !anyHasGroup(patterns, name) {
				return reference
			}
			return noGroup
		})
		r.byPattern = append(r.byPattern, own)
	}
}

// check refuses a reference that is not closed, or is to a group that no pattern has. It would
// silently be empty, or be printed as it stands.
func (r *replacement) check(patterns []*posix.Regexp) error {
	if len(patterns) == 0 {
		return nil
	}
	references := regexp.MustCompile(`\$[\pL\p{Nd}_]+|\$\{[^}]*\}?|\$\$`)
	for _, reference := range references.FindAllString(r.template, -1) {
		if reference == "$$" {
			continue
		}
		name := strings.TrimPrefix(reference, "$")
		if inside, braced := strings.CutPrefix(name, "{"); braced {
			var closed bool
			name, closed = strings.CutSuffix(inside, "}")
			if !closed {
				return fmt.Errorf("--replace: %s has no closing }; write $$ for a dollar", quote.Short(reference))
			}
		}
		if name == "" || !anyHasGroup(patterns, name) {
			return fmt.Errorf("--replace: %s names no group; write ${1}x to end a name early, and $$ for a dollar", quote.Short(reference))
		}
	}
	return nil
}

// anyHasGroup reports whether some pattern has a group with the given name or number.
func anyHasGroup(patterns []*posix.Regexp, name string) bool {
	number, err := strconv.Atoi(name)
	isNumber := err == nil && number >= 0 && name == strconv.Itoa(number) // With a leading zero it is a name.
	for _, re := range patterns {
		if re.SubexpIndex(name) >= 0 || (isNumber && number <= re.NumSubexp()) {
			return true
		}
	}
	return false
}

// replace prints a passage with its matches replaced, if it has any.
func (s *searcher) replace(p *passage) (found bool) {
	if s.replacement.alone {
		return s.printReplacements(p)
	}
	b := s.replaced[:0]
	copied := 0
	for i, m := range s.matches(p) {
		b = append(b, p.text[copied:m.Start]...)
		b = s.appendReplacement(b, i, p.text)
		copied = m.End
		found = true
	}
	if !found || s.failure != nil {
		return false
	}
	s.replaced = append(b, p.text[copied:]...)
	ending := p.ending()
	if !s.whole {
		ending = cmp.Or(ending, "\n")
	}
	s.printReplaced(p.pos.Line, ending)
	return true
}

// printReplacements prints the replacement of each match in a passage, on a line of its own.
func (s *searcher) printReplacements(p *passage) (found bool) {
	pos := p.pos
	for i, m := range s.matches(p) {
		if s.replacement.numbersLines {
			pos = s.moveTo(p, pos, m.Start)
		}
		s.replaced = s.appendReplacement(s.replaced[:0], i, p.text)
		s.printReplaced(pos.Line, "\n")
		s.makeRoom()
		found = true
	}
	return found
}

// appendReplacement appends the template, filled in from the current match of a pattern in text.
func (s *searcher) appendReplacement(b []byte, pattern int, text string) []byte {
	return s.patterns.set.Regexp(pattern).ExpandString(b, s.replacement.byPattern[pattern], text, s.index)
}

// printReplaced prints s.replaced, after its file and line if those are wanted.
func (s *searcher) printReplaced(line int, ending string) {
	b := appendFile(s.out, s.shownName)
	if s.replacement.numbersLines {
		b = appendInt(b, line)
		b = append(b, ':')
	}
	if s.replacement.escapes {
		b = append(b, escapeLines(string(s.replaced))...)
	} else {
		b = append(b, s.replaced...)
	}
	s.out = append(b, ending...)
}

// escapeLines makes a text safe for a terminal, but keeps its newlines.
func escapeLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = quote.Terminal(line)
	}
	return strings.Join(lines, "\n")
}
