package main

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/lexer"
	"github.com/vektah/gqlparser/v2/ast"
	gql "github.com/vektah/gqlparser/v2/lexer"
)

// This file has the rows of short inputs, where the cost of starting a scanner counts.

const (
	oneScan   = "one scan"
	withReset = "`Reset`"
)

var graphQLRules = subject{name: "graphql"}

func (b *bench) shortRows() []row {
	speed := func(name string, floor float64, goal string, s setup) row {
		return row{name: name, unit: mbPerSecond, floor: floor, goal: goal, variants: single(s)}
	}
	return []row{
		speed("Scanner, GraphQL of 90 bytes", 0.7, "2x", graphQL(0, graphQLLibrary)),
		speed("Scanner, GraphQL of 10 KB", 1.3, "2.5x", graphQL(10e3, graphQLLibrary)),
		speed("Scanner, a new one for each line", 0.5, "0.9x", b.newOverReset),
		speed("Generated scanner, GraphQL of 90 bytes", 1, "2x", graphQL(0, b.graphQLGenerated)),
		speed("Generated scanner, GraphQL of 10 KB", 1.5, "2.5x", graphQL(10e3, b.graphQLGenerated)),
		speed("Generated scanner, a new one for each line", 0.4, "0.7x", b.newOverOneScan),
	}
}

// graphQL sets one of our scanners against gqlparser's lexer. Each input gets a new scanner, and
// has as many queries as it takes to pass size.
func graphQL(size int, ours func(inputs []string) contestant) setup {
	return func() (float64, []contestant) {
		r := newRandom()
		var inputs []string
		total := 0
		for total < inputBytes() {
			input := r.query()
			for len(input) < size {
				input += "\n" + r.query()
			}
			inputs = append(inputs, input)
			total += len(input)
		}
		return float64(total) / 1e6, []contestant{ours(inputs), gqlparser(inputs)}
	}
}

// tokenSum is what a token of GraphQL adds to an answer.
func tokenSum(kind gql.Type, line, column int, value string) int {
	sum := int(kind)*column + 3*line + 7*len(value)
	if value != "" {
		sum += int(value[0])
	}
	return sum
}

func gqlparser(inputs []string) contestant {
	sources := make([]ast.Source, len(inputs))
	for i, input := range inputs {
		sources[i].Input = input
	}
	return inProcess("gqlparser", func() answer {
		count, sum := 0, 0
		for i := range sources {
			lx := gql.New(&sources[i])
			for {
				t, err := lx.ReadToken()
				if err != nil {
					panic(err)
				}
				if t.Kind == gql.EOF {
					break
				}
				count++
				sum += tokenSum(t.Kind, t.Pos.Line, t.Pos.Column, t.Value)
			}
		}
		return answer{int64(count), int64(sum)}
	})
}

// graphQLLibrary gives the tokens as gqlparser does: punctuation has no value, and the value and
// the column of a string are those of the text inside its quotes.
func graphQLLibrary(inputs []string) contestant {
	lx := rulesOf(graphQLRules)
	return inProcess(us, func() answer {
		count, sum := 0, 0
		for _, input := range inputs {
			s := lx.StringScanner(input)
			for s.Scan() {
				t := s.Token()
				kind := gql.Type(t.Kind() + 1)
				p := t.Pos()
				value := ""
				if kind >= gql.Name {
					value = t.Text()
				}
				if kind == gql.String {
					value = value[1 : len(value)-1]
					p.Column++
				}
				count++
				sum += tokenSum(kind, p.Line, p.Column, value)
			}
			check(s.Err())
		}
		return answer{int64(count), int64(sum)}
	})
}

func (b *bench) graphQLGenerated(inputs []string) contestant {
	program := b.generatedWorker("graphql", rulesOf(graphQLRules), false, "graphql", "")
	return b.worker(us, program, b.temporary(strings.Join(inputs, parting)))
}

// newOverOneScan sets a new generated scanner for each line of Go against one scan of all the lines.
func (b *bench) newOverOneScan() (float64, []contestant) {
	text := wholeLines(rulesOf(goRules), b.text(goRules.input))
	return mbOf(text), []contestant{b.linesGenerated(us, text, true), b.linesGenerated(oneScan, text, false)}
}

// newOverReset sets a new scanner of the library for each line of Go against one that is reset.
func (b *bench) newOverReset() (float64, []contestant) {
	lx := rulesOf(goRules)
	text := wholeLines(lx, b.text(goRules.input))
	lines := slices.Collect(bytes.Lines([]byte(text)))
	reused := lx.Scanner(nil)
	reset := func(input []byte) *lexer.Scanner {
		reused.Reset(input)
		return reused
	}
	whole := [][]byte{[]byte(text)}
	return mbOf(text), []contestant{linesLibrary(us, lines, lx.Scanner), linesLibrary(withReset, lines, reset), linesLibrary(oneScan, whole, reset)}
}

// wholeLines returns text without its tokens of several lines, so that each line can be scanned alone.
func wholeLines(lx *lexer.Lexer, text string) string {
	var kept strings.Builder
	from := 0
	for t := range lx.Scanner([]byte(text)).All() {
		if strings.Contains(t.Text(), "\n") {
			start, end := t.Span()
			kept.WriteString(text[from:start])
			from = end
		}
	}
	return kept.String() + text[from:]
}

// linesLibrary does what peers/lines.go.txt does, with the scanners that a function gives.
func linesLibrary(name string, inputs [][]byte, scanner func([]byte) *lexer.Scanner) contestant {
	return inProcess(name, func() answer {
		count, sum := 0, 0
		for _, input := range inputs {
			s := scanner(input)
			for s.Scan() {
				t := s.Token()
				start, end := t.Span()
				count++
				sum += end - start + 7*int(t.Kind())
			}
			check(s.Err())
		}
		return answer{int64(count), int64(sum)}
	})
}

func (b *bench) linesGenerated(name, text string, byLine bool) contestant {
	program := b.generatedWorker("go", rulesOf(goRules), false, "lines", "")
	return b.worker(name, program, b.temporary(text), strconv.FormatBool(byLine))
}
