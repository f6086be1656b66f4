// Package backref matches patterns with back-references, \1 to \9, by the POSIX rules.
//
// The longest of the leftmost matches wins, and its groups are chosen as in package posix. A
// reference stands for the text of its group's last round, and fails if the group is unset. Each
// round of a repeat unsets the groups inside it. A repeat may end on one extra empty round, but
// only where no parse with fewer of those gives the same match.
//
// It works by derivatives, and does not backtrack. Time is polynomial in the text, with a degree
// set by the referenced groups, so each search has a [Budget]. A pattern with no reference is left
// to package posix, and needs none.
package backref

import (
	"cmp"
	"fmt"
	"iter"
	"math"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// A Regexp is a compiled pattern. Goroutines may share it. The zero Regexp matches nothing.
type Regexp struct {
	pattern string
	expr    *syntax.Expr
	plain   *posix.Regexp // if there is no reference
	filter  *filter
	reads   map[*syntax.Expr]groupSet
	budget  Budget
}

// A Budget bounds one call of a method of a [Regexp].
type Budget struct {
	Steps int // zero means 20 million, and 100 more for each byte of the text
	Bytes int // of memory at one time; zero means 256 MiB
}

// A LimitError says which part of its [Budget] a search has spent.
type LimitError struct {
	Limit  int
	Unit   string // "steps" or "bytes"
	Offset int    // at which the match being tried starts
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the search with back-references is over its limit of %d %s, at offset %d", e.Limit, e.Unit, e.Offset)
}

// Compile compiles a pattern of the default dialect. Its error is a [*syntax.Error].
func Compile(pattern string) (*Regexp, error) { return CompileOptions(pattern, posix.Options{}) }

// MustCompile is [Compile], but panics if the pattern is bad.
func MustCompile(pattern string) *Regexp {
	re, err := Compile(pattern)
	if err != nil {
		panic("backref: Compile(" + quote.Short(pattern) + "): " + err.Error())
	}
	return re
}

// CompileOptions is [Compile] with options. References go with neither Greedy nor Boolean.
func CompileOptions(pattern string, opts posix.Options) (*Regexp, error) {
	read := opts.Syntax()
	read.BackReferences = true
	e, err := syntax.Parse(pattern, read)
	if err != nil {
		return nil, err
	}
	re, err := New(e, opts)
	if err == nil {
		re.pattern = pattern
	}
	return re, err
}

// New compiles an expression built in code, as [posix.New] does.
func New(e *syntax.Expr, opts posix.Options) (re *Regexp, err error) {
	if opts.Bytes {
		e = syntax.OnBytes(e)
	}
	if re = (&Regexp{expr: e}); !e.HasBackReferences() || opts.Greedy {
		if re.plain, err = posix.New(e, opts); err != nil {
			return nil, err
		}
		return re, nil
	}
	if err = e.CheckBackReferences(); err != nil {
		return nil, err
	}
	re.reads = map[*syntax.Expr]groupSet{}
	re.filter = newFilter(e, re.noteReads(e), opts.CacheBytes)
	return re, nil
}

// WithBudget returns re with another budget.
func (re *Regexp) WithBudget(b Budget) *Regexp {
	other := *re
	other.budget = Budget{max(b.Steps, 0), max(b.Bytes, 0)}
	return &other
}

func (re *Regexp) tree() *syntax.Expr { return cmp.Or(re.expr, nothing) }

var nothing = syntax.Alt()

// String returns the pattern.
func (re *Regexp) String() string {
	if re.pattern == "" {
		return re.tree().String()
	}
	return re.pattern
}

// SubexpNames returns the name of each group from 0, or "" if it has none.
func (re *Regexp) SubexpNames() []string { return re.tree().GroupNames() }

// All yields the start and end of each group, from 0, of each match that overlaps no earlier one,
// with -1 for a group that is unset. As in package posix, an empty match right after another match
// is left out. An error is a [*LimitError], and comes last.
func (re *Regexp) All(in posix.Input) iter.Seq2[[]int, error] {
	return func(yield func([]int, error) bool) {
		if re.plain != nil {
			for m := range re.plain.All(in) {
				if !yield(m.AppendIndex(nil), nil) {
					return
				}
			}
		} else if re.filter != nil {
			re.search(in, yield)
		}
	}
}

func (re *Regexp) search(in posix.Input, yield func([]int, error) bool) {
	var span term.Span
	span.Cover(in.Text, in.From, in.NotBOL, in.NotEOL)
	from, edges := span.Start, span.Edges
	starts := re.filter.starts(in.Text, from, edges)
	if starts == nil {
		return
	}
	steps := int(min(20e6+100*int64(len(in.Text)), math.MaxInt/2))
	m := newMatcher(re, in.Text, edges, Budget{cmp.Or(re.budget.Steps, steps), cmp.Or(re.budget.Bytes, 256<<20)})
	for at, last := starts.Next(from), -1; at >= 0; at = starts.Next(max(at+1, last)) {
		index := m.longest(at)
		if m.err != nil {
			m.err.Offset = at
			yield(nil, m.err)
			return
		}
		if index != nil && index[1] > last {
			if last = index[1]; !yield(index, nil) {
				return
			}
		}
	}
}

// AppendIndex appends to dst what [Regexp.All] yields first, if anything.
func (re *Regexp) AppendIndex(dst []int, in posix.Input) ([]int, error) {
	for index, err := range re.All(in) {
		return append(dst, index...), err
	}
	return dst, nil
}

// MatchString reports whether s holds a match.
func (re *Regexp) MatchString(s string) (bool, error) {
	index, err := re.FindStringSubmatchIndex(s)
	return index != nil, err
}

// FindStringSubmatchIndex returns the offsets of the groups of the first match in s, or nil.
func (re *Regexp) FindStringSubmatchIndex(s string) ([]int, error) {
	return re.AppendIndex(nil, posix.Input{Text: s})
}

// FindStringSubmatch returns the texts of the groups of the first match in s, or nil.
func (re *Regexp) FindStringSubmatch(s string) (texts []string, err error) {
	index, err := re.FindStringSubmatchIndex(s)
	for g := range len(index) / 2 {
		texts = append(texts, s[max(index[2*g], 0):max(index[2*g+1], 0)])
	}
	return texts, err
}
