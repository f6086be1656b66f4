package regexp

import "io"

// A matcher is a *posix.Regexp, or a standard one.
type matcher interface {
	Match(b []byte) bool
	MatchString(s string) bool
	MatchReader(r io.RuneReader) bool
	Find(b []byte) []byte
	FindString(s string) string
	FindIndex(b []byte) (loc []int)
	FindStringIndex(s string) (loc []int)
	FindReaderIndex(r io.RuneReader) (loc []int)
	FindSubmatch(b []byte) [][]byte
	FindStringSubmatch(s string) []string
	FindSubmatchIndex(b []byte) []int
	FindStringSubmatchIndex(s string) []int
	FindReaderSubmatchIndex(r io.RuneReader) []int
	FindAll(b []byte, n int) [][]byte
	FindAllString(s string, n int) []string
	FindAllIndex(b []byte, n int) [][]int
	FindAllStringIndex(s string, n int) [][]int
	FindAllSubmatch(b []byte, n int) [][][]byte
	FindAllStringSubmatch(s string, n int) [][]string
	FindAllSubmatchIndex(b []byte, n int) [][]int
	FindAllStringSubmatchIndex(s string, n int) [][]int
	ReplaceAll(src, repl []byte) []byte
	ReplaceAllString(src, repl string) string
	ReplaceAllLiteral(src, repl []byte) []byte
	ReplaceAllLiteralString(src, repl string) string
	ReplaceAllFunc(src []byte, repl func([]byte) []byte) []byte
	ReplaceAllStringFunc(src string, repl func(string) string) string
	Expand(dst []byte, template []byte, src []byte, match []int) []byte
	ExpandString(dst []byte, template string, src string, match []int) []byte
	Split(s string, n int) []string
}

// Match reports whether b holds a match.
func (re *Regexp) Match(b []byte) bool { return re.dispatcher().forText(len(b)).Match(b) }

// MatchString reports whether s holds a match.
func (re *Regexp) MatchString(s string) bool { return re.dispatcher().forText(len(s)).MatchString(s) }

// MatchReader reports whether the text of r holds a match.
func (re *Regexp) MatchReader(r io.RuneReader) bool {
	return re.dispatcher().forReader(r).MatchReader(r)
}

// Find returns the leftmost match, or nil.
func (re *Regexp) Find(b []byte) []byte { return re.dispatcher().forText(len(b)).Find(b) }

// FindString returns the leftmost match, or "".
func (re *Regexp) FindString(s string) string { return re.dispatcher().forText(len(s)).FindString(s) }

// FindIndex returns the start and end of the leftmost match, or nil.
func (re *Regexp) FindIndex(b []byte) (loc []int) {
	return re.dispatcher().forText(len(b)).FindIndex(b)
}

// FindStringIndex is [Regexp.FindIndex] for a string.
func (re *Regexp) FindStringIndex(s string) (loc []int) {
	return re.dispatcher().forText(len(s)).FindStringIndex(s)
}

// FindReaderIndex is [Regexp.FindIndex] for the text of r.
func (re *Regexp) FindReaderIndex(r io.RuneReader) (loc []int) {
	return re.dispatcher().forReader(r).FindReaderIndex(r)
}

// FindSubmatch returns each group of the leftmost match, from group 0, or nil.
func (re *Regexp) FindSubmatch(b []byte) [][]byte {
	return re.dispatcher().forText(len(b)).FindSubmatch(b)
}

// FindStringSubmatch is [Regexp.FindSubmatch] for a string.
func (re *Regexp) FindStringSubmatch(s string) []string {
	return re.dispatcher().forText(len(s)).FindStringSubmatch(s)
}

// FindSubmatchIndex returns the start and end of each group, with -1 for an unset one.
func (re *Regexp) FindSubmatchIndex(b []byte) []int {
	return re.dispatcher().forText(len(b)).FindSubmatchIndex(b)
}

// FindStringSubmatchIndex is [Regexp.FindSubmatchIndex] for a string.
func (re *Regexp) FindStringSubmatchIndex(s string) []int {
	return re.dispatcher().forText(len(s)).FindStringSubmatchIndex(s)
}

// FindReaderSubmatchIndex is [Regexp.FindSubmatchIndex] for the text of r.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int {
	return re.dispatcher().forReader(r).FindReaderSubmatchIndex(r)
}

// FindAll is [Regexp.Find] for n matches, or all if n < 0.
func (re *Regexp) FindAll(b []byte, n int) [][]byte {
	return re.dispatcher().forText(len(b)).FindAll(b, n)
}

// FindAllString is [Regexp.FindString] for n matches, or all if n < 0.
func (re *Regexp) FindAllString(s string, n int) []string {
	return re.dispatcher().forText(len(s)).FindAllString(s, n)
}

// FindAllIndex is [Regexp.FindIndex] for n matches, or all if n < 0.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int {
	return re.dispatcher().forText(len(b)).FindAllIndex(b, n)
}

// FindAllStringIndex is [Regexp.FindStringIndex] for n matches, or all if n < 0.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int {
	return re.dispatcher().forText(len(s)).FindAllStringIndex(s, n)
}

// FindAllSubmatch is [Regexp.FindSubmatch] for n matches, or all if n < 0.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	return re.dispatcher().forText(len(b)).FindAllSubmatch(b, n)
}

// FindAllStringSubmatch is [Regexp.FindStringSubmatch] for n matches, or all if n < 0.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return re.dispatcher().forText(len(s)).FindAllStringSubmatch(s, n)
}

// FindAllSubmatchIndex is [Regexp.FindSubmatchIndex] for n matches, or all if n < 0.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	return re.dispatcher().forText(len(b)).FindAllSubmatchIndex(b, n)
}

// FindAllStringSubmatchIndex is [Regexp.FindStringSubmatchIndex] for n matches, or all if n < 0.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return re.dispatcher().forText(len(s)).FindAllStringSubmatchIndex(s, n)
}

// ReplaceAll replaces each match by repl, a template for [Regexp.Expand].
func (re *Regexp) ReplaceAll(src, repl []byte) []byte {
	return re.dispatcher().forText(len(src)).ReplaceAll(src, repl)
}

// ReplaceAllString is [Regexp.ReplaceAll] for strings.
func (re *Regexp) ReplaceAllString(src, repl string) string {
	return re.dispatcher().forText(len(src)).ReplaceAllString(src, repl)
}

// ReplaceAllLiteral replaces each match by repl as it is.
func (re *Regexp) ReplaceAllLiteral(src, repl []byte) []byte {
	return re.dispatcher().forText(len(src)).ReplaceAllLiteral(src, repl)
}

// ReplaceAllLiteralString is [Regexp.ReplaceAllLiteral] for strings.
func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	return re.dispatcher().forText(len(src)).ReplaceAllLiteralString(src, repl)
}

// ReplaceAllFunc replaces each match by what repl makes of it.
func (re *Regexp) ReplaceAllFunc(src []byte, repl func([]byte) []byte) []byte {
	return re.dispatcher().forText(len(src)).ReplaceAllFunc(src, repl)
}

// ReplaceAllStringFunc is [Regexp.ReplaceAllFunc] for strings.
func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	return re.dispatcher().forText(len(src)).ReplaceAllStringFunc(src, repl)
}

// Expand appends template to dst, with the groups of a match put in for $1 and ${name}.
func (re *Regexp) Expand(dst []byte, template []byte, src []byte, match []int) []byte {
	return re.dispatcher().atHand().Expand(dst, template, src, match)
}

// ExpandString is [Regexp.Expand] for strings.
func (re *Regexp) ExpandString(dst []byte, template string, src string, match []int) []byte {
	return re.dispatcher().atHand().ExpandString(dst, template, src, match)
}

// Split returns the parts of s between matches: at most n, or all if n < 0.
func (re *Regexp) Split(s string, n int) []string {
	switch {
	case s != "" || n == 0:
		return re.dispatcher().forText(len(s)).Split(s, n)
	case re.expr == "": // The engine has the pattern's tree, but not its spelling.
		return []string{}
	}
	return []string{""}
}
