package lexer_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/lexer/gen"
)

func withHooks(t *testing.T, rules string, hooks ...lexer.Hook) *lexer.Lexer {
	t.Helper()
	lx, err := lexer.MustCompile(rules).WithHooks(hooks...)
	if err != nil {
		t.Fatal(err)
	}
	return lx
}

// stateless returns a hook with no state, which may give the name X.
func stateless(run func(c *lexer.Call), names ...string) lexer.Hook {
	return lexer.NewHook(func(c *lexer.Call, none struct{}) struct{} {
		run(c)
		return none
	}, names...).Giving("X")
}

// outline shows each token as its name and then its text, and any error last.
func outline(s *lexer.Scanner) string {
	var parts []string
	for t := range s.All() {
		parts = append(parts, t.Name()+t.Text())
	}
	if s.Err() != nil {
		parts = append(parts, s.Err().Error())
	}
	return strings.Join(parts, " ")
}

func recovering(lx *lexer.Lexer, text string) *lexer.Scanner {
	s := lx.Scanner([]byte(text))
	s.Recover = true
	return s
}

const (
	indentedRules = "W = \\w+\nBREAK skip = (\\n[ \\t]*)+\nBREAK skip at-end"
	heredocRules  = "OPEN = <<(?P<indented>-?)(?P<tag>\\w+)\nBREAK skip = \\r?\\n\nBREAK skip at-end\nW = \\w+\nSPACE skip = [ ]"
	longRules     = "L = \\[(?P<level>=*)\\[\nW = \\w+"
)

var longBrackets = lexer.Closer("L", func(opener string) string { return strings.ReplaceAll(opener, "[", "]") })

func TestSuppliedHooks(t *testing.T) {
	indented := withHooks(t, indentedRules, lexer.Indentation("BREAK", "IN", "OUT"))
	heredocs := withHooks(t, heredocRules, lexer.Heredoc("OPEN", "BREAK", "BODY"))
	long := withHooks(t, longRules, longBrackets)
	for _, c := range []struct {
		lx         *lexer.Lexer
		text, want string
		err        error
	}{
		{indented, "a\n b\n\n   c\n     \nd", "Wa IN Wb IN Wc OUT OUT Wd", nil},
		{indented, "a\n\tb\n        c\n  \t d\n  ", "Wa IN Wb Wc IN Wd OUT OUT", nil},
		{indented, "a\n  b\n    c\n d\n e", "Wa IN Wb IN Wc ERROR\n  OUT Wd We OUT", lexer.ErrIndentation},
		{heredocs, "a <<A <<B x\n<<1\nAA\nA\nB\nb", "Wa OPEN<<A OPEN<<B Wx BODY<<1\nAA\nA\n BODYB\n Wb", nil},
		{heredocs, "<<A <<-B\r\n\tA\r\nA\r\n\tB", "OPEN<<A OPEN<<-B BODY\tA\r\nA\r\n BODY\tB", nil},
		{heredocs, "<<A\nb\n", "OPEN<<A ERRORb\n", lexer.ErrUnclosed},
		{heredocs, "<<A", "OPEN<<A ERROR", lexer.ErrUnclosed},
		{heredocs, strings.Repeat("<<A", 65) + strings.Repeat("\nA", 64),
			strings.Repeat("OPEN<<A ", 64) + "ERROR<<A " + strings.Repeat("BODYA\n ", 63) + "BODYA", lexer.ErrTooLong},
		{long, "a[==[]]]=]é]==]b[[]]", "Wa L[==[]]]=]é]==] Wb L[[]]", nil},
		{long, "a[=[b]]", "Wa ERROR[=[b]]", lexer.ErrUnclosed},
	} {
		if got := outline(recovering(c.lx, c.text)); got != c.want {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
		s := c.lx.StreamScanner(iotest.OneByteReader(strings.NewReader(c.text)))
		if got := outline(s); !errors.Is(s.Err(), c.err) || c.err == nil && got != c.want {
			t.Errorf("%q in a stream: got %q, want the error %v", c.text, got, c.err)
		}
	}
	const want = "Wa IN Wb 3:2: the line returns to no open block in BREAK, begun at 2:4"
	if got := outline(indented.Scanner([]byte("a\n  b\n c"))); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWhatACallDoes(t *testing.T) {
	const rules = "A = a\nW = [b-zé]\nS skip = [ ]\nmode other\nO pop = ."
	for _, c := range []struct {
		run  func(c *lexer.Call)
		want string // This is for the text "aéb", with Recover.
		err  error
	}{
		{func(c *lexer.Call) { c.Take(2) }, "Aaé Wb", nil},
		{func(c *lexer.Call) { c.Take(len(c.Peek(math.MaxInt))) }, "Aaéb", nil},
		{func(c *lexer.Call) { c.SetKind("X") }, "Xa Wé Wb", nil},
		{func(c *lexer.Call) { c.SetKind("S") }, "Wé Wb", nil},
		{func(c *lexer.Call) { c.AddAfter("X"); c.AddBefore("W"); c.AddBefore("A"); c.Take(2) }, "W A Aa Xé Wb", nil},
		{func(c *lexer.Call) { c.PushMode("other") }, "Aa Oé Wb", nil},
		{func(c *lexer.Call) { c.PushMode("main"); c.PushMode("main"); c.PopMode(); c.SetMode("other") }, "Aa Oé Wb", nil},
		{func(c *lexer.Call) { c.Peek(math.MinInt); c.Find(""); c.Fail(nil) }, "Aa Wé Wb", nil},
		{func(c *lexer.Call) { c.Take(1) }, "ERRORa Wé Wb", lexer.ErrOutOfReach},
		{func(c *lexer.Call) { c.Take(-1) }, "ERRORa Wé Wb", lexer.ErrOutOfReach},
		{func(c *lexer.Call) { c.Take(math.MaxInt) }, "ERRORa Wé Wb", lexer.ErrOutOfReach},
		{func(c *lexer.Call) { c.AddAfter("Y") }, "ERRORa Wé Wb", lexer.ErrUnknownKind},
		{func(c *lexer.Call) { c.SetMode("none") }, "ERRORa Wé Wb", lexer.ErrUnknownMode},
		{func(c *lexer.Call) { c.PopMode() }, "ERRORa Wé Wb", lexer.ErrEmptyStack},
		{func(c *lexer.Call) { c.Fail(io.EOF); c.SetKind("X"); c.Take(2) }, "ERRORaé Wb", io.EOF},
	} {
		lx := withHooks(t, rules, stateless(c.run, "A"))
		s := lx.Scanner([]byte("aéb"))
		outline(s)
		if got := outline(recovering(lx, "aéb")); got != c.want || !errors.Is(s.Err(), c.err) {
			t.Errorf("got %q and %v, want %q and %v", got, s.Err(), c.want, c.err)
		}
	}
}

func TestHooksCannotLoop(t *testing.T) {
	stayInMain := stateless(func(c *lexer.Call) { c.PushMode("main"); c.AddAfter("X") })
	for _, rules := range []string{"P peek switch(other) = a\nmode other\nA = a", "E at-end\nA = a"} {
		lx := withHooks(t, rules, stayInMain)
		s := lx.Scanner([]byte("a"))
		if got := outline(s); !errors.Is(s.Err(), lexer.ErrEndlessLoop) {
			t.Errorf("%q: got %s", rules, got)
		}
		if d := lx.Document([]byte("aa")); d.Text() != "aa" {
			t.Errorf("%q: the document has %q", rules, d.Text())
		}
	}
}

func TestHooksInAStream(t *testing.T) {
	lx := withHooks(t, longRules, longBrackets)
	broken := func(text string) *lexer.Scanner {
		return lx.StreamScanner(io.MultiReader(strings.NewReader(text), iotest.ErrReader(io.ErrClosedPipe)))
	}
	if s := broken("[[a]]"); !s.Scan() || s.Token().Text() != "[[a]]" {
		t.Errorf("the hook waited for text past its closer: %v", s.Err())
	}
	if s := broken("[[a]"); s.Scan() || !errors.Is(s.Err(), io.ErrClosedPipe) {
		t.Errorf("got %v and %v, want the reader's error", s.Token(), s.Err())
	}
	for _, cut := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader} {
		s := lx.StreamScanner(cut(strings.NewReader("[[1234]][[12345]]")))
		s.MaxToken = 8
		if got := outline(s); !strings.HasPrefix(got, "L[[1234]] 1:9:") || !errors.Is(s.Err(), lexer.ErrTooLong) {
			t.Errorf("got %s", got)
		}
	}
}

func TestGroupsOfAnExtendedToken(t *testing.T) {
	s := withHooks(t, longRules, longBrackets).Scanner([]byte("[=[a]=]"))
	s.Scan()
	token := s.Token()
	var parts struct{ Level string }
	if got := fmt.Sprint(token.AppendIndex(nil), token.Value()); got != "[0 7 1 2] <nil>" {
		t.Errorf("got %s", got)
	}
	if err := token.Unmarshal(&parts); !errors.Is(err, lexer.ErrNoMatch) {
		t.Errorf("got %v and %v", parts, err)
	}
}

func TestEditsWithHooksStayLocal(t *testing.T) {
	calls := 0
	count := stateless(func(*lexer.Call) { calls++ }, "W")
	lx := withHooks(t, indentedRules, lexer.Indentation("BREAK", "IN", "OUT"), count)
	const block = "a\n  b\n    c\n"
	d := lx.Document([]byte(strings.Repeat(block, 10000)))
	calls = 0
	at := 5000*len(block) + len("a\n  b\n")
	change, err := d.Edit(at, at+2, "")
	if err != nil || change.Removed != 3 || change.Added != 1 || calls > 2000 {
		t.Errorf("got %+v and %v, after lexing %d words", change, err, calls)
	}
}

func TestAHookAtEveryTokenAllocatesNothing(t *testing.T) {
	afterWord := func(c *lexer.Call, last lexer.Kind) lexer.Kind {
		if c.Kind() == last && len(c.Peek(1)) > 0 {
			c.AddBefore("X")
		}
		return c.Kind()
	}
	s := withHooks(t, "A = a\nB = b", lexer.NewHook(afterWord).Giving("X")).Scanner(nil)
	allocations := func(repeats int) float64 {
		text := []byte(strings.Repeat("aab", repeats))
		return testing.AllocsPerRun(3, func() {
			for s.Reset(text); s.Scan(); {
			}
		})
	}
	if many, few := allocations(3000), allocations(1); many > few {
		t.Errorf("a long text takes %v allocations, and a short one %v", many, few)
	}
}

func TestWhatRefusesHooks(t *testing.T) {
	plain := lexer.MustCompile("A = a")
	for _, bad := range []lexer.Hook{stateless(func(*lexer.Call) {}, "B"), stateless(func(*lexer.Call) {}).Giving("1")} {
		if _, err := plain.WithHooks(bad); !errors.Is(err, lexer.ErrUnknownKind) {
			t.Errorf("got %v", err)
		}
	}
	for _, empty := range []lexer.Hook{{}, lexer.NewHook[int](nil), lexer.Closer("A", nil)} {
		if _, err := plain.WithHooks(empty); err == nil {
			t.Error("a hook with no function was taken")
		}
	}
	lx := withHooks(t, "A = (?s).", stateless(func(*lexer.Call) {}))
	if _, err := gen.Generate(lx, gen.Options{}); !errors.Is(err, gen.ErrHooks) {
		t.Errorf("Generate: got %v", err)
	}
	if _, err := lx.Tokenize(nil); !errors.Is(err, lexer.ErrNoSplit) {
		t.Errorf("Tokenize: got %v", err)
	}
	if found, err := lx.Check(dfa.Limits{}); len(found) > 0 || err != nil {
		t.Errorf("Check: got %v and %v", found, err)
	}
	source, err := gen.Generate(plain, gen.Options{Stream: true})
	if err != nil || strings.Contains(strings.ToLower(string(source)), "hook") {
		t.Errorf("a generated scanner speaks of hooks, or %v", err)
	}
}

func TestHooksKeepTheOptions(t *testing.T) {
	s := withHooks(t, "option unicode-lines\nA = (?s).*?;", stateless(func(*lexer.Call) {})).Scanner([]byte("\u2028;;"))
	if !s.Scan() || s.Token().End().String() != "2:2" {
		t.Errorf("%v ends at %v", s.Token(), s.Token().End())
	}
}

// The values are those of bash 5.2 and of PHP, but that a text with \r\n reads as it would with \n.
func TestWhatClosesAHeredoc(t *testing.T) {
	lx := withHooks(t, `
OPEN = <<(?P<tabs>-?)(?:(?P<joined>(?P<tag>\w+))|'(?P<tag>[^']*)')
OPEN = (?P<followed>(?P<indented><<<))(?P<tag>\w+)
OPEN = <<(?P<indented>~)(?P<tag>\w+)
BREAK skip = \n
BREAK skip at-end
OTHER skip = .`, lexer.Heredoc("OPEN", "BREAK", "BODY"))
	for _, c := range []struct{ line, body, rest string }{
		{"<<-E\n", "  E\n \tE\n\t\tE\n", "E\n"},
		{"<<~E\n", " \tE\n", "E\n"},
		{"<<E\n", "E\r\n\tE\nE \nE\n", "E\n"},
		{"<<E\r\n", "E\nE\r\n", "E\r\n"},
		{"<<E\r\n", "a\r\nE", ""},
		{"<<E x\r\n", "E\r\n", "E\n"},
		{"<<E x\r\n", "E\n", "E\n"},
		{"<<E\n", "a\\\nE\nb\\\\\nE\n", "E\n"},
		{"<<-EF\n", "\tE\\\n\tF\n\tE\\\nF\n", "EF\n"},
		{"<<'E'\n", "a\\\nE\n", "E\n"},
		{"<<-'\tE'\n", "E\n\tE\n", "\tE\n"},
		{"<<''\n", "a\n\n", "\n"},
		{"<<<T\n", "T1\nTé\nT_\na T\n  T", ";\nT\n"},
		{"<<<T\n", "T", "\r\n"},
		{"<<<T\n", "T", ""},
	} {
		text := c.line + c.body + c.rest
		want := "OPEN" + strings.TrimRight(c.line, " x\r\n") + " BODY" + c.body
		if got := outline(lx.StreamScanner(iotest.OneByteReader(strings.NewReader(text)))); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
	for _, text := range []string{"<<E\nE\r\n", "<<E\nE\r", "<<-E\n E\n", "<<''\na\n", "<<E\na\\\nE\n", "<<<T\nTT;"} {
		s := lx.Scanner([]byte(text))
		if got := outline(s); !errors.Is(s.Err(), lexer.ErrUnclosed) {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestLongMarginsAndTagsTakeLittleMemory(t *testing.T) {
	const size = 1 << 20
	tag := strings.Repeat("t", size)
	margin := strings.Repeat("\t", size)
	indented := withHooks(t, indentedRules, lexer.Indentation("BREAK", "IN", "OUT"))
	heredocs := withHooks(t, heredocRules, lexer.Heredoc("OPEN", "BREAK", "BODY"))
	for _, s := range []*lexer.Scanner{
		indented.Scanner([]byte("a\n" + margin + "b\n" + margin + " c")),
		heredocs.Scanner([]byte("<<" + tag + strings.Repeat("<<A", 63) + "\n" + tag + strings.Repeat("\nA", 63))),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for s.Scan() {
		}
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; s.Err() != nil || allocated > 4*size {
			t.Errorf("allocated %d bytes, with the error %v", allocated, s.Err())
		}
	}
}

func TestHooksRunOnceEachAndInOrder(t *testing.T) {
	adding := func(name string, at ...string) lexer.Hook {
		return stateless(func(c *lexer.Call) { c.AddAfter(name) }, at...).Giving(name)
	}
	lx := withHooks(t, "A = a\nB = b", adding("P", "A", "A"), adding("Q"), adding("R", "B", "A"), adding("S"))
	if got, want := outline(lx.Scanner([]byte("ab"))), "Aa P Q R S Bb Q R S"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSuppliedHooksNeedNoAtEndRule(t *testing.T) {
	const rules = "W = \\w+\nOPEN = <<(?P<tag>\\w+)\nBREAK skip = \\n[ ]*\n"
	hooks := []lexer.Hook{lexer.Indentation("BREAK", "IN", "OUT"), lexer.Heredoc("OPEN", "BREAK", "BODY")}
	lx := withHooks(t, rules, hooks...)
	if got, want := outline(lx.Scanner([]byte("a\n b"))), "Wa IN Wb OUT"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	s := lx.Scanner([]byte("<<A"))
	if got := outline(s); !errors.Is(s.Err(), lexer.ErrUnclosed) {
		t.Errorf("got %q", got)
	}
	s = withHooks(t, rules+"L push(inner) = <\nmode inner\nM switch(main) = -", hooks...).Scanner([]byte("<-a"))
	if got := outline(s); !errors.Is(s.Err(), lexer.ErrOpenMode) {
		t.Errorf("in a pushed mode: got %q", got)
	}
}

func TestFindingALongText(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	words := []string{strings.Repeat("ab", 70), strings.Repeat("ab", 70) + "a", "b"}
	draw := func(count int) (text string) {
		for range count {
			text += words[r.IntN(len(words))]
		}
		return text
	}
	for range 200 {
		closer := draw(4)
		body := draw(20)
		lx := withHooks(t, "L = <", lexer.Closer("L", func(string) string { return closer }))
		s := lx.StreamScanner(iotest.OneByteReader(strings.NewReader("<" + body)))
		before, _, closed := strings.Cut(body, closer)
		if s.Scan() != closed || closed && s.Token().Text() != "<"+before+closer {
			t.Fatalf("%q in %q: got %v and %v", closer, body, s.Token(), s.Err())
		}
	}
}
