package view

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/syntax"
)

// program takes the imports from the library, the source, the text, and the body of main.
const program = `package main

import (
	"fmt"
	"log"

%s)

const source = %s

const text = %s

func main() {
%s}
`

const stopOnError = `	if err != nil {
		log.Fatal(err)
	}
`

const addHook = `	lx, err = lx.WithHooks(lexer.Indentation("MARGIN", "INDENT", "DEDENT"))
` + stopOnError

const printTokens = `	s := lx.Scanner([]byte(text))
	s.Recover = true
	for t := range s.All() {
		fmt.Println(t.Pos(), t)
	}
	if err := s.Err(); err != nil {
		log.Fatal(err)
	}
`

const printMatches = `	for _, groups := range re.FindAllStringSubmatch(text, -1) {
		fmt.Printf("%q\n", groups)
	}
`

const printParse = `	m, found := re.Search(posix.Input{Text: text})
	if !found {
		log.Fatal("no part of the text matches")
	}
	fmt.Println(m.Bits(), m.Value())
`

// code returns a Go program that does what the request's view does.
func code(r Request) Answer {
	imports, body := patternCode(r)
	if r.View == "tokens" {
		imports, body = lexerCode(r)
	}
	return Answer{Code: fmt.Sprintf(program, imports, literal(r.Source), literal(r.Text), body)}
}

func importLine(name string) string { return "\t\"github.com/bitlex/bitlex/" + name + "\"\n" }

func lexerCode(r Request) (imports, body string) {
	body = "\tlx, err := lexer.Compile(source)\n" + stopOnError
	if r.Indentation {
		body += addHook
	}
	return importLine("lexer"), body + printTokens
}

func patternCode(r Request) (imports, body string) {
	imports = importLine("posix")
	var fields []string
	if r.options().Dialect != syntax.Default {
		imports += importLine("syntax")
		fields = append(fields, "Dialect: syntax."+strings.ToUpper(r.Dialect))
	}
	if r.IgnoreCase {
		fields = append(fields, "IgnoreCase: true")
	}
	body = "\tre, err := posix.CompileOptions(source, posix.Options{" + strings.Join(fields, ", ") + "})\n" + stopOnError
	if r.View == "match" {
		return imports, body + printMatches
	}
	return imports, body + printParse
}

// literal returns s as a Go string, which is a raw one if that can hold s.
func literal(s string) string {
	if strconv.CanBackquote(strings.ReplaceAll(s, "\n", "")) {
		return "`" + s + "`"
	}
	return strconv.Quote(s)
}
