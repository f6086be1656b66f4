// Package regexp stands in for the standard package of that name. It has the same API,
// and gives the same answers and errors, so only the import line changes. See the
// standard package for what each method means.
//
// # Speed
//
// A pattern starts on the standard package, which has nothing to build. Once it has
// searched about 8 KB, with each call counted as 32 bytes more, it moves to the engine of
// package posix, with Perl's choice. It goes back for a while if short texts keep missing
// the engine's cache. A reader that is known to hold under 256 bytes always goes to the
// standard package. Answers are the same throughout.
//
// A search that has begun is never moved, so these can run at about half the standard
// speed, or less:
//
//   - One long text or stream on which the pattern meets a new state at almost every
//     character, as (a|b)*a(a|b){25} does.
//   - A single search of a long text that ends within its first few bytes. The loss is
//     under a millisecond.
//
// Three rare kinds of pattern stay with the standard package, and run at its speed:
// those that repeat what can be empty, as (a*)+ and (|a){2,} do, but not (a*)? or
// (a*){2}; those with a surrogate such as \x{D800} as a literal; and those that are past
// a limit of package syntax. No pattern of the benchmark's sets is of these kinds.
//
// # Memory
//
// Until it moves, a pattern holds about what a standard one does. After that it drops the
// standard program, and holds some hundreds of bytes for each of its characters, and its
// states. The states of all patterns share one cache, whose bound
// [posix.SetSharedCacheBytes] sets. Small results are cut from shared slabs, so one that is
// kept can hold 4 KiB.
package regexp

import (
	"io"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
)

// A Regexp is a compiled pattern. Goroutines may share it, but for [Regexp.Longest] and
// [Regexp.UnmarshalText].
type Regexp struct {
	source
	names []string
	// hidden has no elements, and the dispatcher lies in its spare capacity. There
	// reflect.DeepEqual does not look, so it finds Regexps of one source equal however they
	// have been used, as it does standard ones. Copies of a Regexp share it.
	hidden []dispatcher
}

// A source is all that a Regexp is made from.
type source struct {
	expr    string
	flags   syntax.Flags
	longest bool
}

// compileStandard compiles src with the standard package.
func (src source) compileStandard() (*regexp.Regexp, error) {
	if src.flags == syntax.POSIX {
		return regexp.CompilePOSIX(src.expr)
	}
	re, err := regexp.Compile(src.expr)
	if err == nil && src.longest {
		re.Longest()
	}
	return re, err
}

func compile(src source) (*Regexp, error) {
	standard, err := src.compileStandard()
	if err != nil {
		return nil, err
	}
	return newRegexp(src, standard), nil
}

// newRegexp returns a Regexp that starts on what the standard package has made of its source.
func newRegexp(src source, standard *regexp.Regexp) *Regexp {
	re := &Regexp{source: src, names: standard.SubexpNames(), hidden: make([]dispatcher, 0, 1)}
	d := re.dispatcher()
	d.source = src
	d.standard.Store(standard)
	d.untilEngine.SetPrice(enginePrice)
	return re
}

func (re *Regexp) dispatcher() *dispatcher { return &re.hidden[:1][0] }

// isZero reports whether re was never compiled.
func (re *Regexp) isZero() bool { return re.hidden == nil }

// Compile compiles a pattern in Go's syntax, with Perl's choice of match.
func Compile(expr string) (*Regexp, error) {
	return compile(source{expr: expr, flags: syntax.Perl})
}

// CompilePOSIX compiles a pattern in ERE syntax, to find the leftmost-longest match. Its
// groups are Perl's, as in the standard package; package posix gives those of POSIX.
func CompilePOSIX(expr string) (*Regexp, error) {
	return compile(source{expr: expr, flags: syntax.POSIX, longest: true})
}

// MustCompile is [Compile], but panics if the pattern is bad.
func MustCompile(str string) *Regexp { return must("Compile", str, Compile) }

// MustCompilePOSIX is [CompilePOSIX], but panics if the pattern is bad.
func MustCompilePOSIX(str string) *Regexp { return must("CompilePOSIX", str, CompilePOSIX) }

// must compiles expr, or panics with the message of the standard package.
func must(name, expr string, compile func(string) (*Regexp, error)) *Regexp {
	re, err := compile(expr)
	if err == nil {
		return re
	}
	quoted := strconv.Quote(expr)
	if strconv.CanBackquote(expr) {
		quoted = "`" + expr + "`"
	}
	panic("regexp: " + name + "(" + quoted + "): " + err.Error())
}

// Longest makes later searches find the leftmost-longest match.
func (re *Regexp) Longest() {
	if re.longest || re.isZero() {
		return
	}
	// Copies of re share its dispatcher, so that must not change.
	standard := *re.dispatcher().compiledStandard()
	standard.Longest()
	*re = *newRegexp(source{expr: re.expr, flags: re.flags, longest: true}, &standard)
}

// Copy returns a Regexp on which [Regexp.Longest] may be called without affecting re.
//
// Deprecated: Goroutines need no copies of their own. Only Longest calls for one.
func (re *Regexp) Copy() *Regexp {
	copied := *re
	return &copied
}

// String returns the pattern.
func (re *Regexp) String() string { return re.expr }

// LiteralPrefix returns a text that every match starts with, and whether it is all of
// the pattern.
func (re *Regexp) LiteralPrefix() (prefix string, complete bool) {
	if re.isZero() {
		return "", false
	}
	// The answer depends on how the standard package compiles.
	return re.dispatcher().compiledStandard().LiteralPrefix()
}

// NumSubexp returns the number of groups.
func (re *Regexp) NumSubexp() int { return max(len(re.SubexpNames())-1, 0) }

// SubexpNames returns the name of each group from 0. The caller must not change the slice.
func (re *Regexp) SubexpNames() []string { return re.names }

// SubexpIndex returns the number of the first group with the given name, or -1.
func (re *Regexp) SubexpIndex(name string) int {
	if name == "" {
		return -1
	}
	return slices.Index(re.SubexpNames(), name)
}

// AppendText appends the pattern.
func (re *Regexp) AppendText(b []byte) ([]byte, error) { return append(b, re.expr...), nil }

// MarshalText returns the pattern.
func (re *Regexp) MarshalText() ([]byte, error) { return re.AppendText(nil) }

// UnmarshalText sets re to what [Compile] makes of text.
func (re *Regexp) UnmarshalText(text []byte) error {
	compiled, err := Compile(string(text))
	if err != nil {
		return err
	}
	*re = *compiled
	return nil
}

// Match reports whether b holds a match of the pattern.
func Match(pattern string, b []byte) (matched bool, err error) {
	re, err := Compile(pattern)
	if err != nil {
		return false, err
	}
	return re.Match(b), nil
}

// MatchString reports whether s holds a match of the pattern.
func MatchString(pattern string, s string) (matched bool, err error) {
	re, err := Compile(pattern)
	if err != nil {
		return false, err
	}
	return re.MatchString(s), nil
}

// MatchReader reports whether the text of r holds a match of the pattern.
func MatchReader(pattern string, r io.RuneReader) (matched bool, err error) {
	re, err := Compile(pattern)
	if err != nil {
		return false, err
	}
	return re.MatchReader(r), nil
}

// QuoteMeta returns a pattern that matches just s.
func QuoteMeta(s string) string { return regexp.QuoteMeta(s) }
