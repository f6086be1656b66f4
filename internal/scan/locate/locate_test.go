package locate

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/scan/core"
)

func drawText(r *rand.Rand, size int) string {
	var b strings.Builder
	for b.Len() < size {
		b.WriteString([]string{"a", "\t\x00\x7f", "\n", "\n\n", "some words and more", "é", "😀", "\r", "\r\n", "\xff"}[r.IntN(5)+r.IntN(90)/89*5])
	}
	return b.String()
}

func TestLocatorsAgreeWithCounting(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	first := core.Position{Offset: 3, Line: 70_000, Column: 80_000}
	for _, size := range []int{90, shortBytes - 20, 3 * pageBytes} {
		text := drawText(r, size)
		for _, m := range []core.Measure{{Unit: core.InChars}, {Unit: core.InBytes}, {Unit: core.InUTF16, CRLF: true}} {
			l := Locator{Text: "ab" + text, Base: 1, First: first, Measure: m}
			known := 0
			ask := func(i int) {
				i = core.CharStart(text, i)
				if page := l.page.Load(); page != nil {
					if _, ok := page.at(first.Offset + i); ok {
						known++
					}
				}
				got := l.At(first.Offset + i)
				if want := first.After(text, i, m); got != want {
					t.Fatalf("%+v: got %v, want %v", m, got, want)
				}
			}
			for i := range len(text) + 1 {
				ask(i)
			}
			if size > shortBytes && known < len(text)/2 {
				t.Errorf("%+v: pages had only %d of %d bytes", m, known, len(text))
			}
			for range 300 {
				ask(r.IntN(len(text) + 1))
			}
		}
	}
}
