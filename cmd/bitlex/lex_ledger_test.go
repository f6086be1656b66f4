package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"testing/iotest"
)

// runForRejects runs lex --records --rejects, and returns what it has written to each place.
func runForRejects(t *testing.T, stdin io.Reader, more ...string) (stdout, stderr, rejects string) {
	t.Helper()
	var out, messages strings.Builder
	run(append(args("lex", "--records", "--rejects", "rejects"), more...), stdin, &out, &messages)
	kept, err := os.ReadFile("rejects")
	if err != nil {
		t.Fatal(err, &messages)
	}
	os.Remove("rejects")
	return out.String(), messages.String(), string(kept)
}

const typedRowRules = `ROW = (?P<name>\w+|'[^']*'),(?P<n:int>\d\w*)
NOTE = #[^\r\n]*
BAD error("a query") = \?[^?]*\?
OPEN skip push(inside) = \(
SPACE skip = \s+
mode inside
CLOSE skip pop = \)
DOT skip = \.
`

// Each line gives its records or is a reject, whatever the cores, the line endings and the cuts of the reads.
func TestEveryLineIsRecordedOrRejected(t *testing.T) {
	inFolder(t, map[string]string{"r": typedRowRules})
	const a = `{"name":"a","n":1}` + "\n"
	lines := []struct {
		text, records string
		reported      bool
	}{
		{text: "a,1", records: a}, {text: " a,1 (..) a,1 #", records: a + a},
		{text: ""}, {text: "  "}, {text: "# é"}, {text: "(.)"},
		{text: "a,1 !", reported: true}, {text: "a,1 (.!", reported: true}, {text: "?\n?", reported: true},
		{text: "a,1 b,2x a,1", reported: true}, {text: "'b\nb',2x", reported: true}, {text: "'b\n\nb',2 !", reported: true},
	}
	onCores(t, func(t *testing.T) {
		r := rand.New(rand.NewPCG(1, 2))
		for _, c := range []struct {
			ending string
			flags  []string
			lines  int
		}{{"\n", nil, 30_000}, {"\r\n", nil, 500}, {"\r\n", args("--crlf"), 500}, {"\r", args("--crlf"), 500}, {"\n", args("--max-token", "1K"), 500}} {
			var text, records, rejects strings.Builder
			reports := 0
			for i := range c.lines {
				line := lines[r.IntN(len(lines))]
				if i > 500 && i%1000 != 0 {
					line = lines[r.IntN(6)] // Long stretches with no report fill many batches.
				}
				whole := strings.ReplaceAll(line.text+"\n", "\n", c.ending)
				text.WriteString(whole)
				records.WriteString(line.records)
				if line.records == "" {
					rejects.WriteString(whole)
				}
				if line.reported {
					reports++
				}
			}
			readers := []io.Reader{strings.NewReader("\ufeff" + text.String())}
			if c.lines <= 500 {
				readers = append(readers, iotest.OneByteReader(strings.NewReader(text.String())))
			}
			for _, in := range readers {
				stdout, stderr, kept := runForRejects(t, in, append(c.flags, "r")...)
				count := fmt.Sprintf("bitlex: %d lines gave no record; see rejects\n", strings.Count(rejects.String(), c.ending))
				if stdout != records.String() || kept != rejects.String() || !strings.HasSuffix(stderr, count) || strings.Count(stderr, "^\n") != reports {
					t.Errorf("%q %q by %T: %d bytes of records, want %d; %d of rejects, want %d; %d reports, want %d; the last line should be %s",
						c.ending, c.flags, in, len(stdout), records.Len(), len(kept), rejects.Len(), strings.Count(stderr, "^\n"), reports, count)
				}
			}
		}
	})
}

func TestRejectsAreWholeLines(t *testing.T) {
	long := strings.Repeat("a,1 ", 100_000)
	inFolder(t, map[string]string{"r": rowRules, "one": "a,1\n!" + long, "two": long + "\n'b\n\nb',2\n "})
	stdout, stderr, rejects := runForRejects(t, nil, "--max-line", "1K", "r", "one", "two")
	if want := "!" + long + "\n" + long + "\n "; rejects != want {
		t.Errorf("the rejects have %d bytes, want %d", len(rejects), len(want))
	}
	if strings.Count(stdout, "\n") != 2 || !strings.HasSuffix(stderr, "bitlex: 3 lines gave no record; see rejects\n") {
		t.Errorf("got %s%s", stdout, stderr)
	}
	check(t,
		call{args("lex", "--records", "--posix", "r"), "\ufeff\na,1\n \n'b\n\n',2\n\n", 0, "...", gaveNone(3)},
		call{args("lex", "--records", "r"), "\ufeff", 0, "", ""},
		call{args("lex", "--rejects", "x", "r"), "", 2, "", "bitlex: --rejects needs --records..."},
	)
}

func TestATextThatDoesNotConvert(t *testing.T) {
	inFolder(t, map[string]string{"r": typedRowRules, "plain": "ROW = (?P<name>\\w+),(?P<n:int>\\w+)\nSPACE skip = \\s+", "good": "c,3"})
	const a, c = `{"name":"a","n":1}` + "\n", `{"name":"c","n":3}` + "\n"
	text := "a,1\nb,2 'é',2x b,2\n" + strings.Repeat("c,3\n", 50_000) + "!"
	onCores(t, func(t *testing.T) {
		check(t,
			call{args("lex", "--records", "r"), text, 1, a, "<stdin>:2:9: field n: `2x` at offset 13: ..."},
			call{args("lex", "--records", "r", "-", "good"), text, 1, a + c, "..."},
			call{args("lex", "--records", "--json", "r"), "b,2 b,2x", 1, "", "<stdin>:1:7: field n: ..."},
			call{args("lex", "--records", "--posix", "plain"), "a,1\nb,2 b,2x b,2\nc,3", 1, a, "<stdin>:2:7: field n: ..."},
		)
		// The input is never closed, so this deadlocks unless the error ends the command.
		stdin, feed := io.Pipe()
		defer feed.Close()
		go io.WriteString(feed, "b,2 b,2x b,2\n")
		var stderr strings.Builder
		exit := run(args("lex", "--records", "r"), stdin, io.Discard, &stderr)
		if exit != 1 || !strings.HasSuffix(stderr.String(), "\nb,2 b,2x b,2\n      ^\n") {
			t.Errorf("exit %d, and %s", exit, &stderr)
		}
	})
}

func TestLexNamesItsFile(t *testing.T) {
	inFolder(t, map[string]string{"r": rowRules, "f": "a,1"})
	check(t,
		call{args("lex", "-H", "r", "f"), "", 0, "f:1:1\tROW\t\"a,1\"\n", ""},
		call{args("lex", "-H", "--json", "r", "f"), "", 0, `{"file":"f","name":"ROW",...`, ""},
		call{args("lex", "-H", "--records", "r", "f"), "", 0, `{"_file":"f","name":"a","n":"1"}` + "\n", ""},
	)
}
