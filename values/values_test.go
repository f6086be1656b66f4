package values_test

import (
	"encoding/json"
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/values"
)

func Example() {
	v := values.Stars{values.Right{Value: values.Seq{First: values.Char("x"), Second: values.Char("y")}}}
	fmt.Println(v, values.Flatten(v))
	// Output: Stars[Right(Seq(x, y))] xy
}

func ExampleCompare() {
	a := values.Char("a")
	two, one := values.Stars{values.Left{Value: a}, values.Left{Value: a}}, values.Stars{values.Right{Value: values.Seq{First: a, Second: a}}}
	fmt.Println(values.Compare(one, two)) // The longer first round wins.
	// Output: -1
}

func TestJSONLosesNoBytes(t *testing.T) {
	got, err := json.Marshal(values.Rec{Name: "n", Value: values.Seq{First: values.Char("\xff"), Second: values.Stars{values.Text("\"\x1b"), values.Empty{}}}})
	want := `{"type":"Rec","name":"n","children":[{"type":"Seq","children":[{"type":"Char","text":"` + "\ufffd" + `","text_hex":"ff"},` +
		`{"type":"Stars","children":[{"type":"Text","text":"\"\u001b"},{"type":"Empty"}]}]}]}`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v\nwant %s", got, err, want)
	}
}

func TestNothingRecursesOnDepth(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 200_000
	chain := func(last values.Char) values.Value {
		var v values.Value = last
		for range n {
			v = values.Seq{First: values.Char("a"), Second: v}
		}
		return v
	}
	v, w := chain("b"), chain("bb")
	if values.Flatten(v) != strings.Repeat("a", n)+"b" || len(v.String()) != 8*n+1 || len(values.AppendJSON(nil, v)) < 50*n {
		t.Error("the text or the print is wrong")
	}
	if !values.Equal(v, chain("b")) || values.Equal(v, w) || values.Compare(v, v) != 0 || values.Compare(w, v) >= 0 {
		t.Error("the comparison is wrong")
	}
}
