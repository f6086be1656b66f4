package search

import (
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// metered returns a pattern that goes straight to its automata, and the meter of their work.
func metered(pattern string, choice flat.Choice) (*Pattern, *tune.Work) {
	work := new(tune.Work)
	settings := tune.Settings{Off: tune.Backtracking, Meter: work}
	return New(syntax.MustParse(pattern), choice, &cache.Budget{Settings: settings}), work
}

func TestOneMatchReadsLittlePastItself(t *testing.T) {
	const match = "some butterfly"
	filler := strings.Repeat("these letters go on and on ", 40)
	text := filler + match + strings.Repeat(" "+filler, 1000)
	for _, choice := range []flat.Choice{flat.POSIX, flat.Greedy} {
		for _, pattern := range []string{`[a-z]{3,64} [a-z]{9}\b`, `[a-z]{3,65} [a-z]{9}\b`, `([a-z]{3,1000}) [a-z]{9}\b`} {
			p, work := metered(pattern, choice)
			in := term.Span{Text: text, End: len(text)}
			if !p.First(&in) || text[in.Start:in.End] != match || work.Bytes > 5*len(filler) {
				t.Errorf("%#q: found (%d,%d); %+v", pattern, in.Start, in.End, work)
			}
		}
	}
}

func TestAnchorsAndLengthsSpareTheText(t *testing.T) {
	long := strings.Repeat("some words ", 100_000) + "end"
	for _, c := range []struct {
		pattern, text string
		want          []int
		bytes         int
	}{
		{`\w$`, long, []int{len(long) - 1, len(long)}, 8},
		{`(\w+|\d)\z`, long, []int{len(long) - 3, len(long), len(long) - 3, len(long)}, 16},
		{`\d$`, long, nil, 8},
		{`^.{40}`, "four", nil, 0},
		{`(.{2000})`, long[:1999], nil, 0},
		{`^(.{249})$`, long[:250], nil, 0},
		{`^.{0,9}$`, strings.Repeat("é", 19), nil, 0},
		{`^.{3}$`, "𝄞𝄞𝄞", []int{0, 12}, 12},
		{`^.{3}$`, "abé", []int{0, 4}, 4},
	} {
		p, work := metered(c.pattern, flat.POSIX)
		got := p.AppendIndex(nil, &term.Span{Text: c.text, End: len(c.text)})
		if !slices.Equal(got, c.want) || work.Bytes > c.bytes {
			t.Errorf("%#q: got %v; %+v", c.pattern, got, work)
		}
	}
}

func TestAWarmPatternReadsAShortTextOnlyAFewTimes(t *testing.T) {
	for _, size := range []int{25, 100} {
		text := strings.Repeat("a", size)
		p, work := metered(`(a+)*[b-z]`, flat.POSIX)
		for range 3 {
			*work = tune.Work{}
			if p.First(&term.Span{Text: text, End: size}) {
				t.Fatalf("found a match in %q", text)
			}
		}
		if work.Bytes > 5*size {
			t.Errorf("%d bytes: %+v", size, work)
		}
	}
}
