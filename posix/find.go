package posix

import (
	"github.com/bitlex/bitlex/internal/base/alias"
	"github.com/bitlex/bitlex/internal/model/term"
)

// The methods for bytes read them as a string, with no copy. None keeps that string, or any part
// of it, past the call.

// usualOffsets is the room kept on the stack for the offsets of groups, which is enough for most patterns.
const usualOffsets = 32

// MatchString reports whether s holds a match.
func (re *Regexp) MatchString(s string) bool {
	return re.engine().Exists(s)
}

// Match reports whether b holds a match.
func (re *Regexp) Match(b []byte) bool { return re.MatchString(alias.String(b)) }

// FindStringIndex returns the start and end of the leftmost-longest match, or nil.
func (re *Regexp) FindStringIndex(s string) (loc []int) {
	if m, ok := re.Search(Input{Text: s}); ok {
		return []int{m.span.Start, m.span.End}
	}
	return nil
}

// FindIndex is [Regexp.FindStringIndex] for bytes.
func (re *Regexp) FindIndex(b []byte) (loc []int) { return re.FindStringIndex(alias.String(b)) }

// FindString returns the text of the leftmost-longest match, or "".
func (re *Regexp) FindString(s string) string {
	m, _ := re.Search(Input{Text: s})
	return m.Text()
}

// Find returns the part of b that is the leftmost-longest match, or nil.
func (re *Regexp) Find(b []byte) []byte {
	if m, ok := re.Search(Input{Text: alias.String(b)}); ok {
		return cutBytes(b, m.span.Start, m.span.End)
	}
	return nil
}

// FindStringSubmatchIndex returns the start and end of each group of the
// leftmost-longest match, from group 0, or nil. An unset group has -1 twice.
func (re *Regexp) FindStringSubmatchIndex(s string) []int { return re.AppendIndex(nil, Input{Text: s}) }

// FindSubmatchIndex is [Regexp.FindStringSubmatchIndex] for bytes.
func (re *Regexp) FindSubmatchIndex(b []byte) []int {
	return re.FindStringSubmatchIndex(alias.String(b))
}

// FindStringSubmatch returns the text of each group of the leftmost-longest
// match, from group 0, or nil. An unset group has "".
func (re *Regexp) FindStringSubmatch(s string) []string {
	index := re.AppendIndex(make([]int, 0, usualOffsets), Input{Text: s})
	return groups(s, index, cutString)
}

// FindSubmatch is [Regexp.FindStringSubmatch] for bytes. An unset group has nil.
func (re *Regexp) FindSubmatch(b []byte) [][]byte {
	index := re.AppendIndex(make([]int, 0, usualOffsets), Input{Text: alias.String(b)})
	return groups(b, index, cutBytes)
}

func cutString(s string, start, end int) string { return s[start:end] }
func cutBytes(b []byte, start, end int) []byte  { return b[start:end:end] }

// groups cuts from text each group that index locates. An unset group keeps the zero value.
func groups[T string | []byte](text T, index []int, cut func(T, int, int) T) []T {
	if len(index) == 0 {
		return nil
	}
	parts := make([]T, len(index)/2)
	for i := range parts {
		if index[2*i] >= 0 {
			parts[i] = cut(text, index[2*i], index[2*i+1])
		}
	}
	return parts
}

// FindAllStringIndex returns the start and end of the first n matches that
// [Regexp.All] yields, or of all if n is negative. With none it returns nil.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int {
	t := table{width: 2}
	re.each(Input{Text: s}, n, func(start, end int) bool {
		t.last = append(t.room(), start, end)
		return true
	})
	return t.rows()
}

// FindAllStringSubmatchIndex is [Regexp.FindAllStringIndex] with every group.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	t := table{width: 2 * len(re.SubexpNames())}
	series := re.series(s, term.Edges{})
	re.each(Input{Text: s}, n, func(start, end int) bool {
		t.last = series.at(start, end).AppendIndex(t.room())
		return true
	})
	return t.rows()
}

// FindAllIndex is [Regexp.FindAllStringIndex] for bytes.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int {
	return re.FindAllStringIndex(alias.String(b), n)
}

// FindAllSubmatchIndex is [Regexp.FindAllStringSubmatchIndex] for bytes.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	return re.FindAllStringSubmatchIndex(alias.String(b), n)
}

// FindAllString is [Regexp.FindAllStringIndex], giving text.
func (re *Regexp) FindAllString(s string, n int) []string {
	return collect(re, s, n, func(start, end int) string { return s[start:end] })
}

// FindAll is [Regexp.FindAllString] for bytes.
func (re *Regexp) FindAll(b []byte, n int) [][]byte {
	return collect(re, alias.String(b), n, func(start, end int) []byte { return cutBytes(b, start, end) })
}

// FindAllStringSubmatch is [Regexp.FindAllStringSubmatchIndex], giving text.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return allGroups(re, s, s, n, cutString)
}

// FindAllSubmatch is [Regexp.FindAllStringSubmatch] for bytes.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	return allGroups(re, b, alias.String(b), n, cutBytes)
}

// allGroups returns the groups of the first n matches in text, which s views as a string.
func allGroups[T string | []byte](re *Regexp, text T, s string, n int, cut func(T, int, int) T) [][]T {
	var index []int
	series := re.series(s, term.Edges{})
	return collect(re, s, n, func(start, end int) []T {
		index = series.at(start, end).AppendIndex(index[:0])
		return groups(text, index, cut)
	})
}

// collect returns what of makes of each of the first n matches in s.
func collect[T any](re *Regexp, s string, n int, of func(start, end int) T) (all []T) {
	re.each(Input{Text: s}, n, func(start, end int) bool {
		all = append(all, of(start, end))
		return true
	})
	return all
}

// Split returns the parts of s between matches: at most n, the last of which is
// then the rest of s, or all if n is negative.
func (re *Regexp) Split(s string, n int) []string {
	switch {
	case n == 0:
		return nil
	case s == "" && re.String() != "":
		return []string{""}
	}
	parts := []string{}
	from := 0 // The next part starts here.
	lastStart := 0
	re.each(Input{Text: s}, n, func(start, end int) bool {
		if len(parts) == n-1 {
			return false
		}
		if end > 0 { // An empty match at either end of s cuts nothing off.
			parts = append(parts, s[from:start])
		}
		from = end
		lastStart = start
		return true
	})
	if lastStart < len(s) {
		parts = append(parts, s[from:])
	}
	return parts
}
