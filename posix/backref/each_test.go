package backref

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/posix"
)

// bytesRead returns how much the linear engine reads for some patterns during a call of f.
func bytesRead(patterns []*Regexp, f func()) int {
	var work tune.Work
	for _, re := range patterns {
		re.filter().budget.Settings.Meter = &work
		if re.plain != nil {
			tune.Of(re.plain).Meter = &work
		}
	}
	f()
	return work.Bytes
}

func compileAll(patterns ...string) []*Regexp {
	var all []*Regexp
	for _, pattern := range patterns {
		all = append(all, MustCompile(pattern))
	}
	return all
}

func TestSearchingAgainAfterEachMatchIsLinear(t *testing.T) {
	const times = 5000
	text := strings.Repeat("aab ", times)
	for _, re := range compileAll(`(\w)\1`, `(\w)\1|b.*y`, `\b(\w+)\1b`) {
		matches := 0
		read := bytesRead([]*Regexp{re}, func() {
			for from := 0; ; matches++ {
				index, err := re.AppendIndex(nil, posix.Input{Text: text, From: from})
				if index == nil || err != nil {
					return
				}
				from = index[1] + len("b")
			}
		})
		if matches != times || read == 0 || read > 10*len(text) {
			t.Errorf("%v: %d matches, and %d bytes read", re, matches, read)
		}
	}
}

func TestSeveralPatternsAreLinear(t *testing.T) {
	const times = 5000
	text := strings.Repeat("aab ", times) + "z"
	for other, want := range map[string]int{`zq`: times, `ab.*z`: times, `b|b.*y`: 2 * times, `(a)b.*\1`: times} {
		patterns := compileAll(`(\w)\1`, other)
		matches := 0
		var err error
		read := bytesRead(patterns, func() {
			err = Each(patterns, posix.Input{Text: text}, func(int, []int) bool {
				matches++
				return true
			})
		})
		if err != nil || matches != want || read > 40*len(text) {
			t.Errorf("%s: %d matches, %v, and %d bytes read", other, matches, err, read)
		}
	}
}

// eachByTrying is Each with no filter: it tries each pattern at each character.
func eachByTrying(patterns []*Regexp, in posix.Input) (all [][]int) {
	lastEnd := -1
	for at := range in.Text + "." {
		if at < max(in.From, lastEnd) {
			continue
		}
		var best []int
		for i, re := range patterns {
			var span term.Span
			span.Cover(in.Text, at, in.NotBOL, in.NotEOL)
			index := newMatcher(re, span, re.budget.withDefaults(len(in.Text))).longest(at)
			if index != nil && (best == nil || index[1] > best[1]) {
				best = append(index, i)
			}
		}
		if best != nil && best[1] > lastEnd {
			lastEnd = best[1]
			all = append(all, best)
		}
	}
	return all
}

func TestEachMissesNoStartInALongText(t *testing.T) {
	pool := compileAll(`(\w)\1`, `(?u)\b(.+) \1\b`, `^(.)\1?`, `(.)\1$`, `(a*)\1`, `(a|é)[^!]*\1!`, `(a)(q|qa)?`, `\B`, `b|b.*!`, `.$`)
	r := rand.New(rand.NewPCG(1, 1))
	for range 150 {
		var text strings.Builder
		for range r.IntN(3 * shortRest) {
			text.WriteString([]string{"a", "q", "b", " ", "é", "日", "\x97", "!", "\n"}[r.IntN(9)])
		}
		in := posix.Input{Text: text.String(), From: r.IntN(8), NotBOL: r.IntN(4) == 0, NotEOL: r.IntN(4) == 0}
		var patterns []*Regexp
		for range 1 + r.IntN(3) {
			patterns = append(patterns, pool[r.IntN(len(pool))])
		}
		var got [][]int
		err := Each(patterns, in, func(i int, index []int) bool {
			got = append(got, append(index, i))
			return true
		})
		if want := eachByTrying(patterns, in); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%v on %+v: got %v, %v; want %v", patterns, in, got, err, want)
		}
	}
}
