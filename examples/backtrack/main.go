// Backtrack is a hand-written parser that tries one reading and then another: after
// "(", only the "=>" tells a function's parameters from an expression.
package main

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/bitlex/bitlex/lexer"
)

var rules = lexer.MustCompile(`
	NAME       = \w+
	OPEN       = \(
	CLOSE      = \)
	COMMA      = ,
	PLUS       = \+
	ARROW      = =>
	SPACE skip = \s+`)

// The kinds, in the order of the rules.
const (
	name lexer.Kind = iota
	open
	closing
	comma
	plus
	arrow
)

// A parser's current token is the one that it has not yet eaten.
type parser struct{ *lexer.Scanner }

func (p parser) eat(k lexer.Kind) bool {
	found := p.Token().Kind() == k
	if found {
		p.Scan()
	}
	return found
}

func (p parser) expected(what string) error {
	if p.Err() != nil {
		return p.Err()
	} else if p.Token().Kind() == lexer.EndOfInput {
		return fmt.Errorf("%v: expected %s", p.Pos(), what)
	}
	return fmt.Errorf("%v: expected %s", p.Token().Pos(), what)
}

// parameters reads "(a, b) =>", or else nothing.
func (p parser) parameters() (names []string, ok bool) {
	start := p.Mark()
	defer p.Release(start)
	for ok = p.eat(open); ok; {
		names = append(names, p.Token().Text())
		if ok = p.eat(name); !p.eat(comma) {
			break
		}
	}
	if ok && p.eat(closing) && p.eat(arrow) {
		return names, true
	}
	_ = p.Rewind(start) // Only a stream can lose a mark.
	return nil, false
}

func (p parser) expression() (string, error) {
	if names, ok := p.parameters(); ok {
		body, err := p.expression()
		return fmt.Sprintf("(lambda (%s) %s)", strings.Join(names, " "), body), err
	}
	left, err := p.operand()
	if err != nil || !p.eat(plus) {
		return left, err
	}
	right, err := p.expression()
	return fmt.Sprintf("(+ %s %s)", left, right), err
}

func (p parser) operand() (string, error) {
	if text := p.Token().Text(); p.eat(name) {
		return text, nil
	} else if !p.eat(open) {
		return "", p.expected("a name or (")
	}
	inner, err := p.expression()
	if err == nil && !p.eat(closing) {
		err = p.expected(")")
	}
	return inner, err
}

func parse(text string) (string, error) {
	p := parser{rules.Scanner([]byte(text))}
	p.Scan()
	tree, err := p.expression()
	if err == nil && (p.Token().Kind() != lexer.EndOfInput || p.Err() != nil) {
		err = p.expected("the end")
	}
	return tree, err
}

func main() {
	tree, err := parse(strings.Join(os.Args[1:], " "))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree)
}
