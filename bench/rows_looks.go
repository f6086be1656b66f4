package main

import (
	_ "embed"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/dlclark/regexp2/v2"

	"github.com/bitlex/bitlex/posix"
)

const (
	looksPrefix = "Looks, "
	regexp2Peer = "regexp2"
)

// lookTable is like everydayTable, for patterns with lookaround or atomic groups.
//
//go:embed cases/looks.tsv
var lookTable string

var everydayLooks = sync.OnceValue(func() []everyday { return readEverydays(lookTable, compileRegexp2) })

// A lookSearch is a pattern, and the source of the megabyte in which all its matches are found.
type lookSearch struct{ name, pattern, source string }

func (b *bench) lookRows() []row {
	short := contest{looksPrefix + "everyday", everydayLooks, compilePerlsChoice, regexp2Peer, compileRegexp2}
	warm, once := warmCalls, oneCall
	warm.goal, once.goal = "5x", "1.5x"
	cutters, err := readCutters()
	return []row{
		{name: looksPrefix + "cutting text for language models", unit: mbPerSecond, floor: 5, goal: "15x", variants: b.lookVariants(cutters), absent: err},
		warm.rowOf(short, 2, 1),
		once.rowOf(short, 0.8, 0),
		{name: looksPrefix + "all matches in a megabyte", unit: mbPerSecond, floor: 5, goal: "30x", variants: b.lookVariants(wordsAndNumbers())},
	}
}

// wordsAndNumbers has each kind of look, before and after a word or a number.
func wordsAndNumbers() []lookSearch {
	all := []lookSearch{
		{pattern: `(?<=the )\w+`, source: "prose"},
		{pattern: `(?<!the )\bLight\b`, source: "prose"},
		{pattern: `\w+(?= of\b)`, source: "prose"},
		{pattern: `\bRays(?! of)`, source: "prose"},
		{pattern: `(?<=\bDegr\. )\d+`, source: "prose"},
		{pattern: `\d+(?= Inch)`, source: "prose"},
		{pattern: `(?<![\w.])\d+(?![\w.])`, source: "prose"},
		{pattern: `\b(?!the\b|and\b|of\b)[a-z]+\b`, source: "prose"},
		{pattern: `(?<=func )\w+`, source: "code"},
		{pattern: `\w+(?=\s*\()`, source: "code"},
		{pattern: `(?<=" )\d{3}(?= \d)`, source: "access.log"},
	}
	for i := range all {
		all[i].name = "`" + all[i].pattern + "`"
	}
	return all
}

// readCutters returns the patterns that cut text for language models, each in prose and in code.
func readCutters() (all []lookSearch, err error) {
	data, err := os.ReadFile(filepath.Join(*sharedDir, "patterns", "llm.jsonl"))
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(string(data)) {
		var cutter struct{ Name, Pattern string }
		if err := json.Unmarshal([]byte(line), &cutter); err != nil {
			return nil, err
		}
		all = append(all, lookSearch{cutter.Name, cutter.Pattern, "prose"}, lookSearch{cutter.Name, cutter.Pattern, "code"})
	}
	return all, nil
}

func (b *bench) lookVariants(searches []lookSearch) func() []variant {
	return func() (all []variant) {
		for _, s := range searches {
			all = append(all, variant{s.name + " in " + s.source, func() (float64, []contestant) { return b.allMatches(s) }})
		}
		return all
	}
}

// lastSentence ends each text, so that every pattern has a match however small -mb is.
const lastSentence = " Light and Rays at 42 Degr. 17 Min. pass the Prism of 3 Inches; func end()"

func (b *bench) megabyteOf(source string) string {
	size := shrunk(1e6)
	text := b.body(textSpec{Source: source, Bytes: 1e6})
	return start(strings.Repeat(text, size/len(text)+1), size) + lastSentence
}

// allMatches has each engine return the bounds of all matches in a string.
func (b *bench) allMatches(s lookSearch) (float64, []contestant) {
	text := b.megabyteOf(s.source)
	ours := must(posix.CompileOptions(s.pattern, posix.Options{Greedy: true}))
	theirs := must(regexp2.Compile(s.pattern, regexp2.RE2))
	warmed := func(name string, findAll func() [][]int) contestant {
		findAll()
		return inProcess(name, func() (a answer) {
			for _, match := range findAll() {
				a.add(match[0], match[1], 0)
			}
			return a
		})
	}
	return mbOf(text), []contestant{
		warmed(us, func() [][]int { return ours.FindAllStringIndex(text, -1) }),
		warmed(regexp2Peer, func() [][]int { return must(theirs.FindAllStringIndex(text, -1)) }),
	}
}

func compilePerlsChoice(pattern string) (matcher, error) {
	return posix.CompileOptions(pattern, posix.Options{Greedy: true})
}

// compileRegexp2 takes the option RE2, with which \w, \d, \s and $ mean what they do in Go.
func compileRegexp2(pattern string) (matcher, error) {
	re, err := regexp2.Compile(pattern, regexp2.RE2)
	return regexp2Matcher{re}, err
}

// A regexp2Matcher gives regexp2 the methods of Go's package.
type regexp2Matcher struct{ re *regexp2.Regexp }

func (m regexp2Matcher) MatchString(text string) bool { return must(m.re.MatchString(text)) }

func (m regexp2Matcher) FindStringSubmatchIndex(text string) (index []int) {
	match := must(m.re.FindStringMatch(text))
	if match == nil {
		return nil
	}
	index = make([]int, 0, 2*match.GroupCount())
	for _, group := range match.Groups() {
		start, length := group.ByteRange()
		index = append(index, start, start+length)
	}
	return index
}
