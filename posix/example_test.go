package posix_test

import (
	"fmt"
	"time"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

func Example() {
	re := posix.MustCompile(`(a|ab)(c|bcd)(d*)`)
	fmt.Printf("%q\n", re.FindStringSubmatch("abcd"))
	// Output: ["abcd" "ab" "c" "d"]
}

func ExampleRegexp_Parse() {
	re := posix.MustCompile(`(x|y|xy)*`)
	fmt.Println(re.Parse("xy"))
	fmt.Println(re.Bits("xy"))
	fmt.Println(re.Parse("xz"))
	// Output:
	// Stars[Right(Right(Seq(x, y)))] <nil>
	// 0111 <nil>
	// <nil> no match at offset 1: found "z", expected `[xy]` or the end of the text
}

func ExampleRegexp_All() {
	for m := range posix.MustCompile(`\b(\w)\w*`).All(posix.Input{Text: "one two three", From: 1}) {
		fmt.Println(m.Text(), m.AppendIndex(nil))
	}
	// Output:
	// two [4 7 4 5]
	// three [8 13 8 9]
}

func ExampleResult_Captures() {
	const text = "1;22;"
	m, _ := posix.MustCompile(`(([0-9]+);)+`).Search(posix.Input{Text: text})
	for _, round := range m.Captures().Children {
		number := round.Children[0]
		fmt.Println(text[number.Start:number.End], number.Start, number.End)
	}
	// Output:
	// 1 0 1
	// 22 2 4
}

func ExampleCompileOptions() {
	re, err := posix.CompileOptions(`\<\([[:alpha:]]\)[[:alpha:]]\{3\}\>`, posix.Options{Dialect: syntax.BRE})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(re.FindAllStringSubmatch("über alle Berge", -1))
	// Output: [[über ü] [alle a]]
}

func ExampleOptions_greedy() {
	re, _ := posix.CompileOptions(`<(.+?)>`, posix.Options{Greedy: true})
	fmt.Println(re.FindStringSubmatch("<a><b>"))
	// Output: [<a> a]
}

func ExampleCompare() {
	for _, pattern := range []string{`(\d+)\.(\d+)`, `(?:LG|LGE)(\w+)`} {
		c, _ := posix.Compare(pattern, posix.Options{})
		fmt.Printf("%v %q %v %v\n", c.Differ, c.Text, c.POSIX, c.Greedy)
	}
	// Output:
	// false "" [] []
	// true "LGEa" [0 4 3 4] [0 4 2 4]
}

func ExampleRegexp_Unmarshal() {
	var job struct {
		Start time.Time       `re:"day,layout=2 Jan 2006"`
		Laps  []time.Duration `re:"lap"`
	}
	re := posix.MustCompile(`(?P<day>[^:]+):(?: (?P<lap>\S+))*`)
	fmt.Println(re.Unmarshal("3 Mar 2025: 1m2s 59s", &job), job.Start.Weekday(), job.Laps)
	fmt.Println(re.Unmarshal("3 Mar 2025: 1m2s 59", &job))
	// Output:
	// <nil> Monday [1m2s 59s]
	// field Laps[1]: `59` at offset 17: time: missing unit in duration "59"
}

// A look sees the text around a match, and the groups still follow the POSIX rule.
func Example_lookaround() {
	re := posix.MustCompile(`(?<=width: )(\d+)(m|mm)(\w*)(?![^;]*!important)`)
	fmt.Printf("%q\n", re.FindStringSubmatch("width: 5mm !important; width: 12mm;"))
	// Output: ["12mm" "12" "mm" ""]
}

func ExampleResult_AppendRecord() {
	re := posix.MustCompile(`(?P<at:time(unix)>\d+) (?P<size:int>[\w-]+)`)
	for m := range re.All(posix.Input{Text: "1740996942 0x1f, 60 -"}) {
		record, err := m.AppendRecord(nil)
		fmt.Printf("%s %v\n", record, err)
	}
	// Output:
	// {"at":"2025-03-03T10:15:42Z","size":31} <nil>
	// {"at":"1970-01-01T00:01:00Z","size":null} <nil>
}
