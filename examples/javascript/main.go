// Javascript prints the tokens of the JavaScript on standard input. Its lexer also serves a Document.
//
// Only the grammar can tell a regular expression from a division, so a hook follows as much of it
// as that takes.
//
// A text does not say whether it is a module or a script, and the two differ in two places. Here
// <!-- always starts a comment, as in a script. Outside all functions, a / after await starts a
// regular expression if its line has the end of one, as in a module.
//
// Positions count U+0085 as the end of a line, which JavaScript does not.
package main

import (
	_ "embed"
	"fmt"
	"log"
	"os"

	"github.com/bitlex/bitlex/lexer"
)

//go:embed javascript.lex
var rules string

func newLexer() (*lexer.Lexer, error) {
	lx := lexer.MustCompile(rules)
	return lx.WithHooks(newHook(lx))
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
