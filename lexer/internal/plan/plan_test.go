package plan

import (
	"testing"

	"github.com/bitlex/bitlex/lexer/internal/common"
	"github.com/bitlex/bitlex/syntax"
)

func TestChars(t *testing.T) {
	for pattern, want := range map[string]int{`é`: 1, `(a|b)\bc{3}`: 4, `$`: 0, `a|bc`: -1, `a?`: -1, `ab*`: -1} {
		if got := Chars(syntax.MustParse(pattern)); got != want {
			t.Errorf("%s: got %d, want %d", pattern, got, want)
		}
	}
}

func TestWhereAPopReturns(t *testing.T) {
	moves := []Move{{Action: common.Pops, From: 2}, {Action: common.Pushes, From: 3, To: 1}, {Action: common.Switches, From: 1, To: 2}}
	if got := Effects(moves, 4)[0].Next; got != 3 {
		t.Errorf("got %d", got)
	}
	if got := Effects(append(moves, Move{Action: common.Pushes, From: 1, To: 1}), 4)[0].Next; got != Unknown {
		t.Errorf("with two modes below: got %d", got)
	}
}
