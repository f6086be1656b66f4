package search

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

func spanOf(text string) *term.Span { return &term.Span{Text: text, End: len(text)} }

func fresh(pattern string) *Pattern {
	return New(syntax.MustParse(pattern), flat.POSIX, new(cache.Budget))
}

func TestFirstSearchesBuildNoAutomaton(t *testing.T) {
	before := strings.Repeat("foaYbarZquux ", 100)
	for pattern, match := range map[string]string{
		`fooYbarZquux`:      "fooYbarZquux",
		`\w{256}`:           strings.Repeat("w", 256),
		`\bkey=\w{20,200};`: "key=" + strings.Repeat("w", 40) + ";",
		`(é+|ü)\d`:          "éé7",
	} {
		p, in := fresh(pattern), spanOf(before+match)
		if !p.First(in) || in.Start != len(before) || p.built.Load() != nil {
			t.Errorf("%#q: starts at %d, want %d; automata: %t", pattern, in.Start, len(before), p.built.Load() != nil)
		}
	}
}

func TestBacktrackingStopsAtItsPrice(t *testing.T) {
	text := strings.Repeat("a", 200_000)
	for _, pattern := range []string{`a{9,}b`, `(a|aa)+b`, `(a+)(a+)(a+)b`} {
		p := fresh(pattern)
		p.Budget.Settings.Off = tune.Prefilter
		if p.Exists(text) || p.plan(Whether).cold {
			t.Errorf("%#q matches, or still backtracks", pattern)
		}
		if over := -p.untilBuilding.Left(); over > int64(len(text)) {
			t.Errorf("%#q: %d steps past the price", pattern, over)
		}
	}
}

func TestALargeSetOfWordsIsWarmAfterOneSearch(t *testing.T) {
	work := new(tune.Work)
	budget := &cache.Budget{Settings: tune.Settings{Meter: work}}
	patterns := make([]*Pattern, 3000)
	for i := range patterns {
		patterns[i] = New(syntax.MustParse(fmt.Sprintf(`(?i)\bw%d`, i)), flat.POSIX, budget)
	}
	set, text := NewSet(patterns), strings.Repeat("W12 aw3 w1999 ", 100)
	for search := range 3 {
		*work = tune.Work{}
		sum := 0
		set.Each(spanOf(text), func(index, _, _ int) bool {
			sum += index
			return true
		})
		if sum != 100*(12+1999) || search == 2 && work.Threads > 0 {
			t.Errorf("search %d: the indices add up to %d; %+v", search, sum, work)
		}
	}
}
