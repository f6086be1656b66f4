package lexer_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// listing returns the tokens of s as NAME:text, and then its error.
func listing(s *lexer.Scanner) string {
	var parts []string
	for t := range s.All() {
		parts = append(parts, t.Name()+":"+t.Text())
	}
	if s.Err() != nil {
		parts = append(parts, s.Err().Error())
	}
	return strings.Join(parts, " ")
}

// scanners returns one over the whole text, and one over its bytes one by one.
func scanners(lx *lexer.Lexer, text string) []*lexer.Scanner {
	return []*lexer.Scanner{lx.Scanner([]byte(text)), lx.StreamScanner(iotest.OneByteReader(strings.NewReader(text)))}
}

func TestMunch(t *testing.T) {
	for _, c := range []struct{ rules, text, want string }{
		{"IF = if\nID = [a-z]+\nS skip = [ ]", "if iffy", "IF:if ID:iffy"},
		{"DOT = \\.\nDOTS = \\.\\.\\.", ".....", "DOTS:... DOT:. DOT:."},
		{"A = a*", "aab", `A:aa 1:3: no rule matches: unexpected "b"`},
		{"S = \"[^\"\\n]*\"\nN skip = \\n", "\n\"é\n", `2:3: no rule matches: unexpected "\n" in S, begun at 2:1`},
		{"A = ab\nB = ac\nB = ad", "a", `1:2: no rule matches: unexpected end of input in A or B, begun at 1:1`},
		{"option newline\nH = ^#\nX = #\nN skip = \\n", "##\n#", "H:# X:# H:#"},
		{"W = a\\b\nA = a\nS skip = [ ]", "aa a", "A:a W:a W:a"},
		{"Z = zx*(?=xy*)\nX = x\nY = y", "zxxxy", "Z:zxx X:x Y:y"},
		{"I = [0-9]+(?=\\.\\.)\nF = [0-9]+\\.?\nR = \\.\\.", "1..2.", "I:1 R:.. F:2."},
		{"A pop = a", "a", "1:1: pop with no mode to return to in A, begun at 1:1"},
		{"let x = a|b\nA = {x}c\nB = (?i){x}", "bcA", "A:bc B:A"},
		{"let w = \\w+\nA = {w}\nU = (?u){w}\nS skip = [ ]", "ab हिन्दी", "A:ab U:हिन्दी"},
		{"let w = \\w\nlet a = (?-u:{w})\nA = (?u){a}{w}\nX = .", "aééa", "A:aé X:é X:a"},
		{"W = (?u)a\\b\nX = .", "a\u0301a‿a-", "X:a X:\u0301 X:a X:‿ W:a X:-"},
		{"A = {later}{2}\nlet later = a", "aa", "A:aa"},
		{"let = l\nmode skip = m\noption = =", "lm=", "let:l option:="},
		{"option ere ignore-case\nA = [[:alpha:]\\]+", `É\`, `A:É\`},
		{"option boolean\nC = /\\*~((?s:.*)\\*/(?s:.*))\\*/", "/***//**/", "C:/***/ C:/**/"},
		{"option bytes\nB = [\\x80-\\xff]", "é", "B:\xc3 B:\xa9"},
		{"\ufeff# saved on Windows\r\n\tA\tskip\t=\ta \t\r\nB = ^b|c", "\ufeffbac", "B:b B:c"},
		{"C = .", "\xe4\xb8a\xf0", "C:\xe4 C:\xb8 C:a C:\xf0"},
	} {
		for _, s := range scanners(lexer.MustCompile(c.rules), c.text) {
			if got := listing(s); got != c.want {
				t.Errorf("%q on %q\n got %s\nwant %s", c.rules, c.text, got, c.want)
			}
		}
	}
}

func TestEveryFaultIsReported(t *testing.T) {
	_, err := lexer.Compile(`let a = {b}
let b = x{a}
let a = again
A = é{nothing}
B push(nowhere) = b
C = [z-a]
D skp = d
E
9 = f
option loud
G pop switch(main) = g
H =
I = (?i){a}`)
	want := "2:10: circular fragment: a uses b uses a\n" +
		"3:5: fragment `a` is already defined on line 1\n" +
		"4:6: `{nothing}`: unknown fragment\n" +
		"5:8: unknown mode `nowhere`\n" +
		"6:6: `z-a`: invalid character range\n" +
		"7:3: expected =, one-of, each-of, skip, peek, at-end, error(\"MESSAGE\"), push(MODE), pop or switch(MODE), but found `skp`\n" +
		"8:2: expected =, as in NAME = pattern\n" +
		"9:1: expected a name of ASCII letters, digits and _, with no digit first, but found `9`\n" +
		"10:8: expected first-match, ignore-case, newline, multiline, crlf, unicode-lines, bytes, boolean, ere or bre, but found `loud`\n" +
		"11:7: a rule takes only one of push, pop and switch\n" +
		"12:4: expected a pattern; for a space, write [ ]"
	if fmt.Sprint(err) != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
	for _, kind := range []error{lexer.ErrCircularFragment, lexer.ErrUnknownMode, syntax.ErrUnknownFragment, syntax.ErrBadRange} {
		if !errors.Is(err, kind) {
			t.Errorf("the error is not %v", kind)
		}
	}
	for _, rules := range []string{"", "# nothing", "A = a\nmode empty"} {
		if _, err := lexer.Compile(rules); err == nil || !strings.Contains(err.Error(), "no rules") {
			t.Errorf("%q: got %v", rules, err)
		}
	}
	if _, err := lexer.New([]lexer.Rule{{Name: "A", Pattern: "a"}, {Name: "B", Pattern: "b("}}, posix.Options{}); !strings.HasPrefix(fmt.Sprint(err), "2:2: ") {
		t.Errorf("rules in Go: got %v", err)
	}
}

func TestPositions(t *testing.T) {
	lx := lexer.MustCompile("W = \\pL+\nQ = '[^']*'\nS skip = \\s+")
	for _, s := range scanners(lx, "\ufeffé世 a\r\n\t'x\ny' b\n") {
		var got []string
		for token := range s.All() {
			got = append(got, fmt.Sprint(token.Pos().Offset, "@", token.Pos(), "-", token.End()))
		}
		want, end := []string{"3@1:1-1:3", "9@1:4-1:5", "13@2:2-3:3", "19@3:4-3:5"}, lexer.Position{Offset: 21, Line: 4, Column: 1}
		if !slices.Equal(got, want) || s.Pos() != end {
			t.Errorf("got %v, ending at %v; want %v", got, s.Pos(), want)
		}
	}
}

// Tokens outlive their windows, and may be asked about in any order.
func TestKeptTokensKnowTheirPlace(t *testing.T) {
	const lines, line = 20000, "größe 世界=12\n"
	lx, text := lexer.MustCompile("W = \\pL+(=(?P<n>\\d+)\\b)?\nS skip = \\s"), strings.Repeat(line, lines)
	for _, s := range []*lexer.Scanner{lx.Scanner([]byte(text)), lx.StreamScanner(iotest.HalfReader(strings.NewReader(text)))} {
		tokens := slices.Collect(s.All())
		if len(tokens) != 2*lines {
			t.Fatalf("%d tokens, %v", len(tokens), s.Err())
		}
		for i := range lines {
			n := i * 7919 % lines
			token, want := tokens[2*n+1], lexer.Position{Offset: n*len(line) + 8, Line: n + 1, Column: 7}
			if digits, _ := token.Group("n"); token.Pos() != want || digits != "12" || token.Captures().Children[0].Children[0].Start != want.Offset+7 {
				t.Fatalf("%v at %+v with %+v, want it at %+v", token, token.Pos(), token.Captures(), want)
			}
		}
	}
}

func TestModes(t *testing.T) {
	lx := lexer.MustCompile("A = [a-z]\nO push(in) = <\nmode in\nB = [a-z]+\nO push(in) = <\nC pop = >")
	s := lx.Scanner([]byte("a<bb<c>d"))
	var got []string
	for range s.All() {
		got = append(got, fmt.Sprint(s.Mode(), s.Depth()))
	}
	if want := "main0 in1 in1 in2 in2 in1 in1"; strings.Join(got, " ") != want || s.Mode() != "in" || !errors.Is(s.Err(), lexer.ErrOpenMode) {
		t.Errorf("got %v, %v; want %s", got, s.Err(), want)
	}
	for _, s := range scanners(lx, "abcdef") {
		if s.Scan(); !s.Scan() || s.SetMode("in") != nil || s.Token().Text() != "b" || listing(s) != "B:cdef" {
			t.Error("the mode was not set between tokens")
		}
		if err := s.SetMode("out"); !errors.Is(err, lexer.ErrUnknownMode) {
			t.Errorf("got %v", err)
		}
	}
	if _, err := lx.Tokenize(nil); !errors.Is(err, lexer.ErrNoSplit) || !strings.Contains(err.Error(), "modes") {
		t.Errorf("the POSIX split: got %v", err)
	}
}

func TestTokenizeStopsAtTheLongestPrefix(t *testing.T) {
	tokens, err := lexer.MustCompile("AB = ab\nA = a\nBC = bc").Tokenize([]byte("abc!"))
	if got := fmt.Sprint(tokens, err); got != `[A "a" BC "bc"] 1:4: no rule matches: unexpected "!"` {
		t.Error(got)
	}
}

type stuck struct{}

func (stuck) Read([]byte) (int, error) { return 0, nil }

func TestAReadErrorIsNotTheEnd(t *testing.T) {
	lx := lexer.MustCompile("W = [a-z]+\nP = ;")
	for want, r := range map[error]io.Reader{
		io.ErrUnexpectedEOF: iotest.DataErrReader(io.MultiReader(strings.NewReader("ab;cd"), iotest.ErrReader(io.ErrUnexpectedEOF))),
		io.ErrNoProgress:    io.MultiReader(strings.NewReader("ab;cd"), stuck{}),
	} {
		s := lx.StreamScanner(r)
		if got := listing(s); got != "W:ab P:; 1:6: "+want.Error() || !errors.Is(s.Err(), want) || s.Scan() {
			t.Errorf("got %s", got)
		}
	}
}

type failOnRead struct{ *testing.T }

func (r failOnRead) Read([]byte) (int, error) {
	r.Error("read further than it had to")
	return 0, io.EOF
}

func TestACertainTokenDoesNotWait(t *testing.T) {
	s := lexer.MustCompile("W = [a-z]+\nP = ;").StreamScanner(io.MultiReader(strings.NewReader("ab;"), failOnRead{t}))
	if s.Scan(); !s.Scan() || s.Token().Text() != ";" {
		t.Errorf("got %v", s.Token())
	}
}

func TestNoTokenIsHarmless(t *testing.T) {
	token := lexer.MustCompile("A = a").Scanner(nil).Token()
	if _, found := token.Group("x"); found || token.Name()+token.Text() != "" || token.Value() != nil || token.Pos().Line != 0 || token.Captures().End != 0 {
		t.Errorf("got %v", token)
	}
}

// A block remembers the classes of longer characters, and must tell neighbours, and
// what is not UTF-8, apart.
func TestEveryCharacterGetsItsRule(t *testing.T) {
	lx := lexer.MustCompile("LETTER = \\pL\nBAD = \\x{FFFD}\nOTHER = (?s:.)")
	var text string
	for lo := rune(0); lo < 0x10400; lo += 0x400 {
		var chars []rune
		for c := range rune(0x400) {
			chars = append(chars, lo+c)
		}
		text += string(chars) + "é\xc3日\xe6\x97a\xc1\xa9\xe0\x97\xa5\xed\xa0\x80\xe6a\xa5\xf6\x97\xa5"
	}
	s := lx.Scanner([]byte(text + text))
	for i, c := range text + text {
		want := "OTHER"
		if unicode.IsLetter(c) {
			want = "LETTER"
		} else if c == unicode.ReplacementChar {
			want = "BAD"
		}
		if !s.Scan() || s.Token().Name() != want || s.Token().Pos().Offset != i {
			t.Fatalf("%U at %d: got %v, %v", c, i, s.Token(), s.Err())
		}
	}
}
