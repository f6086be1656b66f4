package flex

import (
	"slices"
	"strings"
)

// A fitness says how well a token names a rule whose action can return several.
type fitness int

const (
	failing fitness = iota // It reports an error, or ends the scan.
	unknown                // It is worked out at run time.
	plain
	spelled // It has the word that the rule matches, as TOK_IF has for "if".
)

// chooseToken returns the token that names a rule. Of the fittest that the action can
// return, it is the one that the fewest actions share, so that a keyword is not named for
// the identifier that it may turn into. The zero token means that none fits.
func (t *translator) chooseToken(r *rule, m meaning) token {
	keyword := keywordOf(r.body)
	// The rule for identifiers is the one to which that shared token belongs.
	takesAnyLetter := r.body != nil && between('a', 'z').minus(r.body.alone) == byteSet{}
	beats := func(a, b token) bool {
		fitA, fitB := fitnessOf(a, keyword), fitnessOf(b, keyword)
		switch {
		case fitA != fitB:
			return fitA > fitB
		case t.returners[a] != t.returners[b] && !takesAnyLetter:
			return t.returners[a] < t.returners[b]
		}
		return !a.invented && b.invented
	}
	var best token
	for i, candidate := range m.candidates {
		// In a tie the later one wins, since the last return is most often the usual one.
		if i == 0 || !beats(best, candidate) {
			best = candidate
		}
	}
	if m.mayGoOn && !r.atEnd && fitnessOf(best, keyword) == failing {
		return token{}
	}
	return best
}

// failureWords are the parts of a token's name that show it to report an error.
var failureWords = []string{"error", "err", "fatal", "invalid", "illegal", "bad", "yyerror", "yyundef"}

func fitnessOf(t token, keyword string) fitness {
	name := strings.ToLower(t.name)
	parts := strings.Split(name, "_")
	switch {
	case t == endToken, t == fatalToken:
		return failing
	case t == unknownToken:
		return unknown
	case keyword != "" && (slices.Contains(parts, keyword) || strings.HasSuffix("_"+name, "_"+keyword)):
		return spelled
	case slices.ContainsFunc(parts, func(part string) bool { return slices.Contains(failureWords, part) }):
		return failing
	}
	return plain
}

// maxKeyword is longer than any keyword. It bounds the walk over definitions that share nodes.
const maxKeyword = 64

// keywordOf returns, in lower case, the one short text that a pattern matches, or else "".
func keywordOf(body *node) string {
	var text []byte
	var spell func(n *node) bool
	spell = func(n *node) bool {
		if n.varies || n.nullable || n.op == opClass || len(text) > maxKeyword {
			return false
		}
		if n.op == opChar {
			text = append(text, n.char)
		}
		for _, sub := range n.subs {
			if !spell(sub) {
				return false
			}
		}
		return true
	}
	if body == nil || !spell(body) {
		return ""
	}
	return strings.ToLower(string(text))
}
