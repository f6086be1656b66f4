package main

import "testing"

func TestLexStrict(t *testing.T) {
	const pairs = "R = (?P<k>[a-z]+)=(?P<n>[0-9]+)\nS skip = \\s+"
	inFolder(t, map[string]string{"r": pairs, "cr": "option crlf\n" + pairs,
		"modes": "W = a\nS skip = \\n\nO push(m) = <\nmode m\nB = b\nC pop = >"})
	const b = `{"k":"b","n":"3"}` + "\n"
	check(t,
		call{args("lex", "r", "--records", "--strict"), "a=12x4\nb=3\nc=1 d=2 !\n  b=3", 1, b + b, "<stdin>:1:6: no rule matches..."},
		call{args("lex", "r", "--records", "--strict"), "b=3\n\na=1 é", 1, b, "<stdin>:3:5: no rule matches..."},
		call{args("lex", "cr", "--records", "--strict"), "a=1!\rb=3\r\n!\r\nb=3", 1, b + b, "<stdin>:1:4: no rule matches..."},
		call{args("lex", "r", "--count", "--strict"), "a=1 b=2\nc=3", 0, "R\t3\n", ""},
		call{args("lex", "modes", "--strict"), "a<b\na\n", 1, "2:1\tW\t\"a\"\n", "<stdin>:1:4: no rule matches..."},
	)
}

func TestRecordsOfLogs(t *testing.T) {
	const uneven = `(?:(?P<k>\w+)=(?P<v>\w+)?;)+`
	const lists = `{"k":["a","b"],"v":[null,"2"]}` + "\n"
	inFolder(t, map[string]string{"r": "R = " + uneven})
	check(t,
		call{args("find", "--records", uneven), "a=;b=2;", 0, lists, ""},
		call{args("lex", "--records", "r"), "a=;b=2;", 0, lists, ""},
		call{args("find", "--records", `(?P<w>.+)`), "caf\xe9\n", 0, `{"w":"caf�","_hex":"636166e9"}` + "\n", "..."},
		call{args("find", "--records", "--bytes", `(?P<w>.+)`), "caf\xe8\n", 0, `{"w":"caf�","_hex":"636166e8"}` + "\n", ""},
		call{args("find", "--records", "--bytes", `#(?P<m>.*)`), "#a\r\n#b\r", 0, `{"m":"a"}` + "\n" + `{"m":"b\r"}` + "\n", ""},
		call{args("find", "--records", "--whole", `#(?P<m>.*)`), "#a\r\n", 0, `{"m":"a"}` + "\n", ""},
		call{args("find", "--records", `(?P<a.b-c>x)`), "x", 0, `{"a.b-c":"x"}` + "\n", ""},
		call{args("find", "--replace", "<${a.b}>", "-e", `(?P<a.b>x)`, "-e", "y"), "xy", 0, "<x><>\n", ""},
	)
}
