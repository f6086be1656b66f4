package regexp

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	std "regexp"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/sample"
)

type common interface {
	matcher
	Longest()
	LiteralPrefix() (string, bool)
	NumSubexp() int
	String() string
	SubexpIndex(name string) int
	SubexpNames() []string
}

// stream returns a reader of s that does not tell its length, so that it is taken to be long.
func stream(s string) io.RuneReader { return struct{ io.RuneReader }{strings.NewReader(s)} }

// answers asks everything. It prints as Go syntax, which tells nil from empty.
func answers(re common, s string) []string {
	const template = "<$1|${x}|$0|$$|$2y|${01}|$"
	b, index := []byte(s), re.FindStringSubmatchIndex(s)
	prefix, complete := re.LiteralPrefix()
	all := []string{
		fmt.Sprintf("about %#v %#v %#v %#v %#v %#v", re.String(), re.NumSubexp(), re.SubexpNames(), re.SubexpIndex("x"), prefix, complete),
		fmt.Sprint("match ", re.Match(b), re.MatchString(s), re.MatchReader(strings.NewReader(s))),
		fmt.Sprintf("find %#v %#v %#v %#v %#v", re.Find(b), re.FindString(s), re.FindIndex(b), re.FindStringIndex(s), re.FindReaderIndex(strings.NewReader(s))),
		fmt.Sprintf("groups %#v %#v %#v %#v %#v", index, re.FindSubmatchIndex(b), re.FindSubmatch(b), re.FindStringSubmatch(s), re.FindReaderSubmatchIndex(strings.NewReader(s))),
		fmt.Sprintf("stream %#v %#v %#v", re.MatchReader(stream(s)), re.FindReaderIndex(stream(s)), re.FindReaderSubmatchIndex(stream(s))),
		fmt.Sprintf("replace %#v %#v %#v %#v", re.ReplaceAll(b, []byte(template)), re.ReplaceAllString(s, template), re.ReplaceAllLiteral(b, nil), re.ReplaceAllLiteralString(s, "$1")),
		fmt.Sprintf("func %#v %#v", re.ReplaceAllFunc(b, bytes.ToUpper), re.ReplaceAllStringFunc(s, strings.ToUpper)),
		fmt.Sprintf("expand %#v %#v", re.Expand(nil, []byte(template), b, index), re.ExpandString(nil, template, s, index)),
	}
	for _, n := range []int{-1, 0, 1, 2} {
		all = append(all, fmt.Sprintf("all %#v %#v %#v %#v %#v", re.FindAllIndex(b, n), re.FindAllStringIndex(s, n), re.FindAll(b, n), re.FindAllString(s, n), re.Split(s, n)),
			fmt.Sprintf("all groups %#v %#v %#v %#v", re.FindAllSubmatchIndex(b, n), re.FindAllStringSubmatchIndex(s, n), re.FindAllSubmatch(b, n), re.FindAllStringSubmatch(s, n)))
	}
	return all
}

// keepOnEngine gives all searches of re to the engine, if that can run the pattern.
func keepOnEngine(re *Regexp) *Regexp {
	if d := re.dispatcher(); d.convert() != noEngine {
		d.untilEngine.SetPrice(math.MinInt / 2)
	}
	return re
}

// pairs compiles a pattern with both packages, in each of the three ways that it can be. Ours
// is kept on the engine, as the standard package would only be compared with itself.
func pairs(t *testing.T, pattern string) (all [][2]common) {
	for way := range 3 {
		ours, err := []func(string) (*Regexp, error){Compile, Compile, CompilePOSIX}[way](pattern)
		theirs, want := []func(string) (*std.Regexp, error){std.Compile, std.Compile, std.CompilePOSIX}[way](pattern)
		if !reflect.DeepEqual(err, want) || (ours == nil) != (theirs == nil) {
			t.Fatalf("%#q: the error is %v, want %v", pattern, err, want)
		}
		if err == nil && way == 1 {
			ours.Longest()
			theirs.Longest()
		}
		if err == nil {
			all = append(all, [2]common{keepOnEngine(ours), theirs})
		}
	}
	return all
}

func checkSame(t *testing.T, pattern string, texts ...string) {
	for way, pair := range pairs(t, pattern) {
		for _, text := range texts {
			got := answers(pair[0], text)
			for i, want := range answers(pair[1], text) {
				if got[i] != want {
					t.Fatalf("%#q on %q, way %d:\nwant %s\n got %s", pattern, text, way, want, got[i])
				}
			}
		}
	}
}

var corners = [][2]string{
	{`(|a)*`, "aa"}, {`(a*)+`, "b"}, {`(a*)?`, "b"}, {`(a*)??`, "b"}, {`(|a){2}b`, "ab"}, {`(a?){2,3}`, "a"},
	{`(?: (?:H=(\S+)|I=(\S+)))*`, " H=a I=b"}, {`(a|ab)(c|bcd)(d*)`, "abcd"}, {`(?:LG|LGE)(\w+)`, "LGEa"},
	{`^\x{D800}a$`, "\ufffda"}, {`\x{FFFD}`, "a\xffb\ufffd"}, {`(?i)k+ſ`, "K\u212as"}, {`(?U)(a+)(a+?)`, "aaa"},
	{`(?P<x>a)|(?P<x>b)`, "b"}, {`(?P<1>a)(?P<01>b)`, "ab"}, {`(a){0}(b)`, "b"}, {``, ""}, {`(?:)`, ""}, {`[^\x00-\x{10FFFF}]|(a)`, "a"},
	{`a(`, ""}, {`a{1001}`, ""}, {`\8`, ""}, {"\xff", ""}, {`^b$`, "a\nb"}, {`a**`, "aa"}, {`a+?`, "aa"},
}

func TestCorners(t *testing.T) {
	for _, c := range corners {
		checkSame(t, c[0], c[1], "")
	}
}

func TestRandomPatterns(t *testing.T) {
	const all = (sample.Lazy<<1 - 1) &^ sample.Boolean
	src := sample.Source(rand.New(rand.NewPCG(1, 1)).IntN)
	for range effort.Size(600, 2500) {
		features := sample.Pick(src, all, all&^sample.NullableLoops, all&^(sample.NullableLoops|sample.Unicode|sample.Words))
		e, noise := sample.Pattern(src, features, 10), append(sample.Noise(features), "\xff", "\xe4\xb8")
		checkSame(t, sample.Pick(src, "", "", "(?i)", "(?m)", "(?U)")+e.String(), sample.Text(src, e, noise, 12), sample.Haystack(src, e, noise, 100))
	}
}

func FuzzSameAsStandard(f *testing.F) {
	for _, c := range corners {
		f.Add(c[0], c[1])
	}
	f.Fuzz(func(t *testing.T, pattern, text string) {
		if len(pattern) < 60 && len(text) < 200 {
			checkSame(t, pattern, text)
		}
	})
}

func TestItHasEveryMethod(t *testing.T) {
	ours, theirs := reflect.ValueOf(new(Regexp)), reflect.ValueOf(new(std.Regexp))
	for i := range theirs.NumMethod() {
		name := theirs.Type().Method(i).Name
		if m := ours.MethodByName(name); !m.IsValid() || m.Type().String() != theirs.Method(i).Type().String() {
			t.Errorf("%s is missing, or has another type", name)
		}
	}
	if ours.NumMethod() != theirs.NumMethod() {
		t.Errorf("%d methods, want %d", ours.NumMethod(), theirs.NumMethod())
	}
}

func TestLongestChangesOnlyItsReceiver(t *testing.T) {
	re, other := MustCompile(`a|ab`), MustCompile(`a|ab`)
	copied := re.Copy()
	if other.MatchString("ab"); !reflect.DeepEqual(re, other) {
		t.Error("equal patterns are not deeply equal")
	}
	if re.Longest(); re.FindString("ab") != "ab" || other.FindString("ab") != "a" || copied.FindString("ab") != "a" {
		t.Error("Longest changed another Regexp, or not its own")
	}
}
