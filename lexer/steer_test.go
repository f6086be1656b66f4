package lexer_test

import (
	"errors"
	"fmt"
	"io"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/race"
	"github.com/bitlex/bitlex/lexer"
)

const nested = "L push(inner) = \\(\nW = \\pL+\nS skip = \\s+\nmode inner\nL push(inner) = \\(\nR pop = \\)\nQ switch(quoted) = '\nT = [^()']\nmode quoted\nQ switch(inner) = '"

func TestAnOpenModeSaysWhereItBegan(t *testing.T) {
	lx, text := lexer.MustCompile(nested), "é\n (()('' "+strings.Repeat("()\n", 200_000)+")"
	for _, s := range scanners(lx, text) {
		if count(s); !errors.Is(s.Err(), lexer.ErrOpenMode) || s.Err().Error() != "200002:2: the input ends inside a mode, inner, begun at 2:2" {
			t.Errorf("got %v", s.Err())
		}
		if s.Reset([]byte("(())")); count(s) != 4 || s.Err() != nil {
			t.Errorf("after Reset: %v", s.Err())
		}
	}
}

func TestKinds(t *testing.T) {
	lx := lexer.MustCompile(nested)
	s := lx.Scanner([]byte("!(("))
	s.Recover = true
	var got []lexer.Kind
	for range 4 {
		s.Scan()
		got = append(got, s.Token().Kind())
	}
	r, known := lx.Kind("R")
	if _, unknown := lx.Kind("nosuch"); !slices.Equal(got, []lexer.Kind{lexer.Unmatched, 0, 0, lexer.EndOfInput}) || r != 3 || !known || unknown || s.Token().Rule() != lexer.EndOfInput {
		t.Errorf("kinds %v, R is %d, and the last rule %d", got, r, s.Token().Rule())
	}
}

func TestWhatAStreamCannotReach(t *testing.T) {
	lx, text := lexer.MustCompile(nested), strings.Repeat("abcé ", 100_000)
	s := lx.StreamScanner(strings.NewReader(text))
	s.MaxToken = 300_000
	held, released := s.Mark(), s.Mark()
	s.Release(released)
	for s.Offset() < 290_000 {
		s.Scan()
	}
	for name, err := range map[string]error{
		"a released mark": s.Rewind(released), "the zero mark": s.Rewind(lexer.Mark{}), "another's mark": s.Rewind(lx.Scanner(nil).Mark()),
		"a negative offset": s.MoveTo(-1), "inside a character": s.MoveTo(4), "too far": s.MoveTo(599_000),
	} {
		if !errors.Is(err, lexer.ErrOutOfReach) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if err := s.Rewind(held); err != nil || count(s) != 100_000 || !errors.Is(s.Rewind(held), lexer.ErrOutOfReach) || !errors.Is(s.MoveTo(0), lexer.ErrOutOfReach) {
		t.Errorf("a mark holds within the limit, and not past it: %v", err)
	}
	s.ResetStream(io.MultiReader(strings.NewReader("ab"), iotest.ErrReader(io.ErrClosedPipe)))
	if got := s.Peek(9); string(got) != "ab" || !errors.Is(s.MoveTo(3), io.ErrClosedPipe) || s.Scan() || !errors.Is(s.Err(), io.ErrClosedPipe) {
		t.Errorf("peeked %q, then %v", got, s.Err())
	}
}

func TestBacktrackingStaysLinear(t *testing.T) {
	const n = 100_000
	lx := lexer.MustCompile("B = a*b\nA push(main) = a")
	s := lx.Scanner([]byte(strings.Repeat("a", n)))
	work := tune.Measure(lx, func() {
		for m := s.Mark(); s.Scan(); m = s.Mark() {
			s.Scan()
			_ = s.Rewind(m)
			s.Scan()
		}
	})
	if s.Depth() != n || work.Bytes > 200*n {
		t.Errorf("depth %d, and %+v", s.Depth(), work)
	}
}

func allocated(f func()) (total, live int) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	f()
	runtime.GC()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc), int(after.HeapAlloc) - int(before.HeapAlloc)
}

func TestShortInputsNeedLittle(t *testing.T) {
	lx, text := lexer.MustCompile(nested), strings.Repeat("ab (c) ", 13)
	s, src := lx.Scanner(nil), []byte(text)
	if n := testing.AllocsPerRun(9, func() { s.Reset(src); count(s) }); n > 1 && !race.Enabled {
		t.Errorf("%v allocations with Reset", n)
	}
	if total, _ := allocated(func() { count(lx.StreamScanner(strings.NewReader(text))) }); total > 12<<10 && !race.Enabled {
		t.Errorf("a stream allocates %d bytes", total)
	}
}

func TestACloneKeepsNoWindow(t *testing.T) {
	var kept []lexer.Token
	lx := lexer.MustCompile("K = \\b(?P<n>key)\\b\nS skip = [^k]+")
	_, live := allocated(func() {
		for token := range lx.StreamScanner(io.LimitReader(&looping{text: "\né key" + strings.Repeat(" ", 99_993)}, 1e7)).All() {
			kept = append(kept, token.Clone())
		}
	})
	last := kept[len(kept)-1]
	if n, _ := last.Group("n"); live > 1<<20 || fmt.Sprint(last, last.Pos(), last.End(), last.Captures().Start, n) != `K "key" 101:3 101:6 9900004key` {
		t.Errorf("%d bytes for %d tokens; the last is %v at %v", live, len(kept), last, last.Pos())
	}
}

func TestAnEditReadsLittleAndKeepsLittle(t *testing.T) {
	lx, text := lexer.MustCompile(nested), strings.Repeat("one (a(b)) two\n", 70_000)
	var d *lexer.Document
	_, live := allocated(func() {
		d = lx.Document([]byte(text))
		for i := range 3000 {
			at := i * 7919 % 70_000 * 15
			work := tune.Measure(lx, func() {
				if c, err := d.Edit(at+1, at+2, "m"); err != nil || c != (lexer.Change{First: at / 15 * 8, Removed: 1, Added: 1, Start: at, End: at + 3}) {
					t.Fatalf("at %d: %+v, %v", at, c, err)
				}
			})
			if work.Bytes > 8<<10 {
				t.Fatalf("at %d: %+v", at, work)
			}
		}
	})
	if _, err := d.Edit(2, 1, ""); live > 10*len(text) || !errors.Is(err, lexer.ErrOutOfReach) {
		t.Errorf("%d bytes for a text of %d; %v", live, len(text), err)
	}
}

func TestAnEditReachesTheTokensThatReadIt(t *testing.T) {
	d := lexer.MustCompile("C = /\\*[^*]*\\*/\nO = [/*]\nW = \\w+\nS skip = [ ]").Document([]byte("a /*" + strings.Repeat("b ", 5000)))
	if c, _ := d.Edit(d.Len(), d.Len(), "*/"); c != (lexer.Change{First: 1, Removed: 5002, Added: 1, Start: 2, End: d.Len()}) {
		t.Errorf("got %+v", c)
	}
}

func TestVetObjectsToACopy(t *testing.T) {
	out, err := exec.Command("go", "vet", "./testdata/copy").CombinedOutput()
	if err == nil || !strings.Contains(string(out), "copies lock") {
		t.Errorf("%v: %s", err, out)
	}
}

func TestPeekAndMoveToBeforeTheFirstToken(t *testing.T) {
	for _, s := range scanners(lexer.MustCompile(nested), "\ufeffab cd") {
		if err := s.MoveTo(s.Offset() + len(s.Peek(2))); err != nil || !s.Scan() || s.Token().Text() != "cd" {
			t.Errorf("got %v, %v", s.Token(), err)
		}
	}
	if _, err := new(lexer.Document).Edit(0, 0, "a"); err == nil {
		t.Error("the zero Document takes an edit")
	}
}

func TestModeIDs(t *testing.T) {
	lx := lexer.MustCompile("A = a\nmode other\nB = a")
	other, err := lx.ModeID("other")
	if err != nil {
		t.Fatal(err)
	}
	s := lx.Scanner([]byte("aaa"))
	var names string
	for _, steer := range []func() error{
		func() error { return s.PushModeID(other) },
		s.PopMode,
		func() error { return s.SetModeID(other) },
	} {
		if err := steer(); err != nil || !s.Scan() {
			t.Fatal(err, s.Err())
		}
		names += s.Token().Name()
	}
	if names != "BAB" || s.ModeID() != other {
		t.Errorf("got %s, and mode %d", names, s.ModeID())
	}
	_, err = lx.ModeID("none")
	for _, err := range []error{err, s.SetModeID(-1), s.PushModeID(2)} {
		if !errors.Is(err, lexer.ErrUnknownMode) || s.ModeID() != other {
			t.Errorf("got %v, and mode %d", err, s.ModeID())
		}
	}
}
