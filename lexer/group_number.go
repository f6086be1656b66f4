package lexer

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// GroupNumber returns the number n of a named group in the tokens of a name. Its offsets are
// then at 2*n and 2*n+1 of what [Token.AppendIndex] appends.
//
// Where several rules have the token's name, one number must serve them all: each must have
// the group exactly once, after equally many other groups. If not, the error wraps
// [ErrAmbiguousGroup], and [Token.Group] or [values.Node.Find] can still find the group by
// its name. If no rule of that name has the group, the error wraps [ErrUnknownGroup].
func (lx *Lexer) GroupNumber(token, group string) (int, error) {
	kind, known := lx.kindByName[token]
	if !known {
		return -1, fmt.Errorf("%w %s: no rule is named %s", ErrUnknownGroup, quote.Short(group), quote.Short(token))
	}
	k := &lx.groupsByKind()[kind]
	g, found := k.groups[group]
	switch {
	case !found:
		return -1, fmt.Errorf("%w %s in rule %s on line %d", ErrUnknownGroup, quote.Short(group), token, k.lines[0])
	case g.repeatedOn != 0:
		return -1, fmt.Errorf("%w: rule %s on line %d has several groups named %s", ErrAmbiguousGroup, token, g.repeatedOn, group)
	case g.agreeing < len(k.lines):
		other := k.lines[max(g.agreeing, g.firstRule)]
		return -1, fmt.Errorf("%w: the rules named %s on lines %d and %d do not give %s the same number", ErrAmbiguousGroup, token, k.lines[0], other, group)
	}
	return g.number, nil
}

// A kindGroups describes the named groups in the rules of one kind.
type kindGroups struct {
	lines  []int // lines has the line of each rule.
	groups map[string]groupUse
}

// A groupUse says how the rules of a kind number the groups of one name.
type groupUse struct {
	firstRule  int // firstRule is the index of the first rule that has such a group.
	number     int // number is the group's number there.
	agreeing   int // agreeing counts the rules, from the kind's first on, that all give it that number.
	repeatedOn int // repeatedOn is the line of the first rule that has several such groups, or 0.
}

// indexGroups describes the named groups of each kind, in one pass over the rules.
func (lx *Lexer) indexGroups() []kindGroups {
	kinds := make([]kindGroups, len(lx.kindByName))
	for i := range lx.rules {
		r := &lx.rules[i]
		kinds[lx.kindByName[r.Name]].add(r)
	}
	return kinds
}

func (k *kindGroups) add(r *rule) {
	index := len(k.lines)
	k.lines = append(k.lines, r.Line)
	seen := map[string]bool{}
	for number, name := range r.Expr.GroupNames() {
		if name == "" {
			continue
		}
		g, found := k.groups[name]
		if !found {
			g = groupUse{firstRule: index, number: number}
		}
		if g.agreeing == index && g.number == number {
			g.agreeing++
		}
		if seen[name] && g.repeatedOn == 0 {
			g.repeatedOn = r.Line
		}
		seen[name] = true
		if k.groups == nil {
			k.groups = map[string]groupUse{}
		}
		k.groups[name] = g
	}
}
