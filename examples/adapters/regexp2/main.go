// Regexp2 lets bitlex difftest try github.com/dlclark/regexp2, in the mode that follows the
// engine which --like names:
//
//	bitlex difftest --like ecmascript -- go -C examples/adapters/regexp2 run .
//
// It is a module of its own, so that regexp2 is no dependency of the library.
package main

import (
	"log"
	"os"

	"github.com/dlclark/regexp2/v2"

	"github.com/bitlex/bitlex/proptest/difftest"
)

// The default mode follows .NET, whose syntax and rules are near to PCRE's, but not the same.
var modes = map[difftest.Like]regexp2.RegexOptions{
	difftest.ECMAScript: regexp2.ECMAScript | regexp2.Unicode,
	difftest.Go:         regexp2.RE2,
	difftest.PCRE:       regexp2.None,
}

func match(c difftest.Case) (difftest.Answer, error) {
	options, ok := modes[c.Like]
	if !ok || c.NotBOL || c.NotEOL || c.Tree {
		return difftest.Answer{}, difftest.ErrUnsupported
	}
	if c.Options.IgnoreCase {
		options |= regexp2.IgnoreCase
	}
	if c.Options.Newline {
		options |= regexp2.Multiline
	}
	// By default, regexp2 numbers the named groups after all the others.
	re, err := regexp2.Compile(c.Pattern, options, regexp2.OptionMaintainCaptureOrder())
	if err != nil {
		return difftest.Answer{Refusal: err.Error()}, nil
	}
	m, err := re.FindStringMatch(c.Input)
	if m == nil {
		return difftest.Answer{}, err
	}
	return difftest.Answer{Index: offsets(m)}, nil
}

// offsets returns the start and the end of each group in bytes, with -1 for an unset one.
func offsets(m *regexp2.Match) []int {
	var index []int
	for _, group := range m.Groups() {
		if len(group.Captures) == 0 {
			index = append(index, -1, -1)
			continue
		}
		start, length := group.ByteRange()
		index = append(index, start, start+length)
	}
	return index
}

func main() {
	if err := difftest.Serve(os.Stdout, os.Stdin, match); err != nil {
		log.Fatal(err)
	}
}
