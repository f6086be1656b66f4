package main

import "testing"

func TestReplacementsAlone(t *testing.T) {
	inFolder(t, map[string]string{"a": "x\nk=1 j=2;\r\n"})
	check(t,
		call{args("find", "-o", "--replace", "$1", `(\w)=\d`, "a"), "", 0, "k\nj\n", ""},
		call{args("find", "-onH", "--replace", "$1", `(\w)=\d`, "a"), "", 0, "a:2:k\na:2:j\n", ""},
		call{args("find", "-on", "--whole", "--replace", "$1", `(\w)[=\n]`, "a"), "", 0, "1:x\n2:k\n2:j\n", ""},
		call{args("find", "-n", "--replace", "$1", `(\w)=\d`, "a"), "", 0, "2:k j;\r\n", ""},
		call{args("find", "-n", "--whole", "--replace", "", "x", "a"), "", 2, "", "bitlex: --whole --replace prints..."},
	)
}

func TestTemplates(t *testing.T) {
	const pattern = `(?P<user-name>a)`
	for _, template := range []string{"${user-nme}", "${1", "${", "${}", "${ 1}", "${-1}", "${1:-x}", "$$${2}", "${1 ${1}", "$user-name"} {
		check(t, call{args("find", "--replace", template, pattern), "a", 2, "", "bitlex: --replace: ..."})
	}
	check(t, call{args("find", "--replace", "<$n$2>", "-e", `(?P<n>a)|(?P<n>b)`, "-e", "c"), "abc", 0, "<a><bb><>\n", ""})
	check(t, call{args("find", "--replace", "${user-name} $${1 $ ${0}$", pattern), "a", 0, "a ${1 $ a$\n", ""})
}
