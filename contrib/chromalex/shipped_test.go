package chromalex_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"

	"github.com/bitlex/bitlex/contrib/chromalex"
)

var long = os.Getenv("BITLEX_LONG") != ""

// samples returns the texts of chroma's own tests, by the name of their lexer, and all together.
func samples(t testing.TB) (byLexer map[string][]string, all []string) {
	dir, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/alecthomas/chroma/v2").Output()
	if err != nil {
		t.Fatal(err)
	}
	root := filepath.Join(strings.TrimSpace(string(dir)), "lexers", "testdata")
	top, _ := filepath.Glob(filepath.Join(root, "*.actual"))
	nested, _ := filepath.Glob(filepath.Join(root, "*", "*.actual"))
	byLexer = map[string][]string{}
	for _, path := range slices.Concat(top, nested) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		name, _, _ := strings.Cut(path[len(root)+1:], string(filepath.Separator))
		if l := lexers.Get(strings.TrimSuffix(name, ".actual")); l != nil {
			byLexer[l.Config().Name] = append(byLexer[l.Config().Name], string(text))
			all = append(all, string(text))
		}
	}
	if len(all) < 200 {
		t.Fatalf("found only %d texts in %s", len(all), root)
	}
	return byLexer, all
}

// outcome returns the tokens of a text, and then any error or panic as one more. Some of chroma's
// lexers give empty tokens for ever, so it stops at a number that no other reaches.
func outcome(l chroma.Lexer, options *chroma.TokeniseOptions, text string) (tokens []chroma.Token) {
	defer func() {
		if failure := recover(); failure != nil {
			tokens = append(tokens, chroma.Token{Value: fmt.Sprint("panic: ", failure)})
		}
	}()
	next, err := l.Tokenise(options, text)
	if err != nil {
		return []chroma.Token{{Value: err.Error()}}
	}
	for token := next(); token != chroma.EOF && len(tokens) < 20*len(text)+100; token = next() {
		tokens = append(tokens, token)
	}
	return tokens
}

// mayHang names the lexers with which chroma goes round empty matches for ever, on some of our texts.
var mayHang = map[string]bool{"Jungle": true, "JSONata": true}

// hangs runs a text through chroma with a copy of a lexer that counts its matches.
func hangs(l *chroma.RegexLexer, options *chroma.TokeniseOptions, text string) bool {
	matchesLeft := 20*len(text) + 100
	count := chroma.MutatorFunc(func(s *chroma.LexerState) error {
		matchesLeft--
		if matchesLeft < 0 {
			s.Stack = nil
		}
		return nil
	})
	rules := l.MustRules().Clone()
	for _, state := range rules {
		for i, r := range state {
			if r.Mutator == nil {
				state[i].Mutator = count
			} else if _, expands := r.Mutator.(chroma.LexerMutator); !expands {
				state[i].Mutator = chroma.Mutators(r.Mutator, count)
			}
		}
	}
	outcome(chroma.MustNewLexer(l.Config(), func() chroma.Rules { return rules }), options, text)
	return matchesLeft < 0
}

func checkSame(t *testing.T, original, fast chroma.Lexer, options *chroma.TokeniseOptions, text string) {
	t.Helper()
	if mayHang[original.Config().Name] && hangs(original.(*chroma.RegexLexer), options, text) {
		return
	}
	want, got := outcome(original, options, text), outcome(fast, options, text)
	if slices.Equal(got, want) {
		return
	}
	i := 0
	for i < min(len(got), len(want)) && got[i] == want[i] {
		i++
	}
	t.Errorf("%s, options %+v, on %.300q: from token %d\n got %.60q\nwant %.60q", original.Config().Name, options, text, i,
		got[i:min(i+3, len(got))], want[i:min(i+3, len(want))])
}

// oddities are what engines most often disagree about.
var oddities = []string{
	"\r\n", "\r", "\n", "\n\n", " ", "\t", "\x00", "\xff", "\xe2\x82", "\uFFFD", "é", "É", "\u212A", "ſ", "İ", "ı", "\u0301", "\u0903",
	"\u200D", "٣", "Ⅷ", "\u00A0", "\u0085", "\u2028", "世", "😀", `"`, "'", `\`, "`", "/*", "<", "{", "(",
}

// splice joins random cuts of some texts, with oddities between them.
func splice(random *rand.Rand, texts []string) string {
	var b strings.Builder
	for range 1 + random.IntN(6) {
		text := texts[random.IntN(len(texts))]
		start := random.IntN(len(text) + 1)
		b.WriteString(text[start:min(start+random.IntN(120), len(text))])
		if random.IntN(2) == 0 {
			b.WriteString(oddities[random.IntN(len(oddities))])
		}
	}
	return b.String()
}

var someOptions = []*chroma.TokeniseOptions{nil, {State: "root"}, {State: "root", Nested: true, EnsureLF: true}}

func TestShippedLexersGiveChromasTokens(t *testing.T) {
	byLexer, all := samples(t)
	mostBytes, foreignFiles, splices := 3000, 1, 6
	if long {
		mostBytes, foreignFiles, splices = 1<<20, 4, 80
	}
	for i, original := range lexers.GlobalLexerRegistry.Lexers {
		t.Run(original.Config().Name, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(34, uint64(i)))
			fast := chromalex.Eagerly(original)
			own := byLexer[original.Config().Name]
			for _, text := range own {
				checkSame(t, original, fast, nil, text[:min(len(text), mostBytes)])
			}
			for range foreignFiles {
				text := all[random.IntN(len(all))]
				checkSame(t, original, fast, nil, text[:min(len(text), 1500)])
			}
			for n := range splices {
				texts := all
				if len(own) > 0 && n%4 > 0 {
					texts = own
				}
				checkSame(t, original, fast, someOptions[n%len(someOptions)], splice(random, texts))
			}
		})
	}
}

func TestNearlyAllShippedRulesAreAccelerated(t *testing.T) {
	var rules, accelerated, left int
	for _, l := range lexers.GlobalLexerRegistry.Lexers {
		c := chromalex.CoverageOf(l)
		if c.Reason != "" {
			left++
			t.Logf("%s: %s", l.Config().Name, c.Reason)
			continue
		}
		rules += c.Rules
		accelerated += c.Accelerated
	}
	t.Logf("%d of %d lexers are left; of the others' %d rules, %d are accelerated", left, len(lexers.GlobalLexerRegistry.Lexers), rules, accelerated)
	if left > 10 || accelerated < rules*98/100 {
		t.Error("too little is accelerated")
	}
}
