package main

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"

	"github.com/dlclark/regexp2/v2"

	"github.com/bitlex/bitlex/lexer"
)

// awkwardBits are what the patterns tell apart, and what engines are apt to differ on.
var awkwardBits = []string{
	" ", " ", "  ", "\n", "\r\n", "\r", "\t", "\v", "\f", "\x00", "\x1c", "\x1f",
	"\u0085", "\u00a0", "\u1680", "\u180e", "\u2003", "\u200b", "\u2028", "\u2029", "\u202f", "\u3000", "\ufeff",
	"'", "'", "'s", "'S", "'ſ", "'ll", "'lL", "'Re", "'VE", "'d", "'M", "'t", "\u212a", "İ", "ı", "ß",
	"a", "word", "Word", "WORD", "ǅ", "ʰ", "漢字", "हिन्दी", "\u0301", "\u20dd",
	"1", "2345", "٣", "Ⅷ", "½", "/", ".", "#", "\\", "_", "€", "😀",
	"\ufffd", "\xff", "\xc3", "\xe2\x80", "\xed\xa0\x80", "\x80",
}

func awkwardText(r *rand.Rand, bits int) string {
	var b strings.Builder
	for range bits {
		if r.IntN(8) == 0 {
			b.WriteRune(r.Int32N(0x20000))
		} else {
			b.WriteString(awkwardBits[r.IntN(len(awkwardBits))])
		}
	}
	return b.String()
}

// everyCharacter puts each character after an apostrophe, where case is folded, and beside a letter.
// Of those that are unassigned, private or Han, it takes a sample.
func everyCharacter() string {
	var b strings.Builder
	for c := range unicode.MaxRune + 1 {
		if c%101 == 0 || c < 0x3100 || unicode.IsGraphic(c) && !unicode.Is(unicode.Han, c) {
			b.WriteString("a'" + string(c) + "a ")
		}
	}
	return b.String()
}

// piecesOf returns the bounds of all tokens.
func piecesOf(t *testing.T, s *lexer.Scanner) (bounds [][]int) {
	for token := range s.All() {
		start, end := token.Span()
		bounds = append(bounds, []int{start, end})
	}
	if s.Err() != nil {
		t.Fatal(s.Err())
	}
	return bounds
}

func TestPiecesAreThoseOfRegexp2(t *testing.T) {
	cutters, err := readCutters()
	if err != nil {
		t.Skip(err)
	}
	r := rand.New(rand.NewPCG(1, 2))
	texts := []string{everyCharacter(), awkwardText(r, 50_000)}
	for range 3000 {
		texts = append(texts, awkwardText(r, r.IntN(12)))
	}
	for _, c := range slices.CompactFunc(cutters, func(a, b lookSearch) bool { return a.name == b.name }) {
		t.Run(c.name, func(t *testing.T) {
			ours := cutterRules(c.pattern)
			theirs := must(regexp2.Compile(c.pattern, regexp2.None))
			for _, text := range texts {
				want := must(theirs.FindAllStringIndex(text, -1))
				comparePieces(t, text, piecesOf(t, ours.StringScanner(text)), want)
				comparePieces(t, text, piecesOf(t, ours.StreamScanner(iotest.OneByteReader(strings.NewReader(text)))), want)
			}
		})
	}
}

func comparePieces(t *testing.T, text string, got, want [][]int) {
	t.Helper()
	for i := range min(len(got), len(want)) {
		if !slices.Equal(got[i], want[i]) {
			t.Fatalf("got %v, want %v, at %+.20q", got[i], want[i], text[min(got[i][0], want[i][0]):])
		}
	}
	if len(got) != len(want) {
		t.Fatalf("got %d pieces, want %d, in %+.40q", len(got), len(want), text)
	}
}
