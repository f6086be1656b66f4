package quote

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestAppendGoAgreesWithStrconv(t *testing.T) {
	pieces := []string{"a", " ", `"`, `\`, "\n", "\x00", "\x7f", "é", "日", "🙂", "\u202e", "\ufffd", "\xff", "\xe6", "\x97", strings.Repeat("plain", 9)}
	r := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		s := ""
		for range r.IntN(8) {
			s += pieces[r.IntN(len(pieces))]
		}
		if got, want := string(AppendGo([]byte("x"), s)), "x"+strconv.Quote(s); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}
