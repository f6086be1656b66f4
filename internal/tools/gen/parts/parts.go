// Package parts writes the code by which a generated scanner finds the groups of its tokens.
//
// Each rule with groups gets a walk, which is the walk of package walk as straight-line Go: see
// walk.go. It is written once to set offsets, and once more to fill a struct. If the walk can give
// up, the rule also gets the parser's whole automaton as tables: see automaton.go. What those two
// need at run time, whatever the rules, is in package standalone.
package parts

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/internal/parse/walk"
	"github.com/bitlex/bitlex/internal/scan/plan"
	"github.com/bitlex/bitlex/internal/tools/gen/emit"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
)

// A rule is a rule of the lexer, and how its groups are found.
type rule struct {
	lexer.Rule
	perl   bool // The rule follows Perl's choice.
	number int
	// walk is nil if the rule has no groups, or only the parser can find them.
	walk *walk.Description
	// hasParser says that the rule has groups, and no walk or one that can give up.
	hasParser bool

	pattern *tree.Pattern // This is nil if the rule has no groups.
	targets targets       // These are where its named groups go in the struct of its kind.
	steps   steps
	// stepTags has the events of steps that the parser reports. Their tags follow those of the groups.
	stepTags []event
}

// firstStepTag returns the tag of the first of r.stepTags.
func (r *rule) firstStepTag() int { return 2 * (r.Expr.NumGroups() + 1) }

// parser returns the name of the variable that holds the rule's tables.
func (r *rule) parser() string { return fmt.Sprint("parserOfRule", r.number) }

// A file is the source that is being written.
type file struct {
	code
	lx       *lexer.Lexer
	alphabet *term.Alphabet
	rules    []*rule
	sets     *sets
	names    emit.Namespace // This holds the exported names of the package.
}

// File returns a file of package standalone that finds the groups of the tokens of lx, whose
// scanner has the given alphabet. Its error names a rule, and wraps a [*dfa.LimitError] or
// [emit.ErrTooLarge].
func File(lx *lexer.Lexer, alphabet *term.Alphabet, limits dfa.Limits) (source string, err error) {
	if err := emit.CheckGroupNames(lx); err != nil {
		return "", err
	}
	f := &file{lx: lx, alphabet: alphabet, sets: newSets(alphabet.Bytes), names: emit.Namespace{}}
	f.budget = new(budget)
	defer f.budget.catch(&err)
	var parsers code
	followsPerl := plan.Of(lx).FollowsPerl
	for number, lexerRule := range lx.Rules() {
		if err := check(lexerRule, alphabet.Bytes); err != nil {
			return "", fmt.Errorf("the groups of rule %s: %w", quote.Short(lexerRule.Name), err)
		}
		f.rules = append(f.rules, newRule(lexerRule, number, followsPerl[number], alphabet, f.budget))
	}
	kinds := f.kinds()
	types := make([]*structType, len(kinds))
	for k, rules := range kinds {
		types[k] = f.structOf(rules)
	}
	for _, r := range f.rules {
		if !r.hasParser {
			continue
		}
		a, err := buildAutomaton(r, alphabet.Bytes, limits)
		if err != nil {
			return "", fmt.Errorf("the groups of rule %s: %w", quote.Short(r.Name), err)
		}
		a.write(&parsers, r, alphabet)
	}
	f.Line("package standalone")
	f.GroupNumbers(lx, "", "Scanner.AppendIndex")
	f.appendIndex()
	for k, rules := range kinds {
		if types[k] != nil {
			f.structs(types[k], rules)
		}
	}
	return f.String() + f.sets.String() + parsers.String(), nil
}

var errAtomic = errors.New("generated code finds no groups in a rule with an atomic group or a possessive repeat; write a lookahead, as in a+(?!a) for a++")

// check returns an error if generated code cannot find the groups of a rule.
func check(r lexer.Rule, bytes bool) error {
	switch {
	case r.Expr.NumGroups() == 0:
	case r.Expr.HasAtomicGroups():
		return errAtomic
	case r.Expr.HasLookaround() && term.NewAlphabet(bytes, r.Expr).Asks():
		return syntax.ErrFarLook
	}
	return nil
}

func newRule(lexerRule lexer.Rule, number int, perl bool, alphabet *term.Alphabet, b *budget) *rule {
	r := &rule{Rule: lexerRule, number: number, perl: perl}
	if r.Expr.NumGroups() == 0 {
		return r
	}
	r.hasParser = true
	r.pattern = tree.NewPattern(r.Expr, false)
	b.rule = r.Name
	b.spendOnAnalysis(r.pattern)
	if r.Peek {
		return r // A walk relies on the token to match, which this empty one need not.
	}
	if r.perl {
		return r // A walk finds the POSIX parse, and this rule has Perl's.
	}
	whole := walk.Describe(r.pattern)
	trial := walker{code: &code{budget: b}, alphabet: alphabet, sets: newSets(alphabet.Bytes), output: offsets{}}
	trial.whole(whole)
	if !trial.stuck {
		r.walk = whole
		r.hasParser = trial.canGiveUp
	}
	return r
}

// kinds returns the rules of each name.
func (f *file) kinds() [][]*rule {
	var kinds [][]*rule
	places := map[string]int{}
	for _, r := range f.rules {
		place, seen := places[r.Name]
		if !seen {
			place = len(kinds)
			places[r.Name] = place
			kinds = append(kinds, nil)
		}
		kinds[place] = append(kinds[place], r)
	}
	return kinds
}

// appendIndex writes Scanner.AppendIndex, and the walks that it calls.
func (f *file) appendIndex() {
	grouped := slices.DeleteFunc(slices.Clone(f.rules), func(r *rule) bool { return r.Expr.NumGroups() == 0 })
	f.Line(`
// AppendIndex appends to dst the start and end in the input of the current token, and then of each
// group of its rule. So those of group n come at 2*n and 2*n+1. A repeated group gives its last
// round, and one that took no part gives -1 twice.
func (s *Scanner) AppendIndex(dst []int) []int {
	t := &s.core.Token`)
	if len(grouped) > 0 {
		f.Line("switch t.Rule {")
		for _, r := range grouped {
			f.Line("case %d:", r.number)
			f.Line("return s.appendIndexOfRule%d(dst, t.Start, t.End)", r.number)
		}
		f.Line("}")
	}
	f.Line("return append(dst, t.Start, t.End)\n}")
	for _, r := range grouped {
		f.appendIndexOf(r)
	}
}

func (f *file) appendIndexOf(r *rule) {
	f.budget.rule = r.Name
	groups := r.Expr.NumGroups()
	slots := 2*groups + 2
	f.Line("\n// appendIndexOfRule%d appends the offsets of a token of %s.", r.number, r.Name)
	f.Line("func (s *Scanner) appendIndexOfRule%d(dst []int, start, end int) []int {", r.number)
	f.Line("dst = append(dst, start, end%s)", strings.Repeat(", -1, -1", groups))
	f.Line("index := (*[%d]int)(dst[len(dst)-%[1]d:])", slots)
	f.Line("text := s.borrowBytes()")
	name := fmt.Sprint("walkIndexOfRule", r.number)
	f.walkOrParse(r, "s."+name+"(index, text, start, 0)", "s.parseIndex(index[:], &"+r.parser()+", text, start)")
	f.Line("return dst\n}")
	f.walkMethod(r, name, fmt.Sprintf("index *[%d]int", slots), offsets{}, nil)
}

// walkOrParse writes the call of a rule's walk, and the statements that ask its parser, as far as it has those.
func (f *file) walkOrParse(r *rule, walkCall, parse string) {
	switch {
	case r.walk == nil:
		f.Line("%s", parse)
	case r.hasParser:
		f.Line("if !%s {\n%s\n}", walkCall, parse)
	default:
		f.Line("%s", walkCall)
	}
}

// walkMethod writes the walk of a rule, if it has one, as a method that fills its first parameter.
func (f *file) walkMethod(r *rule, name, parameter string, out output, steps steps) {
	if r.walk == nil {
		return
	}
	f.Line("\n// %s walks a token of %s, from index i of a text whose offset is base.", name, r.Name)
	result := ""
	if r.hasParser {
		f.Line("// It reports false if it gives up.")
		result = "bool"
	}
	f.Line("func (s *Scanner) %s(%s, text []byte, base, i int) %s {", name, parameter, result)
	w := walker{code: &f.code, alphabet: f.alphabet, sets: f.sets, output: out, steps: steps}
	w.whole(r.walk)
	if r.hasParser {
		f.Line("return i == len(text)")
	}
	f.Line("}")
}
