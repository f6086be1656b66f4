package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFindNamesFilesAsGrepDoes(t *testing.T) {
	inFolder(t, map[string]string{"a": "x\n", "b": "y x\n"})
	check(t,
		call{args("find", "-h", "x", "a", "b"), "", 0, "1:1:x\n1:3:x\n", ""},
		call{args("find", "-h", "z", "a"), "", 1, "", ""},
		call{args("find", "-he", "z"), "x", 1, "", ""},
		call{args("find", "x", "a", "b", "-ch"), "", 0, "1\n1\n", ""},
		call{args("find", "-hl", "y", "a", "b"), "", 0, "b\n", ""},
		call{args("find", "-hH", "x", "a"), "", 0, "a:1:1:x\n", ""},
		call{args("find", "-Hh", "x", "a"), "", 0, "1:1:x\n", ""},
		call{args("find", "-h"), "", 0, "Find searches...", ""},
		call{args("find", "--help", "x"), "", 0, "Find searches...", ""},
	)
}

func TestFindSearchesDirectories(t *testing.T) {
	inFolder(t, map[string]string{"-": "x", "d/.a": "x", "d/e/b": "yx", "d/z": "y"})
	native := filepath.FromSlash
	check(t,
		call{args("find", "-r", "x"), "unread x", 0, native("./-:1:1:x\nd/.a:1:1:x\nd/e/b:1:2:x\n"), ""},
		call{args("find", "-rc", "x", "d//"), "", 0, native("d/.a:1\nd/e/b:1\nd/z:0\n"), ""},
		call{args("find", "-rh", "x", "d"), "", 0, "1:1:x\n1:2:x\n", ""},
		call{args("find", "-r", "y", "d/z"), "", 0, "1:1:y\n", ""},
		call{args("find", "-r", "x", "-"), "  x", 0, "1:3:x\n", ""},
		call{args("find", "-rq", "x", "d", "nosuch"), "", 0, "", ""},
		call{args("find", "-rl", "x", "nosuch", native("./d/e")), "", 2, native("./d/e/b\n"), "bitlex: nosuch: ..."},
	)
}

func TestFindDoesNotSearchItsOutput(t *testing.T) {
	inFolder(t, map[string]string{"a": "x"})
	out, err := os.Create("out")
	if err != nil {
		t.Fatal(err)
	}
	defer out.Close()
	var stderr strings.Builder
	exit := run(args("find", "-r", "^[ax]$"), strings.NewReader(""), out, &stderr)
	printed, _ := os.ReadFile("out")
	if exit != 2 || string(printed) != "a:1:1:x\n" || !fits(stderr.String(), "bitlex: out: the input is also the output...") {
		t.Errorf("exit %d, printed %q, said %q", exit, printed, &stderr)
	}
}

func TestNewlinesSeparatePatterns(t *testing.T) {
	check(t,
		call{args("find", "-E", "-e", "a+\nc"), "aa\nb\nc", 0, "1:1:#1:aa\n3:1:#2:c\n", ""},
		call{args("find", "-Gxc", "a*\n^c"), "aa\nab\nc", 0, "2\n", ""},
		call{args("find", "--dialect", "ere", "-c", "a\n"), "a\nb\n", 0, "2\n", ""},
		call{args("find", "-E", "(a\nb)"), "", 2, "", "bitlex: bad pattern: `(` at offset 0..."},
		call{args("find", "-E", "--whole", "a\nb"), "a\nb", 0, "1:1:a\\nb\n", ""},
		call{args("find", "(?x)a\nb"), "ab", 0, "1:1:ab\n", ""},
	)
}

func TestFindWarnsOfTheOperatorsOfBRE(t *testing.T) {
	const warning = "bitlex: warning: nothing matched, and "
	check(t,
		call{args("find", `foo\|bar`), "foo", 1, "", warning + "`\\|` at offset 3 is the character | here; for grep's operator, use -G or drop the backslash\n"},
		call{args("find", "-E", `[\]\(x\)`), "x", 1, "", warning + "`\\(` at offset 3..."},
		call{args("find", "-e", "b", "-e", `a\{2\}`), "aa", 1, "", warning + "`\\{` at offset 1..."},
		call{args("find", "-v", `a\+`), "aa", 0, "1:1:aa\n", warning + "`\\+` at offset 1..."},
		call{args("find", `a\|b`), "a|b", 0, "1:1:a|b\n", ""},
		call{args("find", "-v", `a\|b`), "a|b", 1, "", ""},
		call{args("find", "-G", `a\|b`), "c", 1, "", ""},
		call{args("find", "-F", `a\|b`), "c", 1, "", ""},
	)
	for _, pattern := range []string{`a\\|b`, `[\]\|]`, `\Qa\|b`, `f\(`, `\{a\}`, `\+1`} {
		check(t, call{args("find", pattern), "c", 1, "", ""})
	}
}

func TestFindOnReturnsAndBinaryFiles(t *testing.T) {
	const warning = `bitlex: warning: \r never matches at the end of a line...`
	check(t,
		call{args("find", `a\r$`), "a\r\n", 1, "", warning},
		call{args("find", `[\r\n]`), "a\n", 1, "", warning},
		call{args("find", "-c", `b|\r`), "a\r\nb\r\n", 0, "1\n", warning},
		call{args("find", "-wc", `b|a\r`), "a\r\nb\r\n", 0, "1\n", warning},
		call{args("find", "--bytes", "--crlf", `a\r$`), "a\r\n", 1, "", warning},
		call{args("find", `a\rb`), "a\rb\n", 0, "1:1:a\\rb\n", ""},
		call{args("find", `a\r?$`), "a\r\n", 0, "1:1:a\n", ""},
		call{args("find", "--whole", `\r`), "a\r\n", 0, "1:2:\\r\n", ""},
		call{args("find", "--bytes", `a\r$`), "a\r\n", 0, "1:1:a\\r\n", ""},
		call{args("find", "--bytes", `a$`), "a\r\n", 1, "", ""},
		call{args("find", "--bytes", `a.*`), "a\x00b\xff\n", 0, "1:1:a\\x00b\\xff\n", ""},
	)
}
