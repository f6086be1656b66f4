package gen_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/gen"
)

func generate(t *testing.T, rules string, opts gen.Options) string {
	t.Helper()
	source, err := gen.Generate(lexer.MustCompile(rules), opts)
	if err != nil {
		t.Fatal(err)
	}
	return string(source)
}

func TestAFileHoldsOnlyWhatItNeeds(t *testing.T) {
	const maxLines = 1000
	least := generate(t, "A = a+", gen.Options{})
	if lines := strings.Count(least, "\n"); lines > maxLines {
		t.Errorf("A = a+ gives %d lines", lines)
	}
	most := generate(t, read(t, "../internal/tools/gen/standalone/testdata/sample.lex"), gen.Options{Stream: true, Parts: true})
	for _, source := range []string{least, most} {
		for _, word := range []string{"unsafe", "bitlexHas", "bitlexInLibrary"} {
			if strings.Contains(source, word) {
				t.Errorf("a file has %s", word)
			}
		}
	}
}

// manyKeywords returns rules for a thousand words, with some flags, and for names.
func manyKeywords(flags string) string {
	var rules strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&rules, "K%d = %sword%x\n", i, flags, i*7919)
	}
	return rules.String() + "NAME = \\w+\nSPACE skip = \\s+\n"
}

// The compiler's time depends on the size of the largest function.
func TestManyKeywordsMakeLittleCode(t *testing.T) {
	for flags, want := range map[string]string{"": `case "word1eef":`, "(?i)": "for state := "} {
		source := generate(t, manyKeywords(flags), gen.Options{})
		if jumps := strings.Count(source, "goto "); jumps > 20 || !strings.Contains(source, want) {
			t.Errorf("with flags %q, there are %d jumps, or no %s", flags, jumps, want)
		}
	}
}

const allocatingMain = `package main

import ("fmt"; "testing"; "unsafe")

const text = "f(x, \"é\") // short\n{ return 1.5 }"

var data = []byte(text)
var kept *Scanner

func scan(s *Scanner, isString bool) {
	for s.Scan() {
		t := s.Token()
		if t.Kind == TokenEND {
			continue
		}
		if s.Position(t.Start).Line == 0 || isString && unsafe.StringData(s.Text()) != unsafe.StringData(text[t.Start:]) ||
			!isString && &s.Bytes()[0] != &data[t.Start] {
			panic("a token has no line, or was copied")
		}
	}
}

func main() {
	fmt.Print(
		testing.AllocsPerRun(10, func() { scan(NewScanner(data), false) }),
		testing.AllocsPerRun(10, func() { var s Scanner; s.ResetString(text); scan(&s, true) }),
		testing.AllocsPerRun(10, func() { kept = NewScanner(data); scan(kept, false) }))
}
`

func TestANewScannerAllocatesAtMostItself(t *testing.T) {
	rules := "OPEN push(main) = [({]\nCLOSE pop = [)}]\nEND at-end\n" + read(t, "go.lex")
	for _, opts := range []gen.Options{{Package: "main"}, {Package: "main", Stream: true, Parts: true}} {
		files := map[string]string{"scanner.go": generate(t, rules, opts), "main.go": allocatingMain}
		if got := runProgram(t, files, ""); got != "0 0 1" {
			t.Errorf("%+v: got %s allocations", opts, got)
		}
	}
}

const countingMain = `package main

import ("fmt"; "strings")

var reads int

func main() {
	for _, piece := range []string{"a", "/* ", "c", "<é"} {
		text := strings.Repeat(piece, 20000)
		s := &Scanner{Recover: true}
		reads = 0
		for s.ResetString(text); s.Scan(); {
		}
		if reads == 0 || reads > 200*len(text) {
			fmt.Printf("%q took %d reads for each byte\n", piece, reads/len(text))
		}
	}
}
`

func TestReadingFarInVainStaysLinear(t *testing.T) {
	const rules = "B = a*b\nA = a\nNOTE = /\\*([^*]|\\*+[^*/])*\\*/\nSLASH = /\nC = c+(?!c*$)\nTAG = <[^>]*>"
	source := generate(t, rules, gen.Options{Package: "main"})
	for place, count := range map[string]string{
		"\nbackUp:\n":                   "reads += i - start\n",
		"\ngeneral:\n":                  "reads += i - start\n",
		"i int) (class, width int) {\n": "reads++\n",
	} {
		if strings.Count(source, place) != 1 {
			t.Fatalf("the scanner has no single %q to count at", place)
		}
		source = strings.Replace(source, place, place+count, 1)
	}
	if got := runProgram(t, map[string]string{"scanner.go": source, "main.go": countingMain}, ""); got != "" {
		t.Error(got)
	}
}
