package regexp_test

import (
	std "regexp"
	"testing"

	"github.com/bitlex/bitlex/regexp"
)

func TestAdditionsOfTheDefaultDialectAreRefusedAsInGo(t *testing.T) {
	for _, pattern := range []string{`\p{Script=Greek}`, `\p{sc=Greek}`, `\p{Grek}`, `\p{gc=Letter}`, `\u{e9}`, `a++`, `(?>a)`, `(?P<n:int>a)`, `(?<t:time(unix)>a)`} {
		_, got := regexp.Compile(pattern)
		_, want := std.Compile(pattern)
		if got == nil || want == nil || got.Error() != want.Error() {
			t.Errorf("%#q: got %v, want %v", pattern, got, want)
		}
	}
}
