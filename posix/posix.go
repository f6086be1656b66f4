// Package posix matches regular expressions by the POSIX rules, and gives their
// submatches, parse trees and bit codes.
//
// A search finds the leftmost match, and of those the longest. Within it each
// part, from the left, is the longest that lets the rest match. A group reports
// its last round, and is unset (-1) if that round did not use it.
//
// [Regexp] has the methods of regexp.Regexp. They treat empty matches as those
// do, and read each byte of invalid UTF-8 as U+FFFD. For a given pattern, every
// method takes time linear in the text, those that find all matches too. So
// back-references are left to package [github.com/bitlex/bitlex/posix/backref].
// Small results share blocks of memory, so keeping one of them can keep 4 KiB alive.
//
// With [Options].Greedy, read "the match that backtracking finds first" wherever a
// method says leftmost-longest. For all of regexp's own answers, see package
// [github.com/bitlex/bitlex/regexp].
package posix

import (
	"io"
	"regexp"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/parse"
	"github.com/bitlex/bitlex/internal/parse/record"
	"github.com/bitlex/bitlex/internal/search"
	"github.com/bitlex/bitlex/syntax"
)

// Options say how to read a pattern and how much memory to run it in. The zero
// Options match as regexp.Compile followed by Longest does.
type Options struct {
	Dialect    syntax.Dialect
	IgnoreCase bool
	Newline    bool // As with REG_NEWLINE, ^ and $ match at each line, and . and [^a] skip \n.
	CRLF       bool // Wherever \n ends a line, so do \r\n and \r.
	Bytes      bool // The pattern and the text are bytes, not UTF-8.
	Boolean    bool // The operator & is intersection, and ~ is complement.
	// Greedy takes lazy repeats, and gives Perl's choice in place of POSIX's: the leftmost
	// match that backtracking finds first. A group then keeps its text through later rounds.
	// Unlike Perl and Go, it takes no optional round that is empty.
	// It cannot be used with Boolean's operators. In a lexer, it is the option first-match.
	Greedy bool
	// Longest, with Greedy, takes the leftmost-longest match, and then Perl's way to match that
	// text, as regexp's Longest does. Without Greedy it changes nothing.
	Longest bool
	// CacheBytes bounds what a Regexp or a lexer remembers of its derivatives, for
	// all goroutines together. It affects only speed. With zero, it draws on the
	// cache that the process shares: see [SetSharedCacheBytes].
	CacheBytes int
}

// Syntax returns the options that concern the pattern.
func (o Options) Syntax() syntax.Options {
	return syntax.Options{
		Dialect:    o.Dialect,
		IgnoreCase: o.IgnoreCase,
		Newline:    o.Newline,
		CRLF:       o.CRLF,
		Bytes:      o.Bytes,
		Boolean:    o.Boolean,
		Lazy:       o.Greedy,
	}
}

func (o Options) choice() flat.Choice {
	switch {
	case !o.Greedy:
		return flat.POSIX
	case o.Longest:
		return flat.GreedyLongest
	}
	return flat.Greedy
}

// A Regexp is a compiled pattern. Goroutines may share it. The zero Regexp is the
// empty pattern.
type Regexp struct {
	_ [0]func() // This forbids ==, which would compare identities and not patterns.
	*program
}

// A program is what the copies of a Regexp share.
type program struct {
	hiddenSearch
	pattern  func() string
	expr     *syntax.Expr
	names    []string
	search   *search.Pattern
	filler   atomic.Pointer[record.Filler]
	appender atomic.Pointer[record.Appender]
}

type hiddenSearch = hidden.Field[*search.Pattern]

var emptyPattern = sync.OnceValue(func() *program { return MustCompile("").program })

// compiled returns the program of re, which for the zero Regexp is that of the empty pattern.
func (re *Regexp) compiled() *program {
	if re.program == nil {
		return emptyPattern()
	}
	return re.program
}

func (re *Regexp) engine() *search.Pattern { return re.compiled().search }
func (re *Regexp) parser() *parse.Parser   { return re.engine().Parser() }

// Compile compiles a pattern of the default dialect. Its error is a
// [*syntax.Error].
func Compile(pattern string) (*Regexp, error) { return CompileOptions(pattern, Options{}) }

// MustCompile is [Compile], but panics if the pattern is bad.
func MustCompile(pattern string) *Regexp {
	re, err := Compile(pattern)
	if err != nil {
		panic("posix: Compile(" + quote.Short(pattern) + "): " + err.Error())
	}
	return re
}

// CompileOptions is [Compile] with options.
func CompileOptions(pattern string, opts Options) (*Regexp, error) {
	return compile(pattern, opts, &cache.Budget{Bytes: opts.CacheBytes})
}

func compile(pattern string, opts Options, budget *cache.Budget) (*Regexp, error) {
	e, err := syntax.Parse(pattern, opts.Syntax())
	if err != nil {
		return nil, err
	}
	return newRegexp(func() string { return pattern }, e, opts, budget)
}

// New compiles an expression built in code. Of the options, only Bytes, Greedy,
// Longest and CacheBytes apply.
func New(e *syntax.Expr, opts Options) (*Regexp, error) {
	return fromExpr(e, opts, &cache.Budget{Bytes: opts.CacheBytes})
}

func fromExpr(e *syntax.Expr, opts Options, budget *cache.Budget) (*Regexp, error) {
	if err := e.Check(opts.Greedy); err != nil {
		return nil, err
	}
	if opts.Bytes {
		e = syntax.OnBytes(e)
	}
	return newRegexp(sync.OnceValue(e.String), e, opts, budget)
}

func newRegexp(pattern func() string, e *syntax.Expr, opts Options, budget *cache.Budget) (*Regexp, error) {
	if opts.Greedy && rewrite.IsBoolean(e) {
		return nil, &syntax.Error{Code: syntax.ErrGreedyBoolean}
	}
	engine := search.New(e, opts.choice(), budget)
	p := &program{
		pattern: pattern,
		expr:    e,
		names:   e.GroupNames(),
		search:  engine,
	}
	*hidden.In(&p.hiddenSearch) = engine
	return &Regexp{program: p}, nil
}

// String returns the pattern.
func (re *Regexp) String() string { return re.compiled().pattern() }

// Expr returns the pattern's tree.
func (re *Regexp) Expr() *syntax.Expr { return re.compiled().expr }

// Greedy reports whether re gives Perl's choice: see [Options].
func (re *Regexp) Greedy() bool { return re.engine().Choice() != flat.POSIX }

// NumSubexp returns the number of groups.
func (re *Regexp) NumSubexp() int { return len(re.SubexpNames()) - 1 }

// SubexpNames returns the name of each group from 0, or "" if it has none. The
// caller must not change the slice.
func (re *Regexp) SubexpNames() []string { return re.compiled().names }

// SubexpIndex returns the number of the first group with the given name, or -1.
func (re *Regexp) SubexpIndex(name string) int {
	if name == "" {
		return -1
	}
	return slices.Index(re.SubexpNames(), name)
}

// AppendText appends a pattern that [Compile] reads as re. It fails if only a
// pattern with options would do.
func (re *Regexp) AppendText(b []byte) ([]byte, error) {
	for _, pattern := range []string{re.String(), re.Expr().String()} {
		e, err := syntax.Parse(pattern, syntax.Options{})
		if err == nil && e.Equal(re.Expr()) && !re.Greedy() {
			return append(b, pattern...), nil
		}
	}
	return b, &syntax.Error{Code: syntax.ErrUnsupported, Text: re.String()}
}

// MarshalText is [Regexp.AppendText] to a new slice.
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

// QuoteMeta returns a pattern that matches just s, in the default dialect or
// ERE. Under [Options].Boolean, use [syntax.Literal].
func QuoteMeta(s string) string { return regexp.QuoteMeta(s) }
