package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/bitlex/bitlex/bench/internal/corpus"
	"github.com/bitlex/bitlex/posix"
)

// kinds returns the works on which a cache of states helps least. Every run compiles.
func kinds() []work {
	return []work{
		{name: "Groups, cache missing", floor: 0.8, goal: "3x", unit: "MB", variants: cacheMissing},
		{name: "Groups, nested stars", floor: 0.8, goal: "20x", unit: "MB", variants: nestedStars},
		{name: "Groups, counter in a star", floor: 0.8, goal: "2x", unit: "MB", variants: counterInStar},
		{name: "Groups, counter between stars", floor: 0.8, goal: "2x", unit: "MB", variants: counterBetweenStars},
		{name: "Groups, counter in a star, by line", floor: 0.04, goal: "0.5x", unit: "MB", variants: counterByLine},
		{name: "Reader, leading counter", floor: 0.8, goal: "5x", unit: "MB", variants: leadingCounter},
		{name: "Compile and run once, short text", floor: 0.15, goal: "1x", unit: "k", variants: runOnce},
	}
}

// A sample is a text, whole or in lines, with its name in the table.
type sample struct {
	name  string
	lines []string
}

func sized(what, text string) sample {
	if len(text) < 1000 {
		return sample{fmt.Sprintf("%d bytes of %s", len(text), what), []string{text}}
	}
	return sample{fmt.Sprintf("%d KB of %s", len(text)/1000, what), []string{text}}
}

var opticks = sync.OnceValue(func() string { return must(corpus.Prose()) })

func prose(size int) sample { return sized("prose", opticks()[:size]) }

func proseLines(size, width int) sample {
	return sample{fmt.Sprintf("lines of %d bytes", width), corpus.Cut(opticks()[:size], width)}
}

// coins has an a 26 from the end, or the anchored patterns would have no groups to find.
func coins(size int) sample {
	r := random{rand.New(rand.NewPCG(1, 1))}
	text := []byte(r.several(size, size, "", func() string { return r.pick("a", "b") }))
	text[size-26] = 'a'
	return sized("random text", string(text))
}

func cacheMissing() []variant {
	text := coins(60_000)
	return []variant{
		groupsOf(`^(?:(a|b)*a(a|b){25})$`, text),
		groupsOf(`(a|b)*a(a|b){25}`, text),
		groupsOf(`^((a|b)*a(a|b){25})$`, text),
		groupsOf(`^(?:(a|b)*a(a|b){25})$`, coins(300_000)),
		groupsOf(`^([ab]*)a([ab]{25})$`, text),
		groupsOf(`^(.*)a(.{18})b(.*)$`, text),
	}
}

func nestedStars() []variant {
	const stars = `(((aa)*|(aaa)*|(a{5})*|(a{11})*|a)*)*`
	text := sized("a's", strings.Repeat("a", 30_000))
	return []variant{
		groupsOf(`^`+stars+`$`, text),
		groupsOf(stars, text),
		groupsOf(`^(`+stars+`)$`, text),
		groupsOf(`^`+stars+`$`, sized("a's", strings.Repeat("a", 120_000))),
		groupsOf(`^(((aaa)*|(a{4})*|(a{7})*|(a{13})*|a)*)*$`, text),
		groupsOf(`^(((ab)*|((ab){3})*|((ab){5})*|((ab){7})*|a|b)*)*$`, sized("ab's", strings.Repeat("ab", 15_000))),
	}
}

func counterInStar() []variant {
	text := prose(60_000)
	return []variant{
		groupsOf(`^(.{20,80} )*(.*)$`, text),
		groupsOf(`(.{20,80} )*(.*)`, text),
		groupsOf(`^((.{20,80} )*(.*))$`, text),
		groupsOf(`^(.{20,80} )*(.*)$`, prose(180_000)),
		groupsOf(`^(.{10,50}[ ,.])*(.*)$`, text),
		groupsOf(`^(?:(.{1,72}) +)*(.*)$`, text),
	}
}

func counterBetweenStars() []variant {
	text := prose(60_000)
	return []variant{
		groupsOf(`^(.*) (.{40,120}) (.*)$`, text),
		groupsOf(`(.*) (.{40,120}) (.*)`, text),
		groupsOf(`^((.*) (.{40,120}) (.*))$`, text),
		groupsOf(`^(.*) (.{40,120}) (.*)$`, prose(180_000)),
		groupsOf(`^(.*)e(.{30,60})t(.*)$`, text),
		groupsOf(`^(.*)\b([^.]{20,90})[,;](.*)$`, text),
	}
}

func counterByLine() []variant {
	text := proseLines(60_000, 600)
	return []variant{
		groupsOf(`^(.{20,80} )*(.*)$`, text),
		groupsOf(`(.{20,80} )*(.*)`, text),
		groupsOf(`^((.{20,80} )*(.*))$`, text),
		groupsOf(`^(.{20,80} )*(.*)$`, proseLines(60_000, 200)),
		groupsOf(`^(.{20,80} )*(.*)$`, proseLines(60_000, 1200)),
		groupsOf(`^(.{10,50}[ ,.])*(.*)$`, text),
	}
}

func leadingCounter() []variant {
	text := prose(60_000)
	found := sized("prose, then zzz", text.lines[0]+"zzz")
	return []variant{
		readerOf(`.{0,40}zzz`, text),
		readerOf(`.{0,40}zzz`, found),
		readerOf(`(.{0,40})zzz$`, found),
		readerOf(`.{0,40}zzz`, prose(180_000)),
		readerOf(`[a-z ]{10,60}zzz`, text),
		readerOf(`e.{0,30}(zzz|qqq)`, text),
	}
}

func runOnce() []variant {
	const qgis = `(QGIS)/(\d)\.?0?(\d{1,2})\.?0?(\d{1,2})`
	ending := func(size int, end string) sample {
		return sized("prose with a match", opticks()[:size-len(end)]+end)
	}
	return []variant{
		once(qgis, prose(300)),
		once(qgis, ending(300, " QGIS/3.28.11")),
		once(qgis, prose(3000)),
		once(qgis, ending(3000, " QGIS/3.28.11")),
		once(`(Firefox|Chrome|Safari)/(\d+)\.(\d+)(?:\.(\d+))?`, ending(300, " Chrome/120.0.6099")),
		once(`(?i)(curl|wget)/(\d+)\.(\d+)`, prose(300)),
		once(`\b(\d{4})-(\d{2})-(\d{2})\b`, ending(300, " 2025-03-14")),
	}
}

// A finder is what posix.Regexp and regexp.Regexp have in common here.
type finder interface {
	matcher
	FindReaderIndex(io.RuneReader) []int
}

type search func(re finder, line string) []int

func groupsOf(pattern string, text sample) variant {
	return compiling(pattern, text, 1, finder.FindStringSubmatchIndex)
}

func readerOf(pattern string, text sample) variant {
	return compiling(pattern, text, 1, func(re finder, line string) []int { return re.FindReaderIndex(strings.NewReader(line)) })
}

// once counts in thousands of compilations, and makes enough of them to be timed.
func once(pattern string, text sample) variant {
	const times = 200
	v := compiling(pattern, text, times, finder.FindStringSubmatchIndex)
	return variant{v.name, func() (float64, []contestant) {
		_, all := v.contestants()
		return times / 1e3, all
	}}
}

// compiling compiles the pattern and searches every line, a number of times. The peer is
// regexp as programs use it, which may rightly end a match elsewhere. So the timed runs
// compare only starts, and whole spans are checked beforehand against Longest.
func compiling(pattern string, text sample, times int, find search) variant {
	name := "`" + pattern + "`, " + text.name
	with := func(name string, compile func() finder) contestant {
		return inProcess(name, func() (a answer) {
			for range times {
				re := compile()
				for _, line := range text.lines {
					a.add(span(find(re, line))[0], 0, 0)
				}
			}
			return a
		})
	}
	return variant{name, func() (float64, []contestant) {
		ours, longest, size := posix.MustCompile(pattern), regexp.MustCompile(pattern), 0
		longest.Longest()
		for i, line := range text.lines {
			if got, want := span(find(ours, line)), span(longest.FindStringIndex(line)); !slices.Equal(got, want) {
				panic(fmt.Sprintf("%s, line %d: bitlex gives %v, and regexp %v", name, i+1, got, want))
			}
			size += len(line)
		}
		return float64(times*size) / 1e6, []contestant{
			with("bitlex", func() finder { return posix.MustCompile(pattern) }),
			with("regexp", func() finder { return regexp.MustCompile(pattern) }),
		}
	}}
}

var noSpan = []int{-1, -1}

func span(index []int) []int {
	if index == nil {
		return noSpan
	}
	return index[:2]
}
