package standalone

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/iotest"
)

// Package gen tests the bundled copies against the library, on many rules. These tests run the code
// where it stands, so that coverage and the race detector can see it.

func describeAll(s *Scanner) string {
	var all strings.Builder
	for s.Scan() {
		fmt.Fprintf(&all, "%v %q; ", s.Token().Kind, s.Bytes())
	}
	return all.String()
}

func TestSlicesAndStreams(t *testing.T) {
	const (
		piece  = `f (a=1,2 "x y") café 12 `
		tokens = `CALL "f"; OPEN "("; PAIR "a=1,2"; QUOTE "\""; TEXT "x y"; QUOTE "\""; CLOSE ")"; WORD "café"; NUMBER "12"; `
		times  = 2000
	)
	text := strings.Repeat(piece, times)
	for _, s := range []*Scanner{NewScanner([]byte(text)), NewStreamScanner(iotest.OneByteReader(strings.NewReader(text)))} {
		if got := describeAll(s); got != strings.Repeat(tokens, times)+`END ""; ` || s.Err() != nil {
			t.Errorf("got %.200s, and %v", got, s.Err())
		}
	}
}

func TestATokenThatIsTooLong(t *testing.T) {
	s := NewStreamScanner(strings.NewReader("1\n \"abcdefgh\""))
	s.MaxToken = 5
	describeAll(s)
	const want = "2:11: over the limit on one token and its look-ahead (5 bytes) in TEXT, begun at 2:3"
	if err := s.Err(); !errors.Is(err, ErrTooLong) || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func TestGroupsInAStream(t *testing.T) {
	const piece, times = "a=1,23 <b éaa=> ", 20000
	s := NewStreamScanner(strings.NewReader(strings.Repeat(piece, times)))
	var pair PartsPAIR
	var tag PartsTAG
	for n := range times {
		if !s.Scan() || s.FillTAG(&tag) || !s.FillPAIR(&pair) || !s.Scan() || !s.FillTAG(&tag) {
			t.Fatalf("piece %d has the wrong kinds: %v", n, s.Err())
		}
		left := s.AppendIndex(nil)[2*GroupTAGLeft]
		got := fmt.Sprint(pair.Key, pair.Value, tag.Left, tag.Right.Found, tag.Right.Start-left, left-n*len(piece))
		if want := "a [1 23] éaa true 4 10"; got != want {
			t.Fatalf("piece %d: got %q, want %q", n, got, want)
		}
	}
}

func TestNoLineIsGivenForTextThatAStreamLacks(t *testing.T) {
	const lines = 200_000
	s := NewStreamScanner(strings.NewReader("\ufeff" + strings.Repeat("1\n", lines)))
	s.Scan()
	if first, ahead := s.Position(0), s.Position(lines); first.Line != 1 || ahead != (Position{Offset: lines}) {
		t.Errorf("at the start: got %v and %v", first, ahead)
	}
	describeAll(s)
	if dropped, past := s.Position(5), s.Position(9*lines); dropped != (Position{Offset: 5}) || past.Line != lines+1 {
		t.Errorf("at the end: got %v and %v", dropped, past)
	}
}
