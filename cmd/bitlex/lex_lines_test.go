package main

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
)

const rowRules = "ROW = (?P<name>\\w+|'[^']*'),(?P<n>\\d+)\nSPACE skip = \\s+\n"

// gaveNone is what lex says at its end about so many lines.
func gaveNone(lines int) string {
	if lines == 1 {
		return "bitlex: 1 line gave no record; see --rejects\n"
	}
	return fmt.Sprintf("bitlex: %d lines gave no record; see --rejects\n", lines)
}

func TestALineWithAnErrorGivesNoRecord(t *testing.T) {
	inFolder(t, map[string]string{"r": rowRules, "cut.gz": gzipped("a,1\nb,2 c,3", true), "ended.gz": gzipped("a,1\n", true)})
	const a, c = `{"name":"a","n":"1"}` + "\n", `{"name":"c","n":"3"}` + "\n"
	for _, bad := range []string{"bob,12O0", "b,2 b,2 !", "'b\nb',12O0", "b,2 é\xffé"} {
		text := "a,1\n" + bad + "\nc,3"
		check(t,
			call{args("lex", "--records", "r"), text, 1, a, "..."},
			call{args("lex", "--records", "--posix", "r"), text, 1, a, "..."},
			call{args("lex", "--records", "--recover", "r"), text, 1, a + c, "..."},
			call{args("lex", "--records", "--strict", "r"), text, 1, a + c, "..."},
		)
		var stdout strings.Builder
		run(args("lex", "--records", "--strict", "r"), iotest.OneByteReader(strings.NewReader(text)), &stdout, io.Discard)
		if stdout.String() != a+c {
			t.Errorf("%q, a byte at a time, gives %s", text, &stdout)
		}
	}
	check(t,
		call{args("lex", "--records", "--json", "r"), "bob,12O0", 1, "", "<stdin>:1:9: no rule matches..."},
		call{args("lex", "--records", "r", "cut.gz"), "", 2, a, "bitlex: cut.gz: ..."},
		call{args("lex", "--records", "r", "ended.gz"), "", 2, a, "bitlex: ended.gz: ..."},
		call{args("lex", "--records", "--posix", "r", "cut.gz"), "", 2, a, "bitlex: cut.gz: ..."},
	)
}

// A slowPipe gives a piece at each read, and notes what had been printed when it ran out of them and the
// command had nothing left to do. It must be used in a bubble of package synctest.
type slowPipe struct {
	pieces  []string
	stdout  strings.Builder
	printed string
}

func (p *slowPipe) Read(b []byte) (int, error) {
	if len(p.pieces) == 0 {
		synctest.Wait()
		p.printed = p.stdout.String()
		return 0, iotest.ErrTimeout
	}
	n := copy(b, p.pieces[0])
	p.pieces = p.pieces[1:]
	return n, nil
}

func TestRecordsDoNotWaitForTheNextLine(t *testing.T) {
	inFolder(t, map[string]string{"r": rowRules, "cr": "option crlf\n" + rowRules, "ended": `ROW = (?P<name>\w+),(?P<n>\d+)\r?\n`,
		"comments": rowRules + `C skip = /\*[^*]*\*/`})
	const a = `{"name":"a","n":"1"}` + "\n"
	for _, c := range []struct {
		rules  string
		pieces []string
		want   string
	}{
		{"r", args("a,1\n"), a}, {"r", args("a,1 ", " \r", "\n"), a}, {"r", args("\ufeffa,1\n\na,1\n "), a + a},
		{"r", args("é!\n", "a,1\n"), a}, {"cr", args("a,1\r\n"), a}, {"ended", args("a,1\r\n"), a},
		{"r", args("a,1 "), ""}, {"comments", args("a,1 /*\n"), ""},
	} {
		in := &slowPipe{pieces: c.pieces}
		synctest.Test(t, func(*testing.T) { run(args("lex", "--records", "--strict", c.rules), in, &in.stdout, io.Discard) })
		if in.printed != c.want {
			t.Errorf("%s on %q had printed %q, want %q", c.rules, c.pieces, in.printed, c.want)
		}
	}
}

func TestTheLimitOnALine(t *testing.T) {
	inFolder(t, map[string]string{"r": rowRules})
	const c, refusal = `{"name":"c","n":"3"}` + "\n", "<stdin>:1:1: over the limit on one line (7 bytes); --max-line raises it\n"
	check(t,
		call{args("lex", "--records", "--max-line", "7", "r"), "c,3 c,3\n\n\nc,3", 0, c + c + c, gaveNone(2)},
		call{args("lex", "--records", "--max-line", "7", "r"), "c,3 c,3 \nc,3", 2, "", refusal},
		call{args("lex", "--records", "--strict", "--max-line", "7", "r"), "c,3 c,3 \nc,3", 2, c, refusal + gaveNone(1)},
		call{args("lex", "--records", "--strict", "--max-line", "7", "r"), "c,1234567\nc,3", 2, c, refusal + gaveNone(1)},
		call{args("lex", "--count", "--strict", "r"), strings.Repeat("a,1 ", defaultMaxLine/4+1) + "\nc,3", 2, "ROW\t1\n", "<stdin>:1:1: over the limit on one line..."},
	)
}

func TestATokenThatEndsInAReturn(t *testing.T) {
	const rest = "\nN skip = \\r?\\n"
	inFolder(t, map[string]string{"dot": "C = #(?P<m>.*)" + rest, "class": `C = #[^\n]*` + rest, "spelled": `C = #.*;\r` + rest, "skipped": "C skip = #.*" + rest})
	const text = "#a;\r\n#b;\r\n"
	const warning = `<stdin>:1:1: warning: C ends in the \r of \r\n; with option crlf in the rules, or --crlf, a . does not match \r` + "\n"
	for _, flag := range []string{"--json", "--records", "--strict", "--posix", "--bytes"} {
		check(t, call{args("lex", flag, "dot"), text, 0, "...", warning})
	}
	check(t, call{args("lex", "--crlf", "dot"), text, 0, "...", ""}, call{args("lex", "dot"), "\n#a\r", 0, "...", ""})
	for _, rules := range []string{"class", "spelled", "skipped"} {
		check(t, call{args("lex", rules), text, 0, "...", ""})
	}
}
