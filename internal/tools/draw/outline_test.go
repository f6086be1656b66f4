package draw

import (
	"testing"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

func TestOutlines(t *testing.T) {
	for _, c := range []struct{ pattern, text, want string }{
		{`a+`, `aa`, `
"aa"
`},
		{`(?<c>[ab])+`, `ab`, `
"ab"
├─ c "a"
└─ c "b"
`},
		{`(?<o>(?<i>[ab]))+!`, `ab!`, `
"ab!"
├─ o "a"
│  └─ i "a"
├─ o "b"
│  └─ i "b"
└─ "!"
`},
		{`(?<w>(?<c>.)+)`, `é"`, `
"é\""
└─ w "é\""
   ├─ c "é"
   └─ c "\""
`},
		{`<(?<o>(?<a>a)-)(?<e>)(?<f>(?<g>x*))`, `<a-`, `
"<a-"
├─ "<"
├─ o "a-"
│  ├─ a "a"
│  └─ "-"
├─ e ""
└─ f ""
   └─ g ""
`},
		{`(?<o>(?<n>x*)*)(?<z>y)?`, ``, `
""
└─ o ""
   └─ n ""
`},
		{`(-(?<a>a)|(?<b>b))*`, `-ab-a`, `
"-ab-a"
├─ "-"
├─ a "a"
├─ b "b"
├─ "-"
└─ a "a"
`},
		{`(?<o>(?<i>a)b*)`, `abbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb`, `
"abbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb…"
└─ o "abbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb…"
   ├─ i "a"
   └─ "bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"
`},
	} {
		re := posix.MustCompile(c.pattern)
		var parse values.Tree
		if err := re.Tree(c.text, &parse); err != nil {
			t.Fatal(err)
		}
		if got := NewOutliner(re.SubexpNames()).AppendRooted([]byte("\n"), &parse); string(got) != c.want {
			t.Errorf("%s on %q gives%swant%s", c.pattern, c.text, got, c.want)
		}
	}
}
