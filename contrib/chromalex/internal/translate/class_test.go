package translate

import (
	"os"
	"testing"
	"unicode"

	dotnet "github.com/dlclark/regexp2/v2/syntax"
)

func TestClassesHoldWhatRegexp2Says(t *testing.T) {
	last := rune(0x3100)
	if os.Getenv("BITLEX_LONG") != "" {
		last = unicode.MaxRune
	}
	for _, pattern := range []string{
		`\w`, `\S`, `\d`, `[^\W\d]`, `[\w-[\p{Lu}a-f]]`, `[\P{L}\p{Greek}x]`, `(?i)[k-sé]`, `(?i)[^\p{Lu}_]`, `[\p{Mc}\p{Cn}\s]`,
	} {
		e, exact := new(Translator).Pattern(pattern, false)
		tree, err := dotnet.Parse(pattern, dotnet.ParseOptions{})
		if err != nil || !exact {
			t.Fatalf("%s: exact is %v, and the error %v", pattern, exact, err)
		}
		for c := range last + 1 {
			if want := tree.Root.Children[0].Set.CharIn(c); e.Set().Contains(c) != want {
				t.Fatalf("%s: for %U, regexp2 says %v", pattern, c, want)
			}
		}
	}
}
