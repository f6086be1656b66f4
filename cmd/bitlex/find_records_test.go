package main

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"
)

const (
	typedPair   = `(?P<k>[^=; ]*)=(?P<n:int>[^; ]*)`
	oneGaveNone = "bitlex: 1 line gave no record; see --rejects\n"
)

func TestFindWritesTables(t *testing.T) {
	inFolder(t, map[string]string{"a,b": "x=1\n", "c": "y=-\n"})
	check(t,
		call{args("find", "--csv", typedPair), "a,\"b=0x1f @c=-2\n", 0, "k,n\n\"a,\"\"b\",31\n'@c,-2\n", ""},
		call{args("find", "--tsv", typedPair), "a\tb=1\n", 0, "k\tn\na\\tb\t1\n", ""},
		call{args("find", "--csv", typedPair), "", 1, "k,n\n", ""},
		call{args("find", "--csv", typedPair, "a,b", "c"), "", 0, "k,n\nx,1\ny,\n", ""},
		call{args("find", "--csv", "-H", typedPair, "a,b", "c"), "", 0, "_file,k,n\n\"a,b\",x,1\nc,y,\n", ""},
		call{args("find", "--csv", "-e", `(?P<a>a)(?P<b>b)`, "-e", `(?P<c>c)(?P<a>d)*`), "ab cdd", 0, "a,b,c\na,b,\n\"[\"\"d\"\",\"\"d\"\"]\",,c\n", ""},
		call{args("find", "--records", "-H", typedPair, "c"), "", 0, `{"_file":"c","k":"y","n":null}` + "\n", ""},
		call{args("find", "--records", "-H", "-e", `(?P<_file>a)`, "-e", "b"), "ab", 0,
			`{"__file":"<stdin>","_file":"a"}` + "\n" + `{"__file":"<stdin>"}` + "\n", ""},
		call{args("find", "--csv", "(a)"), "", 2, "", "bitlex: --csv needs a named group..."},
		call{args("find", "--csv", "--json", typedPair), "", 2, "", "bitlex: --csv and --json cannot go together\n..."},
		call{args("find", "--tsv", "-c", typedPair), "", 2, "", "bitlex: --count and --tsv cannot go together\n..."},
	)
}

func TestFindReportsATextThatDoesNotConvert(t *testing.T) {
	const report = "<stdin>:2:7: field n: `x` at offset 11: ..."
	const input = "a=1\né=2 c=x d=4\ne=5\n"
	check(t,
		call{args("find", "--csv", typedPair), input, 1, "k,n\na,1\ne,5\n", report},
		call{args("find", "--csv", "--whole", `(?P<k>\pL)=(?P<n:int>\w)`), input, 1, "k,n\na,1\né,2\nd,4\ne,5\n", report},
		call{args("find", "--csv", typedPair), times("a=1 ", maxSharedBlock) + "b=x\nc=3", 1, "k,n\nc,3\n", "<stdin>:1:524291: field n: ..."},
		call{args("find", "--records", "--json", typedPair), "\né=2 c=x", 1, "", "<stdin>:2:7: field n: `x` at offset 8: ..."},
	)
}

func TestFindTakesALocationAndAYear(t *testing.T) {
	const stamp = `(?P<t:time(Jan _2 15:04)>.+)`
	check(t,
		call{args("find", "--csv", "--year", "2024", "--location", "Europe/Paris", stamp), "Feb 29 10:00", 0, "t\n2024-02-29T10:00:00+01:00\n", ""},
		call{args("find", "--csv", stamp), "", 2, "", "bitlex: group t: its layout has no year..."},
		call{args("find", "--csv", "--year", "25", stamp), "", 2, "", "bitlex: invalid argument..."},
		call{args("find", "--csv", "--location", "Nowhere", stamp), "", 2, "", "bitlex: invalid argument..."},
		call{args("find", "--year", "2024", stamp), "", 2, "", "bitlex: --year needs --records, --csv or --tsv\n"},
	)
}

func TestFindKeepsRejects(t *testing.T) {
	inFolder(t, map[string]string{"a": "\ufeffno\r\nx=1\r\n\r\nlast", "b": "y=z\n", "empty": "", "unread": ""})
	check(t,
		call{args("find", "--csv", typedPair), "x=1\nno\n", 0, "k,n\nx,1\n", oneGaveNone},
		call{args("find", "--csv", "--rejects", "empty", typedPair, "a", "a"), "", 0, "k,n\nx,1\nx,1\n", "bitlex: 6 lines gave no record; see empty\n"},
		call{args("find", "--csv", "--rejects", "new", typedPair, "b"), "", 1, "k,n\n", "b:1:3: ..."},
		call{args("find", "--csv", "--rejects", "b", typedPair, "a"), "", 2, "", "bitlex: b: the file is not empty..."},
		call{args("find", "--csv", "--rejects", "unread", typedPair, "./unread"), "", 2, "k,n\n", "bitlex: ./unread: " + errInputIsOutput.Error() + "\n"},
		call{args("find", "--csv", "--rejects", "r.gz", typedPair), "", 2, "", "bitlex: r.gz: the output is not compressed..."},
		call{args("find", "--csv", "--rejects", "-", typedPair), "", 2, "", "bitlex: --rejects needs a file..."},
		call{args("find", "--rejects", "r", typedPair), "", 2, "", "bitlex: --rejects needs --records, --csv or --tsv\n"},
	)
	wantFile(t, "empty", "no\r\n\r\nlast\nno\r\n\r\nlast")
	wantFile(t, "new", "y=z\n")
	wantFile(t, "b", "y=z\n")

	var stderr strings.Builder
	exit := run(args("find", "--csv", "--rejects", "unread", typedPair, "a"), nil, openFile(t, "unread", os.O_WRONLY), &stderr)
	if exit != 2 || !strings.Contains(stderr.String(), "other output") {
		t.Errorf("with the rejects as the output: exit %d, said %q", exit, &stderr)
	}
}

// After many lines that match whole, the next is parsed with no search, which must change no result.
func TestFindExpectsNoWholeMatchWrongly(t *testing.T) {
	for _, c := range []struct {
		flags      []string
		last, want string
	}{
		{args(`(?P<w>a*)`), "aaa", "aaa\n"},
		{args(`(?P<w>a+)`), "a-aa", "a\naa\n"},
		{args(`(?P<w>a*)`), "", "\"\"\n"},
		{args("-w", `(?P<w>a+)`), "ab aa", "aa\n"},
		{args("--greedy", `(?P<w>a|ab)`), "ab", "a\n"},
		{args("--greedy", `(?P<w>a+?)`), "aa", "a\na\n"},
		{args("--greedy", `(?P<w>(?>a|ab)c?)`), "abc", "a\n"},
		{args("-e", `(?P<w>a)`, "-e", `a(?P<w>b)`), "ab", "b\n"},
	} {
		words := append(args("find", "--csv"), c.flags...)
		streak := times("a\n", 2*wholeStreak)
		check(t, call{words, streak + c.last + "\n", 0, "w\n" + streak + c.want, ""})
	}
}

// Output and messages share one stream here, so that their order shows.
func TestFindKeepsTheOrderOfBlocks(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	var input, want strings.Builder
	want.WriteString("k,n\n")
	for line := 1; line <= 30_000; line++ {
		key := times("k", line%40+1)
		if line == 20_000 {
			key = times("k", 2*maxSharedBlock)
		}
		if line%7_000 == 0 {
			fmt.Fprintf(&want, "<stdin>:%d:3: no match at offset %d: found \"x\", expected `[0-9]`\nk=x\n  ^\n", line, input.Len()+2)
			input.WriteString("k=x\r\n")
			continue
		}
		fmt.Fprintf(&input, "%s=%d\r\n", key, line)
		fmt.Fprintf(&want, "%s,%d\n", key, line)
	}
	want.WriteString("bitlex: 4 lines gave no record; see --rejects\n")
	for _, flags := range [][]string{nil, {"--crlf"}, {"--start", "k"}} {
		var got strings.Builder
		words := append(args("find", "--csv", "--strict", `(?P<k>k+)=(?P<n:int>\d+)`), flags...)
		run(words, strings.NewReader(input.String()), &got, &got)
		if got.String() != want.String() {
			t.Errorf("%q printed %d bytes that differ from the %d wanted", flags, got.Len(), want.Len())
		}
	}
}

// A largestWrite keeps the length of its longest write, and counts the lines.
type largestWrite struct{ largest, lines int }

func (w *largestWrite) Write(p []byte) (int, error) {
	w.largest = max(w.largest, len(p))
	w.lines += strings.Count(string(p), "\n")
	return len(p), nil
}

func TestFindHoldsLittleOutput(t *testing.T) {
	const matches = 100_000
	for _, c := range []call{
		{args: args("find", "--json", "a"), stdin: times("aaaaaaaaaa\n", matches/10)},
		{args: args("find", "--json", "a"), stdin: times("a-", matches)},
		{args: args("find", "--json", "--records", "(?P<n>a)"), stdin: times("a-", matches)},
		{args: args("find", "--json", "--records", "--whole", "(?P<n>a)"), stdin: times("a", matches)},
	} {
		var out largestWrite
		run(c.args, strings.NewReader(c.stdin), &out, io.Discard)
		if out.lines != matches || out.largest > maxHeldOutput+outputBufferSize {
			t.Errorf("%q printed %d lines, and up to %d bytes at once", c.args, out.lines, out.largest)
		}
	}
}
