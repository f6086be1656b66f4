package core

import "testing"

func TestAQuestionInsideALineEndDoesNotHideIt(t *testing.T) {
	const text = "a\u2028b"
	var l Lines
	l.Reset(Position{Line: 1, Column: 1}, Measure{Unit: InBytes, UnicodeLines: true})
	for i, want := range []Position{{0, 1, 1}, {1, 1, 2}, {2, 1, 3}, {3, 1, 4}, {4, 2, 1}, {5, 2, 2}} {
		if got := l.At(text, i); got != want {
			t.Errorf("at %d: got %v, want %v", i, got, want)
		}
	}
}
