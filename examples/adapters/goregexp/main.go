// Goregexp lets bitlex difftest try Go's regexp:
//
//	bitlex difftest --features standard -- go run ./examples/adapters/goregexp
//	bitlex difftest --like go -- go run ./examples/adapters/goregexp
package main

import (
	"log"
	"os"
	"regexp"

	"github.com/bitlex/bitlex/proptest/difftest"
)

// flags returns what to put before the pattern, for the options of c.
func flags(c difftest.Case) (prefix string) {
	if c.Options.IgnoreCase {
		prefix += "(?i)"
	}
	if c.Options.Newline {
		prefix += "(?m)"
	}
	return prefix
}

func match(c difftest.Case) (difftest.Answer, error) {
	if c.NotBOL || c.NotEOL {
		return difftest.Answer{}, difftest.ErrUnsupported
	}
	re, err := regexp.Compile(flags(c) + c.Pattern)
	if err != nil {
		return difftest.Answer{Refusal: err.Error()}, nil
	}
	if !c.Greedy && c.Like == 0 {
		re.Longest()
	}
	return difftest.Answer{Index: re.FindStringSubmatchIndex(c.Input)}, nil
}

func main() {
	if err := difftest.Serve(os.Stdout, os.Stdin, match); err != nil {
		log.Fatal(err)
	}
}
