package quote_test

import (
	"encoding/hex"
	"encoding/json"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// awkwardTexts returns texts of a fixed seed that mix plain, special and invalid characters.
func awkwardTexts() []string {
	pieces := []string{"a", " ", `"`, `\`, "\n", "\r", "\t", "\x00", "\x1b", "\x7f", "\u0085", "é", "日", "😀", "\u2028", "\u202e", "\u2066", "\ufffd", "\xff", "\xc3"}
	random := rand.New(rand.NewPCG(1, 1))
	texts := make([]string, 2000)
	for i := range texts {
		for range random.IntN(6) {
			texts[i] += pieces[random.IntN(len(pieces))]
		}
	}
	return texts
}

func TestKnownSpellings(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{quote.Terminal(`é \ "日"`), `é \ "日"`},
		{quote.Terminal("\x1b[0m\n\xff\u202e"), `\x1b[0m\n\xff\u202e`},
		{quote.Terminal("\ufffd"), "\ufffd"},
		{quote.Clip("aé日", 3), "aé日"},
		{quote.Clip("aé日", 2), "aé…"},
		{quote.Clip("a", 0), "…"},
		{quote.Clip("", 0), ""},
		{quote.ClipStart("aé日", 3), "aé日"},
		{quote.ClipStart("aé日", 2), "…é日"},
		{quote.Short("a\n"), "`a\\n`"},
		{quote.Short(strings.Repeat("é", 41)), "`" + strings.Repeat("é", 40) + "…`"},
		{quote.DOT("\"&\\\n"), `"\"&amp;\\\\n"`},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestTerminalLeavesOnlyWhatCanBeShown(t *testing.T) {
	hidden := func(c rune) bool { return !strconv.IsGraphic(c) }
	for _, text := range awkwardTexts() {
		got := quote.Terminal(text)
		if !utf8.ValidString(got) || strings.ContainsFunc(got, hidden) {
			t.Fatalf("Terminal(%q) = %q", text, got)
		}
	}
}

func TestJSONIsReadBack(t *testing.T) {
	for _, text := range awkwardTexts() {
		b, lossless := quote.AppendJSON([]byte("["), text)
		var got [1]string
		err := json.Unmarshal(append(b, ']'), &got)
		want := string([]rune(text)) // Each invalid byte becomes U+FFFD.
		if err != nil || got[0] != want || lossless != utf8.ValidString(text) {
			t.Fatalf("%q is written as %q, lossless %v: %v", text, b, lossless, err)
		}
		if strings.ContainsAny(string(b), "\x7f\u0085\u2028\u202e\u2066") {
			t.Fatalf("%q could break or reorder a line", b)
		}
	}
}

func TestTextHasHexOnlyIfItIsInvalid(t *testing.T) {
	for _, text := range awkwardTexts() {
		b := quote.AppendText([]byte("{"), text)
		var got map[string]string
		err := json.Unmarshal(append(b, '}'), &got)
		wantHex := ""
		if !utf8.ValidString(text) {
			wantHex = hex.EncodeToString([]byte(text))
		}
		if err != nil || got["text"] != string([]rune(text)) || got["text_hex"] != wantHex {
			t.Fatalf("%q is written as %q: %v", text, b, err)
		}
	}
}
