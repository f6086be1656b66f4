// Heredoc splits a shell script on standard input into words. The end of a heredoc is
// no regular language, so it is sought in the text ahead.
package main

import (
	"bytes"
	"fmt"
	"log"
	"math"
	"os"

	"github.com/bitlex/bitlex/lexer"
)

var rules = lexer.MustCompile(`
	HEREDOC    = <<(?P<tag>\w+)
	BREAK      = \n
	WORD       = [^\s<]+|<
	SPACE skip = [ \t]+`)

// The kinds, in the order of the rules.
const (
	heredoc lexer.Kind = iota
	lineBreak
)

func split(script []byte) (words []string, err error) {
	s := rules.Scanner(script)
	var pending []lexer.Token // the bodies start on the next line
	for t := range s.All() {
		switch t.Kind() {
		case heredoc:
			pending = append(pending, t)
		case lineBreak:
			for ; len(pending) > 0; pending = pending[1:] {
				text, err := body(s, pending[0])
				if err != nil {
					return words, err
				}
				words = append(words, text)
			}
		default:
			words = append(words, t.Text())
		}
	}
	if s.Err() == nil && len(pending) > 0 {
		return words, fmt.Errorf("%v: the heredoc has no body", pending[0].Pos())
	}
	return words, s.Err()
}

// body reads the lines up to the tag of start, and moves the scanner past them.
func body(s *lexer.Scanner, start lexer.Token) (string, error) {
	tag, _ := start.Group("tag")
	ahead, size := s.Peek(math.MaxInt), 0
	for line := range bytes.Lines(ahead) {
		if string(bytes.TrimSuffix(line, []byte("\n"))) == tag {
			return string(ahead[:size]), s.MoveTo(s.Offset() + size + len(line))
		}
		size += len(line)
	}
	return "", fmt.Errorf("%v: no line %s ends the heredoc", start.Pos(), tag)
}

func main() {
	var script bytes.Buffer
	if _, err := script.ReadFrom(os.Stdin); err != nil {
		log.Fatal(err)
	}
	words, err := split(script.Bytes())
	if fmt.Printf("%q\n", words); err != nil {
		log.Fatal(err)
	}
}
