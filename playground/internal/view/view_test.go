package view

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"
)

func slice(s string, at Span) string {
	return string(utf16.Decode(utf16.Encode([]rune(s))[at[0]:at[1]]))
}

func TestEachNodesPartMatchesItsText(t *testing.T) {
	for rule, text := range map[string]string{
		`ab😀[x-z]cd(e|fg)+`:          "ab😀ycdefge",
		`(?:ab)(?:c|d)e{2,3}(?:f*)?`: "abdeeff",
		`(?P<a>x|(y)|zz)*()k`:        "xxyzzk",
		`(?:a|(?:b|c))(?i:k)1(?:)2`:  "cK12",
		`<(?:ab|.)*?>`:               "<abc>",
	} {
		answer := new(Engine).Answer(Request{Ask: "tokens", Source: "A = " + rule, Text: text})
		if answer.Tokens == nil || answer.Tokens.Parse == nil {
			t.Fatalf("%s: %+v", rule, answer)
		}
		parse := answer.Tokens.Parse
		for _, n := range parse.Nodes {
			part := slice(parse.Pattern, n.Part)
			if n.Kind == "Run" { // A run may be several iterations of its part.
				part = "(?:" + part + ")*"
			}
			if !regexp.MustCompile("^(?:" + part + ")$").MatchString(slice(text, n.Text)) {
				t.Errorf("%s: %s does not match %+v", rule, part, n)
			}
		}
	}
}

func TestPartsOfAPatternOnBytes(t *testing.T) {
	parse := new(Engine).Answer(Request{Ask: "tokens", Source: "option bytes\nA = (é😀x*)", Text: "é😀xx"}).Tokens.Parse
	last := parse.Nodes[len(parse.Nodes)-1]
	if part, text := slice(parse.Pattern, last.Part), slice("é😀xx", last.Text); part != "x*" || text != "xx" {
		t.Errorf("the last node is %s on %q, want x* on xx", part, text)
	}
}

func TestPagesCoverTheText(t *testing.T) {
	text := strings.Repeat(" é 12 ?", pageSize)
	for ask, source := range map[string]string{"tokens": "S skip = \\s\nW = \\pL\nN = \\d+", "match": `\d*`} {
		var joined strings.Builder
		for page := (Page{Total: 1}); page.End < page.Total; {
			answer := new(Engine).Answer(Request{Ask: ask, Source: source, Text: text, Chosen: page.End})
			var pieces []Piece
			if ask == "tokens" {
				page, pieces = answer.Tokens.Page, answer.Tokens.Pieces
			} else {
				page, pieces = answer.Matches.Page, answer.Matches.Pieces
			}
			for _, p := range pieces {
				joined.WriteString(p.Text)
			}
		}
		if joined.String() != text {
			t.Errorf("the pages of %s hold %q", ask, joined.String())
		}
	}
}

func TestErrors(t *testing.T) {
	for request, want := range map[string]string{
		`{`:                             "unexpected end",
		`{"ask":"match","source":"é)"}`: `"Line":1,"Column":2`,
		`{"ask":"tokens","source":"A = a","indentation":true}`: "needs a rule named MARGIN",
		`{"ask":"derivatives","source":"ab","text":"ax"}`:      "∅",
	} {
		if got := AnswerJSON(new(Engine).Answer, request); !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s in it", request, got, want)
		}
	}
}

func TestCodeRuns(t *testing.T) {
	for request, want := range map[Request]string{
		{View: "tokens", Source: "A = `+\nMARGIN = \\n *", Text: "`\n ", Indentation: true}: "1:1 A \"`\"\n",
		{View: "match", Source: `\(a\)%s`, Text: "A%s", Dialect: "bre", IgnoreCase: true}:   `["A%s" "A"]`,
		{View: "derivatives", Source: "(x|y|xy)*", Text: "xy"}:                              "0111 Stars[",
	} {
		path := filepath.Join(t.TempDir(), "main.go")
		if err := os.WriteFile(path, []byte(new(Engine).code(request).Code), 0o666); err != nil {
			t.Fatal(err)
		}
		out, err := exec.Command("go", "run", path).CombinedOutput()
		if err != nil || !strings.HasPrefix(string(out), want) {
			t.Errorf("%+v prints %s (%v), want %s", request, out, err, want)
		}
	}
}

func TestAnErrorRuleShowsItsMessage(t *testing.T) {
	page := new(Engine).tokens(Request{Source: "A = a\nB error(\"no <b>\") = b", Text: "ab"}).Tokens
	last := page.List[len(page.List)-1]
	if page.Unmatched != 1 || page.Troubles[0].Message != "1:2: no <b>" || last.Name != "ERROR" || last.Message != "no <b>" || last.Line != 2 {
		t.Errorf("got %+v", page)
	}
}
