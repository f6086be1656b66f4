// Goregexp lets bitlex difftest try Go's regexp:
//
//	bitlex difftest -- go run ./examples/adapters/goregexp
package main

import (
	"log"
	"os"
	"regexp"

	"github.com/bitlex/bitlex/proptest/difftest"
)

func match(c difftest.Case) (difftest.Answer, error) {
	re, err := regexp.Compile(c.Pattern)
	if err != nil {
		return difftest.Answer{Refusal: err.Error()}, nil
	}
	if !c.Greedy {
		re.Longest()
	}
	return difftest.Answer{Index: re.FindStringSubmatchIndex(c.Input)}, nil
}

func main() {
	if err := difftest.Serve(os.Stdout, os.Stdin, match); err != nil {
		log.Fatal(err)
	}
}
