package main

import "testing"

func TestImport(t *testing.T) {
	const spec = "%%\n[a-z\xe9]+ return WORD;\n.|\\n ;\n"
	inFolder(t, map[string]string{
		"latin1.l": spec,
		"utf16.l":  "\xff\xfe%\x00%\x00\r\x00\n\x00a\x00 \x00r\x00e\x00t\x00u\x00r\x00n\x00 \x00A\x00;\x00",
		"less.l":   "%%\nab { yyless(1); return A; }\n",
		"bad.l":    "%%\n\x1b[a ;\n",
	})
	check(t,
		call{args("import", "latin1.l", "-o", "latin1.lex"), "", 0, "", ""},
		call{args("lex", "latin1.lex"), "caf\xe9 B", 0, "1:1\tWORD\t\"caf\\xe9\"\n", ""},
		call{args("import", "-i", "-", "-o", "stdin.lex"), spec, 0, "", ""},
		call{args("lex", "stdin.lex"), "B", 0, "1:1\tWORD\t\"B\"\n", ""},
		call{args("import", "utf16.l", "-o", "utf16.lex"), "", 0, "", ""},
		call{args("lex", "utf16.lex"), "ba", 0, "1:2\tA\t\"a\"\n", ""},
		call{args("import", "less.l"), "", 0, "# Flex reads bytes...", "less.l:2:6: warning: `yyless` is not translated; use Scanner.MoveTo\n"},
		call{args("import", "bad.l", "-o", "stdin.lex"), "", 2, "", "bad.l:2:2: this [ has no ]\n\\x1b[a ;\n    ^\n"},
		call{args("lex", "stdin.lex"), "B", 0, "1:1\tWORD\t\"B\"\n", ""},
		call{args("import", "less.l", "-o", "./less.l"), "", 2, "", "bitlex: less.l: the input is also the output..."},
		call{args("import", "missing.l"), "", 2, "", "bitlex: missing.l: ..."},
	)
}
