package posix_test

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/peer"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

func longest(pattern string) *regexp.Regexp {
	re := regexp.MustCompile(pattern)
	re.Longest()
	return re
}

// arguments returns some values for a parameter of one of regexp's methods.
func arguments(method string, param reflect.Type, text string) (args []reflect.Value) {
	add := func(v reflect.Value) { args = append(args, v.Convert(param)) }
	switch param {
	case reflect.TypeFor[int]():
		for n := -1; n <= 3; n++ {
			add(reflect.ValueOf(n))
		}
	case reflect.TypeFor[[]int]():
		add(reflect.ValueOf([]int{0, 0, -1, -1, 0, 0}))
	case reflect.TypeFor[func(string) string]():
		add(reflect.ValueOf(strings.ToUpper))
	case reflect.TypeFor[func([]byte) []byte]():
		add(reflect.ValueOf(bytes.ToUpper))
	case reflect.TypeFor[io.RuneReader]():
		add(reflect.ValueOf(strings.NewReader(text)))
	default:
		if add(reflect.ValueOf(text)); strings.HasPrefix(method, "Replace") || strings.HasPrefix(method, "Expand") || method == "SubexpIndex" {
			add(reflect.ValueOf("n"))
			add(reflect.ValueOf("<$0|$1x|${1}x|$n|${n}|$2|$9|$01|$$1|${|${}|$-|$99999999999999999999|$"))
		}
	}
	return args
}

// results calls a method with every combination of arguments.
func results(name string, method reflect.Value, text string, args []reflect.Value) (all []any) {
	if len(args) == method.Type().NumIn() {
		for _, out := range method.Call(args) {
			all = append(all, out.Interface())
		}
		return all
	}
	for _, arg := range arguments(name, method.Type().In(len(args)), text) {
		all = append(all, results(name, method, text, append(slices.Clip(args), arg))...)
	}
	return all
}

// These patterns are unambiguous, so their groups are regexp's too.
func TestEveryMethodBehavesAsInRegexp(t *testing.T) {
	for _, pattern := range []string{``, `a*`, `b`, `(a)(?P<n>b)?`, `(?P<n>a)|(?P<n>b)`, `\b`, `^|$`, `[^a]`, `(é+)|,`, `x*(b*)`, `ab(c|d)`, `(?m)^(.)`} {
		ours, theirs := reflect.ValueOf(posix.MustCompile(pattern)), reflect.ValueOf(longest(pattern))
		for m := range theirs.Type().Methods() {
			method, peer := ours.MethodByName(m.Name), theirs.Method(m.Index)
			switch {
			case m.Name == "Copy" || m.Name == "Longest":
				continue
			case !method.IsValid() || method.Type() != peer.Type():
				t.Fatalf("%s is missing, or has another signature", m.Name)
			case m.Name == "UnmarshalText":
				continue
			}
			for _, text := range []string{"", "a", "baaab,abd", "éé,a\xffb\n\nab", "x"} {
				if got, want := results(m.Name, method, text, nil), results(m.Name, peer, text, nil); !reflect.DeepEqual(got, want) {
					t.Errorf("%#q.%s on %q\n got %q\nwant %q", pattern, m.Name, text, got, want)
				}
			}
		}
	}
}

func TestMarshalledOptionsAreNotLost(t *testing.T) {
	re, _ := posix.CompileOptions(`\(a\)`, posix.Options{Dialect: syntax.BRE, IgnoreCase: true})
	var back posix.Regexp
	if text, err := re.MarshalText(); err != nil || back.UnmarshalText(text) != nil || !back.Expr().Equal(re.Expr()) {
		t.Errorf("got %s, %v", text, err)
	}
	re, _ = posix.CompileOptions(`a`, posix.Options{Bytes: true})
	if _, err := re.MarshalText(); !errors.Is(err, syntax.ErrUnsupported) {
		t.Errorf("got %v, want a refusal", err)
	}
}

func TestSpansAreRegexpsOnRandomCases(t *testing.T) {
	src := rand.New(rand.NewPCG(5, 6)).IntN
	const features = sample.Boolean - 1
	noise := append(sample.Noise(features), "\xff", "\xe4\xb8", "\x80", "ſ", "😀")
	for range effort.Size(3000, 15000) {
		pattern := sample.Pick(src, "", "(?i)", "(?m)", "(?im)") + sample.Pattern(src, features, 6).String()
		ours, theirs := posix.MustCompile(pattern), longest(pattern)
		for range 3 {
			text := sample.Haystack(src, ours.Expr(), noise, 30)
			if got, want := ours.FindAllStringIndex(text, -1), theirs.FindAllStringIndex(text, -1); !reflect.DeepEqual(got, want) {
				t.Fatalf("%#q on %q\n got %v\nwant %v", pattern, text, got, want)
			}
		}
	}
}

func TestSpansAreRegexpsOnRE2sCases(t *testing.T) {
	root, _ := exec.Command("go", "env", "GOROOT").Output()
	data, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "src/regexp/testdata/re2-search.txt"))
	peer.Need(t, "Go's test data", err)
	var texts []string
	inTexts, cases := false, 0
	for line := range strings.Lines(string(data)) {
		line = strings.TrimSpace(line)
		quoted, err := strconv.Unquote(line)
		switch {
		case line == "strings":
			texts, inTexts = nil, true
		case line == "regexps":
			inTexts = false
		case err == nil && inTexts:
			texts = append(texts, quoted)
		case err == nil:
			ours, err := posix.Compile(quoted)
			if _, goErr := regexp.Compile(quoted); (err == nil) != (goErr == nil) && !errors.Is(err, syntax.ErrLazyRepeat) {
				t.Errorf("%#q: we say %v, and regexp %v", quoted, err, goErr)
			}
			for i := 0; i < len(texts) && err == nil; i, cases = i+1, cases+1 {
				if got, want := ours.FindAllStringIndex(texts[i], -1), longest(quoted).FindAllStringIndex(texts[i], -1); !reflect.DeepEqual(got, want) {
					t.Errorf("%#q on %q: got %v, want %v", quoted, texts[i], got, want)
				}
			}
		}
	}
	if cases < 1000 {
		t.Errorf("only %d cases were read", cases)
	}
}
