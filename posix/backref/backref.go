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
	"iter"
	"sync"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// A Regexp is a compiled pattern. Goroutines may share it. The zero Regexp matches nothing.
type Regexp struct {
	pattern string
	expr    *syntax.Expr
	budget  Budget

	plain *posix.Regexp // This is set if the pattern has no reference.

	filter func() *filter            // This builds the filter once. It is nil in the zero Regexp.
	reads  map[*syntax.Expr]groupSet // This gives the groups that each part of expr refers to.
	looks  *recognise.Looks          // This serves the matcher of references.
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
	if err != nil {
		return nil, err
	}
	re.pattern = pattern
	return re, nil
}

// New compiles an expression built in code, as [posix.New] does.
func New(e *syntax.Expr, opts posix.Options) (re *Regexp, err error) {
	if opts.Bytes {
		e = syntax.OnBytes(e)
	}
	re = &Regexp{expr: e}
	if !e.HasBackReferences() || opts.Greedy {
		// Package posix gives the error for a reference with Greedy.
		re.plain, err = posix.New(e, opts)
		if err != nil {
			return nil, err
		}
		re.filter = sync.OnceValue(func() *filter { return newFilter(e, e.Bytes(), opts.CacheBytes) })
		return re, nil
	}
	if err := e.CheckBackReferences(); err != nil {
		return nil, err
	}
	if e.HasLookaround() {
		re.looks = recognise.NewLooks(term.NewAlphabet(e.Bytes(), e), &cache.Budget{Bytes: opts.CacheBytes})
	}
	re.reads = map[*syntax.Expr]groupSet{}
	referenced := re.noteReads(e)
	re.filter = sync.OnceValue(func() *filter { return newFilter(widened(e, referenced), e.Bytes(), opts.CacheBytes) })
	return re, nil
}

// WithBudget returns re with another budget.
func (re *Regexp) WithBudget(b Budget) *Regexp {
	other := *re
	other.budget = Budget{Steps: max(b.Steps, 0), Bytes: max(b.Bytes, 0)}
	return &other
}

// tree returns the expression of re, even if that is the zero Regexp.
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
			return
		}
		err := Each([]*Regexp{re}, in, func(_ int, index []int) bool { return yield(index, nil) })
		if err != nil {
			yield(nil, err)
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
		text := ""
		if start, end := index[2*g], index[2*g+1]; start != unset {
			text = s[start:end]
		}
		texts = append(texts, text)
	}
	return texts, err
}
