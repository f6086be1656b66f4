package posix

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/bitlex/bitlex/internal/base/alias"
	"github.com/bitlex/bitlex/internal/model/term"
)

// replace returns s with each match replaced by what put appends for it.
func (re *Regexp) replace(s string, put func(dst []byte, start, end int) []byte) (out []byte) {
	from := 0
	re.each(Input{Text: s}, -1, func(start, end int) bool {
		out = append(out, s[from:start]...)
		out = put(out, start, end)
		from = end
		return true
	})
	return append(out, s[from:]...)
}

func (re *Regexp) replaceLiteral(s, repl string) []byte {
	return re.replace(s, func(dst []byte, _, _ int) []byte { return append(dst, repl...) })
}

func (re *Regexp) replaceTemplate(s, template string) []byte {
	if !strings.Contains(template, "$") {
		return re.replaceLiteral(s, template)
	}
	var index []int
	series := re.series(s, term.Edges{})
	return re.replace(s, func(dst []byte, start, end int) []byte {
		index = series.at(start, end).AppendIndex(index[:0])
		return re.ExpandString(dst, template, s, index)
	})
}

// ReplaceAllString returns src with each match replaced by repl, which is a
// template for [Regexp.ExpandString].
func (re *Regexp) ReplaceAllString(src, repl string) string {
	return string(re.replaceTemplate(src, repl))
}

// ReplaceAll is [Regexp.ReplaceAllString] for bytes.
func (re *Regexp) ReplaceAll(src, repl []byte) []byte {
	return re.replaceTemplate(alias.String(src), alias.String(repl))
}

// ReplaceAllLiteralString returns src with each match replaced by repl as it is.
func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	return string(re.replaceLiteral(src, repl))
}

// ReplaceAllLiteral is [Regexp.ReplaceAllLiteralString] for bytes.
func (re *Regexp) ReplaceAllLiteral(src, repl []byte) []byte {
	return re.replaceLiteral(alias.String(src), alias.String(repl))
}

// ReplaceAllStringFunc returns src with each match replaced by what repl makes of it.
func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	put := func(dst []byte, start, end int) []byte {
		return append(dst, repl(src[start:end])...)
	}
	return string(re.replace(src, put))
}

// ReplaceAllFunc is [Regexp.ReplaceAllStringFunc] for bytes.
func (re *Regexp) ReplaceAllFunc(src []byte, repl func([]byte) []byte) []byte {
	return re.replace(alias.String(src), func(dst []byte, start, end int) []byte {
		return append(dst, repl(src[start:end:end])...)
	})
}

// ExpandString appends template to dst, with the groups that match locates in
// src put in for $1, $name and ${name}, and $ for $$. A name is as long as it can
// be, so $1x is ${1x}. A group that is unknown or unset gives nothing. A name with
// a dot or a hyphen needs the braces, and is plain text if no group has it.
func (re *Regexp) ExpandString(dst []byte, template string, src string, match []int) []byte {
	for {
		plain, rest, found := strings.Cut(template, "$")
		dst = append(dst, plain...)
		if !found {
			return dst
		}
		name, after := cutName(rest)
		if name == "" {
			name, after = re.cutSeparatedName(rest)
		}
		if name == "" {
			dst = append(dst, '$')
			template = strings.TrimPrefix(rest, "$")
			continue
		}
		if g := re.setGroup(name, match); g >= 0 {
			dst = append(dst, src[match[2*g]:match[2*g+1]]...)
		}
		template = after
	}
}

// Expand is [Regexp.ExpandString] for bytes.
func (re *Regexp) Expand(dst []byte, template []byte, src []byte, match []int) []byte {
	return re.ExpandString(dst, alias.String(template), alias.String(src), match)
}

// cutName cuts name or {name} off s. If neither is there, the name is "".
func cutName(s string) (name, rest string) {
	s, braced := strings.CutPrefix(s, "{")
	rest = strings.TrimLeftFunc(s, isNameChar)
	name = s[:len(s)-len(rest)]
	if !braced {
		return name, rest
	}
	rest, closed := strings.CutPrefix(rest, "}")
	if !closed {
		return "", ""
	}
	return name, rest
}

// cutSeparatedName cuts {name} off s, if that is the name of a group. It serves the names with
// a dot or a hyphen. For any other pattern such braces are plain text, as in package regexp.
func (re *Regexp) cutSeparatedName(s string) (name, rest string) {
	s, braced := strings.CutPrefix(s, "{")
	if !braced {
		return "", ""
	}
	for _, name := range re.SubexpNames() {
		if rest, found := strings.CutPrefix(s, name); found && strings.HasPrefix(rest, "}") {
			return name, rest[len("}"):]
		}
	}
	return "", ""
}

func isNameChar(c rune) bool {
	return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c)
}

// maxGroupDigits is the most digits that a template reads as the number of a group.
const maxGroupDigits = 9

// setGroup returns the first group that has the given name or number and is
// set in match, or -1.
func (re *Regexp) setGroup(name string, match []int) int {
	isSet := func(g int) bool { return g < len(match)/2 && match[2*g] >= 0 }
	// As in package regexp, digits are a name if they have a leading zero or are too many.
	mayBeNumber := name == "0" || ('1' <= name[0] && name[0] <= '9' && len(name) <= maxGroupDigits)
	if mayBeNumber {
		if g, err := strconv.Atoi(name); err == nil {
			if isSet(g) {
				return g
			}
			return -1
		}
	}
	for g := range re.SubexpNames() {
		if re.SubexpNames()[g] == name && isSet(g) {
			return g
		}
	}
	return -1
}
