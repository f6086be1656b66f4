package syntax_test

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/syntax"
)

func TestErrorsSayWhereAndWhy(t *testing.T) {
	ere, bre := syntax.Options{Dialect: syntax.ERE}, syntax.Options{Dialect: syntax.BRE}
	for _, c := range []struct {
		pattern string
		opts    syntax.Options
		code    syntax.ErrorCode
		offset  int
	}{
		{pattern: `ab(c`, code: syntax.ErrMissingParen, offset: 2},
		{pattern: `ab)`, code: syntax.ErrUnexpectedParen, offset: 2},
		{pattern: `a[bc`, code: syntax.ErrMissingBracket, offset: 1},
		{pattern: `a[z-b]`, code: syntax.ErrBadRange, offset: 2},
		{pattern: `a|*`, code: syntax.ErrMissingOperand, offset: 2},
		{pattern: `xa++`, code: syntax.ErrPossessive, offset: 2},
		{pattern: `(a)*+b`, code: syntax.ErrPossessive, offset: 3},
		{pattern: `(?U)a?+`, code: syntax.ErrPossessive, offset: 5},
		{pattern: `a{2,3}+`, code: syntax.ErrPossessive, offset: 1},
		{pattern: `a(?>b)`, code: syntax.ErrPossessive, offset: 1},
		{pattern: `a+?+`, opts: syntax.Options{Lazy: true}, code: syntax.ErrBadRepeat, offset: 0},
		{pattern: `++`, code: syntax.ErrMissingOperand, offset: 0},
		{pattern: `xa**`, code: syntax.ErrBadRepeat, offset: 1},
		{pattern: `a{3,2}`, code: syntax.ErrBadCount, offset: 1},
		{pattern: `a\q`, code: syntax.ErrBadEscape, offset: 1},
		{pattern: `a\`, code: syntax.ErrBadEscape, offset: 1},
		{pattern: `é\p{Klingon}`, code: syntax.ErrBadClass, offset: 2},
		{pattern: `(?y)a`, code: syntax.ErrBadFlags},
		{pattern: `(?P<a b>c)`, code: syntax.ErrBadName},
		{pattern: `(?P<:int>c)`, code: syntax.ErrBadName},
		{pattern: `a(?P<n:integer>c)`, code: syntax.ErrBadType, offset: 1},
		{pattern: `(?P<n:>c)`, code: syntax.ErrBadType},
		{pattern: "(?P<n:time(2006\n)>c)", code: syntax.ErrBadType},
		{pattern: `(?P<n:time(%Y-%m-%d)>c)`, code: syntax.ErrBadTime, offset: 6},
		{pattern: `(?P<n:time(15:04:05)>c)`, code: syntax.ErrBadTime, offset: 6},
		{pattern: `(?P<n:time(Jan 2,year=0)>c)`, code: syntax.ErrBadTime, offset: 6},
		{pattern: "a\xff", code: syntax.ErrBadUTF8, offset: 1},
		{pattern: `(a)\1`, code: syntax.ErrBackReference, offset: 3},
		{pattern: `a(?=(b))`, code: syntax.ErrLookaround, offset: 1},
		{pattern: `a(?<!(?P<n>b))`, code: syntax.ErrLookaround, offset: 1},
		{pattern: `a(?>b|bc)`, code: syntax.ErrPossessive, offset: 1},
		{`a(?>(?:b*)*)`, syntax.Options{Lazy: true}, syntax.ErrAtomicEmpty, 1},
		{`a(?>(b+){2,3})`, syntax.Options{Lazy: true}, syntax.ErrAtomicCount, 1},
		{`a(?>b{0,1001})`, syntax.Options{Lazy: true}, syntax.ErrAtomicLimit, 1},
		{pattern: `a*?`, code: syntax.ErrLazyRepeat, offset: 1},
		{`a~`, syntax.Options{Boolean: true}, syntax.ErrMissingOperand, 1},
		{`\pL`, syntax.Options{Bytes: true}, syntax.ErrUnsupported, 0},
		{`a(?u)b`, syntax.Options{Bytes: true}, syntax.ErrUnsupported, 1},
		{`a(?iu:\w)`, syntax.Options{Bytes: true}, syntax.ErrUnsupported, 1},
		{`a{1`, ere, syntax.ErrMissingBrace, 1},
		{`[[.ab.]]`, ere, syntax.ErrBadCollation, 1},
		{`[[:word:]]`, ere, syntax.ErrBadClass, 1},
		{`a\(b`, bre, syntax.ErrMissingParen, 1},
	} {
		_, err := syntax.Parse(c.pattern, c.opts)
		if e, ok := errors.AsType[*syntax.Error](err); !ok || !errors.Is(err, c.code) || e.Offset != c.offset {
			t.Errorf("%#q: got %v, want %s at %d", c.pattern, err, string(c.code), c.offset)
		}
	}
}

func TestPrintingRoundTrips(t *testing.T) {
	src := rand.New(rand.NewPCG(1, 2)).IntN
	for range 20000 {
		e := sample.Pattern(src, ^sample.Features(0), 10)
		if back, err := syntax.Parse(e.String(), syntax.Options{Boolean: true, Lazy: true}); err != nil || !back.Equal(e) {
			t.Fatalf("%#q parses as %#q, %v", e, back, err)
		}
	}
}

var scraps = strings.Fields(`a b é K ( ) ( ) (?: (?i) (?s: (?m) (?-i) (?P<n> (?<m> | * + ? {2} {1,} {0,3} { } {,2} {01} , [ [ ] ] [^ - ^ $ . ` +
	`\ \d \W \s \b \B \A \z \Z \pL \p{Greek} \P{^Lu} \p \x41 \x{e9} \x4 \0 \12 \1 \8 \Q \E \n \- \_ [:alpha:] [:^digit:] [:x:] [: :] & ~`)

var possessive = regexp.MustCompile(`[*+?}]\+`)

// Random scraps must be taken, and refused, as Go's regexp takes them.
func TestDefaultDialectIsGos(t *testing.T) {
	random, taken := rand.New(rand.NewPCG(3, 4)), 0
	patterns := effort.Size(20000, 100000)
	for range patterns {
		var pattern string
		for range 1 + random.IntN(6) {
			pattern += scraps[random.IntN(len(scraps))]
		}
		e, err := syntax.Parse(pattern, syntax.Options{Lazy: true})
		re, goErr := regexp.Compile(pattern)
		if err == nil && goErr != nil && possessive.MatchString(pattern) {
			continue // This is one of our additions.
		}
		if (err == nil) != (goErr == nil) {
			t.Fatalf("%#q: we say %v, and regexp %v", pattern, err, goErr)
		}
		if err != nil {
			continue
		}
		taken++
		if back, err := syntax.Parse(e.String(), syntax.Options{Lazy: true}); err != nil || !back.Equal(e) || e.NumGroups() != re.NumSubexp() {
			t.Fatalf("%#q prints as %#q, which parses as %#q, %v", pattern, e, back, err)
		}
	}
	if taken < patterns/5 {
		t.Errorf("only %d patterns were valid", taken)
	}
}

func TestDialectsSpellTheSameTrees(t *testing.T) {
	for _, c := range []struct{ want, ere, bre string }{
		{`(a|b)+c?d{2,}`, `(a|b)+c?d{2,}`, `\(a\|b\)\+c\?d\{2,\}`},
		{`\(\|\+\{`, `\(\|\+\{`, `(|+{`},
		{`^\*a\^\$b$`, `^\*a\^\$b$`, `^*a^$b$`},
		{`[\]\\a-c0-9]x{0,3}`, `[]\[=a=][.b.]-c[:digit:]]x{,3}`, `[]\a-c[:digit:]]x\{,3\}`},
		{`\b\w\B[^\t-\r ](?s:.)`, `\b\w\B\S.`, `\b\w\B\S.`},
	} {
		want, _ := syntax.Parse(c.want, syntax.Options{Bytes: true})
		for dialect, pattern := range map[syntax.Dialect]string{syntax.ERE: c.ere, syntax.BRE: c.bre} {
			if got, err := syntax.Parse(pattern, syntax.Options{Dialect: dialect, Bytes: true}); err != nil || !got.Equal(want) {
				t.Errorf("%#q parses as %#q, %v; want %#q", pattern, got, err, want)
			}
		}
	}
}

func TestBooleanOperatorsBind(t *testing.T) {
	a, b, c := syntax.Literal("a"), syntax.Literal("b"), syntax.Literal("c")
	want := syntax.Alt(a, syntax.And(syntax.Seq(syntax.Not(syntax.Repeat(b, 0, syntax.Unbounded)), c), a))
	if got, err := syntax.Parse(`a|~b*c&a`, syntax.Options{Boolean: true}); err != nil || !got.Equal(want) {
		t.Errorf("got %#q, %v; want %#q", got, err, want)
	}
}

func TestCheckFindsFaultsInBuiltTrees(t *testing.T) {
	a := syntax.Literal("a")
	for code, e := range map[syntax.ErrorCode]*syntax.Expr{
		syntax.ErrBadCount:     syntax.Repeat(a, 2, 1),
		syntax.ErrCountLimit:   syntax.Repeat(a, 0, syntax.MaxCount+1),
		syntax.ErrProductLimit: syntax.Repeat(syntax.Repeat(a, 1001, 1001), 0, 1000),
		syntax.ErrBadName:      syntax.Group("a b", a),
		syntax.ErrLazyRepeat:   syntax.LazyRepeat(a, 0, 1),
	} {
		if err := syntax.Seq(a, e).Check(false); !errors.Is(err, code) {
			t.Errorf("%#q: got %v, want %s", e, err, string(code))
		}
	}
}

func TestLiteralsShareTheirNodes(t *testing.T) {
	for _, opts := range []syntax.Options{{}, {IgnoreCase: true}, {Dialect: syntax.BRE, IgnoreCase: true, Bytes: true}} {
		for _, pattern := range []string{"The quick brown fox", strings.Repeat("abcdefgh", 1<<14)} {
			if n := testing.AllocsPerRun(2, func() { syntax.Parse(pattern, opts) }); n > 12 {
				t.Errorf("%.20s with %+v: Parse allocates %v times", pattern, opts, n)
			}
		}
	}
}

func TestNamesAndSetsStayApart(t *testing.T) {
	group := syntax.MustParse(`(?P<longname>a)`)
	if class := group.Subs()[0]; !group.Set().IsEmpty() || class.Name() != "" {
		t.Errorf("the group has the set %v, and the class the name %q", group.Set(), class.Name())
	}
}

func TestTypesSurvivePrintingAndRebuilding(t *testing.T) {
	const typ = "time(Jan 2, 15:04 (MST),year=2025)"
	for _, pattern := range []string{`(?P<t:` + typ + `>a)`, `(?x)(?<t:` + typ + `> a)`} {
		e := syntax.MustParse(pattern)
		for _, f := range []*syntax.Expr{e, e.WithSubs(e.Subs()...), syntax.MustParse(e.String())} {
			if f.Name() != "t" || f.Type() != typ || f.GroupNames()[1] != "t" || !f.Equal(e) {
				t.Errorf("%s gives %v", pattern, f)
			}
		}
	}
	if err := syntax.TypedGroup("a", "int>", syntax.Empty()).Check(false); !errors.Is(err, syntax.ErrBadType) {
		t.Errorf("a bad type gives %v", err)
	}
}
