package walk

import (
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/syntax"
)

func walker(pattern string, work *tune.Work) *Walker {
	return New(syntax.MustParse(pattern), flat.POSIX, &tune.Settings{Meter: work})
}

func whole(text string) *term.Span { return &term.Span{Text: text, End: len(text)} }

// The laws in package proptest hold the answers to the oracle's. This holds the walk to answering.
func TestTheTextGuidesTheTokensOfRealLanguages(t *testing.T) {
	for pattern, text := range map[string]string{
		`"([^"\\]|\\(["\\n]|u[0-9a-f]{4}))*"`:         `"a\nb\u00e9 é"`,
		`"([^"\\]|\\n|\\"|\\x[0-9]+;)*"`:              `"a\"\x41;"`,
		`'([^']|'')*'`:                                `'it''s'`,
		`/\*([^*]|\*+[^*/])*\*+/`:                     "/* a ** b **/",
		`//([^\n]*[^\r\n])?`:                          "// note",
		`"""([^"]|"[^"]|""[^"])*"""`:                  `"""a "b" c"""`,
		`go|goto|for|func`:                            "goto",
		`(?i:select|set|self)`:                        "SeT",
		`([-+<]|<<)=?|<-|\+\+`:                        "<<=",
		`(0x[0-9a-f]+|[0-9]+(\.[0-9]*)?(e[0-9]+)?)i?`: "0.5e3i",
		`(\d{1,3}\.){3}\d{1,3}`:                       "192.0.2.7",
		`(.*)=(.*)`:                                   "a=b=c",
		`[\pL_][\pL\p{Nd}_]*`:                         "größe٣",
		`([^=&]+(=[^&]*)?&?)*`:                        "q=cedar&page=2&debug",
		`<([a-z]+)( [a-z]+="[^"]*")* ?/?>`:            `<a href="x" id="y" />`,
		`^(([^:/?#]+):)?(//([^/?#]*))?([^?#]*)$`:      "../a/b",
	} {
		var tr tree.Tree
		if outcome := walker(pattern, nil).TreeByText(&tr, whole(text), false); outcome != Matched || tr.Nodes[0].End != len(text) {
			t.Errorf("%#q on %q: outcome %d, nodes %v", pattern, text, outcome, tr.Nodes)
		}
	}
}

func TestTheWalkGivesUpWhereItCannotTell(t *testing.T) {
	w := walker(`(a|ab)(c|bcd)`, nil)
	for text, want := range map[string]Outcome{"abcd": GaveUp, "abcx": Matched, "abc": Matched, "x": NoMatch} {
		if got := w.TreeByText(new(tree.Tree), whole(text), false); got != want {
			t.Errorf("%q: outcome %d, want %d", text, got, want)
		}
	}
}

func TestTheWalkIsLinear(t *testing.T) {
	const n = 20_000
	text := strings.Repeat("a", n)
	for _, pattern := range []string{`(a*b|a)*`, `a*a*a*a*b`, `(a(a*b)?)*`, `.*(a*b|a*c|a*d)`, `((((a|a*b)|a*c)+|a*d)+|a*e)+`} {
		var work tune.Work
		w := walker(pattern, &work)
		w.TreeByText(new(tree.Tree), whole(text), false)
		w.Submatches(make([]int, 2*w.pattern.NumGroups+2), whole(text))
		if work.Walks != 2 || work.WalkSteps == 0 || work.WalkSteps > 2*(stepsPerByte+2)*n {
			t.Errorf("%#q: %+v", pattern, work)
		}
	}
}

func TestAPatternThatMostlyGivesUpStopsTrying(t *testing.T) {
	var work tune.Work
	w := walker(`(a|ab)(c|bcd)x*`, &work)
	var tr tree.Tree
	for i := range 1000 {
		w.TreeByText(&tr, whole("abcd"+strings.Repeat("x", i%50)), false)
	}
	if work.Walks > 100 {
		t.Errorf("%d of 1000 were tried", work.Walks)
	}
	w.Retry()
	for i := range 1000 {
		w.TreeByText(&tr, whole("abc"+strings.Repeat("x", i%50)), false)
	}
	if work.WalkAnswers < 950 {
		t.Errorf("once they could be, %d of 1000 were answered", work.WalkAnswers)
	}
}

func TestTheNodesAreThoseOfThePackageComment(t *testing.T) {
	var tr tree.Tree
	walker(`"([^"\\]|\\.)*"`, nil).TreeByText(&tr, whole(`"ab\nc"`), false)
	var texts []string
	var sizes []int
	for i, n := range tr.Nodes {
		texts = append(texts, tr.TextAt(i))
		sizes = append(sizes, n.Size)
	}
	if !slices.Equal(texts, []string{`"ab\nc"`, `ab\nc`, `ab`, `\n`, `n`, `c`}) || !slices.Equal(sizes, []int{6, 5, 1, 2, 1, 1}) {
		t.Errorf("got %q, of sizes %v", texts, sizes)
	}
}

func TestARunIsShortenedStraightToWhereTheRestCanStart(t *testing.T) {
	const directory = "/usr/local/go/src/net/http"
	for _, depth := range []int{1, 100} {
		text := strings.Repeat(directory, depth) + "/server.go"
		var work tune.Work
		offsets := make([]int, 8)
		outcome := walker(`^(.*)/([^/]*)\.(\w+)$`, &work).Submatches(offsets, whole(text))
		n := depth * len(directory)
		if want := []int{0, len(text), 0, n, n + 1, n + 7, n + 8, len(text)}; outcome != Matched || !slices.Equal(offsets, want) {
			t.Errorf("outcome %d and offsets %v, want %v", outcome, offsets, want)
		}
		if work.WalkSteps > 2*len("/server.go") {
			t.Errorf("%d steps were taken in vain", work.WalkSteps)
		}
	}
}

func TestAWalkThatCostsMoreThanTheParserIsNotKeptUp(t *testing.T) {
	for pattern, text := range map[string]string{
		`^(.*)=(.*)$`:            "key=" + strings.Repeat("x", 1020),
		`^(a[0-9]x,|a[0-9]y,)*$`: strings.Repeat("a1y,", 20),
	} {
		var work tune.Work
		w := walker(pattern, &work)
		offsets := make([]int, 2*w.pattern.NumGroups+2)
		if outcome := w.Submatches(offsets, whole(text)); outcome != Matched {
			t.Errorf("%#q: before the parser is worth building, the outcome is %d", pattern, outcome)
		}
		for range 1000 {
			w.Submatches(offsets, whole(text))
		}
		work = tune.Work{}
		if outcome := w.Submatches(offsets, whole(text)); outcome != GaveUp || work.Walks > 0 {
			t.Errorf("%#q: in the end the outcome is %d, after %+v", pattern, outcome, work)
		}
		if outcome := w.TreeByText(new(tree.Tree), whole(text), false); outcome != Matched {
			t.Errorf("%#q: for a tree, which the parser is slower at, the outcome is %d", pattern, outcome)
		}
	}
}

func TestTheNextCharacterSettlesPerlsChoice(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		want          []int // It is nil if the walk must give up.
	}{
		{`(go|goto)`, "goto", []int{0, 2, 0, 2}},
		{`(go|goto)\b`, "goto x", []int{0, 4, 0, 4}},
		{`(go|goto)$`, "goto", []int{0, 4, 0, 4}},
		{`(go|goto):`, "goto:", []int{0, 5, 0, 4}},
		{`(go|goto)t?:`, "goto:", nil},
		{`(go+|goot)[^t]`, "goot:", nil},
	} {
		offsets := make([]int, 4)
		outcome := New(syntax.MustParse(c.pattern), flat.Greedy, new(tune.Settings)).Submatches(offsets, whole(c.text))
		if c.want == nil && outcome != GaveUp || c.want != nil && (outcome != Matched || !slices.Equal(offsets, c.want)) {
			t.Errorf("%#q on %q: outcome %d and offsets %v, want %v", c.pattern, c.text, outcome, offsets, c.want)
		}
	}
}
