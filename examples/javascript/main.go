// Javascript prints the tokens of the JavaScript on standard input. Its lexer also serves a Document.
//
// Only a parser can always tell a regular expression from a division. This lexer goes by the token
// before, and for a closing bracket by the token before its opener. So it is wrong about a / in
// these places, where programs hardly ever have one:
//
//   - a division of the body of a function or a class, or of a variable named await or yield;
//   - a regular expression after the "of" of a loop, or after a block with a label or a case;
//   - a regular expression that starts a line after an import or a declaration with no semicolon.
//
// It does not know the HTML comments of old scripts. Its positions count U+0085 as the end of a
// line, which JavaScript does not.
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
	return lexer.MustCompile(rules).WithHooks(lexer.NewHook(open, "OPEN", "TEMPLATE_START"))
}

// open enters a bracket or a template. It first sets the mode that the closer's pop will return to.
// The stack of modes thus remembers all that matters, and the hook needs no state.
func open(c *lexer.Call, none struct{}) struct{} {
	inside, after := modesOf(c.Bytes()[0], c.Mode())
	c.SetMode(after)
	c.PushMode(inside)
	return none
}

// modesOf returns the modes inside a bracket and after its closer, given the mode before it.
func modesOf(opener byte, before string) (inside, after string) {
	switch {
	case opener == '`':
		return "template", "operator"
	case opener == '(' && before == "head":
		return "operand", "statement" // As in if (a) /b/.test(c).
	case opener == '{' && before != "operand":
		return "statement", "statement" // It is a block, and no object.
	}
	return "operand", "operator"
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
