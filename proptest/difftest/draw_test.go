package difftest

import (
	"fmt"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/syntax"
)

var everyDialect = []syntax.Dialect{syntax.Default, syntax.ERE, syntax.BRE}

func TestTheEnginePassesOnAllThatIsDrawn(t *testing.T) {
	for _, dialect := range everyDialect {
		for i, cfg := range []Config{
			{},
			{Features: All},
			{Features: All &^ Boolean, Greedy: true},
			{Features: All&^Boolean | BackReferences},
		} {
			cfg.Dialect, cfg.Cases = dialect, effort.Size(500, 5000)
			t.Run(fmt.Sprint(dialect, "/", i), func(t *testing.T) {
				r, err := Run(Engine, cfg)
				if err != nil || r.Failed > 0 || r.Cases < cfg.Cases*97/100 {
					t.Errorf("%+v, %v", r, err)
				}
			})
		}
	}
}

func TestOnlyInvalidDrawsInvalidPatterns(t *testing.T) {
	for _, dialect := range everyDialect {
		for _, cfg := range []Config{
			{Features: All &^ Invalid, Greedy: true},
			{Features: All&^(Invalid|Boolean) | BackReferences},
		} {
			cfg.Dialect, cfg.Cases = dialect, effort.Size(2000, 20_000)
			for c := range cfg.All() {
				if _, err := c.expr(); err != nil {
					t.Fatalf("%#q: %v", c.Pattern, err)
				}
			}
		}
	}
}
