package syntax_test

import (
	"errors"
	"testing"

	"github.com/bitlex/bitlex/syntax"
)

func TestWarnings(t *testing.T) {
	for _, c := range []struct {
		pattern string
		dialect syntax.Dialect
		want    string // the part, if any
	}{
		{`x[a-z&&[^aeiou]]`, syntax.Default, `[a-z&&[^aeiou]`}, {`[\w&&\D]`, syntax.Default, `[\w&&\D]`}, {`[|&&]`, syntax.Default, ""},
		{`[:digit:]+`, syntax.Default, `[:digit:]`}, {`[:digit:]`, syntax.BRE, `[:digit:]`}, {`[[:digit:]][:;:]`, syntax.Default, ""},
		{`\<foo\>`, syntax.Default, `\<`}, {`foo\>`, syntax.Default, `\>`}, {`\<foo\>`, syntax.ERE, ""}, {`-\>|\<=`, syntax.Default, ""},
		{`\d+`, syntax.ERE, `\d`}, {`[\s,]`, syntax.ERE, `[\s,]`}, {`\w\.[\]`, syntax.ERE, ""},
		{`a.*?b`, syntax.ERE, `.*?`}, {`(a*)?`, syntax.ERE, ""},
		{`a{,3}`, syntax.Default, `{,3}`}, {`{,}{`, syntax.Default, ""},
	} {
		read, err := syntax.Read(c.pattern, syntax.Options{Dialect: c.dialect}, nil)
		got := ""
		for _, w := range read.Warnings {
			got += c.pattern[w.Offset:][:len(w.Text)]
		}
		if err != nil || got != c.want {
			t.Errorf("%s: got %v, %v", c.pattern, read.Warnings, err)
		}
	}
}

func TestWhatPerlUsersWrite(t *testing.T) {
	for pattern, want := range map[string]string{
		"(?x) a + # one (\n [ #] \\  \\# (?-x: b) c": `a+[ #] #(?: b)c`, `(?x: a ) b`: `a b`,
		`\u00e9[\u0041-\u0042]\uD83D\uDE00`: `é[AB]😀`, `a{2}?(?U)b{3}`: `a{2}b{3}`,
		`(?u)(?<!\w)a(?!\w)`: `(?u:(?<!\w))a(?u:(?!\w))`,
	} {
		if got, err := syntax.Parse(pattern, syntax.Options{}); err != nil || !got.Equal(syntax.MustParse(want)) || !got.Equal(syntax.MustParse(got.String())) {
			t.Errorf("%s: got %v, %v", pattern, got, err)
		}
	}
	if _, err := syntax.Parse(`\u12x4`, syntax.Options{}); !errors.Is(err, syntax.ErrBadEscape) {
		t.Errorf("got %v", err)
	}
}

func TestProperties(t *testing.T) {
	for name, c := range map[string][2]string{
		"XID_Start": {"aé℘ⅷ", "_1·ำͺⸯ"}, "XID_Continue": {"a_1·ำ\u0301", "-ͺ゛"}, "ID_Start": {"ำͺ゛", "_ⸯ"}, "ID_Continue": {"ͺ·_", "$"},
		"White_Space": {" \u00a0\u0085", "\u200b"}, "Alphabetic": {"aⅷⒶ\u0345", "1\u0301"}, "Lowercase": {"aªⓐ", "Aǅ"}, "Uppercase": {"AⒶ", "aǅ"},
		"Pattern_Syntax": {"+→", "_"}, "hexdigit": {"fＦ", "g"},
	} {
		set := syntax.MustParse(`\p{` + name + `}`).Set()
		if !syntax.SetOf(c[0]).Intersect(set.Complement()).IsEmpty() || !syntax.SetOf(c[1]).Intersect(set).IsEmpty() {
			t.Errorf("%s must hold %q, and none of %q", name, c[0], c[1])
		}
	}
}
