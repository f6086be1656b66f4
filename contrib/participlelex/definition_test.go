package participlelex_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/alecthomas/participle/v2"
	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/bitlex/bitlex/contrib/participlelex"
	"github.com/bitlex/bitlex/lexer"
)

var words = participlelex.Must(lexer.MustCompile(`
	WORD       = \pL+
	COMMENT    = #.*
	SPACE skip = \s+`))

// eachVariant calls check with the tokens of text as a string, as bytes and as a stream.
func eachVariant(t *testing.T, text string, check func(*testing.T, plexer.Lexer)) {
	variants := map[string]func() (plexer.Lexer, error){
		"string": func() (plexer.Lexer, error) { return words.LexString("f", text) },
		"bytes":  func() (plexer.Lexer, error) { return words.LexBytes("f", []byte(text)) },
		"stream": func() (plexer.Lexer, error) {
			return words.Lex("f", iotest.OneByteReader(strings.NewReader(text)))
		},
	}
	for name, lex := range variants {
		t.Run(name, func(t *testing.T) {
			tokens, err := lex()
			if err != nil {
				t.Fatal(err)
			}
			check(t, tokens)
		})
	}
}

func TestTokensAreThoseOfParticiplesLexer(t *testing.T) {
	// Participle drops the tokens of a rule whose name is in lower case.
	reference := plexer.MustSimple([]plexer.SimpleRule{
		{Name: "WORD", Pattern: `\pL+`},
		{Name: "COMMENT", Pattern: `#.*`},
		{Name: "space", Pattern: `\s+`},
	})
	names := plexer.SymbolsByRune(reference)
	for _, text := range []string{"", " \n", "one", "é 𝒳y #😀\r\n\tz \n\n  ", "a\rb"} {
		tokens, err := reference.LexString("f", text)
		if err != nil {
			t.Fatal(err)
		}
		want, err := plexer.ConsumeAll(tokens)
		if err != nil {
			t.Fatal(err)
		}
		for i := range want {
			want[i].Type = words.Symbols()[names[want[i].Type]]
		}
		eachVariant(t, text, func(t *testing.T, tokens plexer.Lexer) {
			got, err := plexer.ConsumeAll(tokens)
			if err != nil || !slices.Equal(got, want) {
				t.Errorf("%q: got %#v, %v; want %#v", text, got, err, want)
			}
			again, err := tokens.Next()
			if err != nil || again != want[len(want)-1] {
				t.Errorf("%q: after EOF, got %#v, %v", text, again, err)
			}
		})
	}
}

func TestErrorHasPositionAndCause(t *testing.T) {
	eachVariant(t, "a\né ?", func(t *testing.T, tokens plexer.Lexer) {
		_, err := plexer.ConsumeAll(tokens)
		fault, ok := errors.AsType[participle.Error](err)
		if !ok || !errors.Is(err, lexer.ErrNoMatch) {
			t.Fatalf("got %#v", err)
		}
		want := plexer.Position{Filename: "f", Offset: 5, Line: 2, Column: 3}
		if fault.Position() != want {
			t.Errorf("got %#v, want %#v", fault.Position(), want)
		}
		if got := fault.Message(); got != `no rule matches: unexpected "?"` {
			t.Errorf("the message is %q", got)
		}
		_, again := tokens.Next()
		if again == nil || again.Error() != err.Error() {
			t.Errorf("after %v, got %v", err, again)
		}
	})
}

type sentence struct {
	Words []string `parser:"@WORD* EOF"`
}

func TestReadersErrorReachesTheCaller(t *testing.T) {
	parser := participle.MustBuild[sentence](participle.Lexer(words))
	broken := errors.New("broken")
	_, err := parser.Parse("f", io.MultiReader(strings.NewReader("a b "), iotest.ErrReader(broken)))
	if !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}

func TestElide(t *testing.T) {
	parser := participle.MustBuild[sentence](participle.Lexer(words), participle.Elide("COMMENT"))
	got, err := parser.ParseBytes("f", []byte("a # b\nc"))
	if err != nil || !slices.Equal(got.Words, []string{"a", "c"}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestModesAndEmptyTokens(t *testing.T) {
	type quotation struct {
		Text   string `parser:"QUOTE @TEXT"`
		IsOpen bool   `parser:"(QUOTE | @UNCLOSED)"`
	}
	rules := lexer.MustCompile("QUOTE push(in) = '\nmode in\nTEXT = [^']+\nQUOTE pop = '\nUNCLOSED at-end")
	parser := participle.MustBuild[quotation](participle.Lexer(participlelex.Must(rules)))
	for text, want := range map[string]quotation{"'a b'": {"a b", false}, "'a b": {"a b", true}} {
		got, err := parser.ParseString("", text)
		if err != nil || *got != want {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestAnOpenModeIsAnError(t *testing.T) {
	rules := lexer.MustCompile("WORD = a\nOPEN skip push(in) = <\nmode in\nTEXT skip = [^>]+\nCLOSE skip pop = >")
	_, err := participle.MustBuild[sentence](participle.Lexer(participlelex.Must(rules))).ParseString("f", "a<b")
	if !errors.Is(err, lexer.ErrOpenMode) || err.Error() != "f:1:4: the input ends inside a mode, in, begun at 1:2" {
		t.Errorf("got %v", err)
	}
}

func TestColumnsAreCodePointsUnderTheBytesOption(t *testing.T) {
	definition := participlelex.Must(lexer.MustCompile("option bytes\nword = [^ ?]+\nSPACE skip = [ ]"))
	const text = "é😀 a ?"
	whole, _ := definition.LexString("f", text)
	stream, _ := definition.Lex("f", iotest.OneByteReader(strings.NewReader(text)))
	for _, tokens := range []plexer.Lexer{whole, stream} {
		first, _ := tokens.Next()
		second, _ := tokens.Next()
		_, err := tokens.Next()
		if first.Value != "é😀" || second.Pos.Column != 4 || err == nil || !strings.HasPrefix(err.Error(), "f:1:6: ") {
			t.Errorf("got %#v, %#v and %v", first, second, err)
		}
	}
}

func TestRuleNamedEOFIsRefused(t *testing.T) {
	_, err := participlelex.New(lexer.MustCompile("A = a\nEOF = b"))
	if !errors.Is(err, participlelex.ErrReservedName) || !strings.Contains(err.Error(), "line 2") {
		t.Errorf("got %v", err)
	}
}

func TestAnErrorRuleGivesItsMessageAndNoSymbol(t *testing.T) {
	d := participlelex.Must(lexer.MustCompile("WORD = a\nOPEN error(\"unterminated string\") = '.*"))
	if _, known := d.Symbols()["OPEN"]; known {
		t.Error("a grammar can refer to the error rule")
	}
	tokens, err := d.LexString("f", "a'b")
	if err != nil {
		t.Fatal(err)
	}
	_, err = plexer.ConsumeAll(tokens)
	if !errors.Is(err, lexer.ErrRejected) || err.Error() != "f:1:2: unterminated string" {
		t.Errorf("got %v", err)
	}
}
