package difftest

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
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
			cfg.Dialect, cfg.Cases = dialect, effort.Size(400, 2000)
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

func TestEachSpellingIsAsValidAsItsRowSays(t *testing.T) {
	for _, dialect := range everyDialect {
		cfg := Config{Dialect: dialect, Greedy: true}
		c := cfg.blankCase(Unicode)
		for _, row := range cfg.spellings().rows {
			if row.role > mistake {
				continue
			}
			for _, c.Pattern = range row.texts {
				if _, err := c.expr(); (err != nil) != (row.role == mistake) {
					t.Errorf("%#q in %s: %v", c.Pattern, cfg.spellings().name, err)
				}
			}
		}
	}
}

func TestEachFeatureChangesTheCases(t *testing.T) {
	for _, cfg := range []Config{{Greedy: true}, {Dialect: syntax.ERE}, {Dialect: syntax.BRE}} {
		cfg.Features, cfg.Cases = All, 300
		features := cfg.Drawn()
		with := slices.Collect(cfg.All())
		for one := range features.each() {
			cfg.Features = All &^ one
			if slices.Equal(with, slices.Collect(cfg.All())) {
				t.Errorf("%v makes no difference in %s", one, cfg.spellings().name)
			}
		}
	}
}

// This is the matcher of the README. It takes nothing but ERE, and looks at no option.
func TestTheDefaultKeepsToPOSIX(t *testing.T) {
	posixOnly := func(c Case) (Answer, error) {
		return Answer{Index: regexp.MustCompilePOSIX(c.Pattern).FindStringIndex(c.Input)}, nil
	}
	if r, err := Run(posixOnly, Config{Compare: CompareSpan, Cases: effort.Size(3000, 30_000)}); err != nil || r.Failed > 0 {
		t.Errorf("%v, %v", r.Failures, err)
	}
}

func TestAFeatureThatCannotBeDrawnIsAnError(t *testing.T) {
	for _, c := range []struct {
		Config
		want Features
	}{
		{Config{Dialect: syntax.ERE, Greedy: true, Features: Standard | Lazy}, Lazy},
		{Config{Features: Standard | Lazy}, Lazy},
		{Config{Greedy: true, Features: Classes | Lazy}, Lazy},
		{Config{Features: Atomic}, Atomic},
		{Config{Features: Collating}, Collating},
		{Config{Dialect: syntax.BRE, Features: Looks}, Looks},
		{Config{Like: Go, Features: Looks}, Looks},
		{Config{Greedy: true, Features: BackReferences}, BackReferences},
		{Config{Compare: CompareTree, Features: BackReferences}, BackReferences},
		{Config{Features: Boolean | BackReferences}, BackReferences},
		{Config{Exhaustive: 2, Features: Standard | Unicode}, Unicode},
	} {
		_, err := Run(Engine, c.Config)
		if got, ok := errors.AsType[*FeatureError](err); !ok || got.Feature != c.want {
			t.Errorf("%v: got %v, want an error for %v", c.Features, err, c.want)
		}
	}
}

func ExampleConfig_Check() {
	cfg := Config{Dialect: syntax.ERE, Greedy: true, Features: Standard | Lazy}
	fmt.Println(cfg.Check())
	// Output: the feature lazy cannot be drawn: ERE has no such thing
}

func ExampleConfig_Drawn() {
	fmt.Println(Config{Dialect: syntax.BRE, Exhaustive: 3}.Drawn())
	// Output: repeats,counters,classes,anchors,nullable-loops
}

func ExampleExpected() {
	fmt.Println(Expected(Case{Pattern: "(a|ab)(c|bcd)", Input: "abcd"}))
	// Output: (0,4)(0,1)(1,4) <nil>
}

// A replay counts the patterns that POSIX leaves undefined, by rules that the drawing does not share.
func TestTheDefaultDrawsNothingUndefined(t *testing.T) {
	for _, dialect := range []syntax.Dialect{syntax.ERE, syntax.BRE} {
		cfg := Config{Dialect: dialect, Cases: effort.Size(1000, 20_000)}
		for c := range cfg.All() {
			if r, _ := Run(Engine, Config{Dialect: dialect, Replay: []Case{c}}); r.Unjudged > 0 {
				t.Errorf("%#q in %s", c.Pattern, cfg.spellings().name)
			}
		}
	}
}
