package posix_test

import (
	"regexp"
	"testing"

	"github.com/bitlex/bitlex/posix"
)

func TestDigitsInATemplateAreANumberOrANameAsInGo(t *testing.T) {
	for _, name := range []string{"0", "1", "2", "01", "99999999", "100000000", "999999999", "1000000000", "1234567890", "99999999999999999999", "1x"} {
		pattern := `(b)(?P<` + name + `>a)`
		template := "<$" + name + "|${" + name + "}>"
		got := posix.MustCompile(pattern).ReplaceAllString("ba", template)
		if want := regexp.MustCompile(pattern).ReplaceAllString("ba", template); got != want {
			t.Errorf("%s: got %q, want %q", template, got, want)
		}
	}
}
