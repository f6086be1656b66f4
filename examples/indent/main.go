// Indent gives Python's INDENT, DEDENT and NEWLINE tokens for standard input.
package main

import (
	"fmt"
	"io"
	"log"
	"os"

	"github.com/bitlex/bitlex/lexer"
)

// Inside brackets the depth is over 0, and line breaks mean nothing.
var rules = lexer.MustCompile(`
	BREAK           = \r?\n
	SPACE skip      = [ \t]+|#[^\r\n]*|\\\r?\n
	OPEN push(main) = [(\[{]
	CLOSE pop       = [)\]}]
	WORD            = \w+
	OPERATOR        = [-+*/=<>:,.]`)

const lineBreak lexer.Kind = 0

func layout(r io.Reader, emit func(string)) error {
	s := rules.StreamScanner(r)
	s.Balanced, s.Columns = true, lexer.ByteColumns
	columns, fresh := []int{1}, true // fresh while a logical line has no token
	for t := range s.All() {
		if t.Kind() == lineBreak {
			if !fresh && s.Depth() == 0 {
				emit("NEWLINE")
				fresh = true
			}
			continue
		}
		if at := t.Pos(); fresh {
			if at.Column > columns[len(columns)-1] {
				columns = append(columns, at.Column)
				emit("INDENT")
			}
			for ; at.Column < columns[len(columns)-1]; columns = columns[:len(columns)-1] {
				emit("DEDENT")
			}
			if at.Column != columns[len(columns)-1] {
				return fmt.Errorf("%v: the line matches no outer level", at)
			}
		}
		fresh = false
		emit(t.Text())
	}
	if s.Err() != nil {
		return s.Err()
	}
	if !fresh {
		emit("NEWLINE")
	}
	for range columns[1:] {
		emit("DEDENT")
	}
	return nil
}

func main() {
	if err := layout(os.Stdin, func(token string) { fmt.Println(token) }); err != nil {
		log.Fatal(err)
	}
}
