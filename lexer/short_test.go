package lexer_test

import (
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/bitlex/bitlex/internal/testkit/race"
	"github.com/bitlex/bitlex/lexer"
)

const shortRules = `
SPACE skip = \s+
NAME = \pL+
NUMBER = \d+(?:\.\d+)?(?![a-z])
DOT = \.
KEY = \pL+(?=:)
COLON = :
OPEN push(main) = \{
CLOSE pop = \}
END at-end
`

func TestAShortTextCostsOneAllocation(t *testing.T) {
	if race.Enabled {
		t.Skip("the race detector drops pooled caches")
	}
	lx := lexer.MustCompile(shortRules)
	for _, text := range []string{"", "a", "{ key: 1.5 {{ 1. }}\n\tdéjà vu }\r\n12", strings.Repeat("word 1.\n", 120)} {
		for _, columns := range []lexer.ColumnUnit{lexer.CharColumns, lexer.UTF16Columns} {
			end := 0
			scan := func() {
				s := lx.StringScanner(text)
				s.Columns = columns
				for s.Scan() {
					end = s.Token().Pos().Offset + len(s.Token().Text())
				}
			}
			scan()
			if n := testing.AllocsPerRun(20, scan); n > 1 || end != len(text) {
				t.Errorf("%.20q: %v allocations, and the last token ends at %d", text, n, end)
			}
		}
	}
	if size := unsafe.Sizeof(lexer.Scanner{}); size > 640 {
		t.Errorf("a scanner has %d bytes", size)
	}
}

func TestATextIsASubstringOnlyOfAString(t *testing.T) {
	lx := lexer.MustCompile(`A = (?P<x>a)\w*`)
	text := strings.Clone("abc")
	s := lx.StringScanner(text)
	s.Scan()
	ofString := s.Token()
	if group, _ := ofString.Group("x"); unsafe.StringData(ofString.Text()) != unsafe.StringData(text) || unsafe.StringData(group) != unsafe.StringData(text) {
		t.Error("the text of a string was copied")
	}
	data := []byte("axy")
	s.Reset(data)
	s.Scan()
	ofBytes := s.Token().Text()
	data[1] = '-'
	s.ResetString("az")
	s.Scan()
	if got := ofString.Text() + ofBytes + s.Token().Text(); got != "abcaxyaz" {
		t.Errorf("got %q", got)
	}
}

func TestAHookMayRunFirstAtTheEnd(t *testing.T) {
	lx, err := lexer.MustCompile("A = a\nEND at-end").WithHooks(lexer.NewHook(func(_ *lexer.Call, state int) int { return state }, "END"))
	if err != nil {
		t.Fatal(err)
	}
	for range 2 { // The second scan finds its steps in the table.
		if got := slices.Collect(lx.StringScanner("aa").All()); len(got) != 3 {
			t.Errorf("got %v", got)
		}
	}
}
