package parse

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/syntax"
)

// randomWords returns n different words of three to six letters, from an alphabet of some size.
func randomWords(n int, first rune, letters int) (words []string) {
	r := rand.New(rand.NewPCG(1, 2))
	seen := map[string]bool{}
	for len(words) < n {
		word := make([]rune, 3+r.IntN(4))
		for i := range word {
			word[i] = first + rune(r.IntN(letters))
		}
		if !seen[string(word)] {
			seen[string(word)] = true
			words = append(words, string(word))
		}
	}
	return words
}

func listParser(format string, words []string, choice flat.Choice, settings tune.Settings) *Parser {
	e := syntax.MustParse(fmt.Sprintf(format, strings.Join(words, "|")))
	p := new(Parser)
	p.Init(e, choice, term.NewAlphabet(false, e), nil, &cache.Budget{Settings: settings})
	return p
}

// wordOf returns which alternative of a list the tree of a text takes, or -1.
func wordOf(p *Parser, text string) int {
	var t tree.Tree
	if !p.Tree(&t, &term.Span{Text: text, End: len(text)}, false) {
		return -1
	}
	for i := range t.Nodes {
		if part := t.PartAt(i); part.Parent != nil && part.Parent.Kind == tree.Alt {
			return part.Place
		}
	}
	return -1
}

func TestAWordOfALongListTakesFewSteps(t *testing.T) {
	latin, han := randomWords(3000, 'a', 12), randomWords(3000, '一', 500)
	for _, c := range []struct {
		format string
		words  []string
	}{{`%s`, latin}, {`(?i)(%s)`, latin}, {`\b(%s|[0-9]+)\b`, latin}, {`(%s)`, han}} {
		for _, choice := range []flat.Choice{flat.POSIX, flat.GreedyLongest} {
			for _, off := range []tune.Shortcut{0, tune.Walk} {
				var work tune.Work
				p := listParser(c.format, c.words, choice, tune.Settings{Off: off, Meter: &work})
				const asked = 100
				for i := range asked {
					place := i * len(c.words) / asked
					word := c.words[place]
					offsets := p.AppendSubmatches(nil, &term.Span{Text: word, End: len(word)})
					if got := wordOf(p, word); got != place || !slices.Equal(offsets[len(offsets)-2:], []int{0, len(word)}) {
						t.Fatalf("%#q on word %d: the tree has word %d, and the offsets are %v", c.format, place, got, offsets)
					}
				}
				if work.Threads > 50*asked || work.WalkSteps > 50*asked || off == 0 && work.WalkAnswers < asked {
					t.Errorf("%#q with choice %d and %b off: %+v", c.format, choice, off, work)
				}
			}
		}
	}
}

func TestGoroutinesShareAListWhileItIsCompiled(t *testing.T) {
	words := randomWords(1000, 'a', 12)
	p := listParser(`(?i)%s`, words, flat.POSIX, tune.Settings{})
	var all sync.WaitGroup
	for range 4 {
		all.Go(func() {
			for place, word := range words {
				if got := wordOf(p, strings.ToUpper(word)); got != place {
					t.Errorf("got word %d, want %d", got, place)
				}
			}
		})
	}
	all.Wait()
}

func TestTheWalkIsTriedAgainWhenTextsChange(t *testing.T) {
	var work tune.Work
	p := listParser(`(%s)(c|bcd)`, []string{"a", "ab"}, flat.POSIX, tune.Settings{Meter: &work, With: &tune.Low})
	for _, text := range []string{"abcd", "abc"} {
		for range 100 {
			p.AppendSubmatches(nil, &term.Span{Text: text, End: len(text)})
		}
	}
	if work.WalkAnswers != 100 {
		t.Errorf("the walk answered %d of the 100 that it can", work.WalkAnswers)
	}
}
