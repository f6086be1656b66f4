package proptest

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// farLook draws a look that reads far into a text of long runs.
func farLook(src sample.Source, depth int) string {
	run := sample.Pick(src, "a*", "[aé]*", "(?:aa)*", "[^c]*", "(?:aaa|b)*", "a{70}", "[^c]{0,90}")
	if depth > 0 && src(3) == 2 {
		run = "(?:" + farLook(src, depth-1) + "[^c])*"
	}
	end := sample.Pick(src, "b", "c", "bc", "é", "$", "^")
	return sample.Pick(src, "(?="+run+end+")", "(?!"+run+end+")", "(?<="+end+run+")", "(?<!"+end+run+")")
}

func longRuns(src sample.Source, runs int) (text string) {
	for range 1 + src(runs) {
		text += strings.Repeat(sample.Pick(src, "a", "a", "aé"), 60+src(40)) + sample.Pick(src, "b", "c", "bc", "")
	}
	return text
}

// Long passes bring in the memo, the marking and the filling, which the short texts of other laws do not.
func TestFarLooksAgreeOnLongTexts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		look, text := syntax.MustParse(farLook(src, 0)), longRuns(src, 3)
		if len(text) < 120 {
			look = syntax.MustParse(farLook(src, 1))
		}
		var want, fails []int
		for i := range text + "." {
			if syntax.ContextAt(text, i).Holds(look) {
				want = append(want, i)
			} else {
				fails = append(fails, i)
			}
		}
		d := drawn{r: look, text: text, greedy: src(2) == 1}
		for _, re := range eachWay(d, caches[:2]) {
			var got []int
			for _, index := range re.FindAllStringIndex(text, -1) {
				got = append(got, index[0])
			}
			same(t, "the places", d, want, got)
		}

		// This pattern is searched from the end, so that the places are asked in falling order.
		d.r = syntax.Seq(syntax.Repeat(syntax.Seq(look, syntax.MustParse(".")), 0, syntax.Unbounded), syntax.MustParse("$"))
		fails = slices.DeleteFunc(fails, func(i int) bool { return i == len(text) })
		start := 0
		if len(fails) > 0 {
			last := fails[len(fails)-1]
			_, width := look.FirstChar(text[last:])
			start = last + width
		}
		for _, re := range eachWay(d, caches[:1]) {
			same(t, "the start", d, []int{start, len(text)}, re.FindStringIndex(text))
		}
	})
}

func TestLooksTakeLinearSteps(t *testing.T) {
	var patterns []string
	for _, look := range []string{
		`(?=a*x)`, `(?!a*x)`, `(?=a*y)`, `(?!a*y)`, `(?<=xa*)`, `(?<!xa*)`, `(?<=ya*)`, `(?<!ya*)`,
		`(?!(?:(?:a{2})*|(?:a{3})*|(?:a{5})*|(?:a{7})*|(?:a{11})*|(?:a{13})*)a?x)`,
		`(?=(?:(?<=x(?:(?=(?:(?<!ya*)a)*x)a)*)a)*x)`,
		`(?=(?:(?!(?:(?=(?:(?!a*y)a)*x)a)*y)a)*x)`,
		`(?!.{0,20}(?=.{0,20}(?!.{0,20}(?=.{0,20}y)))y)`,
	} {
		patterns = append(patterns, "("+look+"a)", "(?:"+look+"(a))*x$")
	}
	for _, pattern := range append(patterns, `(a*+)y|(a)`, `((?>a*y|a))`) {
		for _, greedy := range []bool{false, true} {
			if isAtomic := strings.ContainsAny(pattern, "+>"); isAtomic && !greedy {
				continue
			}
			steps := func(n int) int {
				text := "x" + strings.Repeat("a", n) + "x"
				re := must(posix.CompileOptions(pattern, posix.Options{Greedy: greedy}))
				set := must(posix.CompileSet([]string{pattern, "z"}, posix.Options{Greedy: greedy}))
				var tree values.Tree
				work := tune.Measure(re, func() {
					re.MatchString(text)
					re.FindAllStringSubmatchIndex(text, -1)
					for m := range re.All(posix.Input{Text: text}) {
						m.Tree(&tree)
					}
				})
				return work.Bytes + tune.Measure(set, func() {
					for _, m := range set.All(posix.Input{Text: text}) {
						m.AppendIndex(nil)
					}
				}).Bytes
			}
			if short, long := steps(1000), steps(10_000); long > 12*short {
				t.Errorf("%s, greedy %v: %d steps, and %d on ten times the text", pattern, greedy, short, long)
			}
		}
	}
}

func TestLooksInRulesTakeLinearSteps(t *testing.T) {
	for _, rule := range []string{
		`a(?!(?:(?:a{2})*|(?:a{3})*|(?:a{5})*|(?:a{7})*|(?:a{11})*|(?:a{13})*)a?x)`,
		`a(?!a*y)`, `(?=a*x)(a)`, `(?!a*y)(a)`, `(?:(?=a*y)(a)|(a))`, `(a*+y|a)`,
	} {
		for way, scan := range map[string]func(*lexer.Lexer, string){
			"whole": func(lx *lexer.Lexer, text string) {
				for token := range lx.Scanner([]byte(text)).All() {
					token.AppendIndex(nil)
				}
			},
			"stream": func(lx *lexer.Lexer, text string) {
				for token := range lx.StreamScanner(iotest.OneByteReader(strings.NewReader(text))).All() {
					token.Clone().AppendIndex(nil)
				}
			},
			"Document": func(lx *lexer.Lexer, text string) { lx.Document([]byte(text)) },
		} {
			steps := func(n int) int {
				lx := lexer.MustCompile("A = " + rule + "\nB = [ax]")
				return tune.Measure(lx, func() { scan(lx, strings.Repeat("a", n)+"x") }).Bytes
			}
			if short, long := steps(2000), steps(20_000); long > 12*short {
				t.Errorf("%s, %s: %d steps, and %d on ten times the text", rule, way, short, long)
			}
		}
	}
}

// The groups of these tokens depend on text that is far outside their piece, their clone and their window.
func TestPartsKeepWhatTheirLooksRead(t *testing.T) {
	lx := lexer.MustCompile("A = (?:(?=[a ]*x)(?P<x>)|)(?:(?<=b[a ]{900})(?P<b>)|)a\nB = [ bxy]")
	describe := func(token lexer.Token) string {
		_, beforeX := token.Group("x")
		_, afterB := token.Group("b")
		return fmt.Sprint(token, token.Pos(), beforeX, afterB)
	}
	run := "b" + strings.Repeat("a ", 1500)
	text := run + "x" + run + "y"
	var want []string
	for token := range lx.Scanner([]byte(text)).All() {
		want = append(want, describe(token))
	}
	if want[1] != `A "a" 1:2 true false` || want[901] != `A "a" 1:902 true true` || want[3903] != `A "a" 1:3904 false true` {
		t.Fatalf("got %q, %q and %q", want[1], want[901], want[3903])
	}
	var streamed, cloned, edited []string
	for _, token := range slices.Collect(lx.StreamScanner(iotest.OneByteReader(strings.NewReader(text))).All()) {
		streamed, cloned = append(streamed, describe(token)), append(cloned, describe(token.Clone()))
	}
	document := lx.Document([]byte("y" + run[1:] + "y" + run + "x"))
	must(document.Edit(len(text)-1, len(text), "y"))
	must(document.Edit(len(run), len(run)+1, "x"))
	must(document.Edit(0, 1, "b"))
	for token := range document.Tokens() {
		edited = append(edited, describe(token))
	}
	for name, got := range map[string][]string{"streamed": streamed, "cloned": cloned, "edited": edited} {
		if !slices.Equal(got, want) {
			t.Errorf("the %s tokens differ", name)
		}
	}
}

func TestAutomataTakeALookOrRefuseIt(t *testing.T) {
	taken := 0
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		look := syntax.MustParse(sample.Pick(src, `(?!b)`, `(?<=[ab])`, `(?=a|$)`, `(?<!^|c)`, `(?=\w+)`, `(?<!a\b)`, `(?=ab)`))
		r := syntax.Seq(sample.Pattern(src, everything, 2), look, sample.Pattern(src, everything, 2))
		d := drawn{r: r, text: sample.Text(src, r, noise, 6)}
		automaton, err := dfa.Build([]*syntax.Expr{r}, dfa.Options{})
		if errors.Is(err, syntax.ErrFarLook) {
			return
		}
		taken++
		automaton = must(automaton, err).Minimize()
		q := automaton.Start(syntax.Edge)
		for _, c := range d.text {
			q = automaton.Next(q, c)
		}
		same(t, "automaton", d, must(oracle.Definition(r, d.text)) != nil, len(automaton.Accepts(q, syntax.Edge)) > 0)
	})
	if taken == 0 {
		t.Error("no automaton was built")
	}
	if _, _, err := dfa.Equivalent(syntax.MustParse(`(?=ab)a.`), syntax.MustParse(`a.`), dfa.Limits{}); !errors.Is(err, syntax.ErrFarLook) {
		t.Errorf("Equivalent gives %v", err)
	}
	if _, err := posix.Compare(`(?=ab)a`, posix.Options{}); !errors.Is(err, syntax.ErrFarLook) {
		t.Errorf("Compare gives %v", err)
	}
	if equal, _, err := dfa.Equivalent(syntax.MustParse(`(?!b)[ab]`), syntax.MustParse(`a`), dfa.Limits{}); !equal || err != nil {
		t.Errorf("(?!b)[ab] is not a: %v", err)
	}
}

func TestGoroutinesShareTheAnswersOfASeries(t *testing.T) {
	re := posix.MustCompile(`(?:(?=a*x)(a)|(a))`)
	text := strings.Repeat("a", 500) + "x" + strings.Repeat("a", 500)
	matches := slices.Collect(re.All(posix.Input{Text: text}))
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for i, index := range re.FindAllStringSubmatchIndex(text, -1) {
				if beforeX := index[2] >= 0; beforeX != (i < 500) || !slices.Equal(index, matches[i].AppendIndex(nil)) {
					t.Errorf("match %d is %v", i, index)
				}
			}
		})
	}
	group.Wait()
}
