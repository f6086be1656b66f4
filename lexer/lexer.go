// Package lexer splits text into tokens by a list of rules, and gives each
// token's POSIX parse tree and groups on request.
//
// A [Scanner] does maximal munch, as lex does: each token is the longest that
// any rule matches, and the earliest such rule names it. [Lexer.Tokenize] gives
// the POSIX split, where each token is the longest that lets the rest be split.
// Both take time linear in the text on every rule set. A
// UTF-8 byte-order mark is passed over, and each byte of invalid UTF-8 matches
// as U+FFFD. A parser can steer a Scanner, and a [Document] follows edits. See
// docs/rules.md for rule files.
package lexer

import (
	"cmp"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// MainMode is the mode of rules that name none.
const MainMode = "main"

// A Rule names the tokens that match a pattern. Rules may share a name.
type Rule struct {
	Name    string
	Pattern string
	// Expr, if set, stands in for Pattern, and Trailing for its final (?=s).
	Expr, Trailing *syntax.Expr
	Skip           bool   // scanners pass over its tokens
	Mode           string // in which it applies; scanning starts in the first rule's
	Action         Action
	Target         string // the mode of Push and Switch
	Line           int    // in the rule file, or else the rule's number from 1
	// Unless, if set, stands in for a final (?!s): a token is not followed by a text of it.
	Unless *syntax.Expr
	// Peek makes the token empty. What matched is read again, in the mode that the action leads to.
	Peek bool
	// AtEnd gives an empty token where the input ends. The rule has no pattern.
	AtEnd bool
}

// An Action is what a token does to the stack of modes.
type Action uint8

// The actions.
const (
	Stay   Action = iota
	Push          // enter the target, and remember the current mode
	Pop           // return to the mode last remembered
	Switch        // enter the target
)

// A Lexer is a compiled list of rules. Goroutines may share it.
type Lexer struct {
	handle
	warnings   func() []Warning
	rules      []rule
	parsers    []atomic.Pointer[ruleParser] // Each rule gets one on first use.
	modes      []mode
	modeByName map[string]int
	kinds      []Kind // by Token.number
	kindByName map[string]Kind
	opts       posix.Options
	budget     cache.Budget
	recogniser recognise.Recogniser
	folding
	// Any number of tokens, forward and reversed.
	tokens, reversedTokens recognise.Start
}

type handle = tune.Handle

type rule struct {
	Rule
	mode, target int
	unless       recognise.Start
	context      trailingContext
}

type mode struct {
	name      string
	rules     []int
	start     recognise.Start
	atEnd     int             // the rule, or -1
	guarded   []int           // the rules with an Unless
	unguarded recognise.Start // the others
}

// Compile compiles the text of a rule file. Its error is a [RuleErrors].
func Compile(rules string) (*Lexer, error) { return CompileOptions(rules, posix.Options{}) }

// MustCompile is [Compile], but panics if the rules are bad.
func MustCompile(rules string) *Lexer {
	lx, err := Compile(rules)
	if err != nil {
		panic("lexer: " + err.Error())
	}
	return lx
}

// CompileOptions is [Compile] with options, to which the file's own are added.
func CompileOptions(rules string, opts posix.Options) (*Lexer, error) {
	c := compiler{opts: opts}
	c.readFile(rules)
	return c.compile()
}

// New compiles rules written in Go. Its error is a [RuleErrors].
func New(rules []Rule, opts posix.Options) (*Lexer, error) {
	c := compiler{opts: opts}
	for i, r := range rules {
		r.Line, r.Mode = cmp.Or(r.Line, i+1), cmp.Or(r.Mode, MainMode)
		at := place{line: r.Line, text: r.Pattern}
		c.rules = append(c.rules, draft{Rule: r, modes: []string{r.Mode}, name: at, target: at, pattern: at})
	}
	return c.compile()
}

// Rules returns the rules in order, each with its Expr and Mode set. One that several
// modes share is there once for each.
func (lx *Lexer) Rules() []Rule {
	rules := make([]Rule, len(lx.rules))
	for i, r := range lx.rules {
		rules[i] = r.Rule
	}
	return rules
}

// Modes returns the names of the modes. Scanning starts in the first.
func (lx *Lexer) Modes() []string {
	names := make([]string, len(lx.modes))
	for i, m := range lx.modes {
		names[i] = m.name
	}
	return names
}

func (lx *Lexer) findMode(name string) (int, error) {
	m, ok := lx.modeByName[name]
	if !ok {
		return 0, fmt.Errorf("%w %s", ErrUnknownMode, quote.Short(name))
	}
	return m, nil
}

// Options returns the options in force, those of the rule file too.
func (lx *Lexer) Options() posix.Options { return lx.opts }

var nonEmpty = syntax.MustParse("(?s:.+)")

// Match returns what r must match for a token to be found: a text of Expr that
// is not empty, and then Trailing. R must come from [Lexer.Rules].
func (r Rule) Match() *syntax.Expr {
	e := r.Expr
	if e.Nullable() != 0 {
		e = syntax.And(e, nonEmpty)
	}
	if r.Trailing != nil {
		e = syntax.Seq(e, r.Trailing)
	}
	return e
}

// build makes a Lexer of sound rules. Terms and parsers wait until they are used.
func build(rules []Rule, opts posix.Options) *Lexer {
	lx := &Lexer{rules: make([]rule, len(rules)), modeByName: map[string]int{}, kinds: []Kind{EndOfInput, Unmatched}, kindByName: map[string]Kind{}, opts: opts}
	lx.parsers = make([]atomic.Pointer[ruleParser], len(rules))
	var exprs, trails []*syntax.Expr
	for i, r := range rules {
		if exprs = append(exprs, r.Expr); r.Trailing != nil {
			trails = append(trails, r.Trailing)
		} else if r.Unless != nil {
			trails = append(trails, r.Unless)
		}
		m, known := lx.modeByName[r.Mode]
		if !known {
			m, lx.modeByName[r.Mode] = len(lx.modes), len(lx.modes)
			lx.modes = append(lx.modes, mode{name: r.Mode, atEnd: -1})
		}
		if lx.modes[m].rules = append(lx.modes[m].rules, i); r.AtEnd && lx.modes[m].atEnd < 0 {
			lx.modes[m].atEnd = i
		}
	}
	lx.handle, lx.budget.Bytes = tune.HandleOf(&lx.budget.Settings), opts.CacheBytes
	rec := &lx.recogniser
	rec.Init(term.NewAlphabet(opts.Bytes, slices.Concat(exprs, trails)...), &lx.budget, true)
	for i := range lx.modes {
		lx.modes[i].start = rec.AddStart(recognise.Anchored, recognise.Lazy(func() *term.Term { return lx.vector(lx.modes[i].rules) }))
	}
	for i, r := range rules {
		if _, known := lx.kindByName[r.Name]; !known {
			lx.kindByName[r.Name] = Kind(len(lx.kindByName))
		}
		lx.kinds = append(lx.kinds, lx.kindByName[r.Name])
		lx.rules[i] = rule{Rule: r, mode: lx.modeByName[r.Mode], target: lx.modeByName[r.Target]}
		if r.Trailing != nil {
			lx.rules[i].context = newContext(rec, r)
		}
	}
	lx.addGuards()
	lx.fold()
	star := syntax.Repeat(syntax.Alt(exprs...), 0, syntax.Unbounded)
	lx.tokens = rec.AddStart(recognise.Anchored, recognise.Of(star, false))
	lx.reversedTokens = rec.AddStart(recognise.Anchored, recognise.Of(star, true))
	return lx
}

// vector returns the union of some rules, each tagged with its number.
func (lx *Lexer) vector(rules []int) *term.Term {
	var cv term.Converter
	terms := make([]*term.Term, len(rules))
	for i, n := range rules {
		e := lx.rules[n].Expr // Scanners ignore an empty match, unless context hides it.
		if lx.rules[n].Trailing != nil {
			e = lx.rules[n].Match()
		}
		terms[i] = term.Tagged(cv.Term(e), n)
	}
	return term.Alt(terms...)
}
