package view

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/syntax"
)

// program takes the further imports, the source, the text, and the body of main.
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

// printMatches takes the name of the text to search.
const printMatches = `	for _, groups := range re.FindAllStringSubmatch(%[1]s, -1) {
		fmt.Printf("%%q\n", groups)
	}
`

// printReferringMatches does the same for a pattern with back-references.
const printReferringMatches = `	for index, err := range re.All(posix.Input{Text: %[1]s}) {
		if err != nil {
			log.Fatal(err)
		}
		groups := make([]string, len(index)/2)
		for g := range groups {
			if index[2*g] >= 0 {
				groups[g] = %[1]s[index[2*g]:index[2*g+1]]
			}
		}
		fmt.Printf("%%q\n", groups)
	}
`

// eachLine takes what to do with a line.
const eachLine = `	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
%s	}
`

const printParse = `	m, found := re.Search(posix.Input{Text: text})
	if !found {
		log.Fatal("no part of the text matches")
	}
	fmt.Println(m.Bits(), m.Value())
`

// code returns a Go program that does what the request's view does, or else the errors of its source.
func (e *Engine) code(r Request) Answer {
	var imports, body string
	switch r.View {
	case "tokens":
		if lx, failure := e.compileRules(r); lx == nil {
			return failure
		}
		imports, body = lexerCode(r)
	case "match":
		re, expr, failure := compileSearch(r)
		if re == nil {
			return failure
		}
		imports, body = matchCode(r, expr.HasBackReferences())
		r.Text = strings.TrimPrefix(r.Text, byteOrderMark)
	default:
		if re, failure := compilePattern(r); re == nil {
			return failure
		}
		imports, body = compileCode(r, false)
		body += printParse
	}
	return Answer{Code: fmt.Sprintf(program, imports, literal(r.Source), literal(r.Text), body)}
}

func importLine(name string) string { return "\t\"github.com/bitlex/bitlex/" + name + "\"\n" }

func lexerCode(r Request) (imports, body string) {
	body = "\tlx, err := lexer.Compile(source)\n" + stopOnError
	if r.Indentation {
		body += addHook
	}
	return "\n" + importLine("lexer"), body + printTokens
}

// compileCode returns the code that compiles a pattern as re. Referring says that it has back-references.
func compileCode(r Request, referring bool) (imports, body string) {
	imports = "\n" + importLine("posix")
	compiler := "posix"
	if referring {
		imports += importLine("posix/backref")
		compiler = "backref"
	}
	var fields []string
	if r.options().Dialect != syntax.Default {
		imports += importLine("syntax")
		fields = append(fields, "Dialect: syntax."+strings.ToUpper(r.Dialect))
	}
	if r.IgnoreCase {
		fields = append(fields, "IgnoreCase: true")
	}
	if r.Greedy {
		fields = append(fields, "Greedy: true")
	}
	if r.Boolean {
		fields = append(fields, "Boolean: true")
	}
	body = fmt.Sprintf("\tre, err := %s.CompileOptions(source, posix.Options{%s})\n", compiler, strings.Join(fields, ", "))
	return imports, body + stopOnError
}

func matchCode(r Request, referring bool) (imports, body string) {
	imports, body = compileCode(r, referring)
	loop := printMatches
	if referring {
		loop = printReferringMatches
	}
	if r.Whole {
		return imports, body + fmt.Sprintf(loop, "text")
	}
	var indented strings.Builder
	for line := range strings.Lines(fmt.Sprintf(loop, "line")) {
		indented.WriteString("\t" + line)
	}
	return "\t\"strings\"\n" + imports, body + fmt.Sprintf(eachLine, indented.String())
}

// literal returns s as a Go string, which is a raw one if that can hold s.
func literal(s string) string {
	if strconv.CanBackquote(strings.ReplaceAll(s, "\n", "")) {
		return "`" + s + "`"
	}
	return strconv.Quote(s)
}
