package lexer_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/race"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

func count(s *lexer.Scanner) (n int) {
	for s.Scan() {
		n++
	}
	return n
}

func TestScanningIsLinear(t *testing.T) {
	n := effort.Size(40_000, 200_000)
	as := strings.Repeat("a", n)
	for _, c := range []struct {
		rules, text string
		tokens      int
	}{
		{"B = a*b\nA = a", as, n},
		{"B = (aaa)*b\nA = a", as, n},
		{"C = /\\*([^*]|\\*+[^*/])*\\*+/\nO = [/* ]", strings.Repeat("/* ", n/3), n / 3 * 3},
		{"B = a*b", as, 1},
		{"A = a(?=a*b)\nB = b", as + "b", n + 1},
		{"A = (a|a*c)(?=a*b)\nB = b", as + "b", n + 1},
		{"G = a+(?![ab])\nA = [ab]", as + "b", n + 1},
		{"G = a(?!a*b)\nH = a+(?!a*b)\nA = [ab]", as + "b", n + 1},
		{"G = a(?!a*b)", as, n},
		{"A push(m) = a\nB = a*b\nmode m\nA pop = a\nC = a*c", as, n},
	} {
		lx := lexer.MustCompile(c.rules)
		for _, s := range scanners(lx, c.text) {
			s.Recover = true
			tokens := 0
			if work := tune.Measure(lx, func() { tokens = count(s) }); tokens != c.tokens || work.Bytes > 80*n {
				t.Errorf("%q: %d tokens, want %d; %+v", c.rules, tokens, c.tokens, work)
			}
		}
		if work := tune.Measure(lx, func() { _, _ = lx.Tokenize([]byte(c.text + "!")) }); work.Bytes > 80*n {
			t.Errorf("%q: the POSIX split does %+v", c.rules, work)
		}
	}
}

func TestScanningAllocatesNothingPerToken(t *testing.T) {
	if race.Enabled {
		t.Skip("the race detector drops pooled caches")
	}
	lx := lexer.MustCompile("N = \\d+(?=\\.\\.)\nF = \\d+(\\.\\d+)?\nW = \\pL+\nP = \\.\nS skip = [ ]")
	text := []byte(strings.Repeat("é 1..2.x y ", 10000))
	if n := testing.AllocsPerRun(3, func() { count(lx.Scanner(text)) }); n > 20 {
		t.Errorf("%v allocations", n)
	}
}

// looping repeats a text without end.
type looping struct {
	text string
	at   int
}

func (l *looping) Read(p []byte) (int, error) {
	n := copy(p, l.text[l.at:])
	l.at = (l.at + n) % len(l.text)
	return n, nil
}

func TestAStreamIsNotKept(t *testing.T) {
	const size = 64 << 20
	s := lexer.MustCompile("W = [a-z]+\nS skip = \\s").StreamScanner(io.LimitReader(&looping{text: strings.Repeat("fifteen letters\n", 999)}, size))
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	n := count(s)
	runtime.GC()
	runtime.ReadMemStats(&after)
	if n != size/8 || s.Pos().Line != size/16+1 || after.HeapAlloc > before.HeapAlloc+2<<20 {
		t.Errorf("%d tokens to %v; the heap grew from %d to %d", n, s.Pos(), before.HeapAlloc, after.HeapAlloc)
	}
}

func TestMaxToken(t *testing.T) {
	lx := lexer.MustCompile("W = a+\nP = ;")
	for length, want := range map[int]error{300_000: nil, 300_001: lexer.ErrTooLong} {
		s := lx.StreamScanner(strings.NewReader(";" + strings.Repeat("a", length) + ";"))
		if s.MaxToken = 300_000; count(s) == 0 || !errors.Is(s.Err(), want) {
			t.Errorf("a token of %d bytes: got %v, want %v", length, s.Err(), want)
		}
	}
	for _, text := range []string{"a;aaaa;;", "a;!!!!;;"} {
		s := lx.StreamScanner(strings.NewReader(text))
		if s.MaxToken, s.Recover = 3, true; count(s) != 2 || !errors.Is(s.Err(), lexer.ErrTooLong) {
			t.Errorf("%q: got %v", text, s.Err())
		}
	}
}

func keywords(n int) (rules, text string) {
	var r, t strings.Builder
	for i := range n {
		fmt.Fprintf(&r, "K%d = k%x\n", i, i*7919)
		fmt.Fprintf(&t, "k%x ", i*7919)
	}
	return r.String() + "ID = \\w+\nS skip = [ ]", t.String()
}

func TestManyKeywords(t *testing.T) {
	rules, text := keywords(10000)
	n := 0
	for token := range lexer.MustCompile(rules).Scanner([]byte(text + "kx")).All() {
		if token.Rule() != n {
			t.Fatalf("token %d is %v", n, token)
		}
		n++
	}
	if n != 10001 {
		t.Errorf("%d tokens", n)
	}
}

func TestACacheThatCannotHoldOneStepIsNotWipedAtEachToken(t *testing.T) {
	const n = 1000
	rules, text := keywords(n)
	lx, err := lexer.CompileOptions(rules, posix.Options{CacheBytes: 20 << 10})
	if err != nil {
		t.Fatal(err)
	}
	tokens := 0
	work := tune.Measure(lx, func() { tokens = count(lx.Scanner([]byte(text))) })
	if tokens != n || work.Wipes > n/50 || work.Peak > 1<<20 {
		t.Errorf("%d tokens; %+v", tokens, work)
	}
}

func BenchmarkStartWithManyKeywords(b *testing.B) {
	rules, text := keywords(10000)
	for b.Loop() {
		lexer.MustCompile(rules).Scanner([]byte(text)).Scan()
	}
}

func TestAnUnclosedCommentNeedsLittleMemory(t *testing.T) {
	text := []byte("/*" + strings.Repeat("a", 20<<20))
	s := lexer.MustCompile("COMMENT = /\\*(?s:.*)\\*/\nOP = [/*]\nWORD = a+").Scanner(text)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	tokens := slices.Collect(s.All())
	if runtime.ReadMemStats(&after); len(tokens) != 3 || int(after.TotalAlloc-before.TotalAlloc) > len(text)/4 {
		t.Errorf("%d tokens, and %d bytes", len(tokens), after.TotalAlloc-before.TotalAlloc)
	}
}

func TestAListInALargeAlphabetFitsTheCache(t *testing.T) {
	words := sample.WideWords(rand.New(rand.NewPCG(1, 1)).IntN, '一', 2000)
	lx := lexer.MustCompile("SPACE skip = [ ]\nWORD = " + strings.Join(words, "|"))
	text := []byte(strings.Join(words, " "))
	tokens := 0
	work := tune.Measure(lx, func() { tokens = count(lx.Scanner(text)) })
	if tokens != len(words) || work.Wipes > 0 {
		t.Errorf("%d tokens, %+v", tokens, work)
	}
}
