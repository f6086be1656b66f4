package proptest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// describe writes all that the methods of a node say of it and of the nodes under it.
func describe(n values.Node) string {
	start, end := n.Span()
	text := fmt.Sprint(n, start, end, n.Group(), n.Alternative(), n.Iterations(), " (")
	for child := range n.Children() {
		text += describe(child)
	}
	return text + ")"
}

// A nodeReader turns nodes into a value through their public methods alone. It panics
// where they do not fit the pattern.
type nodeReader struct{ root *syntax.Expr }

func require(holds bool, n values.Node, r *syntax.Expr) {
	if !holds {
		panic(fmt.Sprintf("%s does not fit %#q", describe(n), r))
	}
}

func (nr nodeReader) chars(text string) (all []values.Value) {
	for text != "" {
		_, width := nr.root.FirstChar(text)
		all = append(all, values.Char(text[:width]))
		text = text[width:]
	}
	return all
}

func nestRight(parts []values.Value) values.Value {
	if len(parts) == 1 {
		return parts[0]
	}
	return values.Seq{First: parts[0], Second: nestRight(parts[1:])}
}

func chosen(alt *syntax.Expr, i int, v values.Value) values.Value {
	if i < len(alt.Subs())-1 {
		v = values.Left{Value: v}
	}
	for range i {
		v = values.Right{Value: v}
	}
	return v
}

func (nr nodeReader) value(n values.Node, r *syntax.Expr) values.Value {
	children := slices.Collect(n.Children())
	at, end := n.Span()
	for _, child := range children {
		start, next := child.Span()
		require(start == at, n, r)
		at = next
	}
	require(children == nil || at == end, n, r)
	switch n.Kind() {
	case values.EmptyNode:
		require(n.Text() == "", n, r)
		return values.Empty{}
	case values.CharsNode:
		return nestRight(nr.chars(n.Text()))
	case values.TextNode:
		return values.Text(n.Text())
	case values.RunNode:
		require(n.Iterations() == len(nr.chars(n.Text())), n, r)
		return append(values.Stars{}, nr.chars(n.Text())...)
	case values.GroupNode:
		require(n.Name() == r.Name() && nr.root.GroupNames()[n.Group()] == r.Name(), n, r)
		if n.Name() == "" {
			return nr.value(children[0], r.Subs()[0])
		}
		return values.Rec{Name: n.Name(), Value: nr.value(children[0], r.Subs()[0])}
	case values.AltNode:
		return chosen(r, n.Alternative(), nr.value(children[0], r.Subs()[n.Alternative()]))
	case values.SeqNode:
		var parts []values.Value
		for _, child := range children {
			if sub := r.Subs()[len(parts)]; sub.Op() == syntax.OpClass {
				parts = append(parts, nr.chars(child.Text())...)
			} else {
				parts = append(parts, nr.value(child, sub))
			}
		}
		return nestRight(parts)
	}
	iterations := nr.iterations(children, r)
	require(n.Kind() == values.RepeatNode && n.Iterations() == len(iterations), n, r)
	return iterations
}

func (nr nodeReader) iterations(children []values.Node, repeat *syntax.Expr) values.Stars {
	body, all := repeat.Subs()[0], values.Stars{}
	for _, child := range children {
		if child.Kind() != values.RunNode || body.Op() == syntax.OpRepeat {
			all = append(all, nr.value(child, body))
			continue
		}
		for _, c := range nr.chars(child.Text()) {
			all = append(all, nr.oneChar(child, body, c.(values.Char)))
		}
	}
	return all
}

// oneChar returns the value of one iteration of a run. Only the outermost alternative is
// told by the node, and any others are the first that fit.
func (nr nodeReader) oneChar(run values.Node, r *syntax.Expr, c values.Char) values.Value {
	switch r.Op() {
	case syntax.OpGroup:
		v := nr.oneChar(run, r.Subs()[0], c)
		if r.Name() != "" {
			return values.Rec{Name: r.Name(), Value: v}
		}
		return v
	case syntax.OpAlt:
		sub := r.Subs()[run.Alternative()]
		return chosen(r, run.Alternative(), nr.firstClass(sub, c))
	}
	return c
}

// firstClass returns the value of c by the first class that has it and that only groups
// and alternations stand above, or nil.
func (nr nodeReader) firstClass(r *syntax.Expr, c values.Char) values.Value {
	if char, _ := nr.root.FirstChar(string(c)); r.Set().Contains(char) {
		return c
	}
	for i, sub := range r.Subs() {
		v := nr.firstClass(sub, c)
		switch {
		case v == nil:
		case r.Op() == syntax.OpAlt:
			return chosen(r, i, v)
		case r.Op() == syntax.OpGroup && r.Name() != "":
			return values.Rec{Name: r.Name(), Value: v}
		case r.Op() == syntax.OpGroup:
			return v
		}
	}
	return nil
}

// checkRounds holds Rounds and Find, from n and from each round under it, to the captures there.
func checkRounds(t fataler, d drawn, n values.Node, all values.Capture) {
	for _, name := range []string{"a", "b", "c"} {
		var want []values.Capture
		var collect func(values.Capture)
		collect = func(c values.Capture) {
			if c.Name == name {
				want = append(want, c)
			}
			for _, inner := range c.Children {
				collect(inner)
			}
		}
		collect(all)
		got := slices.Collect(n.Rounds(name))
		same(t, "the number of rounds", d, len(want), len(got))
		for i, round := range got {
			start, end := round.Span()
			same(t, "a round", d, [3]int{want[i].Group, want[i].Start, want[i].End}, [3]int{round.Group(), start, end})
			if round != n {
				checkRounds(t, d, round, want[i])
			}
		}
		first, found := n.Find(name)
		same(t, "Find", d, len(got) > 0, found && first == got[0])
	}
}

// treeCheckers are a pattern compiled for each guide.
type treeCheckers struct{ byText, byBits *posix.Regexp }

func newTreeCheckers(d drawn) treeCheckers {
	opts := posix.Options{Greedy: d.greedy}
	return treeCheckers{
		byText: tuned(must(posix.New(d.r, opts)), tune.Settings{With: &tune.Low}),
		byBits: tuned(must(posix.New(d.r, opts)), tune.Settings{Off: tune.Walk}),
	}
}

// check holds both guides to the value of a reference, and reports whether the text guided the walk.
func (c treeCheckers) check(t fataler, d drawn, want values.Value) (walked bool) {
	var byText, byBits values.Tree
	work := tune.Measure(c.byText, func() {
		same(t, "a match by the text", d, want != nil, c.byText.Tree(d.text, &byText) == nil)
	})
	same(t, "a match by the bits", d, want != nil, c.byBits.Tree(d.text, &byBits) == nil)
	same(t, "the value by the text", d, want, byText.Value())
	same(t, "the value by the bits", d, want, byBits.Value())
	same(t, "the nodes", d, describe(byBits.Root()), describe(byText.Root()))
	if want != nil {
		all := must(c.byBits.Captures(d.text))
		same(t, "the captures", d, all, must(c.byText.Captures(d.text)))
		same(t, "the value of the nodes", d, want, nodeReader{d.r}.value(byText.Root(), d.r))
		same(t, "the code", d, must(bitcode.Encode(d.r, want)), bitcode.EncodeTree(&byText))
		checkRounds(t, d, byText.Root(), all)
	}
	// A search asks the walk for a match that may end before the text does.
	same(t, "the groups", d, c.byBits.FindStringSubmatchIndex(d.text), c.byText.FindStringSubmatchIndex(d.text))
	return work.WalkAnswers > 0
}

// drawForTree draws a case in either choice, on UTF-8 or bytes. It returns the value that
// the injection lexer or backtracking gives, unless that takes too long.
func drawForTree(src sample.Source, skips *skipCounter) (d drawn, want values.Value, ok bool) {
	f, reference := features(src), oracle.Injection
	if src(4) == 3 {
		d.greedy = true
		f, reference = f&^sample.Boolean|sample.Pick(src, 0, sample.Lazy, sample.Lazy|sample.Atomic), oracle.Greedy
	}
	d.r = sample.Pattern(src, f, 8)
	if src(2) == 1 && !d.r.HasAtomicGroups() { // An atomic group cannot have a group at every place.
		d.r = named(src, d.r)
	}
	d.text = sample.Text(src, d.r, noise, 7)
	if src(8) == 7 {
		d.r = syntax.OnBytes(d.r)
	}
	want, err := reference(d.r, d.text)
	return d, want, skips.answered(err)
}

func TestTreesAreTheInjectionLexers(t *testing.T) {
	skips := countSkips(t)
	rapid.Check(t, func(t *rapid.T) {
		d, want, ok := drawForTree(source(t), skips)
		if !ok {
			t.Skip("the reference takes too long")
		}
		newTreeCheckers(d).check(t, d, want)
	})
}

// The law above would also hold if the text never guided a walk.
func TestTheTextGuidesMostWalks(t *testing.T) {
	t.Parallel()
	skips := countSkips(t)
	src := rand.New(rand.NewPCG(2, 2)).IntN
	var matches, walked [2]int // These count by choice: POSIX, then Perl's.
	for range 4000 {
		d, want, ok := drawForTree(src, skips)
		if !ok {
			continue
		}
		answered := newTreeCheckers(d).check(t, d, want)
		choice := 0
		if d.greedy {
			choice = 1
		}
		if want != nil {
			matches[choice]++
		}
		if want != nil && answered {
			walked[choice]++
		}
	}
	t.Logf("the text guided %v of %v matches", walked, matches)
	if matches[0] < 1500 || matches[1] < 500 || 3*walked[0] < 2*matches[0] || 2*walked[1] < matches[1] {
		t.Error("that is too few")
	}
}

func TestTreesAgreeOnAllSmallCases(t *testing.T) {
	t.Parallel()
	texts := sample.AllTexts(3)
	for r := range sample.AllPatterns(sample.Alternatives|sample.Repeats|sample.Counters|sample.NullableLoops|sample.Anchors, 4) {
		r = syntax.Seq(syntax.Assert(syntax.BeginText), syntax.Group("a", r))
		checkers := newTreeCheckers(drawn{r: r})
		for _, text := range texts {
			checkers.check(t, drawn{r: r, text: text}, must(oracle.Definition(r, text)))
		}
	}
}

// A token's parts are those of a search in the whole input, also in a stream, whose
// windows have offsets of their own.
func TestTokensHaveThePartsOfTheirMatches(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		d := drawn{r: named(src, sample.Pattern(src, features(src)&^sample.UnboundedLookbehinds, 6))}
		d.text = strings.Repeat("-", 600) + sample.Haystack(src, d.r, noise, 12)
		rules := []lexer.Rule{{Name: "R", Expr: d.r}, {Name: "OTHER", Pattern: `-+|(?s:.)`, Skip: true}}
		lx := tuned(must(lexer.New(rules, posix.Options{CacheBytes: sample.Pick(src, caches...)})), drawWay(src))
		re := tuned(must(posix.New(d.r, posix.Options{})), tune.Settings{Off: tune.Walk})
		var got, want values.Tree
		for token := range lx.StreamScanner(strings.NewReader(d.text)).All() {
			start, _ := token.Span()
			m, _ := re.Search(posix.Input{Text: d.text, From: start})
			m.Tree(&want)
			token.Tree(&got)
			same(t, "the tree", d, describe(want.Root()), describe(got.Root()))
			same(t, "the offsets", d, m.AppendIndex([]int{7}), token.AppendIndex([]int{7}))
			same(t, "the captures", d, m.Captures(), token.Captures())
			same(t, "the value", d, m.Value(), token.Value())
		}
	})
}
