package lexer_test

import (
	"fmt"
	"strconv"

	"github.com/bitlex/bitlex/lexer"
)

// A recursive-descent calculator, with one token of look-ahead.
func Example_parser() {
	lx := lexer.MustCompile(`
		SPACE skip = \s+
		NUMBER     = \d+
		SYMBOL     = [+*()]`)
	for _, text := range []string{"2 * (3 + 4) + 1", "2 * + 3", "2 $"} {
		c := calculator{Scanner: lx.Scanner([]byte(text))}
		c.next()
		if n := c.sum(); c.more || c.Err() != nil || c.err != nil {
			c.fail("the end")
			fmt.Println(c.err)
		} else {
			fmt.Println(n)
		}
	}
	// Output:
	// 15
	// 1:5: expected a number
	// 1:3: no rule matches: unexpected "$"
}

type calculator struct {
	*lexer.Scanner
	more bool
	err  error
}

func (c *calculator) next() { c.more = c.Scan() }

func (c *calculator) eat(symbol string) bool {
	found := c.more && c.Token().Text() == symbol
	if found {
		c.next()
	}
	return found
}

func (c *calculator) fail(wanted string) {
	switch {
	case c.err != nil:
	case c.Err() != nil:
		c.err = c.Err()
	case c.more:
		c.err = fmt.Errorf("%v: expected %s", c.Token().Pos(), wanted)
	default:
		c.err = fmt.Errorf("%v: expected %s", c.Pos(), wanted)
	}
}

func (c *calculator) sum() int {
	n := c.product()
	for c.eat("+") {
		n += c.product()
	}
	return n
}

func (c *calculator) product() int {
	n := c.operand()
	for c.eat("*") {
		n *= c.operand()
	}
	return n
}

func (c *calculator) operand() int {
	if c.eat("(") {
		n := c.sum()
		if !c.eat(")") {
			c.fail(")")
		}
		return n
	}
	n, err := strconv.Atoi(c.Token().Text())
	if err != nil {
		c.fail("a number")
		return 0
	}
	c.next()
	return n
}
