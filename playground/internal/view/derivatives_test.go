package view

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// lessonPattern draws a pattern of the given depth, with all the operators that the options allow.
func lessonPattern(r *rand.Rand, depth int, opts posix.Options) string {
	if depth == 0 {
		leaves := []string{"a", "a", "b", "[aé]", ".", "", "^", "$", `\b`}
		return leaves[r.IntN(len(leaves))]
	}
	forms := []string{"AB", "AB", "(A|B)", "(A|B|a)", "(A)*", "(A)*", "(A)+", "(A)?", "(A){0,3}", "(A){2}", "(?P<n>A)", "(?=a)A", "(?<!b)A"}
	if opts.Greedy {
		forms = append(forms, "(A)*?", "(A){1,3}?", "(?>A)")
	}
	if opts.Boolean {
		forms = append(forms, "(~(A))", "((A)&(B))")
	}
	parts := strings.NewReplacer("A", lessonPattern(r, depth-1, opts), "B", lessonPattern(r, r.IntN(depth), opts))
	return parts.Replace(forms[r.IntN(len(forms))])
}

// forRandomLessons calls check with random patterns and texts, until one fails.
func forRandomLessons(t *testing.T, check func(x draw.Explanation, run *Derivatives)) {
	r := rand.New(rand.NewPCG(1, 2))
	const cases = 4000
	checked := 0
	for i := range cases {
		opts := posix.Options{Greedy: i%3 == 1, Boolean: i%3 == 2}
		pattern := lessonPattern(r, 1+r.IntN(4), opts)
		re, err := posix.CompileOptions(pattern, opts)
		if err != nil {
			continue
		}
		x := draw.Explanation{Regexp: re}
		for range r.IntN(7) {
			x.Text += []string{"a", "a", "a", "b", "é"}[r.IntN(5)]
		}
		check(x, explain(x))
		if t.Failed() {
			t.Fatalf("that was %#q on %q, with %+v", pattern, x.Text, opts)
		}
		checked++
	}
	if checked < cases/2 {
		t.Errorf("only %d patterns compiled", checked)
	}
}

func TestDerivativesHaveTheNumbersAndWordsOfExplain(t *testing.T) {
	forRandomLessons(t, func(x draw.Explanation, run *Derivatives) {
		page := fmt.Sprintln("⟨bits⟩", run.Start.Size, run.Start.Shown)
		for _, s := range run.Steps {
			page += fmt.Sprintln(s.At, s.Reads, s.Derived.Size, s.Simplified.Size, s.Simplified.Shown)
		}
		if code := run.Code; code != nil {
			bits := code.Earlier + code.Last
			if bits == "" {
				bits = "none"
			}
			page += fmt.Sprintf("bits (%d) %s\n", code.Length, bits)
			for _, node := range code.Nodes {
				page += node.Line + "\n"
			}
			if code.MoreNodes > 0 {
				page += fmt.Sprintf("… %d more lines", code.MoreNodes)
			}
		}
		var command strings.Builder
		x.Print(&command)
		words := func(s string) string { return strings.Join(strings.Fields(s), " ") }
		if !strings.HasSuffix(words(command.String()), words(page)) {
			t.Errorf("the page has\n%s\nand explain has\n%s", page, &command)
		}
	})
}

// stretch returns the part of the text that is explained.
func stretch(x draw.Explanation) (start, end int) {
	if m, found := x.Regexp.Search(posix.Input{Text: x.Text}); found {
		return m.Span()
	}
	return 0, len(x.Text)
}

func TestAThreadGainsTheBitsThatItsSentenceNames(t *testing.T) {
	forRandomLessons(t, func(x draw.Explanation, _ *Derivatives) {
		before := []string{""}
		for chars, step := range slices.Collect(x.Steps(stretch(x))) {
			var kept []string
			for _, th := range threadsOf(step) {
				added := choicesAfter(x.Pattern(), th.bits, chars)
				earlier, isSuffix := strings.CutSuffix(th.bits, added.bits)
				if !isSuffix || !slices.Contains(before, earlier) {
					t.Errorf("at %d, %s is none of %q followed by %s", step.Offset, th.bits, before, added.bits)
				}
				if !th.pruned {
					kept = append(kept, th.bits)
				}
			}
			if n := len(appendThreads(nil, step.Simplified, bitcode.Bits{}, nil)); n != len(kept) || n == 0 && step.Simplified.Op() != annotated.ZERO {
				t.Errorf("at %d, %q are said to stay in %v", step.Offset, kept, step.Simplified)
			}
			before = kept
		}
	})
}

// matchesFrom reports whether a matches the text from offset start to offset end.
func matchesFrom(a *annotated.Expr, text string, start, end int) bool {
	rest := term.Of(annotated.Erase(a))
	for i, c := range text[start:end] {
		rest = term.Derivative(rest, c, syntax.ContextAt(text, start+i))
	}
	return rest.NullableAt(syntax.ContextAt(text, end))
}

func TestAPrunedThreadIsCoveredByAnEarlierOne(t *testing.T) {
	reasons := map[bool]int{}
	forRandomLessons(t, func(x draw.Explanation, _ *Derivatives) {
		for step := range x.Steps(stretch(x)) {
			threads := threadsOf(step)
			for i, th := range threads {
				if !th.pruned {
					continue
				}
				reasons[strings.Contains(whyPruned(th, threads[:i]), "counts")]++
				read := x.Text[:step.Offset+len(step.Reads)]
				covers := func(other thread) bool {
					return !slices.ContainsFunc([]string{"", "a", "b", "aa", "ab", "ba", "aaa", "éa"}, func(more string) bool {
						text := read + more
						return matchesFrom(th.left, text, len(read), len(text)) && !matchesFrom(other.left, text, len(read), len(text))
					})
				}
				if !slices.ContainsFunc(threads[:i], covers) {
					t.Errorf("at %d, no earlier thread covers %v", step.Offset, th.left)
				}
			}
		}
	})
	if reasons[false] == 0 || reasons[true] == 0 {
		t.Errorf("a reason was never given: %v", reasons)
	}
}

func TestTheLastBitsEndTheFirstThreadThatCanEnd(t *testing.T) {
	forRandomLessons(t, func(x draw.Explanation, run *Derivatives) {
		start, end := stretch(x)
		last := annotated.Internalise(x.Pattern())
		for step := range x.Steps(start, end) {
			if run.Code == nil && annotated.Nullable(last, step.Context) {
				t.Errorf("there is said to be no match, but one ends at %d", step.Offset)
			}
			last = step.Simplified
		}
		at := syntax.ContextAt(x.Text, end)
		threads := appendThreads(nil, last, bitcode.Bits{}, nil)
		winner := slices.IndexFunc(threads, func(th thread) bool { return annotated.Nullable(th.left, at) })
		if (winner >= 0) != (run.Code != nil) {
			t.Errorf("%s, but the winner is thread %d", run.Summary, winner)
		} else if winner >= 0 {
			th := threads[winner]
			if ending := annotated.Bmkeps(th.left, at).String(); run.Code.Earlier != th.bits || run.Code.Last != ending {
				t.Errorf("got %s and %s, want %s and %s", run.Code.Earlier, run.Code.Last, th.bits, ending)
			}
		}
	})
}

func TestTheBitsOfTheRootAreTheCode(t *testing.T) {
	forRandomLessons(t, func(x draw.Explanation, run *Derivatives) {
		m, found := x.Regexp.Search(posix.Input{Text: x.Text})
		if !found {
			return
		}
		if got := string(appendCode(nil, m.Value())); got != m.Bits().String() {
			t.Errorf("the root has %s, want %v", got, m.Bits())
		}
		draw.TreeLines(m.Value(), draw.AllChildren, func(line string, node values.Value) {
			for _, word := range []string{"Left", "Right", "Stars", "Seq", "Rec", "Char", "Text", "Empty"} {
				if says := describeNode(node); strings.Count(line, word) != strings.Count(says, word) {
					t.Errorf("%q is said of %s", says, line)
				}
			}
		})
	})
}

func TestSentencesAboutExamples(t *testing.T) {
	for _, c := range []struct{ pattern, text, want string }{
		{"(x|y|xy)*", "xy", `The derivative by "y" is what is left of the pattern to match after "xy".`},
		{"(x|y|xy)*", "xy", "⟨0⟩ starts a round of `(x|y|xy)*`; ⟨11⟩ takes alternative 3 of 3, `xy`."},
		{"(x|y|xy)*", "xy", "the earlier thread ⟨011⟩ has the same pattern left to match"},
		{"(x|y|xy)*", "xy", "with the empty text: ⟨1⟩ ends `(x|y|xy)*`."},
		{"(x|y|xy)*", "xy", "⟨11⟩ makes Right×2"},
		{"(a|aa){0,3}", "aa", "differs only in the counts"},
		{"b+", "abb", `The leftmost match is (1,3) "bb"`},
		{"ab", "ax", "so it is ∅"},
		{"ab", "", "The text has ended"},
		{"a*b", strings.Repeat("a", 2*maxSteps), "No later derivative"},
		{"^b", "a\nb", "not line by line"},
		{"a*", "", "The match is empty"},
		{"a(?=b)", "ab", "that test is not shown"},
		{"a+?", "aa", "Perl's choice prefers this end"},
		{"a++", "aa", "cannot be shown as you typed it"},
		{"~a", "b", "⟨0⟩ gives the character to `~a`"},
	} {
		opts := posix.Options{Greedy: strings.HasPrefix(c.pattern, "a+"), Boolean: strings.HasPrefix(c.pattern, "~")}
		re, err := posix.CompileOptions(c.pattern, opts)
		if err != nil {
			t.Fatal(err)
		}
		run := explain(draw.Explanation{Regexp: re, Text: c.text})
		if got := fmt.Sprint(*run, run.Code); !strings.Contains(got, c.want) {
			t.Errorf("%#q on %q lacks %q in\n%s", c.pattern, c.text, c.want, got)
		}
	}
}

func TestDerivativesSayThatTheyCannotShowABackReference(t *testing.T) {
	answer := derivatives(Request{Source: `(a)\1`, Text: "aa"})
	if len(answer.Notes) != 1 || answer.Notes[0].Message != errBackReference.Error() {
		t.Errorf("got %+v", answer)
	}
}

func TestDerivativesStayShort(t *testing.T) {
	const mostBytes = 400_000
	long := strings.Repeat("a", 20_000)
	for pattern, text := range map[string]string{"(a|aa)*": long, "((a?){100}){100}": "", "(a|b|aa){0,200}b": long[:300]} {
		answer := derivatives(Request{Source: pattern, Text: text})
		if answer.Derivatives == nil {
			t.Fatalf("%s: %+v", pattern, answer.Notes)
		}
		if n := len(fmt.Sprint(*answer.Derivatives, answer.Derivatives.Code)); n > mostBytes {
			t.Errorf("%s: the answer has %d bytes", pattern, n)
		}
	}
}
