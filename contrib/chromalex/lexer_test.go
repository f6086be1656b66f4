package chromalex_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/chroma/v2"

	"github.com/bitlex/bitlex/contrib/chromalex"
	"github.com/bitlex/bitlex/lexer"
)

var rules = lexer.MustCompile(`
	WORD           = \pL+
	CALL           = (?P<callee>\pL+)(?=\()
	STRING         = '([^'\\]|(?P<escape>\\(?P<digits>\d*);))*'
	COMMENT skip   = #.*\n
	SPACE skip     = \s+
	OLD error("use !=") = (?P<escape>~)=
	OPEN push(in)  = <
	CLOSE pop      = >
	AWAY peek switch(loop) = @
	mode in
	INSIDE         = [^>]+
	CLOSE pop      = >
	UNCLOSED at-end
	mode loop
	BACK peek switch(main) = @`)

var types = chromalex.Types{
	Kinds: map[string]chroma.TokenType{
		"WORD":    chroma.Name,
		"STRING":  chroma.String,
		"COMMENT": chroma.Comment,
		"INSIDE":  chroma.Keyword,
	},
	Groups: map[string]chroma.TokenType{
		"callee": chroma.NameFunction,
		"escape": chroma.StringEscape,
		"digits": chroma.Number,
	},
}

func TestTokens(t *testing.T) {
	tests := []struct {
		name     string
		ensureNL bool
		options  *chroma.TokeniseOptions
		text     string
		want     string
	}{
		{name: "no text"},
		{name: "skip rules", text: "a #b\n", want: `Name"a" Text" " Comment"#b\n"`},
		{name: "no rule", text: "a?\xffb", want: `Name"a" Error"?\xff" Name"b"`},
		{name: "an error rule", text: "a~=b", want: `Name"a" Error"~=" Name"b"`},
		{name: "empty stack", text: ">a", want: `Error">" Name"a"`},
		{name: "endless loop", text: "a@b", want: `Name"a" Error"@" Name"b"`},
		{name: "byte-order mark", text: "\ufeffa", want: `Text"\ufeff" Name"a"`},
		{name: "only a byte-order mark", text: "\ufeff", want: `Text"\ufeff"`},
		{name: "empty token", text: "<a", want: `Text"<" Keyword"a"`},
		{name: "trailing context", text: "f(", want: `NameFunction"f" Error"("`},
		{
			name: "nested and repeated groups", text: `'\1;é\2;'`,
			want: `LiteralString"'" LiteralStringEscape"\\" LiteralNumber"1" LiteralStringEscape";" LiteralString"é" ` +
				`LiteralStringEscape"\\" LiteralNumber"2" LiteralStringEscape";" LiteralString"'"`,
		},
		{name: "no options", text: "\r\n\r", want: `Text"\n\n"`},
		{name: "line ends", options: &chroma.TokeniseOptions{}, text: "\r\n\r", want: `Text"\r\n\r"`},
		{name: "EnsureLF", options: &chroma.TokeniseOptions{EnsureLF: true}, text: "\r\n\r", want: `Text"\n\n"`},
		{name: "EnsureNL", ensureNL: true, text: "#a", want: `Comment"#a"`},
		{name: "nested", ensureNL: true, options: &chroma.TokeniseOptions{Nested: true}, text: "#", want: `Error"#"`},
		{name: "root", options: &chroma.TokeniseOptions{State: "root"}, text: "a", want: `Name"a"`},
		{name: "state", options: &chroma.TokeniseOptions{State: "in"}, text: "a", want: `Keyword"a"`},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			highlighter := chromalex.Must(chroma.Config{EnsureNL: test.ensureNL}, rules, types)
			tokens, err := chroma.Tokenise(highlighter, test.options, test.text)
			if err != nil {
				t.Fatal(err)
			}
			var shown []string
			for _, token := range tokens {
				shown = append(shown, fmt.Sprintf("%v%q", token.Type, token.Value))
			}
			if got := strings.Join(shown, " "); got != test.want {
				t.Errorf("got  %s\nwant %s", got, test.want)
			}
		})
	}
}

func TestNoTextIsLost(t *testing.T) {
	parts := []string{"a", "é", "(", "'", `\1;`, `\;`, "#", " ", "\n", "\r", "<", ">", "@", "\xff", "\x00", "\ufeff"}
	random := rand.New(rand.NewPCG(1, 1))
	for _, ensureNL := range []bool{false, true} {
		highlighter := chromalex.Must(chroma.Config{EnsureNL: ensureNL}, rules, types)
		for range 2000 {
			text := ""
			for range random.IntN(20) {
				text += parts[random.IntN(len(parts))]
			}
			tokens, err := chroma.Tokenise(highlighter, &chroma.TokeniseOptions{}, text)
			if got := chroma.Stringify(tokens...); err != nil || got != text {
				t.Fatalf("%q gives %q, %v", text, got, err)
			}
		}
	}
}

func TestUnknownNames(t *testing.T) {
	_, err := chromalex.New(chroma.Config{}, rules, chromalex.Types{
		Kinds:  map[string]chroma.TokenType{"WROD": chroma.Name},
		Groups: map[string]chroma.TokenType{"": chroma.Name},
	})
	if !errors.Is(err, chromalex.ErrUnknownKind) || !errors.Is(err, lexer.ErrUnknownGroup) {
		t.Errorf("a kind and a group: got %v", err)
	}
	_, err = chromalex.Must(chroma.Config{}, rules, types).Tokenise(&chroma.TokeniseOptions{State: "out"}, "a")
	if !errors.Is(err, lexer.ErrUnknownMode) {
		t.Errorf("a state: got %v", err)
	}
}

func TestRegistry(t *testing.T) {
	highlighter := chromalex.Must(chroma.Config{Name: "Tiny", Filenames: []string{"*.tiny"}}, rules, types)
	registry := chroma.NewLexerRegistry()
	registry.Register(highlighter)
	if registry.Get("tiny") != highlighter || registry.Match("a.tiny") != highlighter {
		t.Error("the lexer is not found by its names")
	}
	if registry.Analyse("a") != nil {
		t.Error("with no analyser, the lexer claims a text")
	}
	highlighter.SetAnalyser(func(string) float32 { return 1 })
	if registry.Analyse("a") != highlighter {
		t.Error("the analyser is not asked")
	}
}

func TestDelegationKeepsTheOrderOfACRLFText(t *testing.T) {
	root := chroma.MustNewLexer(&chroma.Config{}, func() chroma.Rules {
		return chroma.Rules{"root": {{Pattern: `(?s).`, Type: chroma.Text}}}
	})
	tags := chromalex.Must(chroma.Config{}, lexer.MustCompile("TAG = <[^>]*>\nREST = [^<]+"), chromalex.Types{
		Kinds: map[string]chroma.TokenType{"TAG": chroma.Keyword, "REST": chroma.Other},
	})
	tokens, err := chroma.Tokenise(chroma.DelegatingLexer(root, tags), nil, "a\r\nb\r\n<x>cd\r\n<y>ef")
	if got := chroma.Stringify(tokens...); err != nil || got != "a\nb\n<x>cd\n<y>ef" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestBadGlobsAreRefused(t *testing.T) {
	for _, glob := range []string{"*.[ch", "a*b*[", "[]", "x[a-]"} {
		for _, config := range []chroma.Config{{Filenames: []string{"*.c", glob}}, {AliasFilenames: []string{glob}}} {
			if _, err := chromalex.New(config, rules, types); !errors.Is(err, path.ErrBadPattern) {
				t.Errorf("%q: got %v", glob, err)
			}
		}
	}
}

func TestGroupsOfAnOpenerHaveTheirTypes(t *testing.T) {
	closer := lexer.Closer("LONG", func(opener string) string { return strings.ReplaceAll(opener, "[", "]") })
	lx, err := lexer.MustCompile(`LONG = \[(?:(?P<level>=)-)*\[`).WithHooks(closer)
	if err != nil {
		t.Fatal(err)
	}
	highlighter := chromalex.Must(chroma.Config{}, lx, chromalex.Types{
		Kinds:  map[string]chroma.TokenType{"LONG": chroma.String},
		Groups: map[string]chroma.TokenType{"level": chroma.Number},
	})
	got, err := chroma.Tokenise(highlighter, nil, "[=-=-[a]=-=-]")
	level := chroma.Token{Type: chroma.Number, Value: "="}
	text := func(value string) chroma.Token { return chroma.Token{Type: chroma.String, Value: value} }
	if want := []chroma.Token{text("["), level, text("-"), level, text("-[a]=-=-]")}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %#v, %v", got, err)
	}
}

func TestTheTextMayEndInAnyMode(t *testing.T) {
	lx := lexer.MustCompile("OPEN push(in) = <\nmode in\nINSIDE = .+")
	highlighter := chromalex.Must(chroma.Config{}, lx, chromalex.Types{Kinds: map[string]chroma.TokenType{"INSIDE": chroma.Comment}})
	got, err := chroma.Tokenise(highlighter, nil, "<a")
	if want := []chroma.Token{{Type: chroma.Text, Value: "<"}, {Type: chroma.Comment, Value: "a"}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %#v, %v", got, err)
	}
}
