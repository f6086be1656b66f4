package main

import (
	"strings"
	"testing"
)

func TestLexNamesALoneReturn(t *testing.T) {
	const csv = "../../examples/csv.lex"
	const hint = `in NEWLINE, begun at 1:4; the line ends in \r alone (CR), and the rule wants \r\n...`
	check(t,
		call{args("lex", csv), "a,b\rc,d\r", 1, "1:1\tFIELD...", `<stdin>:1:5: no rule matches: unexpected "c" ` + hint},
		call{args("lex", csv), strings.Repeat("a,b\r", 1<<16), 1, "1:1\tFIELD...", `<stdin>:1:5: no rule matches: unexpected "a" ` + hint},
		call{args("lex", csv), "a,b\r\r\"\n\"", 1, "1:1\tFIELD...", `<stdin>:1:5: no rule matches: unexpected "\r" ` + hint},
		call{args("lex", csv, "--crlf"), "a,b\r", 1, "1:1\tFIELD...", `<stdin>:2:1: no rule matches: unexpected end of input ` + hint},
		call{args("lex", csv), "\"\n\r", 1, "", "<stdin>:2:2: no rule matches: unexpected end of input in QUOTED, begun at 1:1\n..."},
	)
}
