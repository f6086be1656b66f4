package proptest

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

// hookedRules have a rule of each sort for hooks to run at, and some that batches can pass.
const hookedRules = `
mode main other
WORD               = (?P<first>[ab])[abé]*
SPACE skip         = [ ]+
BREAK              = \n[ ]*
BREAK skip at-end
HEREDOC            = <(?P<joined>(?P<tag>a))|(?P<followed><)(?P<tag>b)
LONG               = \[=*\[
SIGN               = [\]=]
WILD               = (?P<sign>!)
HIDDEN skip        = \?
OPEN push(other)   = \(
CLOSE pop          = \)
mode main
TURN peek switch(other) = %
mode other
PERCENT switch(main) = %
`

var hookedWords = []string{
	"a", "b", "ab", "é", " ", "  ", "\n", "\n  ", "\na\n", "<a", "<b", "\r\n", "\\\n", "[[", "]]", "[=[", "]=]",
	"!", "!", "?", "(", ")", "%", "\xff", "a b ab ba a b ab ba ",
}

var errWild = errors.New("the wild hook fails")

// wildHook returns a hook that does all that a hook can, also with bad names and lengths, as the
// seed, its state and the text decide. Its state has few values, so that edits meet old ones again.
func wildHook(seed uint64, names ...string) lexer.Hook {
	run := func(c *lexer.Call, state uint8) uint8 {
		r := rand.New(rand.NewPCG(seed, uint64(state)<<8+uint64(c.Kind())))
		kinds := []string{"WORD", "SPACE", "EXTRA", "EXTRA", "WILD", "unknown"}
		modes := []string{"main", "other", "main", "other", "unknown"}
		for range r.IntN(5) {
			switch r.IntN(11) {
			case 0:
				c.Take(r.IntN(6) - 1)
			case 1:
				c.SetKind(kinds[r.IntN(len(kinds))])
			case 2:
				c.AddBefore(kinds[r.IntN(len(kinds))])
			case 3:
				c.AddAfter(kinds[r.IntN(len(kinds))])
				c.Take(r.IntN(3))
			case 4:
				c.SetMode(modes[r.IntN(len(modes))])
			case 5:
				c.PushMode(modes[r.IntN(len(modes))])
			case 6:
				c.PopMode()
			case 7:
				state += uint8(strings.Count(string(c.Peek(1<<r.IntN(13))), "a"))
			case 8:
				n, _ := c.Find("]=]")
				state += uint8(n)
			case 9:
				state += uint8(len(c.Mode()) + c.Depth() + len(c.Bytes()))
			case 10:
				c.Fail(errWild)
			}
		}
		return (state + uint8(r.IntN(2))) % 3
	}
	return lexer.NewHook(run, names...).Giving("EXTRA")
}

// A hookCase is a lexer with some hooks, and a source of texts for it.
type hookCase struct {
	lx     *lexer.Lexer
	random *rand.Rand
	words  []string
}

func drawHookCase(t *rapid.T) hookCase {
	r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	all := []lexer.Hook{
		lexer.Indentation("BREAK", "INDENT", "DEDENT"),
		lexer.Heredoc("HEREDOC", "BREAK", "BODY"),
		lexer.Closer("LONG", func(opener string) string { return strings.ReplaceAll(opener, "[", "]") }),
		wildHook(r.Uint64(), "WILD", "HIDDEN"),
		wildHook(r.Uint64(), "TURN", "OPEN", "BREAK"),
	}
	caches := []int{0, 0, 0, 1} // The default, or the smallest.
	rules, err := lexer.CompileOptions(hookedRules, posix.Options{CacheBytes: caches[r.IntN(len(caches))]})
	if err != nil {
		t.Fatal(err)
	}
	lx, err := rules.WithHooks(slices.DeleteFunc(all, func(lexer.Hook) bool { return r.IntN(2) == 0 })...)
	if err != nil {
		t.Fatal(err)
	}
	if r.IntN(2) == 0 {
		tune.Of(lx).With = &tune.Low
	}
	words := slices.DeleteFunc(slices.Clone(hookedWords), func(string) bool { return r.IntN(3) == 0 })
	return hookCase{lx: lx, random: r, words: append(words, "a ")}
}

// text returns a text of fewer than the given number of words.
func (c hookCase) text(words int) string {
	var b strings.Builder
	for range c.random.IntN(words) {
		b.WriteString(c.words[c.random.IntN(len(c.words))])
	}
	return b.String()
}

// A hookedToken is what the laws compare of a token.
type hookedToken struct {
	rule int
	pos  lexer.Position
	text string
}

func hookedTokenOf(t lexer.Token) hookedToken { return hookedToken{t.Rule(), t.Pos(), t.Text()} }

func TestEditsWithHooksGiveAFreshScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := drawHookCase(t)
		text := c.text(2000)
		d := c.lx.Document([]byte(text))
		d.KeepSkipped = true
		for range 3 {
			start := c.random.IntN(len(text) + 1)
			end := min(start+c.random.IntN(1<<c.random.IntN(10)), len(text))
			inserted := c.text(4)
			if _, err := d.Edit(start, end, inserted); err != nil {
				t.Fatal(err)
			}
			text = text[:start] + inserted + text[end:]
			s := c.lx.Scanner([]byte(text))
			s.Recover = true
			s.KeepSkipped = true
			for got := range d.Tokens() {
				if !s.Scan() || hookedTokenOf(got) != hookedTokenOf(s.Token()) {
					t.Fatalf("at %v the document has %v, and a scan has %v", got.Pos(), got, s.Token())
				}
			}
			if s.Scan() || failsEarly(s) || d.Text() != text {
				t.Fatalf("the document ends before %v, %v", s.Token(), s.Err())
			}
		}
	})
}

// A choppedReader gives a few bytes at a time.
type choppedReader struct {
	text   io.Reader
	random *rand.Rand
}

func (r choppedReader) Read(p []byte) (int, error) {
	return r.text.Read(p[:min(len(p), 1+r.random.IntN(9))])
}

// A hookedStep is a token, and the modes after it.
type hookedStep struct {
	token hookedToken
	mode  string
	depth int
}

func hookedStepOf(s *lexer.Scanner) hookedStep {
	return hookedStep{hookedTokenOf(s.Token()), s.Mode(), s.Depth()}
}

func TestStreamsAndMarksWithHooksGiveAPlainScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := drawHookCase(t)
		r := c.random
		text := c.text(400)
		plain := c.lx.Scanner([]byte(text))
		plain.Recover = r.IntN(4) > 0
		plain.KeepSkipped = r.IntN(2) == 0
		var want []hookedStep
		for token := range plain.All() {
			want = append(want, hookedStepOf(plain))
			checkPartsOfHookedToken(t, token)
		}

		s := c.lx.Scanner([]byte("(\n  <a!"))
		s.Recover = plain.Recover
		s.KeepSkipped = plain.KeepSkipped
		for range 4 {
			s.Scan() // This leaves states for the reset to clear.
		}
		if r.IntN(2) == 0 {
			s.Reset([]byte(text))
		} else {
			s.ResetStream(choppedReader{strings.NewReader(text), r})
		}
		marks := []lexer.Mark{s.Mark()}
		scannedAt := []int{0}
		scanned := 0
		for rewinds := 10; s.Scan(); {
			if scanned == len(want) || hookedStepOf(s) != want[scanned] {
				t.Fatalf("%q: token %d is %v, want %v", text, scanned, hookedStepOf(s), want[scanned:])
			}
			scanned++
			switch choice := r.IntN(20); {
			case choice < 4:
				marks = append(marks, s.Mark())
				scannedAt = append(scannedAt, scanned)
			case choice == 4:
				s.Peek(r.IntN(600))
			case choice == 5 && rewinds > 0:
				rewinds--
				n := r.IntN(len(marks))
				if err := s.Rewind(marks[n]); err != nil {
					t.Fatal(err)
				}
				scanned = scannedAt[n]
			}
		}
		if scanned != len(want) || fmt.Sprint(s.Err()) != fmt.Sprint(plain.Err()) {
			t.Fatalf("%q: got %d tokens and %v, want %d and %v", text, scanned, s.Err(), len(want), plain.Err())
		}
	})
}

// checkPartsOfHookedToken checks that the parts of a token lie in it, even if its rule does not match it.
func checkPartsOfHookedToken(t *rapid.T, token lexer.Token) {
	start, end := token.Span()
	index := token.AppendIndex(nil)
	if index[0] != start || index[1] != end || slices.Max(index) > end {
		t.Fatalf("%v from %d to %d has the offsets %v", token, start, end, index)
	}
	var tree values.Tree
	token.Tree(&tree)
	if (tree.Value() == nil) != (token.Value() == nil) {
		t.Fatalf("%v has the tree %v, but the value %v", token, tree.Value(), token.Value())
	}
}
