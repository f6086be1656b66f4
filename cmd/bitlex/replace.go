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
	alone        bool      // alone is set if each replacement is printed without the rest of its line.
	numbersLines bool      // numbersLines is set if the output has line numbers.
	escapes      bool      // escapes is set if the output is a terminal, which must not get control characters.
	byPattern    [][]piece // byPattern holds the pieces of the template for each pattern.
}

// A piece is a part of a template: some plain text, and then perhaps a reference.
type piece struct {
	plain  string
	groups []int // groups holds those that the reference names. The first that is set gives its text.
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
	return f.replacement.compile(f.patterns.regexps())
}

// compile sets r.byPattern. It refuses a reference that is not closed, or is to a group that no
// pattern has. That would silently be empty, or be printed as it stands.
func (r *replacement) compile(patterns []*posix.Regexp) error {
	if len(patterns) == 0 {
		return nil
	}
	r.byPattern = make([][]piece, len(patterns))
	references := regexp.MustCompile(`\$[\pL\p{Nd}_]+|\$\{[^}]*\}?|\$\$`)
	done := 0
	for _, span := range references.FindAllStringIndex(r.template, -1) {
		plain, reference := r.template[done:span[0]], r.template[span[0]:span[1]]
		done = span[1]
		if reference == "$$" {
			r.addPlain(plain + "$")
			continue
		}
		if err := r.addReference(plain, reference, patterns); err != nil {
			return err
		}
	}
	r.addPlain(r.template[done:])
	return nil
}

func (r *replacement) addPlain(plain string) {
	for i := range r.byPattern {
		r.byPattern[i] = append(r.byPattern[i], piece{plain: plain})
	}
}

func (r *replacement) addReference(plain, reference string, patterns []*posix.Regexp) error {
	name := strings.TrimPrefix(reference, "$")
	if inside, braced := strings.CutPrefix(name, "{"); braced {
		var closed bool
		name, closed = strings.CutSuffix(inside, "}")
		if !closed {
			return fmt.Errorf("--replace: %s has no closing }; write $$ for a dollar", quote.Short(reference))
		}
	}
	known := false
	for i, re := range patterns {
		groups := groupsNamed(re, name)
		r.byPattern[i] = append(r.byPattern[i], piece{plain, groups})
		known = known || len(groups) > 0
	}
	if !known {
		return fmt.Errorf("--replace: %s names no group; write ${1}x to end a name early, and $$ for a dollar", quote.Short(reference))
	}
	return nil
}

// groupsNamed returns the groups of a pattern that have the given name or number.
func groupsNamed(re *posix.Regexp, name string) (groups []int) {
	number, err := strconv.Atoi(name)
	isNumber := err == nil && number >= 0 && name == strconv.Itoa(number) // With a leading zero it is a name.
	if isNumber && number <= re.NumSubexp() {
		return []int{number}
	}
	for g, own := range re.SubexpNames() {
		if own == name && name != "" {
			groups = append(groups, g)
		}
	}
	return groups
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
	for _, p := range s.replacement.byPattern[pattern] {
		b = append(b, p.plain...)
		for _, g := range p.groups {
			if start, end := s.index[2*g], s.index[2*g+1]; start >= 0 {
				b = append(b, text[start:end]...)
				break
			}
		}
	}
	return b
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
