package record_test

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math/big"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/google/go-cmp/cmp"

	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/internal/parse/record"
	"github.com/bitlex/bitlex/internal/testkit/race"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

// query is a map whose keys and values have the given labels.
func query(key, value string) string {
	return `(?<q:map>(?:(?<` + key + `>[^=&]+)(?:=(?<` + value + `>[^&]*))?&?)*)`
}

// parsed returns the Writer of a pattern, and the tree of a text.
func parsed(t *testing.T, pattern, text string, d record.Defaults) (*record.Writer, *values.Tree) {
	t.Helper()
	re := posix.MustCompile(pattern)
	parse := new(values.Tree)
	w, err := record.NewWriter(re.Expr(), d)
	if err := errors.Join(err, re.Tree(text, parse)); err != nil {
		t.Fatal(pattern, err)
	}
	return w, parse
}

// shown returns what was appended after "kept ", or else the error.
func shown(t *testing.T, b []byte, err error) string {
	t.Helper()
	if err == nil {
		return strings.TrimPrefix(string(b), "kept ")
	}
	if _, ok := errors.AsType[*values.FieldError](err); !ok || string(b) != "kept " {
		t.Errorf("%#v comes with %q", err, b)
	}
	return err.Error()
}

func TestTypedRecords(t *testing.T) {
	for _, c := range [][3]string{
		{`(?:(?<n:int>[^,]*),)*`, "010,-,,0x1f,", `{"n":[10,null,null,31]}`},
		{`(?<x:float>.*) (?<t:time(unix)>.*)`, ".5 -", `{"x":0.5,"t":null}`},
		{`(?<n:int>.*)\n`, "5\r\n", `{"n":5}`},
		{`(?<s:unescape>.*)`, `a\x22\u00e9`, `{"s":"a\"é"}`},
		{`(?<s:unescape>.*)`, `\xe9`, `{"s":"�","_hex":"5c786539"}`},
		{`(?:(?<v:int>\d+)|(?<v:float>\d*\.\d+)|(?<v>[a-z](?<w>!))|,)*`, "01,.5,a!", `{"v":[1,0.5,{"_text":"a!","w":"!"}]}`},

		// These lift groups.
		{`(?<h:text>(?<name>\w+):(?<port:int>\d+)) (?<z>z)`, "a:80 z", `{"h":"a:80","name":"a","port":80,"z":"z"}`},
		{`(?<x:float>(?<whole:int>\d+)\.\d+)`, "1.5", `{"x":1.5,"whole":1}`},
		{`(?:(?<p:text>(?<k>\w)(?:=(?<v>\d))?);)*`, "a;b=2;", `{"p":["a","b=2"],"k":["a","b"],"v":[null,"2"]}`},
		{`(?<a:text>x(?<a>y(?<b>z)))(?<c>c)`, "xyzc", `{"a":"xyz","b":"z","c":"c"}`},

		// These have maps.
		{query("k", "v"), "", `{"q":{}}`},
		{query("k", "v"), "b=1&a=&c&b=2&c=3&b", `{"q":{"b":["1","2",null],"a":"","c":[null,"3"]}}`},
		{query("k:unescape", "v:int"), `a=01&\x61=2&"=3`, `{"q":{"a":[1,2],"\"":3}}`},
		{query("k", "v"), "\xfe=1&\xff=2", `{"q":{"�":["1","2"]},"_hex":"fe3d3126ff3d32"}`},
		{`(?<m:map>(?:(?<k>\w)(?:,(?<v>\d))*;)*)(?<z>!)`, "a,1,2;b;!", `{"m":{"a":["1","2"],"b":null},"z":"!"}`},
		{`(?<m:map>(?:(?<k>\w)\((?<v:map>(?:(?<k>\w)=(?<v>\d))*)\))*)`, "a(a=1b=2)b()a(a=3)", `{"m":{"a":[{"a":"1","b":"2"},{"a":"3"}],"b":{}}}`},

		// These do not convert.
		{`(?<a>a) (?<n:int>.*)`, "a 1x", "field n: `1x` at offset 2: invalid syntax for an int"},
		{`(?<o>(?<x:float>\w+),)*`, "1,NaN,", "field o[1].x: `NaN` at offset 2: invalid syntax for a float"},
		{`(?:(?<k>\w)=(?<n:int>\w)?,)*`, "a=,b=c,", "field n[1]: `c` at offset 5: invalid syntax for an int"},
		{query("k", "v:int"), "a=1&b=x", "field q[\"b\"]: `x` at offset 6: invalid syntax for an int"},
		{query("k:unescape", "v"), `a=1&\q=2`, "field q: `\\q` at offset 4: invalid escape at `\\q`"},
		{`(?<t:time(Jan _2,year=2025)>.*)`, "Feb 29", "field t: `Feb 29` at offset 0: parsing time \"Feb 29\": day out of range"},
	} {
		w, parse := parsed(t, c[0], c[1], record.Defaults{})
		for range 2 {
			b, err := w.AppendJSON([]byte("kept "), parse)
			if got := shown(t, b, err); got != c[2] {
				t.Errorf("%s on %q\n got %s\nwant %s", c[0], c[1], got, c[2])
			}
		}
	}
}

func TestATypesOptionsComeBeforeTheDefaults(t *testing.T) {
	d := record.Defaults{Location: time.FixedZone("", 3600), Year: 2020}
	w, parse := parsed(t, `(?<a:time(Jan 2)>.*),(?<b:time(Jan 2,location=UTC,year=2021)>.*)`, "Mar 1,Mar 1", d)
	const want = `{"a":"2020-03-01T00:00:00+01:00","b":"2021-03-01T00:00:00Z"}`
	if got, err := w.AppendJSON(nil, parse); string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestTypesThatFitNoText(t *testing.T) {
	for pattern, want := range map[string]string{
		`(?<g:time(Jan 2)>.*)`:                    convert.ErrNoYear.Error(),
		`(?<g:time(2006,location=Nowhere)>.*)`:    "location `Nowhere` cannot be loaded",
		`(?<g:map>(?<k>a)*)`:                      "needs two names",
		`(?<g:map>(?<k:int>1)(?<v>a))`:            "must be a text",
		`(?<g:map>(?:(?<k>a)?=(?<v>b))*)`:         "no key before it",
		`(?<g:map>(?:(?<k>a)|(?<v>b))*)`:          "no key before it",
		`(?<g:map>(?<k>a)(?:,(?<k>a)?=(?<v>b))*)`: "no key before it",
	} {
		_, err := record.NewWriter(posix.MustCompile(pattern).Expr(), record.Defaults{})
		if e, ok := errors.AsType[*values.GroupError](err); !ok || e.Group != "g" || !strings.Contains(e.Error(), want) {
			t.Errorf("%s gives %v, want %q", pattern, err, want)
		}
	}
}

func TestRows(t *testing.T) {
	for _, c := range []struct{ pattern, text, csv, tsv string }{
		{`(?<b>.*) (?<a:int>.*)`, "-5 -05", `-5,'-5`, "-5\t'-5"},
		{`(?<a>.*) (?<b>.*)`, `- =A1&",`, `-,"'=A1&"","`, "-\t'=A1&\","},
		{`(?<a>x)?(?<b>)(?<other>y)`, "y", `,""`, "\t"},
		{`(?<a:unescape>.*)`, `\t\\\n\xe9`, "\"'\t\\\n\xe9\",", `'\t\\\n` + "\xe9\t"},
		{`(?<a:float>.*) (?<b:time(unix)>.*)`, "- 0", ",1970-01-01T00:00:00Z", "\t1970-01-01T00:00:00Z"},
		{`(?<a:int>\d)*(?<b>(?<c>\D))`, "12\xe9", "\"[1,2]\",\"{\"\"_text\"\":\"\"\xe9\"\",\"\"c\"\":\"\"\xe9\"\"}\"", "[1,2]\t{\"_text\":\"\xe9\",\"c\":\"\xe9\"}"},
		{`(?<a>a)(?<b:int>b)`, "ab", "field b: `b` at offset 1: invalid syntax for an int", "field b: `b` at offset 1: invalid syntax for an int"},
	} {
		w, parse := parsed(t, c.pattern, c.text, record.Defaults{})
		for tabs, want := range map[bool]string{false: c.csv, true: c.tsv} {
			b, err := w.AppendRow([]byte("kept "), parse, &record.Table{Tabs: tabs, Columns: []string{"a", "b"}})
			if got := shown(t, b, err); got != want {
				t.Errorf("%s on %q\n got %q\nwant %q", c.pattern, c.text, got, want)
			}
		}
	}
}

func TestARowOfOneNullIsNoEmptyLine(t *testing.T) {
	w, parse := parsed(t, `(?<a:int>-)`, "-", record.Defaults{})
	row, _ := w.AppendRow(nil, parse, &record.Table{Columns: w.Names()})
	if cells, err := csv.NewReader(strings.NewReader(string(row) + "\n")).Read(); !slices.Equal(cells, []string{""}) {
		t.Errorf("%q reads as %q, %v", row, cells, err)
	}
}

func TestRecordsAllocateNothing(t *testing.T) {
	if race.Enabled {
		t.Skip("the race detector empties pools")
	}
	pattern := `(?<n:int>\w+),(?<x:float>[\d.]+),(?<t:time(2006-01-02T15:04:05-0700)>[^,]+),(?<d:time(Jan2,year=2025)>\w+),(?<l>l)*,` + query("k", "v:unescape")
	const text = `0x1f,.5,2025-03-03T10:15:42+0530,Mar3,ll,a=\n&b&a=2`
	w, parse := parsed(t, pattern, text, record.Defaults{})
	table := &record.Table{Columns: w.Names()}
	m, _ := posix.MustCompile(pattern).Search(posix.Input{Text: text})
	s := lexer.MustCompile("LINE = " + pattern).Scanner([]byte(text))
	s.Scan()
	b := make([]byte, 0, 1000)
	for name, write := range map[string]func() ([]byte, error){
		"JSON":    func() ([]byte, error) { return w.AppendJSON(b, parse) },
		"a row":   func() ([]byte, error) { return w.AppendRow(b, parse, table) },
		"a match": func() ([]byte, error) { return m.AppendRecord(b) },
		"a token": func() ([]byte, error) { return s.Token().AppendRecord(b) },
	} {
		if got, err := write(); err != nil || !strings.Contains(string(got), "2025-03-03T00:00:00Z") {
			t.Fatalf("%s gives %s, %v", name, got, err)
		}
		if n := testing.AllocsPerRun(100, func() { write() }); n > 0 {
			t.Errorf("%s allocates %v times", name, n)
		}
	}
}

func TestUnmarshalByTypes(t *testing.T) {
	type all struct {
		Hex, Ten   int
		Null       *int
		Raw        string   `re:"hex"`
		Big        *big.Int `re:"ten"`
		Half       float32
		When       time.Time
		Seconds    int64     `re:"when"`
		Day        time.Time `re:"day,year=2024"`
		Said       string
		Words      []string `re:"word"`
		Mixed      []int    `re:"v"`
		Host, Port string
	}
	re := posix.MustCompile(`(?<hex:int>\S+) (?<ten:int>\S+) (?<null:int>\S+) (?<half:float>\S+) (?<when:time(unix)>\S+) ` +
		`(?<day:time(Jan2)>\S+) (?<said:unescape>\S+) (?:(?<word:unescape>[^, ]+),)* (?:(?<v:int>0x\w)|(?<v>\d))* (?<host:text>\w+:(?<port>\d+))`)
	var got all
	if err := re.Unmarshal(`0x1f 010 - .5 60 Feb29 a\tb \x41,b, 0xa7 h:80`, &got); err != nil {
		t.Fatal(err)
	}
	want := all{31, 10, nil, "0x1f", big.NewInt(10), 0.5, time.Unix(60, 0), 60, time.Date(2024, 2, 29, 0, 0, 0, 0, time.UTC), "a\tb", []string{"A", "b"}, []int{10, 7}, "h:80", "80"}
	if diff := cmp.Diff(want, got, cmp.Comparer(func(a, b *big.Int) bool { return a.Cmp(b) == 0 })); diff != "" {
		t.Error(diff)
	}
}

func TestUnmarshalMapsAndErrorsOfTypes(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		into          any
		want          string
	}{
		{query("k", "v"), "a=1&b&a=2", new(url.Values), "&map[a:[1 2] b:[]]"},
		{query("k:unescape", "v:int"), `\x61=0x10&b`, new(struct{ Q map[string]int }), "&{map[a:16 b:0]}"},
		{query("k", "v"), "a=1", new(struct{ Q struct{ K, V []string } }), "&{{[a] [1]}}"},
		{`(?<s:unescape>.*) (?<n:int>.*)`, `\x41 01`, new(map[string]string), "&map[n:01 s:A]"},
		{`(?<s:unescape>[^,]+,)*`, `\x41,b,`, new(map[string][]string), "&map[s:[A, b,]]"},
		{query("k", "v"), "a=1&a=2", new(struct{ Q map[string]string }), "field Q: `a` at offset 4: the key is repeated"},
		{query("k", "v:int"), "a=x", new(struct{ Q map[string]int }), "field Q[\"a\"]: `x` at offset 2: invalid syntax"},
		{query("k", "v"), "", new(struct{ Q map[int]string }), "keys must be strings"},
		{`(?<n:int>.*)`, "0x100", new(struct{ N uint8 }), "`0x100` at offset 0: value out of range for uint8"},
		{`(?<x:float>.*)`, "Inf", new(struct{ X float64 }), "invalid syntax for a float"},
		{`(?<t:time(Jan2)>.*)`, "", new(struct{ T time.Time }), "has no year"},
	} {
		err := posix.MustCompile(c.pattern).Unmarshal(c.text, c.into)
		got := fmt.Sprint(c.into)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s on %q into %T\n got %s\nwant %s", c.pattern, c.text, c.into, got, c.want)
		}
	}
}
