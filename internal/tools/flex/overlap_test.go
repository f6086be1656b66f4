package flex

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
)

// twoLetters draws a pattern over a and b, so that tokens and contexts often share bytes.
func (g *generator) twoLetters() string {
	return g.some(3, "", func() string {
		return g.pick("a", "b", "[ab]", "(ab)", "(a|bb)", "(a|ab)") + g.pick("", "", "", "*", "+", "?", "{1,2}")
	})
}

// Where there is no warning of an overlap, flex cuts each token where the rules do.
func TestContextsAgainstFlex(t *testing.T) {
	needFlex(t)
	const rules, longest = 40, 8
	g := &generator{Rand: rand.New(rand.NewPCG(1, 2))}
	spec := "%top{\n#include \"before.h\"\n}\n%option stack noyywrap\n%%\n"
	var inputs [][]byte
	for n := 0; n < rules; {
		first := byte(0x80 + n) // It keeps the rules apart.
		rule := fmt.Sprintf("\\x%x%s/%s return T0;\n", first, g.twoLetters(), g.twoLetters())
		if convert(t, "%%\n"+rule).Warnings != nil {
			continue
		}
		spec += rule
		n++
		// The digits after a number's leading 1 spell every text of up to the longest length.
		for number := 1; number < 2<<longest; number++ {
			digits := fmt.Sprintf("%b", number)[1:]
			inputs = append(inputs, append([]byte{first}, strings.NewReplacer("0", "a", "1", "b").Replace(digits)...))
		}
	}
	spec += "%%\n#include \"after.h\"\n"
	lx := lexer.MustCompile(convert(t, spec).Rules)
	want := flexTokens(t, t.TempDir(), spec, inputs)
	for i, input := range inputs {
		if got := ownTokens(lx, input); got != want[i] {
			t.Fatalf("input %q\ngot  %s\nwant %s\n%s", input, got, want[i], spec)
		}
	}
}
