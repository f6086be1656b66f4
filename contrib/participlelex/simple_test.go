package participlelex_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/bitlex/bitlex/contrib/participlelex"
	"github.com/bitlex/bitlex/syntax"
)

// An outcome is the tokens of a text, and what ends them.
type outcome struct {
	tokens []plexer.Token
	err    error
}

func outcomeOf(t *testing.T, d plexer.Definition, text string) (o outcome) {
	tokens, err := d.Lex("f", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	for {
		token, err := tokens.Next()
		o.tokens = append(o.tokens, token)
		o.err = err
		if err != nil || token.EOF() {
			return o
		}
	}
}

func pick(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }

// agree compares the two lexers of some rules on random texts, each of up to so many bits.
func agree(t *testing.T, r *rand.Rand, rules []plexer.SimpleRule, texts, size int, bits ...string) {
	t.Helper()
	ours := participlelex.MustSimple(rules)
	theirs := plexer.MustSimple(rules)
	if !maps.Equal(ours.Symbols(), theirs.Symbols()) {
		t.Fatalf("got the symbols %v, want %v", ours.Symbols(), theirs.Symbols())
	}
	for range texts {
		var text strings.Builder
		for range r.IntN(size) {
			text.WriteString(pick(r, bits...))
		}
		got := outcomeOf(t, ours, text.String())
		want := outcomeOf(t, theirs, text.String())
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("%q on %q:\ngot  %#v\nwant %#v", rules, &text, got, want)
		}
	}
}

func TestSimpleRulesOfALanguage(t *testing.T) {
	rules := []plexer.SimpleRule{
		{Name: "comment", Pattern: `^#[^\n]*|(?s)/\*.*?\*/`},
		{Name: "Keyword", Pattern: `(?i)\b(SELECT|IN|INTO|ASK)\b`},
		{Name: "Number", Pattern: `[-+]?\d*\.?\d+([eE][-+]?\d+)?`},
		{Name: "Name", Pattern: `[\pL_]\w*`},
		{Name: "Quoted text", Pattern: `"(\\"|[^"]*)*"`},
		{Name: "Op", Pattern: `<|<=|[-+*/.\\]`},
		{Name: "Op", Pattern: `<|<=|[-+*/.\\]`},
		{Name: "équals", Pattern: `=`},
		{Name: "", Pattern: `\x{feff}|\x{fffd}`},
		{Name: "space", Pattern: `\s+`},
	}
	bits := []string{
		"select", "IN", "to", "aſ\u212a", "é", "1", ".", "e", "-", "<", "=", `"`, `\`, "#", "/*", "*/",
		" ", "\n", "\r", "\ufeff", "\xff", "\xe2\x80",
	}
	r := rand.New(rand.NewPCG(1, 2))
	agree(t, r, rules, 3000, 30, bits...)
	agree(t, r, rules, 5, 20_000, bits...)
}

func randomPattern(r *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(r, "a", "a", "b", "-", "[ab]", `\s`, ".", "", "^", `\A`, "(?m:^)", "$", "(?m:$)", `\b`, `\b`, `\B`)
	}
	first := randomPattern(r, r.IntN(depth))
	switch r.IntN(4) {
	case 0:
		return "(" + first + "|" + randomPattern(r, depth-1) + ")"
	case 1:
		return "(?:" + randomPattern(r, depth-1) + ")" + pick(r, "*", "+", "?", "{2}", "{0,2}", "{2,}") + pick(r, "", "", "?")
	}
	return first + randomPattern(r, depth-1)
}

func TestRandomSimpleRules(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	const lists = 4000
	refused := 0
	for range lists {
		var rules []plexer.SimpleRule
		for i := range 1 + r.IntN(2) {
			pattern := randomPattern(r, 4) + pick(r, "", "a", ".")
			rules = append(rules, plexer.SimpleRule{Name: fmt.Sprint(pick(r, "R", "R", "r"), i), Pattern: pattern})
		}
		rules = append(rules, plexer.SimpleRule{Name: "Other", Pattern: "[^b]"})
		if _, err := participlelex.NewSimple(rules); errors.Is(err, participlelex.ErrEmptyRepeat) {
			refused++
			continue
		}
		agree(t, r, rules, 20, 10, "a", "a", "b", "-", " ", "\n")
	}
	if refused > lists/4 {
		t.Errorf("%d of %d lists are refused", refused, lists)
	}
}

func TestRefusedSimpleRules(t *testing.T) {
	for pattern, want := range map[string]error{
		`(?:\w*|-)+`:                           participlelex.ErrEmptyRepeat,
		`(a)\1`:                                syntax.ErrBackReference,
		strings.Repeat(`(?:a*|b*)`, 40) + `\b`: participlelex.ErrTangled,
	} {
		_, err := participlelex.NewSimple([]plexer.SimpleRule{{Name: "A", Pattern: pattern}})
		if !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", pattern, err, want)
		}
	}
	_, err := participlelex.NewSimple([]plexer.SimpleRule{{Name: "A", Pattern: "a"}, {Name: "A", Pattern: "b"}})
	if !errors.Is(err, participlelex.ErrDuplicateName) {
		t.Errorf("got %v for two rules of one name", err)
	}
}
