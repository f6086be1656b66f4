package main

import (
	"strings"
	"testing"
)

func withEvents(words ...string) []string { return append(args("find", "--start", `^\d`), words...) }

func TestFindSearchesEvents(t *testing.T) {
	const log = "banner\n1 a\n b\n\n2 c\n3 d\n e\n"
	check(t,
		call{withEvents(`(?s).+`), log, 0, "1:1:banner\n2:1:1 a\\n b\\n\n5:1:2 c\n6:1:3 d\\n e\n", ""},
		call{withEvents(`[a-e]$`), log, 0, "5:3:c\n7:2:e\n", ""},
		call{withEvents("-c", `\n`), log, 0, "2\n", ""},
		call{withEvents("-v", `[abc]`), log, 0, "6:1:3 d\\n e\n", ""},
		call{withEvents("-l", `c`), log, 0, "<stdin>\n", ""},
		call{withEvents("--replace", "$1", `\n(.)`), log, 0, "1 a b\n\n3 d e\n", ""},
		call{withEvents("--csv", `(?P<n:int>\d) [cd]`), log, 0, "n\n2\n3\n", "bitlex: 4 lines gave no record; see --rejects\n"},
		call{withEvents("a"), "", 1, "", ""},
		call{withEvents("a"), "a\n", 0, "1:1:a\n", "bitlex: warning: no line matches the pattern of --start, so each file is one event\n"},
		call{args("find", "--start", "(", "a"), "", 2, "", "bitlex: --start: bad pattern: `(` at offset 0..."},
		call{args("find", "--max-event", "1K", "a"), "", 2, "", "bitlex: --max-event needs --start\n"},
		call{withEvents("--whole", "a"), "", 2, "", "bitlex: --start and --whole cannot go together\n..."},
	)
}

func TestEventsAreTheSameHoweverTheFileIsSaved(t *testing.T) {
	const log = "1 a\nb\nc\n2 d\n"
	const pattern = `\d (?P<head>\w)(?:\n(?P<more>\w))*$`
	const want = `{"head":"a","more":["b","c"]}` + "\n" + `{"head":"d","more":[]}` + "\n"
	windows := strings.ReplaceAll(log, "\n", "\r\n")
	check(t,
		call{withEvents("--records", pattern), log, 0, want, ""},
		call{withEvents("--records", pattern), "\ufeff" + strings.TrimSpace(windows), 0, want, ""},
		call{withEvents("--records", "--crlf", pattern), "1 a\rb\r\nc\n2 d\r", 0, want, ""},

		// Places and texts other than those of records are the file's own.
		call{withEvents("--json", `b\n(c)`), windows, 0,
			`{"text":"b\r\nc","start":5,"end":9,"line":2,"col":1,"groups":[{"group":1,"text":"c","start":8,"end":9}]}` + "\n", ""},
		call{withEvents("--captures", `(\n\w)+`), windows, 0, "1:4:\\r\\nb\\r\\nc\n\t1 = \"\\r\\nb\"\n\t1 = \"\\r\\nc\"\n", ""},
		call{withEvents("--replace", "<$0>", `b`), windows, 0, "1 a\r\n<b>\r\nc\r\n", ""},
		call{withEvents("--csv", `(?P<n:int>c)`), windows, 1, "n\n", "<stdin>:3:1: field n: `c` at offset 8: ..."},
	)
}

func TestFindRefusesALongEvent(t *testing.T) {
	long := "2\n" + times("frame\n", 30_000)
	inFolder(t, map[string]string{"cut.gz": gzipped("1\n2\nmore\n", true)})
	const number = `^(?P<n:int>\d)`
	check(t,
		call{withEvents("--csv", number), "1\n" + long + "3\n", 0, "n\n1\n2\n3\n", ""},
		call{withEvents("--csv", "--max-event", "100K", "--rejects", "r", number), "x\n1\n" + long + "3\n", 2, "n\n1\n3\n",
			"<stdin>:3:1: over the limit on one event (102400 bytes); --max-event raises it\nbitlex: 30002 lines gave no record; see r\n"},
		call{withEvents("--max-event", "4", `^\d`), "1\na\n2\nbb\n3\n", 2, "1:1:1\n5:1:3\n", "<stdin>:3:1: over the limit on one event (4 bytes)..."},
		call{withEvents("--csv", number, "cut.gz"), "", 2, "n\n1\n", "bitlex: cut.gz: the gzip data is cut short\nbitlex: 2 lines gave no record; see --rejects\n"},
	)
	wantFile(t, "r", "x\n"+long)
}
