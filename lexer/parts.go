package lexer

import (
	"slices"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/internal/parse"
	"github.com/bitlex/bitlex/internal/parse/record"
	"github.com/bitlex/bitlex/values"
)

// A ruleParser finds the parts of one rule's tokens.
type ruleParser struct {
	parse.Parser
	names    []string // These are the names of the groups, by number.
	filler   *record.Filler
	appender *record.Appender
	// leaf is nil unless every tree of the rule is one node. If it is set, it answers in place of the parser.
	leaf *tree.Leaf
}

// parser returns the parser of t's rule. T must have a rule.
func (t Token) parser() *ruleParser { return t.src.parser(t.Rule()) }

func (lx *Lexer) parser(rule int) *ruleParser {
	if p := lx.parsers[rule].Load(); p != nil {
		return p
	}
	return lx.newParser(rule)
}

// parsesWithLooks reports whether the parser of r has looks with bodies.
func (r Rule) parsesWithLooks() bool { return r.Expr.HasLookaround() || r.Expr.HasAtomicGroups() }

func (lx *Lexer) newParser(rule int) *ruleParser {
	r := &lx.rules[rule]
	p := &ruleParser{names: r.Expr.GroupNames(), filler: record.NewFiller(r.Expr), appender: record.NewAppender(r.Expr)}
	if r.parsesWithLooks() {
		// Answers know a look by its number in the lexer's alphabet.
		p.Init(r.Expr, r.choice(), lx.recogniser.Alphabet, lx.looks, &lx.budget)
	} else {
		p.Init(r.Expr, r.choice(), term.NewAlphabet(lx.opts.Bytes, r.Expr), nil, &lx.budget)
	}
	if lx.budget.Settings.On(tune.Walk) {
		p.leaf = tree.LeafOf(r.Expr)
	}
	lx.parsers[rule].CompareAndSwap(nil, p)
	return lx.parsers[rule].Load()
}

// numGroups returns the number of groups in t's rule, or 0 if it has no rule.
func (t Token) numGroups() int {
	if t.Rule() < 0 {
		return 0
	}
	return t.src.rules[t.Rule()].Expr.NumGroups()
}

// surelyMatches reports whether t is known to match its rule. The empty token of a rule that
// peeks need not, nor need one that a hook made.
func (t Token) surelyMatches() bool { return t.start < t.end && len(t.src.hooks) == 0 }

// Tree fills tr with the POSIX parse of t by its rule, or Perl's if the rule has lazy repeats,
// with offsets in the input. It allocates nothing once tr has grown. If t has no rule, or peek
// or a hook has made it a text that its rule does not match, tr is left with no parse.
func (t Token) Tree(tr *values.Tree) {
	stored := tree.Of((*tree.Hidden)(tr))
	if t.Rule() < 0 {
		stored.Clear()
		return
	}
	p := t.parser()
	matches := t.surelyMatches()
	if matches && p.leaf != nil {
		p.leaf.Fill(stored, t.src.Text, t.start-t.src.Base, t.end-t.src.Base)
	} else {
		var s term.Span
		t.cover(&s)
		p.Tree(stored, &s, matches)
	}
	stored.Base = t.src.Base
	stored.Borrowed = true
}

// Value returns the parse tree of t by its rule, or nil if it has none.
// [Token.Tree] is much quicker.
func (t Token) Value() values.Value {
	if t.Rule() < 0 {
		return nil
	}
	var s term.Span
	t.cover(&s)
	return t.parser().Value(&s, true)
}

// AppendIndex appends to dst the start and end in the input of t and then of each group of its
// rule, as [posix.Regexp.AppendIndex] does. A repeated group gives its last round, and one that
// took no part gives -1 twice. It allocates nothing if dst has room. [Lexer.GroupNumber] says
// where a named group is.
func (t Token) AppendIndex(dst []int) []int {
	groups := t.numGroups()
	if groups == 0 {
		return append(dst, t.start, t.end)
	}
	p := t.parser()
	if p.leaf != nil && t.surelyMatches() {
		for range groups + 1 {
			dst = append(dst, t.start, t.end)
		}
		return dst
	}
	slots := 2*groups + 2
	longer := slices.Grow(dst, slots)[:len(dst)+slots]
	offsets := longer[len(dst):]
	var s term.Span
	t.cover(&s)
	if !p.Submatches(offsets, &s, t.src.Base) {
		// The empty token of a rule that peeks need not match its pattern.
		for i := range offsets {
			offsets[i] = -1
		}
		offsets[0] = t.start
	}
	offsets[1] = t.end // A hook may have taken more than the rule matches.
	return longer
}

// usualOffsets is room for the offsets of 15 groups, which then stay on the stack.
const usualOffsets = 32

// Group returns the text of the first group of t's rule that has the given name and took part
// in the match. A repeated group gives its last round. Each call parses t, so for several
// groups [Token.AppendIndex] or [Token.Tree] is quicker.
func (t Token) Group(name string) (text string, ok bool) {
	if t.numGroups() == 0 || name == "" {
		return "", false
	}
	names := t.parser().names
	if !slices.Contains(names, name) {
		return "", false
	}
	index := t.AppendIndex(make([]int, 0, usualOffsets))
	for g := range names {
		start, end := index[2*g], index[2*g+1]
		if names[g] == name && start >= 0 {
			return t.src.share(t.view()[start-t.start : end-t.start]), true
		}
	}
	return "", false
}

// Captures returns every round of every group of t's rule, with offsets in the input.
func (t Token) Captures() values.Capture {
	return values.Capture{Start: t.start, End: t.end, Children: t.rounds()}
}

func (t Token) rounds() []values.Capture {
	if t.numGroups() == 0 {
		return nil
	}
	var s term.Span
	t.cover(&s)
	if !t.surelyMatches() {
		// A hook may have taken more than the rule matches.
		offsets := make([]int, 2*t.numGroups()+2)
		if !t.parser().Submatches(offsets, &s, 0) {
			return nil
		}
		s.End = offsets[1]
	}
	outermost, _ := t.parser().Rounds(&s, t.src.Base)
	return outermost
}

// Unmarshal fills v from t as [posix.Regexp.Unmarshal] does, with copies of its text and
// offsets in the input. For a token of no rule, or with a text from a hook that its rule does not
// match, the error is [ErrNoMatch].
func (t Token) Unmarshal(v any) error {
	if t.Rule() < 0 {
		return ErrNoMatch
	}
	p := t.parser()
	s, from := t.detached()
	matched, err := p.filler.Fill(v, &p.Parser, &s, t.src.Base+from)
	if err == nil && !matched && t.start < t.end {
		return ErrNoMatch
	}
	return err
}

// AppendRecord appends the named groups of t as a JSON object, as [posix.Result.AppendRecord] does,
// with an error's offset in the input. If t's rule has no named group, the object is empty.
// The error is [ErrNoMatch] where that of [Token.Unmarshal] is.
func (t Token) AppendRecord(dst []byte) ([]byte, error) {
	if t.Rule() < 0 {
		return dst, ErrNoMatch
	}
	longer, matched, err := t.parser().appender.AppendJSON(dst, t.Tree)
	if err == nil && !matched && t.start < t.end {
		return dst, ErrNoMatch
	}
	return longer, err
}
