package chromalex_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"

	"github.com/bitlex/bitlex/contrib/chromalex"
	"github.com/bitlex/bitlex/internal/automata/cache"
)

func lexerOf(config chroma.Config, rules chroma.Rules) *chroma.RegexLexer {
	return chroma.MustNewLexer(&config, func() chroma.Rules { return rules })
}

func rule(pattern string, e chroma.Emitter, m chroma.Mutator) chroma.Rule {
	return chroma.Rule{Pattern: pattern, Type: e, Mutator: m}
}

func pick(random *rand.Rand, choices ...string) string { return choices[random.IntN(len(choices))] }

// showState is an emitter whose token tells all that it was shown.
var showState = chroma.EmitterFunc(func(groups []string, s *chroma.LexerState) chroma.Iterator {
	shown := fmt.Sprintf("%q %q %q %d/%d %s %v %d %s", groups, s.Groups, s.NamedGroups, s.Pos, len(s.Text), s.State, s.Stack, s.Rule, s.Rules[s.State][s.Rule].Pattern)
	return chroma.Literator(chroma.Token{Type: chroma.Text, Value: shown})
})

func randomPattern(random *rand.Rand, depth int) string {
	if depth == 0 {
		if random.IntN(5) == 0 {
			return pick(random, `\b`, `\B`, `^`, `$`, `\A`, `\Z`, `\z`, `\G`, `\1`, ``, `(?i)`, `(?-m)`)
		}
		atom := pick(random, "a", "b", "ab", "k", "É", "1-", ".", `\n`, `\w`, `\W`, `\s`, `\d`, `[ab]`, `[^a]`, `[^\W\d]`, `[a-z-[b]]`, `\p{Lu}`, `[\S\n]`)
		return atom + pick(random, "", "", "", "*", "+", "?", "*?", "+?", "{1,2}")
	}
	sub := func() string { return randomPattern(random, random.IntN(depth)) }
	switch random.IntN(7) {
	case 0, 1, 2:
		return sub() + sub() + sub()
	case 3:
		return pick(random, "(?=", "(?!", "(?<=", "(?<!") + sub() + ")"
	}
	body := sub()
	if random.IntN(2) == 0 {
		body += "|" + sub()
	}
	return pick(random, "(", "(", "(", "(?:", "(?:", "(?>", "(?<n>") + body + ")" + pick(random, "", "", "*", "+", "?", "??", "*?", "{2}", "{0,2}")
}

// mayExplode reports whether a pattern has so many loops that regexp2 might run out of time.
func mayExplode(pattern string) bool {
	groupLoops := strings.Count(pattern, ")*") + strings.Count(pattern, ")+") + strings.Count(pattern, "){")
	return groupLoops > 1 || strings.Count(pattern, "*")+strings.Count(pattern, "+") > 6
}

func randomText(random *rand.Rand, pieces ...string) (text string) {
	for range random.IntN(14) {
		text += pick(random, pieces...)
	}
	return text
}

func TestRandomPatternsGiveChromasGroups(t *testing.T) {
	t.Parallel()
	lexerCount := 600
	if long {
		lexerCount = 10000
	}
	random := rand.New(rand.NewPCG(34, 1))
	patterns := []string{`(?=(?<n>a))|(?<n>É*)`, `(a)|(?<n>b)(a)?`, `a)|(?:\w`, `(a*)*b?`, `(?=(?:a*|b)*1)\w`, `(?:(a)|b)+`}
	for range lexerCount {
		patterns = append(patterns, randomPattern(random, 4))
	}
	for _, pattern := range patterns {
		config := chroma.Config{Name: pattern, CaseInsensitive: random.IntN(3) == 0, DotAll: random.IntN(2) == 0, NotMultiline: random.IntN(3) == 0}
		if mayExplode(pattern) {
			continue
		}
		// The second state takes a character, so that an empty match is not tried again.
		original := lexerOf(config, chroma.Rules{
			"root": {rule(pattern, showState, chroma.Push("skip")), rule(`(?s).`, chroma.Other, nil)},
			"skip": {rule(`(?s).`, chroma.Other, chroma.Pop(1))},
		})
		fast := chromalex.Eagerly(original)
		for range 6 {
			checkSame(t, original, fast, nil, randomText(random, "a", "a", "b", "ab", "A", "\u212A", "é", "É", "1", "-", " ", "\n", "\u0903", "\xff"))
		}
	}
}

// ownRegistry has a lexer with each kind of emitter and mutator, and one that it calls.
func ownRegistry() (*chroma.LexerRegistry, chroma.Lexer) {
	skipOne := chroma.EmitterFunc(func(_ []string, s *chroma.LexerState) chroma.Iterator {
		s.Pos = min(s.Pos+1, len(s.Text))
		return chroma.Literator()
	})
	r := chroma.NewLexerRegistry()
	inner := r.Register(lexerOf(chroma.Config{Name: "Inner", Aliases: []string{"a"}, EnsureNL: true}, chroma.Rules{
		"root": {rule(`\w+\n?`, chroma.NameClass, nil)},
	}))
	return r, r.Register(lexerOf(chroma.Config{Name: "Outer", EnsureNL: true}, chroma.Rules{
		"root": {
			chroma.Include("words"),
			rule(`(<)([^<>]*)(>)`, chroma.ByGroups(chroma.Punctuation, chroma.UsingSelf("words"), nil), nil),
			rule(`(\w)?:(\w*)`, chroma.ByGroups(chroma.Ignore, chroma.Using("Inner")), nil),
			rule(`=(\w*)=(\w*)`, chroma.UsingByGroup(1, 2, chroma.Name, chroma.Text), nil),
			rule(`(?<sign>-)(?<rest>\w*)`, chroma.ByGroupNames(map[string]chroma.Emitter{"sign": chroma.Operator}), nil),
			rule(`(['"]).*?\1`, chroma.UsingLexer(inner), nil),
			rule(`\(`, showState, chroma.Combined("words", "close")),
			rule(`\)`, chroma.Punctuation, chroma.Pop(1)),
			rule(`!`, skipOne, nil),
			rule(`\?\?`, chroma.Using("missing"), nil),
		},
		"words": {rule(`[aé]+\b(?![:])`, chroma.Keyword, nil), rule(` `, nil, nil)},
		"close": {rule(`(?=\))`, chroma.Text, chroma.Mutators(chroma.Pop(1), chroma.Push("root")))},
	}))
}

func TestOwnLexerGivesChromasTokens(t *testing.T) {
	r, original := ownRegistry()
	fast := chromalex.Eagerly(original)
	if c := chromalex.CoverageOf(fast); c.Accelerated != 0 || c.Reason == "" {
		t.Errorf("with an unknown registry, the coverage is %+v", c)
	}
	checkSame(t, original, fast, nil, "a:b")
	fast.SetRegistry(r)
	if got, want := chromalex.CoverageOf(fast), (chromalex.Coverage{Rules: 12, Accelerated: 11}); got != want {
		t.Errorf("the coverage is %+v, want %+v", got, want)
	}
	random := rand.New(rand.NewPCG(34, 2))
	options := append([]*chroma.TokeniseOptions{{State: "words"}, {}}, someOptions...)
	for n := range 5000 {
		text := randomText(random, strings.Split("a|a|é|b| |<|>|:|=|=a=|-|'|(|)|!|?|\n|\r|\r\n|\xff", "|")...)
		checkSame(t, original, fast, options[n%len(options)], text)
	}
}

func TestLexersThatCannotBeDrivenStay(t *testing.T) {
	pop := chroma.MutatorFunc(func(s *chroma.LexerState) error { return chroma.Pop(1).Mutate(s) })
	for _, original := range []chroma.Lexer{
		lexerOf(chroma.Config{}, chroma.Rules{"root": {rule(`a`, chroma.Text, chroma.Mutators(pop))}}),
		lexerOf(chroma.Config{}, chroma.Rules{"root": {rule(`(`, chroma.Text, nil)}}),
		lexerOf(chroma.Config{}, chroma.Rules{}),
		chroma.DelegatingLexer(lexers.HTML, lexers.Go),
	} {
		if c := chromalex.CoverageOf(original); c.Accelerated != 0 || c.Reason == "" {
			t.Errorf("the coverage is %+v", c)
		}
		checkSame(t, original, chromalex.Eagerly(original), nil, "aa")
	}
	if chromalex.Accelerate(nil) != nil {
		t.Error("nil gave a lexer")
	}
}

func TestRegistryKeepsItsNames(t *testing.T) {
	r, outer := ownRegistry()
	// This takes the alias of a later lexer, and keeps the first place in the list.
	r.Register(lexerOf(chroma.Config{Name: "Later", Aliases: []string{"a"}}, nil))
	r.Register(r.Get("Inner"))
	text := strings.Repeat("=a=b a:b <a>\n", 500)
	want := outcome(outer, nil, text)
	chromalex.AccelerateRegistry(r)
	chromalex.AccelerateRegistry(r)
	if owner := r.Get("a").Config().Name; owner != "Inner" || len(r.Lexers) != 3 {
		t.Errorf("the alias went to %s, among %d lexers", owner, len(r.Lexers))
	}
	if r.Get("outer") == outer || chromalex.CoverageOf(r.Get("outer")).Accelerated == 0 {
		t.Error("the lexer is not accelerated")
	}
	if !reflect.DeepEqual(outcome(r.Get("outer"), nil, text), want) {
		t.Error("the tokens have changed")
	}
}

func TestGoroutinesShareLexersInASmallCache(t *testing.T) {
	defer cache.SetSharedBytes(cache.SetSharedBytes(256 << 10))
	byLexer, _ := samples(t)
	var group sync.WaitGroup
	for i, name := range []string{"Go", "markdown", "Python", "YAML"} {
		original := lexers.Get(name)
		fast := chromalex.Accelerate(original)
		for j := range 4 {
			group.Go(func() {
				random := rand.New(rand.NewPCG(uint64(i), uint64(j)))
				for range 20 {
					checkSame(t, original, fast, nil, splice(random, byLexer[name]))
				}
			})
		}
	}
	group.Wait()
}

func TestWarmTokensAllocateNothing(t *testing.T) {
	fast := chromalex.Accelerate(lexers.Go)
	text := strings.Repeat("x := f(1, \"two\") // three\n", 1000)
	allocations := testing.AllocsPerRun(5, func() {
		next, _ := fast.Tokenise(nil, text)
		for next() != chroma.EOF {
		}
	})
	if allocations > 500 {
		t.Errorf("%v allocations for 1,000 lines", allocations)
	}
}

func ExampleCoverageOf() {
	coverage := chromalex.CoverageOf(lexers.Get("json"))
	fmt.Println("all rules are accelerated:", coverage.Accelerated == coverage.Rules)
	// Output: all rules are accelerated: true
}

func ExampleAccelerate() {
	l := chromalex.Accelerate(lexers.Get("json"))
	tokens, _ := chroma.Tokenise(l, nil, `[1,true]`)
	for _, t := range tokens {
		fmt.Println(t.Type, t.Value)
	}
	// Output:
	// Punctuation [
	// LiteralNumberInteger 1
	// Punctuation ,
	// KeywordConstant true
	// Punctuation ]
}
