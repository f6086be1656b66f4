package main

import (
	"cmp"
	"encoding/csv"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

type subject struct{ name, input, pattern string }

var (
	formats = []subject{
		{"log", "access.log", `^([^ ]+) ([^ ]+) ([^ ]+) \[([^]]+)] "([^"]*)" ([0-9]{3}) ([0-9]+|-) "([^"]*)" "([^"]*)"$`},
		{"uri", "uris.txt", `^(([^:/?#]+):)?(//([^/?#]*))?([^?#]*)(\?([^#]*))?(#(.*))?`},
	}
	searches = []subject{
		{"alt5", "gosrc.txt", `goroutine|channel|mutex|socket|timeout`},
		{"nocase", "gosrc.txt", `[Dd][Ee][Aa][Dd][Ll][Ii][Nn][Ee]`},
		{"email", "gosrc.txt", `[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}`},
		{"ing", "gosrc.txt", `[a-z]+ing`},
		{"ident", "gosrc.txt", `[A-Za-z_][A-Za-z0-9_]*`},
		{"literal", "gosrc.txt", `ErrUnexpectedEOF`},
	}
)

func (b *bench) works() (all []work) {
	add := func(name string, floor float64, goal string, contestants func() (float64, []contestant)) *work {
		all = append(all, work{name: name, floor: floor, goal: goal, contestants: contestants, unit: "MB"})
		return &all[len(all)-1]
	}
	all = slices.Concat(b.trees(), b.scanners(), b.steeredScanners(), b.generatedParts())
	for _, s := range formats {
		add("Submatches, "+s.name, 7, "PCRE2 JIT", func() (float64, []contestant) {
			return b.mb(s.input), append([]contestant{
				eachLine("bitlex", b.lines(s.input), posix.MustCompile(s.pattern).FindStringSubmatchIndex), b.regexpLines(s)}, b.engines(s, "lines")...)
		})
	}
	for _, s := range formats {
		add("Submatches appended, "+s.name, 9, "re2go", func() (float64, []contestant) {
			return b.mb(s.input), []contestant{appending("bitlex", posix.MustCompile(s.pattern), b.lines(s.input)), b.regexpLines(s), b.re2go(s)}
		})
	}
	for _, s := range formats {
		add("Bit code, "+s.name, 3, "8x", func() (float64, []contestant) { return b.bits(s) })
	}
	add("Every round, csv", 0.5, "1x", b.captures)
	all = append(all, b.records()...)
	all = append(all, b.backReferences()...)
	for _, s := range searches {
		add("Find all, "+s.name, cmp.Or(map[string]float64{"ident": 6, "literal": 0.95}[s.name], 12), "RE2, PCRE2 JIT", func() (float64, []contestant) {
			text := b.text(s.input)
			return b.mb(s.input), append([]contestant{findingAll("bitlex", text, posix.MustCompile(s.pattern).FindAllStringIndex),
				findingAll("regexp", text, regexp.MustCompile(s.pattern).FindAllStringIndex)}, b.engines(s, "all")...)
		})
	}
	for _, s := range formats {
		add("Compile and first match, "+s.name, 0.15, "1x", func() (float64, []contestant) { return cold(s.pattern, b.lines(s.input)[:200]) }).unit = "k"
	}
	add("20 bytes, yes or no", 1.5, "5x", func() (float64, []contestant) { return short(false) }).unit = "k"
	add("20 bytes, submatches", 1.5, "5x", func() (float64, []contestant) { return short(true) }).unit = "k"
	add("Cache missing, `(a?){500}a{500}` cold", 0.33, "1x", func() (float64, []contestant) {
		return cold(`(a?){500}a{500}`, []string{strings.Repeat("a", 500)})
	}).unit = "k"
	all = append(all, kinds()...)
	all = append(all, b.plans()...)
	all = append(all, shortTexts()...)
	all = append(all, b.literals()...)
	all = append(all, setWorks("Set", compilePOSIX)...)
	all = append(all, novelWorks()...)
	all = append(all, togetherWorks()...)
	all = append(all, b.dropIn()...)
	all = append(all, everydayWorks()...)
	all = append(all, b.pureGoWorks()...)
	add("`lex --json`, go", 0.15, "0.3x", b.command)
	add("Two goroutines, log", 1.7, "", b.shared)
	for _, script := range []string{"cyrillic", "chinese"} {
		for _, kind := range []string{"Scanner", "Find all", "Submatches"} {
			add(kind+", "+script, 0.5, "", func() (float64, []contestant) {
				return b.mb(script + ".txt"), []contestant{b.onProse(kind, script), b.onProse(kind, "latin")}
			}).unlike = true
		}
	}
	for _, kind := range []string{"Scanner", "Bit code"} {
		add(kind+", ten times the input", 0.9, "", func() (float64, []contestant) { return b.scaled(kind) }).unlike = true
	}
	return all
}

func (b *bench) mb(input string) float64 { return float64(len(b.text(input))) / 1e6 }

func eachLine(name string, lines []string, find func(string) []int) contestant {
	return inProcess(name, func() (a answer) {
		for _, line := range lines {
			a.addGroups(find(line))
		}
		return a
	})
}

func (b *bench) regexpLines(s subject) contestant {
	return eachLine("regexp", b.lines(s.input), regexp.MustCompile(s.pattern).FindStringSubmatchIndex)
}

func appendAll(re *posix.Regexp, lines []string) (a answer) {
	index := make([]int, 0, 64)
	for _, line := range lines {
		a.addGroups(re.AppendIndex(index, posix.Input{Text: line}))
	}
	return a
}

func appending(name string, re *posix.Regexp, lines []string) contestant {
	return inProcess(name, func() answer { return appendAll(re, lines) })
}

func findingAll(name, text string, find func(string, int) [][]int) contestant {
	return inProcess(name, func() (a answer) {
		for _, m := range find(text, -1) {
			a.add(m[0], m[1], 0)
		}
		return a
	})
}

// bits can compare only the spans that are matched: the whole of each line.
func (b *bench) bits(s subject) (float64, []contestant) {
	ours, theirs, span := posix.MustCompile(s.pattern), regexp.MustCompile(s.pattern), []int{0, 0}
	return b.mb(s.input), []contestant{
		eachLine("bitlex", b.lines(s.input), func(line string) []int {
			must(ours.Bits(line))
			span[1] = len(line)
			return span
		}),
		eachLine("regexp's submatches", b.lines(s.input), func(line string) []int { return theirs.FindStringSubmatchIndex(line)[:2] }),
	}
}

func (b *bench) captures() (float64, []contestant) {
	const field = `("(?:[^"]|"")*"|[^",]*)`
	re, lines := posix.MustCompile(`^`+field+`(?:,`+field+`)*$`), b.lines("records.csv")
	return b.mb("records.csv"), []contestant{
		inProcess("bitlex", func() (a answer) {
			for _, line := range lines {
				for _, c := range must(re.Captures(line)).Children {
					a.add(c.Start, 0, 0)
				}
			}
			return a
		}),
		inProcess("encoding/csv", func() (a answer) {
			r := csv.NewReader(strings.NewReader(b.text("records.csv")))
			for range lines {
				for i := range must(r.Read()) {
					_, column := r.FieldPos(i)
					a.add(column-1, 0, 0)
				}
			}
			return a
		}),
	}
}

func cold(pattern string, lines []string) (float64, []contestant) {
	return float64(len(lines)) / 1e3, []contestant{
		eachLine("bitlex", lines, func(line string) []int { return posix.MustCompile(pattern).FindStringSubmatchIndex(line) }),
		eachLine("regexp", lines, func(line string) []int { return regexp.MustCompile(pattern).FindStringSubmatchIndex(line) }),
	}
}

func short(groups bool) (float64, []contestant) {
	const pattern = `([a-z]+)@([a-z]+)\.com`
	lines := strings.Fields(strings.Repeat("to:basket@forest.com to:api@lanternly.com ", 50_000))
	ours, theirs := posix.MustCompile(pattern), regexp.MustCompile(pattern)
	if groups {
		return 100, []contestant{eachLine("bitlex", lines, ours.FindStringSubmatchIndex), eachLine("regexp", lines, theirs.FindStringSubmatchIndex)}
	}
	matching := func(name string, match func(string) bool) contestant {
		return inProcess(name, func() (a answer) {
			for _, line := range lines {
				if match(line) {
					a.count++
				}
			}
			return a
		})
	}
	return 100, []contestant{matching("bitlex", ours.MatchString), matching("regexp", theirs.MatchString)}
}

// command times whole runs of the command, which exits with 0 only if all was read.
func (b *bench) command() (float64, []contestant) {
	program, input := b.build("bitlex", "..", "go", "build", "-o", b.dir, "./cmd/bitlex"), b.path("gosrc.txt")
	with := func(flag string) contestant {
		return inProcess(flag, func() answer {
			cmd := exec.Command(program, "lex", flag, "../examples/go.lex", input)
			cmd.Env = append(os.Environ(), "GOMAXPROCS=1")
			check(cmd.Run())
			return answer{count: 1}
		})
	}
	return b.mb("gosrc.txt"), []contestant{with("--json"), with("--count")}
}

func (b *bench) shared() (float64, []contestant) {
	re, lines := posix.MustCompile(formats[0].pattern), b.lines(formats[0].input)
	const passes = 8
	on := func(name string, goroutines int) contestant {
		c := inProcess(name, func() (a answer) {
			var all sync.WaitGroup
			answers := make([]answer, passes)
			for g := range goroutines {
				all.Go(func() {
					for i := g; i < passes; i += goroutines {
						answers[i] = appendAll(re, lines)
					}
				})
			}
			all.Wait()
			for _, one := range answers {
				a.count, a.sum = a.count+one.count, a.sum+one.sum
			}
			return a
		})
		c.threads = goroutines
		return c
	}
	return passes * b.mb(formats[0].input), []contestant{on("two", 2), on("one goroutine", 1)}
}

func (b *bench) onProse(kind, script string) (c contestant) {
	switch input := script + ".txt"; kind {
	case "Scanner":
		c = scanning(script, lexer.MustCompile("SPACE skip = \\s+\nWORD = \\pL+\nNUMBER = \\d+\nMARK = \\pP"), b.text(input))
	case "Find all":
		c = findingAll(script, b.text(input), posix.MustCompile(`\pL+`).FindAllStringIndex)
	default:
		c = appending(script, posix.MustCompile(`^(\d+) ([\pL ]+)(\pP)(.*)$`), b.lines(input))
	}
	c.units = b.mb(script + ".txt")
	return c
}

func (b *bench) scaled(kind string) (float64, []contestant) {
	text := b.text("data.json")
	on := func(name string, copies int) (c contestant) {
		long, re := strings.Repeat(text, copies), posix.MustCompile(`([a-z]+|[0-9]+|(?s:.))*`)
		if c = scanning(name, rulesOf(languages[1]), long); kind != "Scanner" {
			c = inProcess(name, func() answer { return answer{count: int64(must(re.Bits(long)).Len())} })
		}
		c.units = float64(len(long)) / 1e6
		return c
	}
	return b.mb("data.json"), []contestant{on("ten times", 10), on("once", 1)}
}
