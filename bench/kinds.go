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
	dropin "github.com/bitlex/bitlex/regexp"
)

// A library is one of our packages, as a contestant.
type library struct {
	compile func(pattern string) finder
	longest bool // It finds the leftmost-longest match.
}

var (
	posixLibrary  = library{compile: func(pattern string) finder { return posix.MustCompile(pattern) }, longest: true}
	regexpLibrary = library{compile: func(pattern string) finder { return dropin.MustCompile(pattern) }}
)

// kinds returns the works on which a cache of states helps least, for packages posix and regexp.
func kinds() []work {
	const dropInFloor = 0.7
	all := posixLibrary.kinds()
	for _, w := range regexpLibrary.kinds() {
		w.name, w.floor = "Package regexp: "+w.name, dropInFloor
		all = append(all, w)
	}
	return all
}

// kinds returns those works for one package. Every run compiles.
func (lib library) kinds() []work {
	return []work{
		{name: "Groups, cache missing", floor: 0.8, goal: "3x", unit: "MB", variants: lib.cacheMissing},
		{name: "Groups, nested stars", floor: 0.8, goal: "20x", unit: "MB", variants: lib.nestedStars},
		{name: "Groups, counter in a star", floor: 0.8, goal: "2x", unit: "MB", variants: lib.counterInStar},
		{name: "Groups, counter between stars", floor: 0.8, goal: "2x", unit: "MB", variants: lib.counterBetweenStars},
		{name: "Groups, counter in a star, by line", floor: 0.04, goal: "0.5x", unit: "MB", variants: lib.counterByLine},
		{name: "Reader, leading counter", floor: 0.8, goal: "5x", unit: "MB", variants: lib.leadingCounter},
		{name: "Compile and run once, short text", floor: 0.15, goal: "1x", unit: "k", variants: lib.runOnce},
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

func (lib library) cacheMissing() []variant {
	text := coins(60_000)
	return []variant{
		lib.groupsOf(`^(?:(a|b)*a(a|b){25})$`, text),
		lib.groupsOf(`(a|b)*a(a|b){25}`, text),
		lib.groupsOf(`^((a|b)*a(a|b){25})$`, text),
		lib.groupsOf(`^(?:(a|b)*a(a|b){25})$`, coins(300_000)),
		lib.groupsOf(`^([ab]*)a([ab]{25})$`, text),
		lib.groupsOf(`^(.*)a(.{18})b(.*)$`, text),
	}
}

func (lib library) nestedStars() []variant {
	const stars = `(((aa)*|(aaa)*|(a{5})*|(a{11})*|a)*)*`
	text := sized("a's", strings.Repeat("a", 30_000))
	return []variant{
		lib.groupsOf(`^`+stars+`$`, text),
		lib.groupsOf(stars, text),
		lib.groupsOf(`^(`+stars+`)$`, text),
		lib.groupsOf(`^`+stars+`$`, sized("a's", strings.Repeat("a", 120_000))),
		lib.groupsOf(`^(((aaa)*|(a{4})*|(a{7})*|(a{13})*|a)*)*$`, text),
		lib.groupsOf(`^(((ab)*|((ab){3})*|((ab){5})*|((ab){7})*|a|b)*)*$`, sized("ab's", strings.Repeat("ab", 15_000))),
	}
}

func (lib library) counterInStar() []variant {
	text := prose(60_000)
	return []variant{
		lib.groupsOf(`^(.{20,80} )*(.*)$`, text),
		lib.groupsOf(`(.{20,80} )*(.*)`, text),
		lib.groupsOf(`^((.{20,80} )*(.*))$`, text),
		lib.groupsOf(`^(.{20,80} )*(.*)$`, prose(180_000)),
		lib.groupsOf(`^(.{10,50}[ ,.])*(.*)$`, text),
		lib.groupsOf(`^(?:(.{1,72}) +)*(.*)$`, text),
	}
}

func (lib library) counterBetweenStars() []variant {
	text := prose(60_000)
	return []variant{
		lib.groupsOf(`^(.*) (.{40,120}) (.*)$`, text),
		lib.groupsOf(`(.*) (.{40,120}) (.*)`, text),
		lib.groupsOf(`^((.*) (.{40,120}) (.*))$`, text),
		lib.groupsOf(`^(.*) (.{40,120}) (.*)$`, prose(180_000)),
		lib.groupsOf(`^(.*)e(.{30,60})t(.*)$`, text),
		lib.groupsOf(`^(.*)\b([^.]{20,90})[,;](.*)$`, text),
	}
}

func (lib library) counterByLine() []variant {
	text := proseLines(60_000, 600)
	return []variant{
		lib.groupsOf(`^(.{20,80} )*(.*)$`, text),
		lib.groupsOf(`(.{20,80} )*(.*)`, text),
		lib.groupsOf(`^((.{20,80} )*(.*))$`, text),
		lib.groupsOf(`^(.{20,80} )*(.*)$`, proseLines(60_000, 200)),
		lib.groupsOf(`^(.{20,80} )*(.*)$`, proseLines(60_000, 1200)),
		lib.groupsOf(`^(.{10,50}[ ,.])*(.*)$`, text),
	}
}

func (lib library) leadingCounter() []variant {
	text := prose(60_000)
	found := sized("prose, then zzz", text.lines[0]+"zzz")
	return []variant{
		lib.readerOf(`.{0,40}zzz`, text),
		lib.readerOf(`.{0,40}zzz`, found),
		lib.readerOf(`(.{0,40})zzz$`, found),
		lib.readerOf(`.{0,40}zzz`, prose(180_000)),
		lib.readerOf(`[a-z ]{10,60}zzz`, text),
		lib.readerOf(`e.{0,30}(zzz|qqq)`, text),
	}
}

func (lib library) runOnce() []variant {
	const qgis = `(QGIS)/(\d)\.?0?(\d{1,2})\.?0?(\d{1,2})`
	ending := func(size int, end string) sample {
		return sized("prose with a match", opticks()[:size-len(end)]+end)
	}
	return []variant{
		lib.once(qgis, prose(300)),
		lib.once(qgis, ending(300, " QGIS/3.28.11")),
		lib.once(qgis, prose(3000)),
		lib.once(qgis, ending(3000, " QGIS/3.28.11")),
		lib.once(`(Firefox|Chrome|Safari)/(\d+)\.(\d+)(?:\.(\d+))?`, ending(300, " Chrome/120.0.6099")),
		lib.once(`(?i)(curl|wget)/(\d+)\.(\d+)`, prose(300)),
		lib.once(`\b(\d{4})-(\d{2})-(\d{2})\b`, ending(300, " 2025-03-14")),
	}
}

// A finder is what posix.Regexp and regexp.Regexp have in common here.
type finder interface {
	matcher
	FindReaderIndex(io.RuneReader) []int
}

type search func(re finder, line string) []int

func (lib library) groupsOf(pattern string, text sample) variant {
	return lib.compiling(pattern, text, 1, finder.FindStringSubmatchIndex)
}

func (lib library) readerOf(pattern string, text sample) variant {
	return lib.compiling(pattern, text, 1, func(re finder, line string) []int { return re.FindReaderIndex(strings.NewReader(line)) })
}

// once counts in thousands of compilations, and makes enough of them to be timed.
func (lib library) once(pattern string, text sample) variant {
	const times = 200
	v := lib.compiling(pattern, text, times, finder.FindStringSubmatchIndex)
	return variant{v.name, func() (float64, []contestant) {
		_, all := v.contestants()
		return times / 1e3, all
	}}
}

// compiling compiles the pattern and searches every line, a number of times. The peer is
// regexp as programs use it, which may rightly end a match elsewhere. So the timed runs
// compare only starts, and whole spans are checked beforehand against the same choice.
func (lib library) compiling(pattern string, text sample, times int, find search) variant {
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
		ours, theirs, size := lib.compile(pattern), regexp.MustCompile(pattern), 0
		if lib.longest {
			theirs.Longest()
		}
		for i, line := range text.lines {
			if got, want := span(find(ours, line)), span(theirs.FindStringIndex(line)); !slices.Equal(got, want) {
				panic(fmt.Sprintf("%s, line %d: bitlex gives %v, and regexp %v", name, i+1, got, want))
			}
			size += len(line)
		}
		return float64(times*size) / 1e6, []contestant{
			with("bitlex", func() finder { return lib.compile(pattern) }),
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
