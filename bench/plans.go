package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/posix"
)

// plans returns the works on which a wrong choice of strategy costs most.
func (b *bench) plans() []work {
	return []work{
		{name: "Find in a loop", floor: 2, unit: "MB", variants: findInLoop},
		{name: "Word list", floor: 10, goal: "grep -F", unit: "MB", variants: b.wordList},
		{name: "Anchored at the end", floor: 2, unit: "MB", variants: anchoredAtEnd},
	}
}

// longProse returns size bytes of prose, or as many as -mb allows.
func longProse(size int) string {
	size = min(size, int(*megabytes*1e6))
	return strings.Repeat(opticks(), size/len(opticks())+1)[:size]
}

// searching times a use of a pattern that is already compiled, which gets through size bytes.
func searching(pattern, where string, size int, use func(locator) answer) variant {
	return variant{"`" + pattern + "`, " + where, func() (float64, []contestant) {
		ours, theirs := posix.MustCompile(pattern), regexp.MustCompile(pattern)
		return float64(size) / 1e6, []contestant{
			inProcess(us, func() answer { return use(ours) }), inProcess(goRegexp, func() answer { return use(theirs) })}
	}}
}

type locator interface{ FindStringIndex(string) []int }

func firstIn(text string) func(locator) answer {
	return func(re locator) (a answer) {
		a.addGroups(re.FindStringIndex(text))
		return a
	}
}

func findInLoop() (all []variant) {
	text := longProse(200_000)
	for _, pattern := range []string{`[a-z]{3,100} [a-z]{9}\b`, `[a-z]{3,65} [a-z]{9}\b`, `([a-z]{3,100} [a-z]{9})\b`, `\w{2,200}, \w+`} {
		all = append(all, searching(pattern, sized("prose", text).name, len(text), func(re locator) (a answer) {
			for from := 0; ; {
				m := re.FindStringIndex(text[from:])
				if m == nil {
					return a
				}
				a.add(from+m[0], from+m[1], 0)
				from += m[1]
			}
		}))
	}
	early := strings.Repeat("no match. ", 100) + "one different " + longProse(8e6)
	return append(all, searching(`[a-z]{3,65} [a-z]{9}\b`, "one match at 1 KB of "+sized("prose", early).name, 1000, firstIn(early)))
}

func anchoredAtEnd() (all []variant) {
	text := longProse(1e6) + " and so the end"
	for _, pattern := range []string{`\w$`, `[a-z]+$`, `(\w+) (\w+)$`, `(?i)\bEND\.?\s*$`, `(?:end|stop)\z`, `end$|stop$`} {
		all = append(all, searching(pattern, sized("prose", text).name, len(text), firstIn(text)))
	}
	return all
}

// randomWords takes one word in a hundred from the text, so that there is something to find.
func randomWords(n int, text string) []string {
	r, own := random{rand.New(rand.NewPCG(1, 1))}, regexp.MustCompile(`\b[a-z]{4,}\b`).FindAllString(text, -1)
	words := make([]string, n)
	for i := range words {
		words[i] = r.mostly(0.99, r.several(4, 10, "", func() string { return string('a' + r.Int32N(26)) }), r.pick(own...))
	}
	return words
}

// wordList compiles in every run.
func (b *bench) wordList() []variant {
	text := prose(50_000).lines[0]
	words := randomWords(5000, text)
	list := strings.Join(words, "|")
	on := func(name, pattern string, opts posix.Options, grepFlags string) variant {
		return variant{name, func() (float64, []contestant) {
			all := []contestant{
				findingAll(us, text, func(text string, n int) [][]int {
					return must(posix.CompileOptions(pattern, opts)).FindAllStringIndex(text, n)
				}),
				findingAll(goRegexp, text, func(text string, n int) [][]int {
					re := regexp.MustCompile(pattern)
					if !opts.Greedy {
						re.Longest()
					}
					return re.FindAllStringIndex(text, n)
				}),
			}
			if !opts.Greedy { // grep takes the longest word
				all = append(all, b.grepFixed(grepFlags, words, text))
			}
			return float64(len(text)) / 1e6, all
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

// grepFixed times whole runs of grep -F, the start of the process included.
func (b *bench) grepFixed(flags string, words []string, text string) contestant {
	const name = "grep -F"
	if _, err := exec.LookPath("grep"); err != nil {
		return contestant{name: name}
	}
	list, input := b.temporary(strings.Join(words, "\n")+"\n"), b.temporary(text)
	return inProcess(name, func() (a answer) {
		cmd := exec.Command("grep", "-Fob"+flags, "-f", list, input)
		cmd.Env = append(os.Environ(), "LC_ALL=C")
		out, err := cmd.Output()
		if err != nil {
			panic(fmt.Sprint(name, ": ", err))
		}
		for line := range strings.FieldsSeq(string(out)) {
			offset, word, _ := strings.Cut(line, ":")
			start := must(strconv.Atoi(offset))
			a.add(start, start+len(word), 0)
		}
		return a
	})
}
