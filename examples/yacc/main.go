// Yacc is a calculator whose parser goyacc has written from calc.y.
package main

//go:generate go run golang.org/x/tools/cmd/goyacc@v0.54.0 -l -v "" -o parser.go calc.y

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/lexer"
)

var rules = lexer.MustCompile(`
	NUMBER     = \d+
	SYMBOL     = [-+*()]
	SPACE skip = \s+`)

// The kinds, in the order of the rules.
const (
	number lexer.Kind = iota
	symbol
)

// tokens is the yyLexer that the parser reads.
type tokens struct {
	*lexer.Scanner
	result int
	err    error
}

func (s *tokens) Lex(value *yySymType) int {
	s.Scan()
	switch t := s.Token(); t.Kind() {
	case number:
		var err error
		if value.n, err = strconv.Atoi(t.Text()); err != nil {
			s.Error("the number is too large")
		}
		return NUMBER
	case symbol:
		return int(t.Bytes()[0])
	}
	return 0 // yacc's end of input
}

// Error keeps the first fault. The scanner's comes before the parser's, which it causes.
func (s *tokens) Error(why string) {
	at := s.Token().Pos()
	if s.Token().Kind() == lexer.EndOfInput {
		at = s.Pos()
	}
	s.err = cmp.Or(s.err, s.Err(), fmt.Errorf("%v: %s", at, why))
}

func evaluate(text string) (int, error) {
	s := &tokens{Scanner: rules.Scanner([]byte(text))}
	yyParse(s)
	return s.result, cmp.Or(s.err, s.Err())
}

func main() {
	n, err := evaluate(strings.Join(os.Args[1:], " "))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(n)
}
