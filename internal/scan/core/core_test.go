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
