package main

import "testing"

const errorRules = `WORD = (?P<word>\w+)
SPACE skip = \s+
COMMENT skip = /\*[^*]*\*/
OPEN error("open\tcomment\x1b") = (?P<opener>/\*)[^*]*
LIST skip push(list) = \[
mode list
END skip pop = \]
BROKEN error("broken list") peek pop = \n
CUT error("cut list") at-end
`

func TestLexShowsTheMessageOfAnErrorRule(t *testing.T) {
	inFolder(t, map[string]string{"r": errorRules})
	const (
		text    = "a /*b"
		word    = "1:1\tWORD\t\"a\"\n"
		bad     = "1:3\tERROR\t\"/*b\"\topen\\tcomment\\x1b\n"
		stopped = "<stdin>:1:3: open\\tcomment\\x1b\na /*b\n  ^\n"
		counted = "bitlex: <stdin>: ERROR tokens: 1\n"
	)
	check(t,
		call{args("lex", "r"), text, 1, word, stopped},
		call{args("lex", "--json", "r"), text, 1, `{"name":"WORD"...`, stopped},
		call{args("lex", "--count", "r"), text, 1, "WORD\t1\n", stopped},
		call{args("lex", "--recover", "r"), text, 1, word + bad, counted},
		call{args("lex", "--recover", "--tree", "r"), "/*", 1, "1:1\tERROR\t\"/*\"\topen\\tcomment\\x1b\n", counted},
		call{args("lex", "--recover", "--outline", "r"), "/*", 1, "1:1\tERROR\t\"/*\"\topen\\tcomment\\x1b\n", counted},
		call{args("lex", "--recover", "--json", "r"), "/*", 1, `{"name":"ERROR","message":"open\tcomment\u001b","text":"/*"...`, counted},
		call{args("lex", "--recover", "--count", "r"), "!a /*b", 1, "WORD\t1\nERROR\t2\n", "bitlex: <stdin>: ERROR tokens: 2\n"},
	)
}

func TestALineWithAnErrorTokenGivesNoRecord(t *testing.T) {
	inFolder(t, map[string]string{"r": errorRules, "plain": "W = (?P<word>\\w+)\nS skip = \\s\nB error(\"bang\") = !"})
	const a, c = `{"word":"a"}` + "\n", `{"word":"c"}` + "\n"
	check(t,
		call{args("lex", "--records", "r"), "a\nb [\nc", 1, a, "<stdin>:2:4: broken list\n..."},
		call{args("lex", "--records", "--posix", "plain"), "a\nb !\nc", 1, a, "<stdin>:2:3: bang\n..."},
		call{args("lex", "--records", "--recover", "r"), "a\nb [\nc", 1, a + c, "<stdin>:2:4: broken list\nb [\n   ^\n" + gaveNone(1)},
		call{args("lex", "--records", "--strict", "r"), "a\nb [", 1, a, "<stdin>:2:4: cut list\nb [\n   ^\n"},
		// All the lines of the token are dropped, and no more.
		call{args("lex", "--records", "--strict", "r"), "a\nb /*\nb\nb* b\nc", 1, a + c, "<stdin>:2:3: open\\tcomment\\x1b\nb /*\n  ^\n" + gaveNone(3)},
	)
}
