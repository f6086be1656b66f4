// Python prints the tokens of the Python on standard input. Its lexer also serves a Document.
//
// Its tokens are those of the module tokenize of Python 3.12, but that keywords have the name
// KEYWORD, an INDENT is empty, and the text of an f-string may be cut in other places.
package main

import (
	_ "embed"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/bitlex/bitlex/lexer"
)

//go:embed python.lex
var rules string

func newLexer() (*lexer.Lexer, error) {
	return lexer.MustCompile(rules).WithHooks(
		lexer.Indentation("MARGIN", "INDENT", "DEDENT"),
		lexer.NewHook(refuseNumber, "BAD_NUMBER"),
	)
}

var errBadNumber = errors.New("the number is malformed")

func refuseNumber(c *lexer.Call, none struct{}) struct{} {
	c.Fail(errBadNumber)
	return none
}

func main() {
	lx, err := newLexer()
	if err != nil {
		log.Fatal(err)
	}
	s := lx.StreamScanner(os.Stdin)
	s.Balanced = true
	for t := range s.All() {
		fmt.Println(t.Pos(), t)
	}
	if s.Err() != nil {
		log.Fatal(s.Err())
	}
}
