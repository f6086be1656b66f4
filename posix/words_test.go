package posix_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
)

func TestListsInLargeAlphabetsFitTheCache(t *testing.T) {
	for _, first := range []rune{'一', '가'} {
		words := sample.WideWords(rand.New(rand.NewPCG(1, 1)).IntN, first, 2000)
		list := strings.Join(words, "|")
		text := strings.Join(words, " ")
		for _, form := range []string{`LIST`, `(LIST)( ?)`, `(?iu)\b(?:LIST)\b`} {
			for _, greedy := range []bool{false, true} {
				pattern := strings.Replace(form, "LIST", list, 1)
				re, err := posix.CompileOptions(pattern, posix.Options{Greedy: greedy})
				if err != nil {
					t.Fatal(err)
				}
				found := 0
				work := tune.Measure(re, func() { found = len(re.FindAllStringSubmatchIndex(text, -1)) })
				if found != len(words) || work.Wipes > 0 {
					t.Errorf("%s from %c on, greedy %v: %d matches, %+v", form, first, greedy, found, work)
				}
			}
		}
	}
}

// latinWords returns n words of four to ten letters, each between a prefix and a suffix.
func latinWords(n int, prefix, suffix string) []string {
	random := rand.New(rand.NewPCG(1, 1))
	words := make([]string, n)
	for i := range words {
		letters := make([]byte, 4+random.IntN(7))
		for k := range letters {
			letters[k] = byte('a' + random.IntN(26))
		}
		words[i] = prefix + string(letters) + suffix
	}
	return words
}

// searchWith returns a function that finds all the matches of a new set of some patterns in a text.
func searchWith(t *testing.T, patterns []string, greedy bool, text string) (*posix.Set, func()) {
	set, err := posix.CompileSet(patterns, posix.Options{Greedy: greedy})
	if err != nil {
		t.Fatal(err)
	}
	return set, func() {
		for range set.All(posix.Input{Text: text}) {
		}
	}
}

func TestASetOfWordsSoonKnowsItsSteps(t *testing.T) {
	words := latinWords(3000, "", "")
	set, search := searchWith(t, words, false, strings.Join(words[:1000], " and "))
	for range 5 {
		search()
	}
	if work := tune.Measure(set, search); work.Threads > 0 || work.States > 0 {
		t.Errorf("the sixth search: %+v", work)
	}
}

func TestALargeSetStartsCheaply(t *testing.T) {
	const n = 5000
	text := strings.Join(latinWords(20, "", ""), " ")
	for _, around := range [][2]string{{"", ""}, {`\b`, `\b`}, {"(?i:", ")"}} {
		for _, greedy := range []bool{false, true} {
			set, search := searchWith(t, latinWords(n, around[0], around[1]), greedy, text)
			var work tune.Work
			bytes := allocated(func() { work = tune.Measure(set, search) })
			if bytes > 3000*n || work.Threads > 10*len(text) {
				t.Errorf("%q, greedy %v: %d bytes for each word, %+v", around, greedy, bytes/n, work)
			}
		}
	}
}
