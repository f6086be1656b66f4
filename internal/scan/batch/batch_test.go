package batch

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/syntax"
)

func TestABatchEndsWhereNoTokenFollows(t *testing.T) {
	exprs := []*syntax.Expr{syntax.MustParse(`[aé]+`), syntax.MustParse(` `), syntax.MustParse(`1(\.1)?`)}
	var rec recognise.Recogniser
	var budget cache.Budget
	rec.Init(term.NewAlphabet(false, exprs...), &budget, true)
	rec.AddStart(recognise.Anchored, recognise.Lazy(func() *term.Term {
		return term.Alt(term.Tagged(term.Of(exprs[0]), 0), term.Tagged(term.Of(exprs[1]), 1), term.Tagged(term.Of(exprs[2]), 2))
	}))
	grammar := core.Grammar{Rules: []core.Rule{{}, {Skip: true}, {}}}
	table := Table{Rules: &Rules{ByNumber: []Rule{{}, {Skip: true}, {}}, Acts: make([]bool, 3), Grammar: &grammar}}
	table.Open(&rec)
	defer table.Close()
	f := NewFinder(&table, &budget.Settings)
	const piece, pieces = "aé 1.1 ", 2000
	var want []core.Token
	for at := 0; at < pieces*len(piece); at += len(piece) {
		want = append(want, core.Token{Start: at, End: at + 3}, core.Token{Start: at + 4, End: at + 7, Rule: 2})
	}
	text := strings.Repeat(piece, pieces) + "1.a"
	var s core.Scanner
	s.Init(&grammar, nil)
	s.Reset(text)
	var got []core.Token
	for q := &f.Queue; !q.Stalled; s.Pos = q.Pos {
		q.Pace.LastInterrupt = NeverInterrupted
		f.Find(&s, Text{Bytes: text, Whole: true})
		got = append(got, q.Tokens...)
	}
	if !slices.Equal(got, want) || s.Pos != pieces*len(piece) {
		t.Errorf("%d tokens, want %d; the next starts at %d", len(got), len(want), s.Pos)
	}
}

func TestTheLoopsEqualTheirTwinsInGo(t *testing.T) {
	const classes, rows = 8, 16
	r := rand.New(rand.NewPCG(1, 1))
	notes, b := make([]uint32, classes*rows), new(block)
	for i := range notes {
		notes[i] = r.Uint32N(rows)*classes | r.Uint32()&endsToken | r.Uint32N(2)
	}
	for i := range b.columns {
		b.columns[i] = 4 * r.Uint32N(classes-1)
	}
	for i := range b.codes {
		b.codes[i], b.ends[i] = byte(r.Uint32()), uint16(1+r.IntN(blockBytes-1))
	}
	twin, table := *b, unsafe.Pointer(&notes[0])
	guess(b, table, classes)
	guessGo(&twin, table, classes)
	lookUp(b, table, 999)
	lookUpGo(&twin, table, 999)
	if b.trace != twin.trace || b.outcomes != twin.outcomes || slices.Max(b.outcomes[:]) == 0 {
		t.Error("the traces or the outcomes differ")
	}
}
