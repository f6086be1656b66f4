package main

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"

	"github.com/bitlex/bitlex/posix"
)

// literals returns the works on literals, on scripts other than Latin, and on large first searches.
func (b *bench) literals() []work {
	return []work{
		{name: "One rare literal", floor: 0.95, goal: "PCRE2 JIT", unit: "MB", variants: rareLiteral},
		{name: "Near misses of a literal", floor: 1, unit: "MB", variants: nearMisses},
		{name: "Other scripts", floor: 3, unit: "MB", variants: b.otherScripts},
		{name: "First search, counted class", floor: 1, unit: "k", variants: countedClass},
		{name: "Start of a large set of words", floor: 1, unit: "MB", variants: largeSet},
	}
}

func rareLiteral() (all []variant) {
	for _, c := range []struct{ pattern, match string }{
		{`Sherlock Holmes`, "Sherlock Holmes"},
		{`zq`, "zq"},
		{`the rest is silence`, "the rest is silence"},
		{`Холмс`, "Холмс"},
		{`ERROR: (\d+)`, "ERROR: 42"},
		{`\bWatson\b`, "Watson"},
	} {
		text := longProse(1e6) + " " + c.match
		all = append(all, searching(c.pattern, sized("prose", text).name, len(text), firstIn(text)))
	}
	return all
}

func nearMisses() (all []variant) {
	const size = 120_000
	r := random{rand.New(rand.NewPCG(1, 1))}
	on := func(pattern, match, what string, piece func() string) {
		var pieces strings.Builder
		for pieces.Len() < size {
			pieces.WriteString(piece())
		}
		text := pieces.String() + match
		all = append(all, searching(pattern, sized(what, text).name, len(text), firstIn(text)))
	}
	const word = "fooYbarZquux"
	on(word, word, "one near miss", func() string { return "foaYbarZquux" })
	on(word+`\d+`, word+"7", "one near miss", func() string { return "foaYbarZquux" })
	on(word, word, "misses at any byte", func() string {
		at := r.IntN(len(word))
		return word[:at] + "-" + word[at+1:]
	})
	on(`status=503 `, "status=503 ", "other statuses", func() string { return r.pick("status=500 ", "status=403 ", "status=502 ") })
	on(strings.Repeat("z", 20)+"e", "e", "z's", func() string { return "z" })
	on(`GATTACAGATTACA`, "GATTACAGATTACA", "DNA", func() string { return r.pick("A", "C", "G", "T") })
	return all
}

// inGreek spells a Cyrillic letter as a Greek one, and keeps any other character.
func inGreek(c rune) rune {
	const letters = 'ω' - 'α' + 1
	if 'а' <= c && c <= 'я' {
		return 'α' + (c-'а')%letters
	}
	return c
}

func (b *bench) otherScripts() []variant {
	const size = 200_000
	start := func(file string) string {
		text := b.text(file)
		return strings.ToValidUTF8(text[:min(size, len(text))], "")
	}
	on := func(pattern, script, text string) variant {
		return variant{"`" + pattern + "`, " + script, func() (float64, []contestant) {
			return float64(len(text)) / 1e6, []contestant{
				findingAll(us, text, posix.MustCompile(pattern).FindAllStringIndex),
				findingAll(goRegexp, text, regexp.MustCompile(pattern).FindAllStringIndex),
			}
		}}
	}
	cyrillic, chinese := start("cyrillic.txt"), start("chinese.txt")
	greek := strings.Map(inGreek, cyrillic)
	return []variant{
		on(`\pL{8,13}`, "Cyrillic", cyrillic),
		on(`[а-я]+[ая] [а-я]+`, "Cyrillic", cyrillic),
		on(`\p{Greek}+`, "Greek", greek),
		on(`\p{Ll}{3,}[αε]\PL`, "Greek", greek),
		on(`\p{Han}{4,6}`, "Chinese", chinese),
		on(`\pL+\pP`, "Chinese", chinese),
	}
}

func countedClass() []variant {
	run := func(piece string, n int) sample { return sized("a match", strings.Repeat(piece, n)) }
	return []variant{
		posixLibrary.once(`\w{256}`, run("word", 64)),
		posixLibrary.once(`\w{256}`, sized("prose with a match", opticks()[:3000]+strings.Repeat("word", 64))),
		posixLibrary.once(`[0-9a-f]{64}`, run("c0de", 16)),
		posixLibrary.once(`^[A-Za-z0-9+/]{340}==$`, sized("a match", strings.Repeat("Zm9v", 85)+"==")),
		posixLibrary.once(`key=(\w{100,200});`, sized("a match", "key="+strings.Repeat("word", 40)+";")),
	}
}

// largeSet compiles in every run. The peer has the alternation of the words, and a short text,
// since it tries every word at every place.
func largeSet() []variant {
	text := prose(300).lines[0]
	on := func(format string, n int) variant {
		return variant{fmt.Sprintf("%d of `%s`", n, fmt.Sprintf(format, "word")), func() (float64, []contestant) {
			patterns := randomWords(n, text)
			for i, word := range patterns {
				patterns[i] = fmt.Sprintf(format, word)
			}
			inSet := func(text string, _ int) (found [][]int) {
				for _, m := range must(posix.CompileSet(patterns, posix.Options{})).All(posix.Input{Text: text}) {
					found = append(found, m.AppendIndex(nil))
				}
				return found
			}
			inAlternation := func(text string, n int) [][]int {
				re := regexp.MustCompile(strings.Join(patterns, "|"))
				re.Longest()
				return re.FindAllStringIndex(text, n)
			}
			return float64(len(text)) / 1e6, []contestant{findingAll(us, text, inSet), findingAll(goRegexp, text, inAlternation)}
		}}
	}
	return []variant{on(`%s`, 120_000), on(`%s`, 20_000), on(`\b%s\b`, 20_000), on(`(?i:%s)`, 20_000)}
}
