// Package greedy is the two-pass lean-log parser of Grathwohl, Henglein, Nielsen
// and Rasmussen.
//
// It gives the tree that backtracking would: the first alternative that
// lets the rest match, not the longest. That is the tree with the least bit code,
// but that a lazy repeat prefers to stop. As in POSIX, and unlike in Perl, a round is empty
// only to reach the minimum. Codes and values are those of packages bitcode and values.
//
// The first pass reads the text once, keeps none of it, and logs for each character
// which way first reached each join of the automaton. The second follows the log
// backward. With no cache, both take time in pattern size times text length. Only for a look whose body is more
// than one class is the text kept.
package greedy

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// These errors say why greedy parsing refuses a pattern.
var (
	ErrBoolean  = errors.New("greedy parsing cannot run & or ~; parse by the POSIX rules")
	ErrCounters = errors.New("greedy parsing unrolls counters, and these add over its limit of 500000 nodes; parse by the POSIX rules")
)

// A Parser is a compiled pattern. Goroutines may share it.
type Parser struct {
	expr     *syntax.Expr
	looks    *recognise.Looks
	nodes    []node
	start    int32
	logWidth int // logWidth counts the bits that are logged at each place in the text.
}

// Compile compiles a pattern, which may have lazy repeats. Its error is a
// [*syntax.Error], [ErrBoolean] or [ErrCounters].
func Compile(pattern string, opts posix.Options) (*Parser, error) {
	reading := opts.Syntax()
	reading.Lazy = true
	e, err := syntax.Parse(pattern, reading)
	if err != nil {
		return nil, err
	}
	return New(e)
}

// New is [Compile] for an expression built in code.
func New(e *syntax.Expr) (*Parser, error) {
	if err := e.Check(true); err != nil {
		return nil, err
	}
	plain := e.WithoutAtomicGroups()
	p, err := build(plain)
	if err != nil {
		return nil, err
	}
	p.expr = e
	if e.HasLookaround() || e.HasAtomicGroups() {
		p.looks = recognise.NewLooks(term.NewAlphabet(e.Bytes(), plain), new(cache.Budget))
	}
	return p, nil
}

// Bits returns the code of the greedy tree of all that r holds. Its error is a
// [*posix.NoMatchError], or that of r.
func (p *Parser) Bits(r io.Reader) (bitcode.Bits, error) {
	f := forward{Parser: p, visited: make([]int, len(p.nodes))}
	if p.looks != nil {
		var text strings.Builder
		if _, err := io.Copy(&text, r); err != nil {
			return bitcode.Bits{}, err
		}
		f.answers = p.looks.Open(text.String(), term.Edges{})
		defer f.answers.Close()
		r = strings.NewReader(text.String())
	}
	f.in = bufio.NewReader(r)
	if err := f.run(); err != nil {
		return bitcode.Bits{}, err
	}
	return p.backward(&f.log, f.place), nil
}

// Parse returns the greedy tree of the whole of s. Its error is a
// [*posix.NoMatchError].
func (p *Parser) Parse(s string) (values.Value, error) {
	bits, err := p.Bits(strings.NewReader(s))
	if err != nil {
		return nil, err
	}
	return bitcode.Decode(p.expr, bits, s)
}
