package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/posix"
)

// A replacement is what find --replace prints in place of each match.
type replacement struct {
	replacing bool
	template  string
	escapes   bool // the output is a terminal
}

var reference = regexp.MustCompile(`\$\$|\$([\pL\p{Nd}_]+)|\$\{([\pL\p{Nd}_]+)\}`)

var sedReference = regexp.MustCompile(`\\\d`)

// check refuses a reference to a group that no pattern has, which would silently be empty.
func (r *replacement) check(patterns []*posix.Regexp) error {
	for _, m := range reference.FindAllStringSubmatch(r.template, -1) {
		name := m[1] + m[2]
		number, err := strconv.Atoi(name)
		if name != "" && len(patterns) > 0 && !slices.ContainsFunc(patterns, func(re *posix.Regexp) bool {
			return re.SubexpIndex(name) >= 0 || err == nil && number <= re.NumSubexp() && name == strconv.Itoa(number)
		}) {
			return fmt.Errorf("--replace: %s names no group; write ${1}x to end a name early, and $$ for a dollar", quote.Short(m[0]))
		}
	}
	return nil
}

// replace prints a text with its matches replaced, if it has any.
func (f *findRun) replace(text, ending string) (found bool) {
	b, done := f.appendFile(f.out.AvailableBuffer()), 0
	prefix := len(b)
	for i, m := range f.matches(text) {
		b, done, found = f.set.Regexp(i).ExpandString(append(b, text[done:m.Start]...), f.template, text, f.index), m.End, true
	}
	if !found || f.failure != nil {
		return false
	}
	if b = append(b, text[done:]...); f.escapes {
		lines := strings.Split(string(b[prefix:]), "\n")
		for i := range lines {
			lines[i] = quote.Terminal(lines[i])
		}
		b = append(b[:prefix], strings.Join(lines, "\n")...)
	}
	if !f.whole {
		b = append(b, cmp.Or(ending, "\n")...)
	}
	f.out.Write(b)
	return true
}
