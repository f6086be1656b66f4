package gen_test

import (
	"fmt"
	"regexp"
	"testing/fstest"

	"github.com/bitlex/bitlex/lexer/gen"
	"github.com/bitlex/bitlex/posix"
)

func ExampleLoadKinds() {
	files := fstest.MapFS{
		"calc.lex":    {Data: []byte("include numbers.lex\nPLUS = \\+")},
		"numbers.lex": {Data: []byte("NUMBER = [0-9]+")},
	}
	source, err := gen.LoadKinds("calc.lex", files.ReadFile, posix.Options{}, gen.Options{Package: "calc"})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%s\n", regexp.MustCompile(`Token(NUMBER|PLUS)`).FindAll(source, 2))
	// Output: [TokenNUMBER TokenPLUS]
}
