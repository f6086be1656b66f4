package lexer_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/syntax"
)

func TestOnlyTheFirstFaultsAreReported(t *testing.T) {
	const n = 40_000
	for rules, want := range map[string]string{
		"_ each-of" + strings.Repeat(" 1", n):   "1:211",
		"_ each-of" + strings.Repeat("\n 1", n): "102:2",
		"option" + strings.Repeat(" x", n):      "1:208",
		"A = a\nmode" + strings.Repeat(" m", n): "2:206",
		strings.Repeat("A = (\nB b = b\n", n/2): "101:5",
	} {
		_, err := lexer.Compile(rules)
		faults, _ := errors.AsType[lexer.RuleErrors](err)
		if len(faults) != 101 || !errors.Is(err, lexer.ErrTooManyFaults) {
			t.Fatalf("%.20q: %d faults", rules, len(faults))
		}
		if got := faults[100].Error(); got != want+": too many faults: 39900 more from here on" {
			t.Errorf("%.20q: got %s, want it at %s", rules, got, want)
		}
	}
}

func TestALongNameBeforeALongListIsRefused(t *testing.T) {
	name := strings.Repeat("N", 100_000)
	list := " each-of" + strings.Repeat(" a", 100_000)
	for _, head := range []string{name, "A push(" + name + ")"} {
		if _, err := lexer.Compile(head + list); !errors.Is(err, syntax.ErrSizeLimit) {
			t.Errorf("%.20q: got %.200v", head, err)
		}
	}
}
