package core

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"
)

func TestLinesInAnyOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var text string
	for range 3000 {
		text += []string{"a", "é", "😀", "\xff", "\xe2\x82", "sixteen letters!", "\n"}[r.IntN(6)+r.IntN(300)/299]
	}
	for u := range Unit(3) {
		var x Lines
		x.Reset(Position{3, 1, 1}, Measure{Unit: u})
		for range 300 {
			i := r.IntN(len(text) + 1)
			line := text[strings.LastIndexByte(text[:i], '\n')+1 : CharStart(text, i)]
			columns := [...]int{len([]rune(line)), len(line) + i - CharStart(text, i), len(utf16.Encode([]rune(line)))}
			if got, want := x.At(text, i), (Position{3 + i, 1 + strings.Count(text[:i], "\n"), 1 + columns[u]}); got != want {
				t.Fatalf("unit %d: got %v, want %v", u, got, want)
			}
		}
		if len(x.milestones) < len(text)/milestoneBytes-1 {
			t.Errorf("%d milestones are too few to keep going back cheap", len(x.milestones))
		}
	}
}

func TestPagesAgreeWithCounting(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	var b strings.Builder
	for b.Len() < 3*PageBytes {
		b.WriteString([]string{"a", "\t\x00\x7f", "\n", "\n\n", "some words and more", "é", "😀", "\r", "\r\n", "\xff"}[r.IntN(5)+r.IntN(90)/89*5])
	}
	text := b.String()
	for _, m := range []Measure{{Unit: InChars}, {Unit: InBytes}, {Unit: InUTF16, CRLF: true}} {
		var counting, paging Lines
		counting.Reset(Position{3, 1, 1}, m)
		paging.Reset(Position{3, 1, 1}, m)
		var page Page
		answered := 0
		for i := range len(text) + 1 {
			got, ok := page.At(3 + i)
			if ok {
				answered++
			} else {
				got = paging.At(text, i)
			}
			if want := counting.At(text, i); got != want {
				t.Fatalf("%+v: got %v, want %v", m, got, want)
			}
			if !page.Covers(3+i) && paging.WantsPage(len(text)) {
				paging.FillPage(&page, text)
			}
		}
		if answered < len(text)/2 {
			t.Errorf("%+v: pages had only %d of %d bytes", m, answered, len(text))
		}
	}
}

func TestSavedStacksShareTheirEntries(t *testing.T) {
	var s Stack
	s.Reset()
	for mode := range 100 {
		s.Push(mode, mode)
	}
	deep := s.Save()
	s.Switch(7)
	other := s.Save()
	for s.Pop() {
	}
	if s.Restore(deep); other.below != deep.below || other.Equal(deep) || other.Begun != deep.Begun || s.Save() != deep || s.Top() != 99 {
		t.Errorf("%+v and %+v", deep, other)
	}
}
