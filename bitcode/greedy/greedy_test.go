package greedy_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/bitcode/greedy"
	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

func Example() {
	p, err := greedy.Compile("(a|ab)(b|)", posix.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(p.Parse("ab"))
	fmt.Println(posix.MustCompile("(a|ab)(b|)").Parse("ab"))
	// Output:
	// Seq(Left(a), Left(b)) <nil>
	// Seq(Right(Seq(a, b)), Right(Empty)) <nil>
}

const features = ^sample.Boolean

func compile(t *testing.T, e *syntax.Expr) *greedy.Parser {
	p, err := greedy.New(e)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAgreesWithBacktracking(t *testing.T) {
	check := func(e *syntax.Expr, texts ...string) {
		p := compile(t, e)
		for _, text := range texts {
			want, err := oracle.Greedy(e, text)
			if got, misfit := p.Parse(text); err == nil && (!values.Equal(got, want) || (misfit == nil) != (want != nil)) {
				t.Fatalf("%#q on %q: got %v, %v; want %v", e, text, got, misfit, want)
			}
		}
	}
	src := rand.New(rand.NewPCG(1, 1)).IntN
	for range effort.Size(2000, 10000) {
		e := sample.Pattern(src, features, 6)
		check(e, sample.Text(src, e, sample.Noise(features), 5))
	}
	for e := range sample.AllPatterns(sample.Alternatives|sample.Repeats|sample.NullableLoops|sample.Empty|sample.Lazy, 5) {
		check(e, sample.AllTexts(3)...)
	}
}

// hasIdleRound reports whether v, a value of e, has an empty round past the minimum.
func hasIdleRound(e *syntax.Expr, v values.Value) bool {
	subs := e.Subs()
	if e.Op() == syntax.OpGroup {
		return hasIdleRound(subs[0], v)
	}
	switch v := v.(type) {
	case values.Left:
		return hasIdleRound(subs[0], v.Value)
	case values.Right:
		return hasIdleRound(e.WithSubs(subs[1:]...), v.Value)
	case values.Seq:
		return hasIdleRound(subs[0], v.First) || hasIdleRound(e.WithSubs(subs[1:]...), v.Second)
	case values.Stars:
		for i, round := range v {
			if i >= e.Min() && values.Flatten(round) == "" || hasIdleRound(subs[0], round) {
				return true
			}
		}
	}
	return false
}

// leastCode tries every code that starts with prefix, in order, up to some length.
func leastCode(e *syntax.Expr, text, prefix string, length int) (code string, found bool) {
	var bits bitcode.Bits
	_ = bits.UnmarshalText([]byte(prefix))
	v, err := bitcode.Decode(e, bits, text)
	if fault, _ := errors.AsType[*bitcode.Error](err); fault == nil || fault.Reason != "too few bits" || len(prefix) == length {
		return prefix, err == nil && !hasIdleRound(e, v)
	}
	if code, found = leastCode(e, text, prefix+"0", length); found {
		return code, true
	}
	return leastCode(e, text, prefix+"1", length)
}

func TestTheCodeIsTheLeast(t *testing.T) {
	const length = 12
	src, compared := rand.New(rand.NewPCG(2, 2)).IntN, 0
	for range 1500 {
		e := sample.Pattern(src, sample.Words-1, 4)
		text := sample.Text(src, e, sample.Noise(0), 3)
		bits, err := compile(t, e).Bits(strings.NewReader(text))
		if bits.Len() > length {
			continue
		}
		if want, found := leastCode(e, text, "", length); found != (err == nil) || found && bits.String() != want {
			t.Fatalf("%#q on %q: got %v, %v; want %s", e, text, bits, err, want)
		}
		compared++
	}
	if compared < 1000 {
		t.Errorf("only %d codes were short enough", compared)
	}
}

// named gives every group a name, so that values show it, and collects the names.
func named(e *syntax.Expr, n *int) *syntax.Expr {
	name := ""
	if e.Op() == syntax.OpGroup {
		*n++
		name = fmt.Sprint("g", *n)
	}
	var subs []*syntax.Expr
	for _, sub := range e.Subs() {
		subs = append(subs, named(sub, n))
	}
	if name != "" {
		return syntax.Group(name, subs[0])
	}
	return e.WithSubs(subs...)
}

func lastRounds(v values.Value, texts map[string]string) {
	switch v := v.(type) {
	case values.Rec:
		texts[v.Name] = values.Flatten(v)
		lastRounds(v.Value, texts)
	case values.Left:
		lastRounds(v.Value, texts)
	case values.Right:
		lastRounds(v.Value, texts)
	case values.Seq:
		lastRounds(values.Stars{v.First, v.Second}, texts)
	case values.Stars:
		for _, round := range v {
			lastRounds(round, texts)
		}
	}
}

func TestGroupsAreRegexps(t *testing.T) {
	src := rand.New(rand.NewPCG(3, 3)).IntN
	for range 10000 {
		e := named(sample.Pattern(src, features&^(sample.NullableLoops|sample.Looks|sample.Atomic), 8), new(int))
		re, text := regexp.MustCompile(`\A(?:`+e.String()+`)\z`), sample.Text(src, e, sample.Noise(features), 30)
		v, err := compile(t, e).Parse(text)
		got, want := map[string]string{}, re.FindStringSubmatch(text)
		if lastRounds(v, got); (err == nil) != (want != nil) {
			t.Fatalf("%#q on %q: got %v, want %q", e, text, err, want)
		}
		for g := 1; g < len(want); g++ {
			if got[fmt.Sprint("g", g)] != want[g] {
				t.Fatalf("%#q on %q: got %v, want %q", e, text, v, want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for pattern, want := range map[string]error{"a&b": greedy.ErrBoolean, "x~a": greedy.ErrBoolean, "(a{1000}){1000}": greedy.ErrCounters, "a{100000}": nil} {
		if _, err := greedy.Compile(pattern, posix.Options{Boolean: true}); err != want {
			t.Errorf("%#q: got %v, want %v", pattern, err, want)
		}
	}
	p := compile(t, syntax.MustParse("é[ab]"))
	if _, err := p.Parse("é世"); fmt.Sprint(err) != "no match at offset 2: found \"世\", expected `[ab]`" {
		t.Error(err)
	}
	if _, err := p.Bits(iotest.OneByteReader(io.MultiReader(strings.NewReader("éa"), iotest.ErrReader(io.ErrClosedPipe)))); err != io.ErrClosedPipe {
		t.Errorf("a read error became %v", err)
	}
}

// The pattern has 26 choices of a or b, and one to go round again.
func TestTheLogIsABitForEachChoice(t *testing.T) {
	const n = 200_000
	random, text := rand.New(rand.NewPCG(4, 4)), make([]byte, n)
	for i := range text {
		text[i] = "ab"[random.IntN(2)]
	}
	text[n-26] = 'a'
	p := compile(t, syntax.MustParse("(a|b)*a(a|b){25}"))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	bits, err := p.Bits(strings.NewReader(string(text)))
	runtime.ReadMemStats(&after)
	if want, _ := posix.MustCompile("(a|b)*a(a|b){25}").Bits(string(text)); err != nil || !bits.Equal(want) {
		t.Errorf("got %d bits, %v", bits.Len(), err)
	}
	// The text is copied once, and the code, of two bits a character, twice.
	if perChar := 8 * (after.TotalAlloc - before.TotalAlloc) / n; perChar > 27+8+4+2 {
		t.Errorf("%d bits of memory for each character", perChar)
	}
}
