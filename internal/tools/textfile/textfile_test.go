package textfile

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"
)

func TestTheWarningDoesNotDependOnTheReads(t *testing.T) {
	random, pieces := rand.New(rand.NewPCG(1, 1)), []string{"a", "abcdefgh", "é", "世", "😀", "\ufffd", "a", "é", "世", "😀", "\x80", "\xe4\xb8"}
	for range 3000 {
		var text string
		for range random.IntN(12) {
			text += pieces[random.IntN(len(pieces))]
		}
		var want []string
		for i, c := range text {
			if c == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd") && want == nil {
				want = []string{fmt.Sprintf("byte 0x%02x at offset %d ", text[i], i)}
			}
		}
		for _, cut := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader} {
			var got []string
			data, err := io.ReadAll(WatchUTF8(Decode(cut(strings.NewReader(text)), nil), func(why string) { got = append(got, why) }))
			if string(data) != text || err != nil || len(got) != len(want) || len(got) > 0 && !strings.HasPrefix(got[0], want[0]) {
				t.Fatalf("%q: read %q, %v, and warned %q", text, data, err, got)
			}
		}
	}
}

func TestLinesHoweverTheReadsAreCut(t *testing.T) {
	for crlf, want := range map[bool]string{false: "a\r\r\n|\n|b\rc\r|", true: "a\r|\r\n|\n|b\r|c\r|"} {
		got := ""
		for s := Lines(iotest.OneByteReader(strings.NewReader("a\r\r\n\nb\rc\r")), crlf); s.Scan(); {
			got += s.Text() + "|"
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
