package proptest_test

import (
	"regexp"
	"testing"

	"github.com/bitlex/bitlex/proptest"
	"github.com/bitlex/bitlex/proptest/difftest"
)

func TestCheckLikeGo(t *testing.T) {
	standard := func(c difftest.Case) (difftest.Answer, error) {
		return difftest.Answer{Index: regexp.MustCompile(c.Pattern).FindStringSubmatchIndex(c.Input)}, nil
	}
	proptest.Check(t, standard, difftest.Config{Like: difftest.Go, Features: difftest.Standard | difftest.Lazy, Cases: 500})
}
