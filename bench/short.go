package main

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/bitlex/bitlex/posix"
)

// shortTexts returns the works in which a warm pattern searches so little that the cost of a call,
// or of a match, counts for more than that of a byte.
func shortTexts() []work {
	return []work{
		{name: "Text too long to match", floor: 30, unit: "k", variants: tooLong},
		{name: "Short text, every place fails late", floor: 5, unit: "k", variants: failingLate},
		{name: "A few bytes, anchored", floor: 1.5, unit: "k", variants: fewBytes},
		{name: "A line, tiny pattern", floor: 1, unit: "k", variants: tinyPatterns},
		{name: "Dense matches", floor: 3, unit: "k", variants: denseMatches},
		{name: "Groups of a short record", floor: 2, unit: "k", variants: shortRecords},
	}
}

// A caller is what posix.Regexp and regexp.Regexp have in common here.
type caller interface {
	MatchString(string) bool
	FindStringIndex(string) []int
	FindAllStringIndex(string, int) [][]int
	FindStringSubmatchIndex(string) []int
}

// A call is one way to ask about a text. It returns a number that sums up the answer.
type call struct {
	name string
	ask  func(re caller, text string) int
}

var (
	callMatch  = call{"whether", func(re caller, text string) int { return oneIf(re.MatchString(text)) }}
	callFind   = call{"where", func(re caller, text string) int { return span(re.FindStringIndex(text))[1] }}
	callAll    = call{"all", func(re caller, text string) int { return len(re.FindAllStringIndex(text, -1)) }}
	callGroups = call{"groups", func(re caller, text string) int { return groupsSet(re.FindStringSubmatchIndex(text)) }}
)

// calling times a call on each of some texts in turn, and counts in thousands of calls.
func calling(c call, pattern string, texts ...string) variant {
	const bytesPerRun = 50_000
	size := len(strings.Join(texts, " "))
	times := max(bytesPerRun/size, 1)
	name := fmt.Sprintf("`%s`, %s, in %d bytes", pattern, c.name, size/len(texts))
	with := func(name string, re caller) contestant {
		return inProcess(name, func() (a answer) {
			sum := 0
			for range times {
				for _, text := range texts {
					sum += c.ask(re, text)
				}
			}
			a.add(sum, 0, 0)
			return a
		})
	}
	return variant{name, func() (float64, []contestant) {
		all := []contestant{with(us, posix.MustCompile(pattern)), with(goRegexp, regexp.MustCompile(pattern))}
		return float64(times*len(texts)) / 1e3, all
	}}
}

func tooLong() []variant {
	text := strings.ReplaceAll(opticks()[:1024], "\n", " ")
	return []variant{
		calling(callMatch, `^.{249}$`, text),
		calling(callMatch, `^.{249}$`, text[:400]),
		calling(callMatch, `^.{249}$`, strings.Repeat("é", 512)),
		calling(callFind, `\A[^\n]{1,200}\z`, text),
		calling(callGroups, `^(.{100})(.{0,100})$`, text),
	}
}

func failingLate() []variant {
	as := strings.Repeat("a", 25)
	return []variant{
		calling(callMatch, `(a+)*[b-z]`, as),
		calling(callFind, `(a+)*[b-z]`, as),
		calling(callAll, `(a+)*[b-z]`, as),
		calling(callMatch, `(a+)*[b-z]`, as+as+as+as),
		calling(callMatch, `(\w+\s?)+[.!?]`, "some words without an end"),
		calling(callFind, `[a-z]+\d`, "abcdefghijklmnopqrstuvwxyz"),
	}
}

func fewBytes() []variant {
	return []variant{
		calling(callMatch, `^net/`, "net/http", "os/exec", "fmt", "net/url"),
		calling(callMatch, `^net/`, "os/exec", "strings"),
		calling(callMatch, `^[0-9]+$`, "8080", "12", "x1", "443a"),
		calling(callFind, `^[0-9]+$`, "8080", "12", "x1", "443a"),
		calling(callMatch, `^(?:GET|PUT)\b`, "GET /", "POST /", "PUT /a"),
		calling(callMatch, `^Test[A-Z_]`, "TestAll", "Testing", "helper"),
		calling(callMatch, `\.go$`, "main.go", "go.mod", "a.c"),
	}
}

func tinyPatterns() []variant {
	lines := proseLines(7000, 70).lines
	return []variant{
		calling(callMatch, `e`, lines...),
		calling(callMatch, `x`, lines...),
		calling(callFind, `e`, lines...),
		calling(callFind, `x`, lines...),
		calling(callMatch, `,`, proseLines(3000, 30).lines...),
		calling(callMatch, ``, lines...),
		calling(callFind, ``, lines...),
		calling(callMatch, `.`, lines...),
		calling(callMatch, `\b`, lines...),
		calling(callFind, `\s*`, lines...),
	}
}

func denseMatches() (all []variant) {
	text := opticks()[:20_000]
	for _, pattern := range []string{`\w+`, `\s+`, `[aeiou]`, `e`, ``, `\b[a-z]+\b`, `[A-Za-z]\w*`, `[a-z]+ing|[a-z]+ed`} {
		all = append(all, calling(callAll, pattern, text))
	}
	return append(all, calling(callAll, `\w+`, proseLines(3000, 30).lines...))
}

func shortRecords() []variant {
	return []variant{
		calling(callGroups, `^(\w+);([^;]*);([^;]*);([^;]*);(\d*);([^;]*)$`, "17;pear;;;4;", "230;green apple;kg;;12;x", "9;fig;;;;"),
		calling(callGroups, `^(\S+) ([A-Z]+): (.*) \{([^}]*)\}$`, "06:25:22 INFO: the index is ready {store.go:40}"),
		calling(callGroups, `(\w+)=(\w+)`, "colour=green", "set size=12 now", "nothing here"),
		calling(callGroups, `(\d+)\.(\d+)\.(\d+)`, "go version 1.24.3 linux", "release 2.0"),
	}
}
