package search

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

func spanOf(text string) *term.Span { return &term.Span{Text: text, End: len(text)} }

func TestFirstSearchesBuildNoAutomaton(t *testing.T) {
	before := strings.Repeat("foaYbarZquux ", 100)
	for pattern, match := range map[string]string{
		`fooYbarZquux`:      "fooYbarZquux",
		`\w{256}`:           strings.Repeat("w", 256),
		`\bkey=\w{20,200};`: "key=" + strings.Repeat("w", 40) + ";",
	} {
		p, _ := metered(pattern, flat.POSIX)
		in := spanOf(before + match)
		if !p.First(in) || in.Start != len(before) || p.built.Load() != nil {
			t.Errorf("%#q: starts at %d, want %d; automata: %t", pattern, in.Start, len(before), p.built.Load() != nil)
		}
	}
}

func TestAStraightStartStaysLinear(t *testing.T) {
	p, work := metered(`a{9,}b`, flat.POSIX)
	text := strings.Repeat("a", 20_000)
	if p.Exists(spanOf(text)) || work.Bytes > 4*len(text) {
		t.Errorf("read %d bytes of %d", work.Bytes, len(text))
	}
}

func TestALargeSetOfWordsStartsWithNoStates(t *testing.T) {
	work := new(tune.Work)
	budget := &cache.Budget{Settings: tune.Settings{Meter: work}}
	patterns := make([]*Pattern, manyWords)
	for i := range patterns {
		patterns[i] = New(syntax.MustParse(fmt.Sprintf(`(?i)\bw%d`, i)), flat.POSIX, budget)
	}
	var found []int
	NewSet(patterns).Each(spanOf("W12 aw3 w1999"), func(index, _, _ int) bool {
		found = append(found, index)
		return true
	})
	if fmt.Sprint(found) != "[12 1999]" || work.States > 0 {
		t.Errorf("found %v with %d states", found, work.States)
	}
}
