package plan

import (
	"testing"

	"github.com/bitlex/bitlex/internal/scan/core"
)

func TestWhereAPopReturns(t *testing.T) {
	rules := []Rule{{Action: core.Push, Mode: 3, Target: 1}, {Action: core.Switch, Mode: 1, Target: 2}}
	if got := modesBelow(rules, 4)[2]; got != 3 {
		t.Errorf("got %d, want 3", got)
	}
	rules = append(rules, Rule{Action: core.Push, Mode: 1, Target: 1})
	if got := modesBelow(rules, 4)[2]; got != core.UnknownMode {
		t.Errorf("with two modes below: got %d", got)
	}
}
