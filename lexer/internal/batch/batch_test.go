package batch

import (
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/cache"
	"github.com/bitlex/bitlex/internal/recognise"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

func TestABatchEndsWhereATokenMustBackUp(t *testing.T) {
	exprs := []*syntax.Expr{syntax.MustParse(`[aé]+`), syntax.MustParse(` `), syntax.MustParse(`1(\.1)?`)}
	var rec recognise.Recogniser
	var budget cache.Budget
	rec.Init(term.NewAlphabet(false, exprs...), &budget, true)
	start := rec.AddStart(recognise.Anchored, recognise.Lazy(func() *term.Term {
		return term.Alt(term.Tagged(term.Of(exprs[0]), 0), term.Tagged(term.Of(exprs[1]), 1), term.Tagged(term.Of(exprs[2]), 2))
	}))
	var c recognise.Runner
	c.Open(&rec)
	defer c.Close()
	f := Finder{Runner: &c, Settings: &budget.Settings, Rules: []Rule{{Plain: true}, {Plain: true, Skip: true}, {Plain: true}}}
	const piece, pieces = "aé 1.1 ", 900
	var want []Token
	for at := 0; at < pieces*len(piece); at += len(piece) {
		want = append(want, Token{at, at + 3, 0}, Token{at + 4, at + 7, 2})
	}
	text := strings.Repeat(piece, pieces) + "1.a"
	if got, next := f.Tokens(nil, start, 0, text, 0, len(text), false); !slices.Equal(got, want) || next != pieces*len(piece) {
		t.Errorf("%d tokens, want %d; the next starts at %d", len(got), len(want), next)
	}
}
