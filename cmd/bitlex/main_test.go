package main

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"
)

// A call is a command line and what it should do.
type call struct {
	args           []string
	stdin          string
	exit           int
	stdout, stderr string // all of each; a final ... stands for any rest
}

func args(words ...string) []string { return words }

func fits(got, want string) bool {
	prefix, open := strings.CutSuffix(want, "...")
	return got == want || open && strings.HasPrefix(got, prefix)
}

func check(t *testing.T, calls ...call) {
	t.Helper()
	for _, c := range calls {
		var stdout, stderr strings.Builder
		exit := run(c.args, strings.NewReader(c.stdin), &stdout, &stderr)
		if exit != c.exit || !fits(stdout.String(), c.stdout) || !fits(stderr.String(), c.stderr) {
			t.Errorf("bitlex %q <<< %q\nexit %d, want %d\nstdout:\n%s\nwant:\n%s\nstderr:\n%s\nwant:\n%s",
				c.args, c.stdin, exit, c.exit, &stdout, c.stdout, &stderr, c.stderr)
		}
	}
}

// inFolder moves the test to a new folder with the given files.
func inFolder(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

const wordRules = "SPACE skip = \\s+\nWORD = \\pL+\nNUMBER = (?P<whole>\\d+)(\\.\\d+)?\nSTRING = '[^'\\n]*'\nWORD = _\n"

func TestLex(t *testing.T) {
	inFolder(t, map[string]string{"r": wordRules, "a": "a _", "b": "1", "abc": "AB = ab\nA = a\nBC = bc", "bad": "A = (a\nB = {b}",
		"modes": "O push(m) = <\nmode m\nC pop = >"})
	check(t,
		call{args("lex", "r"), "é 12\n '\x1b'", 0, "1:1\tWORD\t\"é\"\n1:3\tNUMBER\t\"12\"\n2:2\tSTRING\t\"'\\x1b'\"\n", ""},
		call{args("lex", "r", "--json"), " é", 0, `{"name":"WORD","text":"é","start":1,"end":3,"line":1,"col":2}` + "\n", ""},
		call{args("lex", "r", "--tree"), "1", 0, "1:1\tNUMBER\t\"1\"\n\tSeq(Rec(whole, Stars[1]), Stars[])\n\t1 whole = \"1\"\n", ""},
		call{args("lex", "r", "--tree", "--json"), "_", 0,
			`{"name":"WORD","text":"_","start":0,"end":1,"line":1,"col":1,"value":{"type":"Char","text":"_"},"groups":[]}` + "\n", ""},
		call{args("lex", "r", "--count", "a", "b"), "", 0, "WORD\t2\nNUMBER\t1\nSTRING\t0\n", ""},
		call{args("lex", "r", "missing", "b"), "", 2, "b:1:1\tNUMBER\t\"1\"\n", "bitlex: missing: ..."},
		call{args("lex", "r"), "a\n\t世 'b\r\n", 1, "1:1\tWORD\t\"a\"\n2:2\tWORD\t\"世\"\n",
			"<stdin>:2:7: no rule matches: unexpected \"\\n\" in STRING, begun at 2:4\n    世 'b\n         ^\n"},
		call{args("lex", "r", "--recover"), "?!a", 1, "1:1\tERROR\t\"?!\"\n1:3\tWORD\t\"a\"\n", "bitlex: <stdin>: ERROR tokens: 1\n"},
		call{args("lex", "r", "--max-token", "2"), "abc", 2, "", "<stdin>:1:4: over the limit on one token and its look-ahead (2 bytes) in WORD..."},
		call{args("lex", "abc"), "abc", 1, "1:1\tAB\t\"ab\"\n", "<stdin>:1:3: ..."},
		call{args("lex", "abc", "--posix"), "abc", 0, "1:1\tA\t\"a\"\n1:2\tBC\t\"bc\"\n", ""},
		call{args("lex", "abc", "-i", "--count"), "AB", 0, "AB\t1\nA\t0\nBC\t0\n", ""},
		call{args("lex", "modes", "--count"), "<", 1, "O\t1\nC\t0\n", "<stdin>:1:2: the input ends inside a mode, m, begun at 1:1\n..."},
		call{args("lex", "modes", "--posix"), "", 2, "", "bitlex: modes: the POSIX split is not defined for rules with modes..."},
		call{args("lex", "bad"), "", 2, "", "bad:1:5: `(`: missing closing )\nA = (a\n    ^\nbad:2:5: `{b}`: unknown fragment\nB = {b}\n    ^\n"},
		call{args("lex"), "", 2, "", "bitlex: requires at least 1 arg(s), only received 0\nUsage: bitlex lex RULES..."},
		call{args("lex", "r", "--nope"), "", 2, "", "bitlex: unknown flag: --nope\nUsage: ..."},
	)
}

func TestParse(t *testing.T) {
	check(t,
		call{args("parse", "(x|y|xy)*", "--text", "xy"), "", 0, "Stars \"xy\"\n└─ Right×2 Seq \"xy\"\n   ├─ Char \"x\"\n   └─ Char \"y\"\n", ""},
		call{args("parse", "(x|y|xy)*", "--bits"), "xy", 0, "0111\n", ""},
		call{args("parse", "a*", "--json", "--text", ""), "a", 0, `{"type":"Stars","children":[]}` + "\n", ""},
		call{args("parse", "ab"), "ab\n", 1, "", "<stdin>:1:3: no match at offset 2: found \"\\n\", expected the end of the text\nab\n  ^\nOnly the final newline..."},
		call{args("parse", "a[b"), "", 2, "", "bitlex: bad pattern: `[b` at offset 1: missing closing ]\na[b\n ^\n"},
		call{args("parse", "--dialect", "bre", `a\{2\}`, "--bits"), "aa", 0, "001\n", ""},
		call{args("parse", "--dialect", "pcre", "a"), "", 2, "", "bitlex: invalid argument..."},
	)
}

func TestFind(t *testing.T) {
	check(t,
		call{args("find", `(a|ab)(?P<n>c|bcd)(x)?$`), "-\r\né abc\r\n", 0, "2:3:abc\n\t1 = \"ab\"\n\t2 n = \"c\"\n\t3 unset\n", ""},
		call{args("find", `(a)|(b)`, "--json"), "\nb", 0,
			`{"text":"b","start":1,"end":2,"line":2,"col":1,"groups":[null,{"group":2,"text":"b","start":1,"end":2}]}` + "\n", ""},
		call{args("find", `((\d+);)+`, "--captures"), "1;22;", 0, "1:1:1;22;\n\t1 = \"1;\"\n\t  2 = \"1\"\n\t1 = \"22;\"\n\t  2 = \"22\"\n", ""},
		call{args("find", `a\nb`), "a\nb", 1, "", "bitlex: warning: the newline at offset 1 never matches..."},
		call{args("find", `a\nb`, "--whole"), "\na\nb", 0, "2:1:a\\nb\n", ""},
		call{args("find", `a(.)`, "--color", "always"), "a\x1b", 0, "1:1:\x1b[1;31ma\x1b[m\x1b[1;32m\\x1b\x1b[m\n\t1 = \"\\x1b\"\n", ""},
		call{args("find", `(a)\2`), "", 2, "", "bitlex: bad pattern: `\\2` at offset 3: a back-reference must name..."},
	)
}

func TestOracle(t *testing.T) {
	check(t,
		call{args("oracle"), `{"id": [1, 2.0], "want": 0, "pattern": "(a)|(b)", "input": "éb"}`, 0,
			`{"id":[1, 2.0],"pattern":"(a)|(b)","input":"éb","want":[[2,3],[-1,-1],[2,3]]}` + "\n", ""},
		call{args("oracle"), `{"syntax":"ere","pattern":".","input":"é"}` + "\n" + `{"syntax":"ere","utf8":true,"pattern":".","input_hex":"c3a9"}`, 0,
			`{"syntax":"ere","pattern":".","input":"é","want":[[0,1]]}` + "\n" + `{"syntax":"ere","utf8":true,"pattern":".","input_hex":"c3a9","want":[[0,2]]}` + "\n", ""},
		call{args("oracle"), "nonsense\n\n{\"pattern\":\"a\"}\n" + `{"syntax":"bre","pattern":"\\(a\\)\\1","input":""}`, 1,
			`{"line":1,"error":"not JSON: invalid character 'o' in literal null (expecting 'u')"}` + "\n" +
				`{"line":3,"error":"input or input_hex is missing"}` + "\n" +
				`{"syntax":"bre","pattern":"\\(a\\)\\1","input":"","want":"nomatch"}` + "\n", ""},
	)
}

func inUTF16(text string, bigEndian bool) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for _, save := range []func(string) string{
		func(s string) string { return "\ufeff" + s },
		func(s string) string { return inUTF16("\ufeff"+s, false) },
		func(s string) string { return inUTF16("\ufeff"+strings.ReplaceAll(s, "\n", "\r\n"), true) },
		func(s string) string { return strings.TrimSuffix(s, "\n") },
	} {
		inFolder(t, map[string]string{"r": save(strings.ReplaceAll(wordRules, "\n", " \t\n"))})
		check(t,
			call{args("lex", "r"), save("é\n'😀'\n"), 0, "1:1\tWORD\t\"é\"\n2:1\tSTRING\t\"'😀'\"\n", ""},
			call{args("lex", "r", "--posix"), save("é\n"), 0, "1:1\tWORD\t\"é\"\n", ""},
			call{args("find", "^.$"), save("é\n😀\n"), 0, "1:1:é\n2:1:😀\n", ""},
			call{args("parse", "--bits", "é+"), save("éé"), 0, "001\n", ""},
			call{args("oracle"), save(`{"pattern":"é","input":"é"}` + "\n"), 0, `{"pattern":"é","input":"é","want":[[0,2]]}` + "\n", ""},
		)
	}
	inFolder(t, map[string]string{"r": strings.ReplaceAll("# comment\n"+wordRules, "\n", "\r")})
	const advice = "; name the encoding with --encoding, or match bytes with --bytes\n"
	check(t,
		call{args("lex", "r", "--encoding", "latin1"), "\xe9", 0, "1:1\tWORD\t\"é\"\n", ""},
		call{args("lex", "r", "--encoding", "utf-16le"), inUTF16("é", false), 0, "1:1\tWORD\t\"é\"\n", ""},
		call{args("lex", "r", "--encoding", "latin1"), "\xff\xfe\x00\x00\xe9\x00\x00\x00", 0, "1:1\tWORD\t\"é\"\n", ""},
		call{args("lex", "r", "--encoding", "klingon"), "", 2, "", "bitlex: invalid argument..."},
		call{args("lex", "r", "--json"), "'\xe9\xff'", 0, "{\"name\":\"STRING\",\"text\":\"'\ufffd\ufffd'\",\"text_hex\":\"27e9ff27\",...",
			"bitlex: warning: <stdin>: byte 0xe9 at offset 1 is not UTF-8, and each such byte matches as U+FFFD" + advice},
		call{args("find", "-c", "a"), "a\x00bc\x00d\x00", 0, "1\n", ""},
		call{args("find", "-c", `^a\x{fffd}$`, "--encoding", "shift_jis"), "a\x81", 0, "1\n", ""},
		call{args("find", "^b$"), "a\rb\r", 1, "", "bitlex: warning: <stdin>: its lines end in \\r alone..."},
		call{args("find", "--crlf", "--whole", "b"), "a\rb\r\nb", 0, "2:1:b\n3:1:b\n", ""},
		call{args("lex", "r", "--crlf"), "a\rb ?\rc", 1, "1:1\tWORD\t\"a\"\n2:1\tWORD\t\"b\"\n", "<stdin>:2:3: no rule matches: unexpected \"?\"\nb ?\n  ^\n"},
		call{args("oracle"), "{\"pattern\":\"a\",\"input\":\"\"}\r[]\r\n{\"pattern\":\"a\",\"input\":\"\",\"Syntax\":\"ere\"}\r", 1,
			`{"pattern":"a","input":"","want":"nomatch"}` + "\n" + `{"line":2,"error":"a JSON array, where each line must be one object; jq -c '.[]' converts it"}` + "\n" +
				"{\"line\":3,\"error\":\"the member `Syntax` must be spelled syntax, in lower case\"}\n", ""},
		call{args("find", "--bytes", `\xe9`), "\xe9", 0, "1:1:\\xe9\n", ""},
	)
}

func TestWarningsAndHints(t *testing.T) {
	inFolder(t, map[string]string{"r": "A = \"a\"\nB = (?s:.)"})
	const quotes = "r:1:5: warning: quotes are characters here, so \"a\" needs them in the input; write a, or \\\" for a quote\n"
	check(t,
		call{args("check", "r"), "", 0, quotes, ""},
		call{args("lex", "r"), "a", 0, "1:1\tB\t\"a\"\n", quotes},
		call{args("find", "-E", `\d`), "d", 0, "1:1:d\n", "bitlex: warning: `\\d` at offset 0: in ERE and BRE this is the letter d; write [0-9]\n"},
		call{args("equiv", "[:alpha:]", "[:ahlp]"), "", 0, "equivalent\n", "bitlex: warning: `[:alpha:]`..."},
		call{args("find", `a(\n|$)`, "-c"), "a", 0, "1\n", ""},
		call{args("help", "nosuch"), "", 2, "", "bitlex: there is no subcommand `nosuch`\n..."},
		call{args("help", "find"), "", 0, "Find searches...", ""},
		call{args("find", "->"), "", 2, "", "bitlex: unknown shorthand flag: '>' in ->; put -e or -- before a pattern that starts with -\n..."},
		call{args("parse", "--x+"), "", 2, "", "bitlex: unknown flag: --x+; put -- before..."},
	)
}

// The command must answer while its input is still open. If not, this deadlocks.
func TestOutputDoesNotWaitForInput(t *testing.T) {
	inFolder(t, map[string]string{"r": wordRules})
	for _, c := range []call{
		{args: args("lex", "r"), stdin: "_", stdout: "1:1\tWORD\t\"_\"\n"},
		{args: args("find", "a"), stdin: "a\n", stdout: "1:1:a\n"},
		{args: args("find", "--records", typedPair), stdin: "a=1\nb", stdout: `{"k":"a","n":1}` + "\n"},
		{args: args("find", "--start", "a", "b"), stdin: "a\nb\na\n", stdout: "2:1:b\n"},
		{args: args("find", "-l", "a"), stdin: "a\n", stdout: "<stdin>\n"},
		{args: args("oracle"), stdin: `{"pattern":"a","input":""}` + "\n", stdout: `{"pattern":"a","input":"","want":"nomatch"}` + "\n"},
	} {
		stdin, feed := io.Pipe()
		printed, stdout := io.Pipe()
		exit := make(chan int)
		go func() { exit <- run(c.args, stdin, stdout, io.Discard) }()
		_, _ = io.WriteString(feed, c.stdin)
		line, err := bufio.NewReader(printed).ReadString('\n')
		if feed.Close(); line != c.stdout || <-exit != 0 {
			t.Errorf("%q printed %q, %v", c.args, line, err)
		}
	}
}

func TestFindSeveralPatterns(t *testing.T) {
	inFolder(t, map[string]string{"p": "\ufeff-(\\d+)\r\n\r\n[a-z]+\r\n", "bad": "a\n(b\n", "none": "", "in": "if"})
	check(t,
		call{args("find", "-e", "-x"), "a-x", 0, "1:2:-x\n", ""},
		call{args("find", "-e", "if", "-f", "p"), "if iffy -1", 0, "1:1:#1:if\n1:4:#4:iffy\n1:9:#2:-1\n\t1 = \"1\"\n", ""},
		call{args("find", "--greedy", "-e", "i", "-e", "if", "in", "--json"), "", 0, `{"pattern":1,"text":"i","start":0,"end":1,"line":1,"col":1,"groups":[]}` + "\n", ""},
		call{args("find", "-f", "none"), "a", 1, "", ""},
		call{args("find", "-f", "bad"), "", 2, "", "bad:2: bad pattern: `(` at offset 0: missing closing )\n(b\n^\n"},
		call{args("find", "-f", "missing"), "", 2, "", "bitlex: missing: ..."},
		call{args("find"), "", 2, "", "bitlex: requires at least 1 arg..."},
	)
}
