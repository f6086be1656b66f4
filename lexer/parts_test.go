package lexer_test

import (
	"errors"
	"io"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/race"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/values"
)

func firstToken(rules, text string) lexer.Token {
	s := lexer.MustCompile(rules).Scanner([]byte(text))
	s.Recover = true
	s.Scan()
	return s.Token()
}

func countNodes(n values.Node) int {
	count := 1
	for child := range n.Children() {
		count += countNodes(child)
	}
	return count
}

func TestPartsAllocateNothing(t *testing.T) {
	if race.Enabled {
		t.Skip("the race detector drops pooled scratch")
	}
	// The text cannot guide the walk through the second rule.
	for rules, text := range map[string]string{`A = (?P<x>\w+)(,(?P<x>\w+))*`: "a,bc,d", `A = (?P<x>a|ab)(c|bcd)`: "abcd"} {
		token := firstToken(rules, text)
		var tree values.Tree
		var index []int
		rounds := 0
		allocations := testing.AllocsPerRun(1000, func() {
			token.Tree(&tree)
			for range tree.Root().Rounds("x") {
				rounds++
			}
			rounds += countNodes(tree.Root())
			index = token.AppendIndex(index[:0])
		})
		if allocations > 0 || rounds == 0 || index[1] != len(text) {
			t.Errorf("%s: %v allocations, for %v", rules, allocations, index)
		}
	}
}

func TestTheBitsOfALongTokenAreNotAllocated(t *testing.T) {
	if race.Enabled {
		t.Skip("the race detector drops pooled scratch")
	}
	token := firstToken(`A = (a|ab)(c|bcd)x*`, "abcd"+strings.Repeat("x", 100_000))
	var tree values.Tree
	if n := testing.AllocsPerRun(20, func() { token.Tree(&tree) }); n > 0 || countNodes(tree.Root()) != 8 {
		t.Errorf("%v allocations, for %d nodes", n, countNodes(tree.Root()))
	}
}

func TestALongStringHasAsFewNodesAsAShortOne(t *testing.T) {
	for _, way := range []tune.Settings{{}, {Off: tune.Walk}} {
		lx := lexer.MustCompile(`STRING = "([^"\\]|\\.)*"`)
		*tune.Of(lx) = way
		for _, size := range []int{1, 100_000} {
			s := lx.Scanner([]byte(`"` + strings.Repeat("aé", size) + `"`))
			s.Scan()
			var tree values.Tree
			s.Token().Tree(&tree)
			body := slices.Collect(tree.Root().Children())[1]
			if n := countNodes(tree.Root()); n != 5 || body.Iterations() != 2*size {
				t.Errorf("%d nodes and %d iterations, for %d characters", n, body.Iterations(), 2*size)
			}
		}
	}
}

func TestDeepAndLongTreesNeedLittleStack(t *testing.T) {
	const depth = 999
	deep := firstToken("A = "+strings.Repeat("(?P<g>", depth)+"a"+strings.Repeat("b?)", depth), "a")
	long := firstToken(`A = (?P<g>ab|c)*`, strings.Repeat("abc", 200_000))
	deep.Value() // This compiles the rule, which takes more.
	defer debug.SetMaxStack(debug.SetMaxStack(4 << 20))
	for token, want := range map[lexer.Token]int{deep: depth, long: 400_000} {
		var tree values.Tree
		token.Tree(&tree)
		if n := len(slices.Collect(tree.Root().Rounds("g"))); n != want || values.Flatten(tree.Value()) != token.Text() {
			t.Errorf("%d rounds, want %d", n, want)
		}
	}
}

// blanks is lines of spaces, without end.
type blanks struct{}

var blankLine = strings.Repeat(" ", 1<<16) + "\n"

func (blanks) Read(p []byte) (int, error) {
	return copy(p, blankLine[max(len(blankLine)-len(p), 0):]), nil
}

func TestOffsetsPastTwoGigabytes(t *testing.T) {
	if strconv.IntSize < 64 || race.Enabled {
		t.Skip("this needs offsets of 64 bits, and full speed")
	}
	if !effort.Long() {
		t.Skip("set BITLEX_LONG=1 to scan 2 GiB")
	}
	var lead int64 = 1<<31 + 5
	lx := lexer.MustCompile("BLANK skip = [ ]*\\n|[ ]+\nPAIR = (?P<key>\\w+)=(?P<value>\\w+)")
	s := lx.StreamScanner(io.MultiReader(io.LimitReader(blanks{}, lead), strings.NewReader("a=bc")))
	s.Scan()
	var tree values.Tree
	s.Token().Tree(&tree)
	value, _ := tree.Root().Find("value")
	start, end := value.Span()
	at := int(lead)
	if index := s.Token().AppendIndex(nil); start != at+2 || end != at+4 || !slices.Equal(index, []int{at, at + 4, at, at + 1, at + 2, at + 4}) {
		t.Errorf("got %d to %d, and %v; %v", start, end, index, s.Err())
	}
}

func TestTokensWithNoParse(t *testing.T) {
	var tree values.Tree
	for name, c := range map[string]struct {
		token lexer.Token
		index []int
	}{
		"the zero token": {lexer.Token{}, []int{0, 0}},
		"unmatched text": {firstToken(`A = (a)`, "xy"), []int{0, 2}},
		"a peek":         {firstToken("A peek switch(m) = (a)\nmode m\nB = a", "a"), []int{0, 0, -1, -1}},
	} {
		firstToken(`A = a`, "a").Tree(&tree)
		c.token.Tree(&tree)
		root := tree.Root()
		_, found := root.Find("a")
		if root != (values.Node{}) || root.Kind() != values.NoNode || root.Text() != "" || found || countNodes(root) != 1 || tree.Value() != nil {
			t.Errorf("%s has the tree %v", name, root)
		}
		if got := c.token.AppendIndex(nil); !slices.Equal(got, c.index) {
			t.Errorf("%s has the offsets %v, want %v", name, got, c.index)
		}
	}
}

func TestTextsOfATreeAreCopies(t *testing.T) {
	input := []byte("été")
	s := lexer.MustCompile(`A = (?P<x>\pL+)`).Scanner(input)
	s.Scan()
	var tree values.Tree
	s.Token().Tree(&tree)
	text, v := tree.Root().Text(), tree.Value()
	clear(input)
	if text != "été" || values.Flatten(v) != "été" {
		t.Errorf("got %q and %v", text, v)
	}
}

func TestGroupNumber(t *testing.T) {
	lx := lexer.MustCompile(`
A = (a)(?P<x>b)(?P<y>c)
A = (?P<z>d)(?P<x>e)
B = (?P<x>f)|(?P<x>g)`)
	for _, c := range []struct {
		token, group string
		number       int
		err          error
	}{
		{"A", "x", 2, nil},
		{"A", "y", -1, lexer.ErrAmbiguousGroup},
		{"A", "z", -1, lexer.ErrAmbiguousGroup},
		{"B", "x", -1, lexer.ErrAmbiguousGroup},
		{"A", "w", -1, lexer.ErrUnknownGroup},
		{"A", "", -1, lexer.ErrUnknownGroup},
		{"C", "x", -1, lexer.ErrUnknownGroup},
	} {
		if n, err := lx.GroupNumber(c.token, c.group); n != c.number || !errors.Is(err, c.err) {
			t.Errorf("%s, %q: got %d, %v", c.token, c.group, n, err)
		}
	}
}

func TestARuleWithNoGroupIsNotParsedForThem(t *testing.T) {
	lx := lexer.MustCompile(`A = (?:a|ab)(?:c|bcd)`)
	s := lx.Scanner([]byte("abcd"))
	s.Scan()
	work := tune.Measure(lx, func() {
		s.Token().AppendIndex(nil)
		s.Token().Captures()
		s.Token().Group("x")
	})
	if work != (tune.Work{}) {
		t.Errorf("%+v", work)
	}
}
