package examples_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/lexer"
)

func TestAccessTakesWhatServersWrite(t *testing.T) {
	for _, c := range []struct{ user, request, agent, want string }{
		{"-", "", "-", "[] [] [] []"},
		{"-", "-", "-", "[] [] [] []"},
		{"-", `\x16\x03\x01`, "-", "[] [] [] []"},
		{"-", `GET /a b HTTP/1.1`, "-", "[] [] [] []"},
		{"-", `GET /`, "", "[GET] [/] [] []"},
		{"-", `M-SEARCH * HTTP/1.1`, `a\\`, "[M-SEARCH] [*] [] []"},
		{"-", `GET /?&a=1&&=x&b==&c& HTTP/1.1`, "-", "[GET] [/] [a b c] [1 = ]"},
		{"-", `GET /\"?q=\"x\" HTTP/1.1`, `say \"hi\"`, `[GET] [/\"] [q] [\"x\"]`},
		{"Ann Lee", "GET /?a HTTP/2.0", "-", "[GET] [/] [a] []"},
		{`""`, "-", "-", "[] [] [] []"},
		{`a [1] \"b [`, "GET / HTTP/1.1", "[x] ", "[GET] [/] [] []"},
	} {
		line := fmt.Sprintf(`::1 - %s [03/Mar/2025:10:15:42 +0000] "%s" 400 0 "-" "%s"`+"\r\n", c.user, c.request, c.agent)
		got := scan(t, "access.lex", []byte(line), func(token lexer.Token) string {
			var groups map[string][]string
			if err := token.Unmarshal(&groups); err != nil {
				t.Fatal(err)
			}
			return fmt.Sprint(groups["user"], groups["method"], groups["path"], groups["key"], groups["value"])
		})
		if want := "[" + c.user + "] " + c.want; got != want {
			t.Errorf("%s got %s\nwant %s", line, got, want)
		}
	}
}

func TestAccessReadsALineRightlyOrRefusesIt(t *testing.T) {
	lx := lexer.MustCompile(string(read(t, "access.lex")))
	const rest, refused = ` [03/Mar/2025:10:15:42 +0000] "GET / HTTP/1.1" 200 5 "-" "curl"`, ""
	for line, want := range map[string]string{
		"192.0.2.1 - -" + rest + ` "203.0.113.9, 198.51.100.2"`: "192.0.2.1,-",
		"192.0.2.1 - Ann Lee" + rest + ` "-"`:                   "192.0.2.1,Ann Lee",
		"\x00\x00192.0.2.1 - -" + rest:                          "192.0.2.1,-",
		"pc-1.example.org ann -x" + rest:                        "pc-1.example.org,-x",
		"::ffff:192.0.2.1 - -" + rest:                           "::ffff:192.0.2.1,-",
		"FE80::1%eth0 - -" + rest:                               "FE80::1%eth0,-",
		"unix: - -" + rest:                                      "unix:,-",
		"www.example.org:443 192.0.2.1 - -" + rest:              refused,
		"www.example.org 192.0.2.1 - ann" + rest:                refused,
		"www.example.org localhost - ann" + rest:                refused,
		"203.0.113.9, 192.0.2.1 - -" + rest:                     refused,
		"access.log:192.0.2.1 - -" + rest:                       refused,
		"192.0.2.1 - - [03/Mar192.0.2.2 - -" + rest:             refused,
		"192.0.2.1 - a\x00b" + rest:                             refused,
	} {
		got := refused
		if s := lx.Scanner([]byte(line)); s.Scan() {
			host, _ := s.Token().Group("host")
			user, _ := s.Token().Group("user")
			got = host + "," + user
			if s.Offset() != len(line) {
				t.Errorf("%q is read only to %d", line, s.Offset())
			}
		}
		if got != want {
			t.Errorf("%q gives %q, want %q", line, got, want)
		}
	}
}

func TestTheWalkParsesUsualRequests(t *testing.T) {
	lx := lexer.MustCompile(string(read(t, "access.lex")))
	text := strings.Repeat(string(read(t, "access.log")), 50)
	parseAll := func() {
		for token := range lx.Scanner([]byte(text)).All() {
			token.AppendIndex(nil)
		}
	}
	parseAll()
	if got, want := tune.Measure(lx, parseAll).WalkAnswers, strings.Count(text, "\n"); got != want {
		t.Errorf("the walk answered for %d of %d lines", got, want)
	}
}
