package difftest_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/bitlex/bitlex/proptest/difftest"
)

func TestRepliesToLines(t *testing.T) {
	const ask, answer = `{"pattern":"a","input":""}`, `{"pattern":"a","input":"","want":"nomatch"}` + "\n"
	for file, want := range map[string]string{
		"\ufeff" + ask + "\r" + ask + "\r\n\r\n \n" + ask: answer + answer + answer,
		"\r\r\n\n{}": `{"line":4,"error":"pattern or pattern_hex is missing"}` + "\n",
		`{"z":1.0e400,"want":7,"input":"<","":{"Input":[]},"pattern":"<","icase":null}`: `{"z":1.0e400,"input":"<","":{"Input":[]},"pattern":"<","icase":null,"want":[[0,1]]}` + "\n",
		`{"bits":"1","tree":true,"pattern":"a","input":"a"}`:                            `{"tree":true,"pattern":"a","input":"a","want":[[0,1]],"bits":""}` + "\n",
		`{"pattern":"a","Input":"a"}`:                                                   "{\"line\":1,\"error\":\"the member `Input` must be spelled input, in lower case\"}\n",
		`{"pattern":1,"input":""}`:                                                      `{"line":1,"error":"pattern must be a string"}` + "\n",
		`{"pattern":"","input":"","utf8":"yes"}`:                                        `{"line":1,"error":"utf8 must be a bool"}` + "\n",
		`{"pattern":"","input_hex":"f"}`:                                                `{"line":1,"error":"input_hex must be pairs of hexadecimal digits"}` + "\n",
		`null`:                                                                          `{"line":1,"error":"not a JSON object"}` + "\n",
	} {
		var got strings.Builder
		err := difftest.Serve(&got, iotest.OneByteReader(strings.NewReader(file)), difftest.Engine)
		if got.String() != want || (err != nil) != strings.Contains(want, `"error"`) {
			t.Errorf("%q: got %s and %v, want %s", file, &got, err, want)
		}
	}
}

func TestALineThatAnErrorCutsShortIsNoCase(t *testing.T) {
	broken := errors.New("broken")
	cases, err := difftest.ReadCases(io.MultiReader(strings.NewReader(`{"pattern":"a","input":""}`+"\r{"), iotest.ErrReader(broken)))
	if len(cases) != 1 || err != broken {
		t.Errorf("got %v, %v", cases, err)
	}
}

func TestLinesAreSafeForATerminal(t *testing.T) {
	got := difftest.AppendLine(nil, difftest.Case{Pattern: "<&\x7f\u009b\u202e"}, &difftest.Answer{Refusal: "\u009b"})
	const want = `{"syntax":"default","pattern":"<&\u007f\u009b\u202e","input":"","want":"error:\u009b"}` + "\n"
	if string(got) != want {
		t.Errorf("got %q", got)
	}
}
