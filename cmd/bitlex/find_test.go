package main

import "testing"

func TestFindTakesTheFlagsOfGrep(t *testing.T) {
	inFolder(t, map[string]string{"a": "ab a\nc\nab\n", "b": "c\n"})
	check(t,
		call{args("find", "-c", "a", "a", "b"), "", 0, "a:2\nb:0\n", ""},
		call{args("find", "-c", "z"), "a", 1, "0\n", ""},
		call{args("find", "-v", "a", "a"), "", 0, "2:1:c\n", ""},
		call{args("find", "-vc", "-e", "a", "-e", "c", "a"), "", 1, "0\n", ""},
		call{args("find", "-l", "a", "a", "b", "a"), "", 0, "a\na\n", ""},
		call{args("find", "-q", "c", "nosuch", "b", "nosuch"), "", 0, "", "bitlex: nosuch: no such file or directory\n"},
		call{args("find", "-q", "z", "a"), "", 1, "", ""},
		call{args("find", "-w", "-e", "a|-b", "-e", "é"), "aé a-b -b é_ é", 0, "1:4:#1:a\n1:8:#1:-b\n1:14:#2:é\n", ""},
		call{args("find", "-w", "--bytes", "--greedy", "a|ab"), "abé", 0, "1:1:ab\n", ""},
		call{args("find", "-x", "a|ab", "a"), "", 0, "3:1:ab\n", ""},
		call{args("find", "-Fi", "A.("), "ab( a.(", 0, "1:5:a.(\n", ""},
		call{args("find", "-Gw", `a\{2\}`), "aaa aa", 0, "1:5:aa\n", ""},
		call{args("find", "-E", `a{,1}b`), "ab", 0, "1:1:ab\n", ""},
		call{args("find", "-EF", "a"), "", 2, "", "bitlex: --extended-regexp and --fixed-strings cannot go together\n..."},
		call{args("find", "-noF", "b\nc"), "abc", 0, "1:2:#1:b\n1:3:#2:c\n", ""},
		call{args("find", "--replace", `\1`, "(a)"), "a", 0, "\\1\n", "bitlex: warning: --replace: a backslash..."},
		call{args("find", "--replace", "<${x}$$>", "(?P<x>a)b?"), "ab\ta\r\nc\n", 0, "<a$>\t<a$>\r\n", ""},
		call{args("find", "--replace", "", "--whole", `\n`), "a\nb\n", 0, "ab", ""},
		call{args("find", "--replace", "$1x", "(a)"), "", 2, "", "bitlex: --replace: `$1x` names no group..."},
		call{args("find", "--crlf", "^b$"), "a\rb\r\nb\r", 0, "2:1:b\n3:1:b\n", ""},
	)
}

func TestRecords(t *testing.T) {
	inFolder(t, map[string]string{"r": "S skip = \\s\nP = (?P<k>\\w)=(?P<v>\\d)*;\nB = !", "plain": "A = a"})
	check(t,
		call{args("find", "--records", `(?P<n>a)(?P<e>)|(?P<n>")(?P<m>b)*`), `a"`, 0, `{"n":"a","e":"","m":[]}` + "\n" + `{"n":"\"","e":null,"m":[]}` + "\n", ""},
		call{args("find", "--records", "--json", "--greedy", `(?P<n>a+?)`), "a", 0,
			`{"text":"a","start":0,"end":1,"line":1,"col":1,"record":{"n":"a"},"groups":[{"group":1,"name":"n","text":"a","start":0,"end":1}]}` + "\n", ""},
		call{args("find", "--records", "(a)"), "", 2, "", "bitlex: --records needs a named group..."},
		call{args("find", "--strict", "-c", "-e", "b", "-e", "ab+"), "ab\nabc\n", 1, "1\n", "<stdin>:2:3: no match at offset 5: found \"c\"..."},
		call{args("lex", "--records", "r"), "a=12; ! b=;", 0, `{"k":"a","v":["1","2"]}` + "\n" + `{"k":"b","v":[]}` + "\n", ""},
		call{args("lex", "--records", "--recover", "r"), "a=é b=;\nc=;\nd", 1, `{"k":"c","v":[]}` + "\n",
			"<stdin>:1:3: no rule matches: unexpected \"é\" in P, begun at 1:1\na=é b=;\n  ^\n<stdin>:3:2: ..."},
		call{args("lex", "--records", "plain"), "", 2, "", "bitlex: plain: --records needs..."},
		call{args("lex", "--outline", "r"), "a=1;!", 0, "1:1\tP\t\"a=1;\"\n├─ k \"a\"\n├─ \"=\"\n├─ v \"1\"\n└─ \";\"\n1:5\tB\t\"!\"\n", ""},
		call{args("parse", "--outline", "(a|\x1b)*(?P<n>)"), "a\x1b", 0, "\"a\\x1b\"\n├─ \"a\\x1b\"\n└─ n \"\"\n", ""},
	)
}

func TestFindTakesBackReferences(t *testing.T) {
	check(t,
		call{args("find", "-Giw", `\([a-z]*\) \1`), "a cat The the then", 0, "1:7:The the\n\t1 = \"The\"\n", ""},
		call{args("find", "-e", `(.)\1`, "-e", "ab+|c*"), "aabbcabbb", 0, "1:1:#1:aa\n\t1 = \"a\"\n1:3:#1:bb\n\t1 = \"b\"\n1:5:#2:c\n1:6:#2:abbb\n", ""},
		call{args("find", "-vc", `(.)\1`), "aa\nab\n", 0, "1\n", ""},
		call{args("find", "--replace", "${w}", `(?P<w>\w+) \1`), "a b b c", 0, "a b c\n", ""},
		call{args("find", "--max-steps", "200", `(a*)*\1b`), "xaaaaaaaaaab\nb", 2, "2:1:b\n\t1 = \"\"\n",
			"<stdin>:1:2: the search with back-references is over its limit of 200 steps, at offset 1; --max-steps raises it\n"},
		call{args("find", "--greedy", `(a)\1`), "", 2, "", "bitlex: bad pattern: `\\1` at offset 3: back-references go with neither..."},
		call{args("find", "--captures", `(a)\1`), "", 2, "", "bitlex: --captures, records and tables do not go..."},
		call{args("parse", `(a)\1`), "", 2, "", "bitlex: bad pattern: `\\1` at offset 3: back-references are not regular; package posix/backref..."},
	)
}
