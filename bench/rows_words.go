package main

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

// wordRows returns the rows whose patterns are long lists of words.
func (b *bench) wordRows() []row {
	return []row{
		{name: "Word list", unit: mbPerSecond, floor: 10, goal: "grep -F", variants: b.wordList},
		{name: "Start of a large set of words", unit: mbPerSecond, floor: 1, variants: startOfLargeSet},
		{name: "Set of 3,000 words, sixth search", unit: mbPerSecond, floor: 0.5, goal: "1x", variants: sixthSearch},
		{name: "`Tree`, a rule of 12,000 words", unit: mbPerSecond, floor: 0.02, variants: ruleOfWords(askTree)},
		{name: "`Captures`, a rule of 12,000 words", unit: mbPerSecond, floor: 0.02, variants: ruleOfWords(askCaptures)},
		{name: "List of 1,000 Chinese words", unit: mbPerSecond, floor: 0.5, goal: "1x", variants: b.chineseList},
		{name: "Package regexp, groups of 10,000 Chinese words", unit: mbPerSecond, floor: 0.8, goal: "2x", variants: b.chineseGroups},
	}
}

var longWord = regexp.MustCompile(`\b[a-z]{4,}\b`)

// randomWords takes one word in a hundred from the text, so that there is something to find.
func randomWords(n int, text string) []string {
	r := newRandom()
	own := longWord.FindAllString(text, -1)
	words := make([]string, n)
	for i := range words {
		words[i] = r.mostly(0.99, r.letters(4, 10, 'a', 26), r.pick(own...))
	}
	return words
}

// spelled puts each word into a format.
func spelled(format string, words []string) (patterns []string) {
	for _, word := range words {
		patterns = append(patterns, fmt.Sprintf(format, word))
	}
	return patterns
}

// wordList compiles in every run.
func (b *bench) wordList() []variant {
	text := prose(shrunk(50_000))
	words := randomWords(5000, text)
	list := strings.Join(words, "|")
	on := func(name, pattern string, opts posix.Options, grepFlags string) variant {
		return variant{name, func() (float64, []contestant) {
			ours := findingAll(us, text, func(text string, n int) [][]int {
				return must(posix.CompileOptions(pattern, opts)).FindAllStringIndex(text, n)
			})
			if opts.Greedy {
				// grep takes the longest word, so it is no peer here.
				return mbOf(text), []contestant{ours, compilingToFindAll(standard, pattern, text)}
			}
			return mbOf(text), []contestant{ours, compilingToFindAll(standardLongest, pattern, text), b.grepFixed(grepFlags, words, text)}
		}}
	}
	return []variant{
		on("the POSIX choice", list, posix.Options{}, ""),
		on("Perl's choice", list, perl, ""),
		on("between `\\b`s", `\b(?:`+list+`)\b`, posix.Options{}, "w"),
		on("between `\\b`s, Perl's choice", `\b(?:`+list+`)\b`, perl, ""),
		on("ignoring case", "(?i)"+list, posix.Options{}, "i"),
	}
}

func compilingToFindAll(compile func(string) finder, pattern, text string) contestant {
	return findingAll(goRegexp, text, func(text string, n int) [][]int { return compile(pattern).FindAllStringIndex(text, n) })
}

func (b *bench) grepFixed(flags string, words []string, text string) contestant {
	read := func(output string) (a answer) {
		for line := range strings.FieldsSeq(output) {
			offset, word, _ := strings.Cut(line, ":")
			start := must(strconv.Atoi(offset))
			a.add(start, start+len(word), 0)
		}
		return a
	}
	list := b.temporary(strings.Join(words, "\n") + "\n")
	return command("grep -F", read, "grep", "-Fob"+flags, "-f", list, b.temporary(text))
}

// startOfLargeSet compiles in every run. The peer has the alternation of the words, and a short
// text, since it tries every word at every place.
func startOfLargeSet() []variant {
	text := prose(300)
	on := func(format string, n int) variant {
		return variant{fmt.Sprintf("%d of `%s`", n, fmt.Sprintf(format, "word")), func() (float64, []contestant) {
			patterns := spelled(format, randomWords(shrunk(n), text))
			ours := inProcess(us, func() answer { return allInSet(must(posix.CompileSet(patterns, posix.Options{})), text) })
			return mbOf(text), []contestant{ours, compilingToFindAll(standardLongest, strings.Join(patterns, "|"), text)}
		}}
	}
	return []variant{on(`%s`, 120_000), on(`%s`, 20_000), on(`\b%s\b`, 20_000), on(`(?i:%s)`, 20_000)}
}

func allInSet(s *posix.Set, text string) (a answer) {
	for _, m := range s.All(posix.Input{Text: text}) {
		start, end := m.Span()
		a.add(start, end, 0)
	}
	return a
}

func whichInSet(s *posix.Set, text string) (a answer) {
	for _, i := range s.AppendMatches(nil, text) {
		a.add(i, 0, 0)
	}
	return a
}

const sixtiethSearch = "the sixtieth"

// sixthSearch shows whether a set goes on too long with the cheap start that builds nothing.
// Every run compiles the set, searches one text again and again, and times only the last search.
func sixthSearch() []variant {
	// With a planted word, that is the only one of the set that the text has.
	on := func(format, method string, search func(*posix.Set, string) answer, size int, planted string) variant {
		text := prose(size) + " " + planted
		words := randomWords(3000, cmp.Or(planted, text))
		name := fmt.Sprintf("`%s`, %s, %d bytes", fmt.Sprintf(format, "word"), method, size)
		if planted != "" {
			name += ", one match"
		}
		return variant{name, func() (float64, []contestant) {
			patterns := spelled(format, words)
			nth := func(name string, n int) contestant {
				return contestant{name: name, run: func() (answer, float64) {
					s := must(posix.CompileSet(patterns, posix.Options{}))
					for range n - 1 {
						search(s, text)
					}
					start := time.Now()
					a := search(s, text)
					return a, time.Since(start).Seconds()
				}}
			}
			return mbOf(text), []contestant{nth(us, 6), nth(sixtiethSearch, 60)}
		}}
	}
	return []variant{
		on(`%s`, "All", allInSet, 300, ""),
		on(`%s`, "All", allInSet, 3000, ""),
		on(`%s`, "All", allInSet, 30_000, ""),
		on(`%s`, "All", allInSet, 3000, "zebra"),
		on(`%s`, "All", allInSet, 30_000, "zebra"),
		on(`%s`, "AppendMatches", whichInSet, 300, ""),
		on(`%s`, "AppendMatches", whichInSet, 30_000, ""),
		on(`\b%s\b`, "All", allInSet, 3000, ""),
		on(`(?i:%s)`, "AppendMatches", whichInSet, 3000, ""),
	}
}

// ruleOfWords asks for the parts of tokens whose rule lists all the words that they may be.
// Most texts use few of the words. One that uses all overflows the cache, which slows the scan
// alone too, and so would hide the cost of the parts.
func ruleOfWords(ask tokenLoop) func() []variant {
	const few = 300
	on := func(name, format string, words []string, used int) variant {
		return variant{name, func() (float64, []contestant) {
			lx := lexer.MustCompile("SPACE skip = \\s+\nWORD = " + fmt.Sprintf(format, strings.Join(words, "|")))
			r := newRandom()
			tokens := shrunk(10_000)
			src := []byte(r.several(tokens, tokens, " ", func() string { return r.pick(words[:used]...) }))
			ours := inProcess(us, func() answer { return ask(lx)(lx.Scanner(src)) })
			scan := inProcess(scanAlone, func() answer { return scanAll(lx.Scanner(src)) })
			scanAll(lx.Scanner(src)) // Otherwise our first run would build the states of both.
			return float64(len(src)) / 1e6, []contestant{ours, unlike(scan)}
		}}
	}
	return func() []variant {
		words := randomWords(12_000, prose(50_000))
		return []variant{
			on("a plain list", `%s`, words, few),
			on("in a named group", `(?P<word>%s)`, words, few),
			on("with an ending", `(%s)(s|ed|ing)?`, words, few),
			on("ignoring case", `(?i:%s)`, words, few),
			on("in Chinese", `(%s)`, chineseWords(12_000), few),
			on("a text of all the words", `(%s)`, words, len(words)),
		}
	}
}

// chineseWords returns words in the characters of chinese.txt.
func chineseWords(n int) []string {
	r := newRandom()
	words := make([]string, n)
	for i := range words {
		words[i] = r.letters(2, 4, firstHan, hanLetters)
	}
	return words
}

// chineseLines returns lines of about 50 bytes, in which a share of the words is from a list.
func chineseLines(size int, words []string, share float64) []string {
	r := newRandom()
	word := func() string { return r.mostly(share, r.pick(words...), r.letters(1, 4, firstHan, hanLetters)) }
	return splitLines(fill(func() string { return r.several(4, 8, "", word) + "。" }, size, "\n"))
}

// onLines returns the job of asking a question of some lines.
func onLines(pattern, question string, lines []string, compiles int) job {
	return job{searchCase: searchCase{Pattern: pattern, Ask: question}, row: caseRow{Compiles: compiles}, lines: lines, times: 1}
}

const largeCache = "a cache of 256 MiB"

// chineseList shows whether the many classes of characters in a list make its states too large
// for the usual cache.
func (b *bench) chineseList() []variant {
	words := chineseWords(1000)
	list := strings.Join(words, "|")
	withLargeCache := func(pattern string) finder {
		return must(posix.CompileOptions(pattern, posix.Options{CacheBytes: 256 << 20}))
	}
	on := func(name, pattern, question string, share float64, compiles int) variant {
		return variant{name, func() (float64, []contestant) {
			j := onLines(pattern, question, chineseLines(shrunk(500_000), words, share), compiles)
			return j.units(), []contestant{inProcess(us, j.work(posixLibrary.compile)), inProcess(largeCache, j.work(withLargeCache))}
		}}
	}
	return []variant{
		on("all matches, warm", list, "all", 0.1, 0),
		on("all matches, compiling included", list, "all", 0.1, 1),
		on("most words are in the list", list, "all", 0.9, 0),
		on("whether a line has one", list, "whether", 0.1, 0),
		on("in a group", "("+list+")", "all groups", 0.1, 0),
		on("with an ending", "(?:"+list+")[。一-丿]?", "all", 0.1, 0),
	}
}

func (b *bench) chineseGroups() []variant {
	words := chineseWords(10_000)
	list := strings.Join(words, "|")
	on := func(name, pattern string, compiles int) variant {
		return variant{name, func() (float64, []contestant) {
			j := onLines(pattern, "groups", chineseLines(shrunk(10_000), words, 0.5), compiles)
			return j.units(), b.caseContestants(j, dropInLibrary)
		}}
	}
	return []variant{
		on("in a group, warm", "("+list+")", 0),
		on("in a group, compiling included", "("+list+")", 1),
		on("with the rest of the line", "("+list+")(.*)", 1),
		on("at the start of the line", "^("+list+")", 1),
	}
}
