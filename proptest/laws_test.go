package proptest

import (
	"errors"
	"flag"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"runtime/debug"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/internal/testkit/spine"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/simp"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// The laws run on a fixed seed, and CI runs them on more cases. Flags such as -rapid.checks=100000 and
// -rapid.seed=0 override these.
func TestMain(m *testing.M) {
	checks := strconv.Itoa(effort.Size(100, 300))
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": checks, "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	debug.SetGCPercent(800) // The heap is small, and collecting it would take a third of the time.
	os.Exit(m.Run())
}

const everything = (sample.Lazy - 1) | sample.Looks | sample.UnboundedLookbehinds

var noise = sample.Noise(everything)

// A drawn is a pattern and a text in or near its language.
type drawn struct {
	r      *syntax.Expr
	text   string
	greedy bool
}

func (d drawn) String() string   { return fmt.Sprintf("%#q on %q", d.r, d.text) }
func (d drawn) GoString() string { return d.String() }

// features leaves out the rarer ones half of the time, so that more of the
// patterns are ambiguous.
func features(src sample.Source) sample.Features {
	return sample.Pick(src, everything&^(sample.Words|sample.Unicode|sample.Flags|sample.Boolean), everything)
}

func draw(t *rapid.T, chars int, text func(sample.Source, *syntax.Expr, []string, int) string) drawn {
	return rapid.Custom(func(t *rapid.T) drawn {
		src := source(t)
		r := sample.Pattern(src, features(src), 8)
		return drawn{r, text(src, r, noise, chars), false}
	}).Draw(t, "case")
}

type fataler interface{ Fatalf(string, ...any) }

// must returns what a reference or a constructor gave. Rapid reports a panic as
// a failure, with its case.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func same[T any](t fataler, what string, d drawn, want, got T) {
	if !cmp.Equal(want, got) {
		t.Fatalf("%s: %v\nwant %v\n got %v", what, d, want, got)
	}
}

func pruned(a *annotated.Expr) *annotated.Expr { return simp.Prune(simp.Simp(a)) }

// prunedLexer is [simp.BlexerSimp] on UTF-8, with Prune after each Simp. It returns nil for no match.
func prunedLexer(d drawn) values.Value {
	a := annotated.Internalise(d.r)
	for i, c := range d.text {
		a = pruned(annotated.Derivative(a, c, syntax.ContextAt(d.text, i)))
	}
	if at := syntax.ContextAt(d.text, len(d.text)); annotated.Nullable(a, at) {
		return must(bitcode.Decode(d.r, annotated.Bmkeps(a, at), d.text))
	}
	return nil
}

// valueOrNil returns what one of the paper's lexers gave, or nil for no match.
func valueOrNil(v values.Value, err error) values.Value {
	if _, ok := errors.AsType[*annotated.NoMatchError](err); ok {
		return nil
	}
	return must(v, err)
}

// caches are the usual one, one that is wiped now and then, and one that is wiped at
// every step.
var caches = []int{0, 16 << 10, 1}

func tuned[T hidden.Owner[H], H tune.Tunable](t T, way tune.Settings) T {
	*tune.Of(t) = way
	return t
}

// engines compiles r with each cache.
func engines(r *syntax.Expr) (all []*posix.Regexp) {
	for _, cache := range caches {
		all = append(all, must(posix.New(r, posix.Options{CacheBytes: cache})))
	}
	return all
}

var flips = tune.Flips()

// waysFor returns the usual choices of shortcuts, and among them one flip that the case picks.
func waysFor(d drawn) []tune.Settings {
	flip := flips[crc32.ChecksumIEEE([]byte(d.r.String()+d.text))%uint32(len(flips))]
	return slices.Insert(slices.Clone(tune.Ways), 1, flip)
}

// drawWay returns one of the usual choices of shortcuts, or a flip.
func drawWay(src sample.Source) tune.Settings {
	return sample.Pick(src, sample.Pick(src, tune.Ways, flips)...)
}

// eachWay compiles a pattern with each of some caches, and each choice of shortcuts.
func eachWay(d drawn, caches []int) (all []*posix.Regexp) {
	for i, way := range waysFor(d) {
		for k, cache := range caches {
			if d.greedy && (i+k+len(d.text))%len(caches) != 0 {
				continue // Both choices share the cache, so Perl's tries each pairing in turn.
			}
			all = append(all, tuned(must(posix.New(d.r, posix.Options{Greedy: d.greedy, CacheBytes: cache})), way))
		}
	}
	return all
}

// checkLexers is the central law: every lexer gives the value that the POSIX rules define.
func checkLexers(t fataler, skips *skipCounter, d drawn, compiled []*posix.Regexp) {
	want := must(oracle.Definition(d.r, d.text))
	injected, err := oracle.Injection(d.r, d.text)
	if skips.answered(err) { // Blexer's derivatives grow as the injection lexer's do.
		same(t, "injection", d, want, injected)
		same(t, "bit-coded", d, want, valueOrNil(annotated.Blexer(d.r, d.text)))
	}
	same(t, "simplified", d, want, valueOrNil(simp.BlexerSimp(d.r, d.text)))
	same(t, "pruned", d, want, prunedLexer(d))
	for _, re := range compiled {
		got, err := re.Parse(d.text)
		same(t, "engine", d, want, got)
		same(t, "engine's error", d, want == nil, err != nil)
		if want != nil {
			same(t, "engine's bits", d, must(bitcode.Encode(d.r, want)), must(re.Bits(d.text)))
		}
	}
}

func TestLexersAgree(t *testing.T) {
	skips := countSkips(t)
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t, 7, sample.Text)
		checkLexers(t, skips, d, engines(d.r))
	})
}

func TestThePapersLexersAgreeOnBytes(t *testing.T) {
	skips := countSkips(t)
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		r := sample.Pattern(src, everything, 6)
		d := drawn{r: syntax.OnBytes(r), text: sample.Text(src, r, noise, 4)}
		want := must(oracle.Definition(d.r, d.text))
		same(t, "simplified", d, want, valueOrNil(simp.BlexerSimp(d.r, d.text)))
		_, err := oracle.Injection(d.r, d.text)
		if skips.answered(err) {
			same(t, "bit-coded", d, want, valueOrNil(annotated.Blexer(d.r, d.text)))
		}
	})
}

func TestLexersAgreeOnAllSmallCases(t *testing.T) {
	t.Parallel()
	skips := countSkips(t)
	for _, bound := range []struct {
		features    sample.Features
		size, chars int
	}{
		{sample.Alternatives | sample.Repeats | sample.NullableLoops | sample.Empty, effort.Size(4, 5), 4},
		{sample.Alternatives | sample.NullableLoops, effort.Size(6, 7), 4},
		{everything, effort.Size(3, 4), 3},
	} {
		texts := sample.AllTexts(bound.chars)
		for r := range sample.AllPatterns(bound.features, bound.size) {
			compiled := engines(r)
			for _, text := range texts {
				checkLexers(t, skips, drawn{r: r, text: text}, compiled)
			}
		}
	}
}

// Longer texts reach the runs, wipes and shortened logs that short ones do not.
func TestEngineAgreesOnLongTexts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t, 60, sample.Haystack)
		d.r = syntax.Repeat(syntax.Alt(d.r, syntax.MustParse("(?s:.)")), 0, syntax.Unbounded)
		want := prunedLexer(d)
		for _, re := range eachWay(d, caches) {
			same(t, "engine", d, want, must(re.Parse(d.text)))
		}
	})
}

// Runs are passed at once, and logged as one step, also where threads shift in them.
func TestRunsKeepTheirBitsAndRounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, src := draw(t, 0, sample.Text), source(t)
		loop := func() *syntax.Expr {
			return syntax.MustParse(sample.Pick(src, "", "(a*)", "([^b]*)", "(.*)", "(c[^c]*)?", "([aé]|b)*"))
		}
		d.r = syntax.Seq(loop(), loop(), syntax.Repeat(d.r, 0, 1), loop(), syntax.MustParse("(?s:.*)"))
		d.text = longText(src, func() string { return sample.Pick(src, "a", "b", "c", "é", "\n", "日", "\xa9", "ab") })
		want := prunedLexer(d)
		var rounds []values.Capture
		for _, re := range eachWay(d, caches[:2]) {
			same(t, "engine", d, want, must(re.Parse(d.text)))
			rounds = append(rounds, must(re.Captures(d.text)))
			same(t, "rounds", d, rounds[0], rounds[len(rounds)-1])
		}
	})
}

func TestMostDrawnCasesMatch(t *testing.T) {
	src, matched := rand.New(rand.NewPCG(1, 1)).IntN, 0
	for range 1000 {
		r := sample.Pattern(src, features(src), 8)
		if must(oracle.Definition(r, sample.Text(src, r, noise, 7))) != nil {
			matched++
		}
	}
	if matched < 500 || matched > 900 {
		t.Errorf("%d of 1000 cases match; want most, but not all", matched)
	}
}

func TestValueFlattensToItsInput(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t, 30, sample.Text)
		if v, err := must(posix.New(d.r, posix.Options{})).Parse(d.text); err == nil {
			same(t, "flatten", d, d.text, values.Flatten(v))
		}
	})
}

// anyValue draws a pattern and one of its values, which need not be the POSIX one.
func anyValue(t *rapid.T) (drawn, values.Value) {
	src := source(t)
	r := sample.Pattern(src, everything&^(sample.Anchors|sample.Words|sample.Looks|sample.Boolean), 8)
	v := sample.Value(src, r, noise)
	return drawn{r: r, text: values.Flatten(v)}, v
}

func TestDecodeUndoesEncode(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, v := anyValue(t)
		same(t, "decode", d, v, must(bitcode.Decode(d.r, must(bitcode.Encode(d.r, v)), d.text)))
	})
}

func TestPOSIXValueIsTheLeast(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, v := anyValue(t)
		best := must(must(posix.New(d.r, posix.Options{})).Parse(d.text))
		if order := values.Compare(best, v); order > 0 || (order == 0) != values.Equal(best, v) {
			t.Fatalf("%v: Compare(%v, %v) = %d", d, best, v, order)
		}
	})
}

// For v a value of a\c, retrieve (a\c) v = retrieve a (inj (erase a) c v).
func TestRetrieveLaw(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, src := draw(t, 4, sample.Text), source(t)
		a := annotated.Internalise(d.r)
		for i, c := range d.text {
			at := syntax.ContextAt(d.text, i)
			next := annotated.Derivative(a, c, at)
			for range 8 {
				if v := sample.Value(src, annotated.Erase(next), noise); v != nil {
					want, fits := annotated.Retrieve(next, v)
					got, alsoFits := annotated.Retrieve(a, must(oracle.Inj(annotated.Erase(a), values.Char(c), v, at)))
					same(t, "retrieve fits", d, true, fits && alsoFits)
					same(t, "retrieve", d, want, got)
				}
			}
			a = pruned(next)
		}
	})
}

// positions counts the characters of r, with counters expanded.
func positions(r *syntax.Expr) int {
	n := 0
	for _, sub := range r.Subs() {
		n += positions(sub)
	}
	switch r.Op() {
	case syntax.OpClass:
		return 1
	case syntax.OpRepeat:
		return n * max(r.Min(), r.Max(), 1)
	}
	return n
}

func TestThreadsAreBoundedByThePattern(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		r := sample.Pattern(src, features(src)&^sample.Boolean, 12)
		d, a := drawn{r: r, text: sample.Haystack(src, r, noise, 40)}, annotated.Internalise(r)
		for i, c := range d.text {
			a = pruned(annotated.Derivative(a, c, syntax.ContextAt(d.text, i)))
			if n := spine.Threads(a); n > positions(r) {
				t.Fatalf("%v: %d threads at offset %d, for %d positions", d, n, i, positions(r))
			}
		}
	})
}
