package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// alternation joins patterns for an engine that has no sets. It wraps only those whose
// flags could leak, since a group hides a list of words from Rust's regex.
func alternation(patterns []string) string {
	all := slices.Clone(patterns)
	for i, pattern := range all {
		if len(all) > 1 && strings.Contains(pattern, "(?") {
			all[i] = "(?:" + pattern + ")"
		}
	}
	return strings.Join(all, "|")
}

var longRepeat = regexp.MustCompile(`(\[[^][]+\])\{(\d{1,3}),(1\d{3})\}([^?]|$)`)

// splitRepeats spells a greedy repeat of a class as two, where it is past the 1,000 that
// regexp and RE2 allow.
func splitRepeats(pattern string) string {
	return longRepeat.ReplaceAllStringFunc(pattern, func(repeat string) string {
		m := longRepeat.FindStringSubmatch(repeat)
		return fmt.Sprintf("%s{%s,1000}%[1]s{0,%[3]d}%s", m[1], m[2], must(strconv.Atoi(m[3]))-1000, m[4])
	})
}

// Spellings map the letter of an escape to the inside of a class that means the same to a
// peer, or to "" if there is none.
type spellings map[byte]string

var (
	// For regexp and RE2, whose escapes cover only ASCII.
	unicodeSpellings = spellings{
		'd': `\p{Nd}`, 's': `\t-\r\x{85}\p{Z}`, 'w': `\p{L}\p{Nl}\p{M}\p{Nd}\p{Pc}\x{200C}\x{200D}`,
		'D': "", 'S': "", 'W': "", 'b': "", 'B': "",
	}
	// For PCRE2 and Hyperscan, where \v takes a newline too.
	pcreSpellings = spellings{'v': `\x0B`}
)

func (s spellings) rewrite(pattern string) (string, error) {
	var out strings.Builder
	inClass := false
	for i := 0; i < len(pattern); i++ {
		if c := pattern[i]; c != '\\' || i+1 == len(pattern) {
			inClass = c == '[' || inClass && c != ']'
			out.WriteByte(c)
			continue
		}
		i++
		switch class, differs := s[pattern[i]]; {
		case !differs:
			out.WriteString(pattern[i-1 : i+1])
		case class == "":
			return "", fmt.Errorf(`no Unicode \%c`, pattern[i])
		case inClass:
			out.WriteString(class)
		default:
			out.WriteString("[" + class + "]")
		}
	}
	return out.String(), nil
}
