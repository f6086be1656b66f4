// Package lexer splits text into tokens by a list of rules, and gives each
// token's POSIX parse tree and groups on request.
//
// A [Scanner] does maximal munch, as lex does: each token is the longest that
// any rule matches, and the earliest such rule names it. [Lexer.Tokenize] gives
// the POSIX split, where each token is the longest that lets the rest be split.
// With the option first-match, the earliest rule that matches wins instead, as in Pygments.
// All take time linear in the text on every rule set. A
// UTF-8 byte-order mark is passed over, and each byte of invalid UTF-8 matches
// as U+FFFD. A parser can steer a Scanner, a [Hook] says what no pattern can, and a
// [Document] follows edits. See docs/rules.md for rule files.
package lexer

import (
	"cmp"
	"fmt"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/scan/batch"
	"github.com/bitlex/bitlex/internal/scan/plan"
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
	// Skip makes scanners pass over the rule's tokens.
	Skip bool
	// Mode is the mode in which the rule applies. Scanning starts in that of the first rule.
	Mode   string
	Action Action
	// Target is the mode that Push or Switch enters.
	Target string
	// Line is the rule's line in its file, or else its number, from 1.
	Line int
	// Unless, if set, stands in for a final (?!s): a token is not followed by a text of it.
	Unless *syntax.Expr
	// Peek makes the token empty. What matched is read again, in the mode that the action leads to.
	Peek bool
	// AtEnd gives an empty token where the input ends. The rule has no pattern.
	AtEnd bool
	// Error, if it is not empty, makes the rule's tokens errors with this message. The scan stops
	// at one with [ErrRejected], unless it recovers: see [Token.Message].
	Error string
	// File names the rule's file, if [Load] read it.
	File string
}

// An Action is what a token does to the stack of modes.
type Action uint8

// These are the actions.
const (
	Stay   Action = iota
	Push          // Push enters the target, and remembers the current mode.
	Pop           // Pop returns to the mode last remembered.
	Switch        // Switch enters the target.
)

// A Lexer is a compiled list of rules. Goroutines may share it.
type Lexer struct {
	hiddenPlan

	opts     posix.Options
	warnings func() []Warning
	// severalFiles is set if the rule file includes another.
	severalFiles bool

	rules      []rule
	modes      []mode
	modeByName map[string]int
	kinds      []Kind // It is indexed by Token.number.
	kindByName map[string]Kind
	// groupsByKind makes its result on the first call.
	groupsByKind func() []kindGroups

	hooks      []Hook
	ruleByName map[string]int // If there are hooks, it gives the first rule of each name.

	plan       *plan.Plan
	budget     cache.Budget
	recogniser recognise.Recogniser // Its first starts are the plan's automata, in order.
	looks      *recognise.Looks     // These are those of the recogniser's alphabet.
	batchRules batch.Rules
	parsers    []atomic.Pointer[ruleParser] // Each rule gets one on first use.
	// anyTokens matches any number of tokens, and anyTokensReversed does so backward.
	anyTokens, anyTokensReversed recognise.Start
}

type hiddenPlan = hidden.Field[plan.Compiled]

type rule struct {
	Rule
	mode, target int
	perl         bool      // The rule follows Perl's choice.
	hooks        hookOrder // These are the numbers of the hooks that run at its tokens.
	given        bool      // A hook lists its name in [Hook.Giving].
}

type mode struct {
	name  string
	rules []int
}

// Compile compiles the text of a rule file. It opens no file, so for rules with an include line use
// [Load]. Its error is a [RuleErrors].
func Compile(rules string) (*Lexer, error) { return CompileOptions(rules, posix.Options{}) }

// MustCompile is [Compile], but panics if the rules are bad.
func MustCompile(rules string) *Lexer {
	lx, err := Compile(rules)
	if err != nil {
		panic("lexer: " + err.Error())
	}
	return lx
}

// CompileOptions is [Compile] with options, to which the file's own are added. The option
// Greedy is a file's first-match: the earliest rule that matches wins, with Perl's match.
func CompileOptions(rules string, opts posix.Options) (*Lexer, error) {
	c := compiler{opts: opts}
	c.readFile("", rules)
	return c.compile()
}

// New compiles rules written in Go, with options as in [CompileOptions].
// Its error is a [RuleErrors].
func New(rules []Rule, opts posix.Options) (*Lexer, error) {
	c := compiler{opts: opts}
	for i, r := range rules {
		r.Line = cmp.Or(r.Line, i+1)
		r.Mode = cmp.Or(r.Mode, MainMode)
		at := place{file: r.File, line: r.Line, text: r.Pattern}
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
