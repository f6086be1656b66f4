// Package flex turns a flex specification into a rule file. The rules find the
// tokens that flex's scanner would return, except where a warning says otherwise.
// It touches nothing but the text that it is given. See docs/generated.md.
package flex

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/syntax"
)

// MaxSize is the most bytes of a specification, as of a rule file.
const MaxSize = syntax.MaxSize

const (
	maxDepth   = 250     // of groups, definitions, scopes, statements or macros: well within syntax.MaxNesting
	maxModes   = 2000    // each unqualified rule costs a pass over them
	maxPairs   = 100_000 // of a rule and a mode that it belongs to
	maxCTokens = 1 << 20 // that the macros of all actions may expand to
)

// The kinds of [Error], for errors.Is.
var (
	ErrSyntax = errors.New("bad specification")
	ErrLimit  = errors.New("over a limit")
)

// An Error says where and why a specification cannot be converted.
type Error struct {
	Pos     lexer.Position
	Excerpt lexer.Excerpt
	Kind    error // ErrSyntax or ErrLimit
	Why     string
}

func (e *Error) Error() string { return fmt.Sprintf("%v: %s", e.Pos, e.Why) }

// Unwrap returns e.Kind.
func (e *Error) Unwrap() error { return e.Kind }

// A Warning is a place where the rules may not do what flex does.
type Warning struct {
	Pos     lexer.Position
	Message string
}

func (w Warning) String() string { return fmt.Sprintf("%v: warning: %s", w.Pos, w.Message) }

// Options stand for flags of flex.
type Options struct {
	IgnoreCase bool // flex -i
}

// A Result is a rule file that compiles.
type Result struct {
	Rules    string
	Warnings []Warning // in order of place
}

// Convert translates a specification, which it reads as bytes. Its error is an *[Error].
func Convert(text string, opts Options) (Result, error) {
	s, err := read(text, opts)
	if err != nil {
		return Result{}, err
	}
	w := write(s, translate(s))
	if _, err := lexer.Compile(w.String()); err != nil {
		at := 0
		if e, ok := errors.AsType[*lexer.RuleError](err); ok {
			at = w.origins[e.Pos.Line]
			err = e.Err
		}
		return Result{}, s.locate(&fault{at, ErrLimit, "the translation does not compile: " + err.Error()})
	}
	return Result{w.String(), s.warnings()}, nil
}

// A fault is an [Error] whose line has not been worked out.
type fault struct {
	at   int
	kind error
	why  string
}

// A note is a [Warning] likewise.
type note struct {
	at      int
	message string
}

// fileStart is the position of the first byte of a specification.
var fileStart = core.Position{Line: 1, Column: 1}

// asFlexReads counts columns in characters, and lets only \n end a line.
var asFlexReads = core.Measure{Unit: core.InChars}

func (s *spec) locate(f *fault) *Error {
	before := s.text[:f.at]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	after, _, _ := strings.Cut(s.text[f.at:], "\n")
	pos := lexer.Position(fileStart.After(s.text, f.at, asFlexReads))
	return &Error{pos, lexer.Excerpt{Before: before, After: after}, f.kind, f.why}
}

func (s *spec) warnings() (all []Warning) {
	notes := slices.Clone(s.notes)
	for _, r := range s.rules {
		notes = append(notes, r.notes...)
	}
	slices.SortFunc(notes, func(a, b note) int { return cmp.Or(a.at-b.at, cmp.Compare(a.message, b.message)) })
	pos := fileStart
	for _, n := range slices.Compact(notes) {
		pos = pos.After(s.text[pos.Offset:], n.at-pos.Offset, asFlexReads)
		all = append(all, Warning{lexer.Position(pos), n.message})
	}
	return all
}
