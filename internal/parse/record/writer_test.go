package record_test

import (
	"testing"

	"github.com/bitlex/bitlex/internal/parse/record"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

func TestRecords(t *testing.T) {
	for _, c := range [][3]string{
		{`(?<host>[a-z.]+(?::(?<port>\d+))?)`, "a.b:80", `{"host":{"_text":"a.b:80","port":"80"}}`},
		{`(?<o>(?<_text>a)(?<__text>b))`, "ab", `{"o":{"___text":"ab","_text":"a","__text":"b"}}`},
		{`(?<_hex>.)`, "\xe9", `{"_hex":"�","__hex":"e9"}`},
		{`(?<a>a).`, "a\xe9", `{"a":"a","_hex":"61e9"}`},
		{`(?<l>(?<m>.*))\n(?<n>.*)`, "a\r\r\nb\r", `{"l":{"_text":"a\r","m":"a\r"},"n":"b\r"}`},

		// These have places.
		{`(?:(?<k>\w)=(?<v>\w)?;)+`, "a=;b=2;c=;", `{"k":["a","b","c"],"v":[null,"2",null]}`},
		{`(?:(?<k>\w)=(?:(?<v>\d)|none);)+`, "a=none;b=2;", `{"k":["a","b"],"v":[null,"2"]}`},
		{`(?<f>\w)?(?:,(?<f>\w)?)*`, "1,,3", `{"f":["1",null,"3"]}`},
		{`(?<f>\w)?(?:,(?<f>\w)?)*`, ",2,", `{"f":[null,"2",null]}`},
		{`(?<f>\w)?,(?<f>\w)?,(?<f>\w)?`, ",2,", `{"f":[null,"2",null]}`},
		{`(?:(?:(?<f>\w)|"(?<f>\w)"|-),)*`, `1,-,"3",`, `{"f":["1",null,"3"]}`},
		{`(?:(?<o>(?<n>\d))?,)*`, ",1,", `{"o":[null,{"_text":"1","n":"1"}]}`},

		// These have teams.
		{`(?:(?<k>\w)=(?:(?<n>\d)|(?<s>[a-z]));)+`, "a=x;b=2;", `{"k":["a","b"],"n":[null,"2"],"s":["x",null]}`},
		{`(?:(?<k>\w)=(?<v>\d)|(?<k>!))*`, "!a=1", `{"k":["!","a"],"v":[null,"1"]}`},
		{`(?:(?<k>\w)(?:,(?<v>\d))*;)+`, "a,1,2;b;c,3;", `{"k":["a",null,"b","c"],"v":["1","2",null,"3"]}`},
		{`(?<n>\d)(?:(?<op>[+-])(?<n>\d))*`, "1+2", `{"n":["1","2"],"op":[null,"+"]}`},
		{`(?:(?<a>a)(?<x>x)?|(?<b>b)(?<y>y)?)+`, "abyax", `{"a":["a","a"],"x":[null,"x"],"b":["b"],"y":["y"]}`},

		// These have no gaps.
		{`(?:(?<a>a)|(?<b>b)| )+`, "a ba", `{"a":["a","a"],"b":["b"]}`},
		{`(?: ?(?:(?<a>a)|(?<b>b)))+`, "a ba", `{"a":["a","a"],"b":["b"]}`},
		{`(?:(?<w>\w+)| )+`, "a b", `{"w":["a","b"]}`},
		{`\[(?:(?<n>\d)(?:,(?<n>\d))*)?]`, "[]", `{"n":[]}`},
		{`(?<n>\d)(?:-(?<n>\d))?`, "5", `{"n":["5"]}`},
		{`(?<a>a)*(?<b>b)*`, "aab", `{"a":["a","a"],"b":["b"]}`},
	} {
		re := posix.MustCompile(c[0])
		var parse values.Tree
		if err := re.Tree(c[1], &parse); err != nil {
			t.Fatal(err)
		}
		w, err := record.NewWriter(re.Expr(), record.Defaults{})
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := w.AppendJSON(nil, &parse); string(got) != c[2] {
			t.Errorf("%s on %q\n got %s\nwant %s", c[0], c[1], got, c[2])
		}
	}
}
