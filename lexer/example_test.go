package lexer_test

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

func Example() {
	lx := lexer.MustCompile(`
		SPACE skip = \s+
		NAME       = [a-z]+
		SIZE       = (?P<n>\d+)(?P<unit>px|em)`)
	s := lx.Scanner([]byte("width 12px"))
	for s.Scan() {
		t := s.Token()
		unit, _ := t.Group("unit")
		fmt.Printf("%v %v %q\n", t.Pos(), t, unit)
	}
	if err := s.Err(); err != nil {
		fmt.Println(err)
	}
	// Output:
	// 1:1 NAME "width" ""
	// 1:7 SIZE "12px" "px"
}

func ExampleLexer_Tokenize() {
	lx, _ := lexer.New([]lexer.Rule{{Name: "AB", Pattern: "ab"}, {Name: "A", Pattern: "a"}, {Name: "BC", Pattern: "bc"}}, posix.Options{})
	tokens, err := lx.Tokenize([]byte("abc")) // Munch would take ab, and be stuck.
	fmt.Println(tokens, tokens[1].Value(), err)
	// Output: [A "a" BC "bc"] Seq(b, c) <nil>
}

func ExampleLexer_StreamScanner() {
	s := lexer.MustCompile("WORD = [a-z]+\nSPACE skip = [ ]").StreamScanner(strings.NewReader("so ?! far"))
	s.Recover = true
	for t := range s.All() {
		fmt.Println(t)
	}
	// Output:
	// WORD "so"
	// ERROR "?!"
	// WORD "far"
}

func ExampleScanner_Mark() {
	s := lexer.MustCompile("WORD = \\w+\nSPACE skip = \\s").Scanner([]byte("one two three"))
	s.Scan()
	m := s.Mark()
	s.Scan()
	fmt.Println(s.Token(), s.Rewind(m), s.Token())
	// Output: WORD "two" <nil> WORD "one"
}

func ExampleDocument() {
	d := lexer.MustCompile("WORD = \\w+\nSPACE skip = \\s").Document([]byte("one two three"))
	change, _ := d.Edit(5, 6, " ")
	for t := range d.TokensIn(change.Start, change.End) {
		fmt.Println(t.Pos(), t)
	}
	// Output:
	// 1:5 WORD "t"
	// 1:7 WORD "o"
}

func ExampleToken_AppendIndex() {
	lx := lexer.MustCompile("SPACE skip = [ ]+\nSIZE = (?P<n>[0-9]+)(?P<unit>px|em)")
	unit, err := lx.GroupNumber("SIZE", "unit")
	if err != nil {
		fmt.Println(err)
		return
	}
	input := []byte("12px 3em")
	var index []int
	for t := range lx.Scanner(input).All() {
		index = t.AppendIndex(index[:0])
		fmt.Println(index, string(input[index[2*unit]:index[2*unit+1]]))
	}
	_, err = lx.GroupNumber("SIZE", "units")
	fmt.Println(err)
	// Output:
	// [0 4 0 2 2 4] px
	// [5 8 5 6 6 8] em
	// unknown group `units` in rule SIZE on line 2
}

// This hook takes a Hollerith constant of Fortran, whose number says how many bytes follow.
func ExampleNewHook() {
	hollerith := lexer.NewHook(func(c *lexer.Call, none struct{}) struct{} {
		digits, _ := c.Group("length")
		n, err := strconv.Atoi(digits)
		c.Fail(err)
		c.Take(n)
		return none
	}, "TEXT")
	lx, err := lexer.MustCompile("TEXT = (?P<length>\\d+)H\nCOMMA skip = ,").WithHooks(hollerith)
	if err != nil {
		fmt.Println(err)
		return
	}
	s := lx.Scanner([]byte("3Ha,b,1H,,9Hshort"))
	for t := range s.All() {
		fmt.Println(t)
	}
	fmt.Println(s.Err())
	// Output:
	// TEXT "3Ha,b"
	// TEXT "1H,"
	// 1:13: out of reach: a hook cannot take 9 bytes here in TEXT, begun at 1:11
}

func ExampleIndentation() {
	rules := lexer.MustCompile("WORD = \\w+\nBREAK skip = (\\n[ ]*)+\nBREAK skip at-end")
	lx, err := rules.WithHooks(lexer.Indentation("BREAK", "INDENT", "DEDENT"))
	if err != nil {
		fmt.Println(err)
		return
	}
	for t := range lx.Document([]byte("a\n  b")).Tokens() {
		fmt.Println(t.Pos(), t)
	}
	// Output:
	// 1:1 WORD "a"
	// 2:3 INDENT ""
	// 2:3 WORD "b"
	// 2:4 DEDENT ""
}

func ExampleHeredoc() {
	rules := lexer.MustCompile(`
		OPEN       = <<(?P<tabs>-?)(?:(?P<joined>(?P<tag>\w+))|'(?P<tag>\w+)')
		WORD       = \w+
		SPACE skip = [ \t]+
		BREAK skip = \n`)
	lx, err := rules.WithHooks(lexer.Heredoc("OPEN", "BREAK", "BODY"))
	if err != nil {
		fmt.Println(err)
		return
	}
	for t := range lx.StringScanner("cat <<A <<-B\nx\nA\n\ty\n\tB\nls").All() {
		fmt.Println(t)
	}
	// Output:
	// WORD "cat"
	// OPEN "<<A"
	// OPEN "<<-B"
	// BODY "x\nA\n"
	// BODY "\ty\n\tB\n"
	// WORD "ls"
}

func ExampleToken_Message() {
	lx := lexer.MustCompile(`
		WORD       = \w+
		SPACE skip = \s+
		STRING     = "[^"\n]*"
		OPEN error("unterminated string") = "[^"\n]*`)
	s := lx.Scanner([]byte("say \"hi\nbye"))
	s.Recover = true
	for t := range s.All() {
		if t.Kind() == lexer.Unmatched {
			fmt.Println(t.Pos(), t.Message())
			continue
		}
		fmt.Println(t)
	}
	// Output:
	// WORD "say"
	// 1:5 unterminated string
	// WORD "bye"
}

func ExampleToken_AppendRecord() {
	lx := lexer.MustCompile(`
SPACE skip = \s+
PAIR       = (?P<name>\w+)=(?P<value:float>\S+)`)
	for t := range lx.Scanner([]byte("a=.5 b=NaN")).All() {
		record, err := t.AppendRecord(nil)
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Printf("%s\n", record)
	}
	// Output:
	// {"name":"a","value":0.5}
	// field value: `NaN` at offset 7: invalid syntax for a float
}

func ExampleScanner_ResetString() {
	s := lexer.MustCompile("WORD = [a-z]+\nSPACE skip = \\s+").StringScanner("")
	for _, line := range []string{"one two", "three"} {
		s.ResetString(line)
		words := 0
		for s.Scan() {
			words++
		}
		fmt.Println(words, s.Err())
	}
	// Output:
	// 2 <nil>
	// 1 <nil>
}
