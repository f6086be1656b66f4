package main

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/posix"
)

// A replacement is what find --replace prints in place of each match.
type replacement struct {
	wanted   bool // wanted is set if the flag was given, even with an empty template.
	template string
	// byPattern holds the template for each pattern, without references to the groups of others.
	byPattern []string
	escapes   bool // escapes is set if the output is a terminal, which must not get control characters.
}

// prepareReplacement checks the template of --replace.
func (f *finder) prepareReplacement() error {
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

// check refuses a reference to a group that no pattern has, which would silently be empty.
func (r *replacement) check(patterns []*posix.Regexp) error {
	if len(patterns) == 0 {
		return nil
	}
	reference := regexp.MustCompile(`\$\$|\$([\pL\p{Nd}_]+)|\$\{([\pL\p{Nd}_]+)\}`)
	for _, m := range reference.FindAllStringSubmatch(r.template, -1) {
		name := cmp.Or(m[1], m[2]) // It is empty for $$.
		if name != "" && !anyHasGroup(patterns, name) {
			return fmt.Errorf("--replace: %s names no group; write ${1}x to end a name early, and $$ for a dollar", quote.Short(m[0]))
		}
	}
	return nil
}

// anyHasGroup reports whether some pattern has a group with the given name or number.
func anyHasGroup(patterns []*posix.Regexp, name string) bool {
	number, err := strconv.Atoi(name)
	isNumber := err == nil && name == strconv.Itoa(number) // With a leading zero it is a name.
	for _, re := range patterns {
		if re.SubexpIndex(name) >= 0 || (isNumber && number <= re.NumSubexp()) {
			return true
		}
	}
	return false
}

// replace prints a text with its matches replaced, if it has any.
func (f *finder) replace(text, ending string) (found bool) {
	b := appendFile(f.out.AvailableBuffer(), f.file)
	textStart := len(b)
	copied := 0
	for i, m := range f.matches(text) {
		b = append(b, text[copied:m.Start]...)
		b = f.patterns.set.Regexp(i).ExpandString(b, f.replacement.byPattern[i], text, f.index)
		copied = m.End
		found = true
	}
	if !found || f.failure != nil {
		return false
	}
	b = append(b, text[copied:]...)
	if f.replacement.escapes {
		escaped := escapeLines(string(b[textStart:]))
		b = append(b[:textStart], escaped...)
	}
	if !f.whole {
		b = append(b, cmp.Or(ending, "\n")...)
	}
	f.out.Write(b)
	return true
}

// escapeLines makes a text safe for a terminal, but keeps its newlines.
func escapeLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = quote.Terminal(line)
	}
	return strings.Join(lines, "\n")
}
