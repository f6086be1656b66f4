package main

import (
	"bufio"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"time"

	"github.com/bitlex/bitlex/posix"
)

const (
	pureGoPrefix = "`purego`, "
	withAssembly = "with assembly"
)

// pureGoTasks returns the works that are also measured without assembly. Each has two
// contestants: bitlex, and its peer in Go's standard library.
func (b *bench) pureGoTasks() []variant {
	findAll := func(name string) setup {
		s := subjectsOf("Find all, " + name)[0]
		return func() (float64, []contestant) {
			text := b.text(s.input)
			return b.mb(s.input), []contestant{
				findingAll(us, text, posix.MustCompile(s.pattern).FindAllStringIndex),
				findingAll(goRegexp, text, regexp.MustCompile(s.pattern).FindAllStringIndex),
			}
		}
	}
	return []variant{
		{"scanner, go", func() (float64, []contestant) {
			text := b.text(goRules.input)
			return mbOf(text), []contestant{scanning(us, rulesOf(goRules), text), goScanner(text)}
		}},
		{"find all, literal", findAll("literal")},
		{"find all, alt5", findAll("alt5")},
		{"word list", func() (float64, []contestant) {
			units, all := b.wordList()[0].setup()
			return units, all[:2]
		}},
		{"submatches, log", func() (float64, []contestant) {
			s := formats()[0]
			find := posix.MustCompile(s.pattern).FindStringSubmatchIndex
			return b.mb(s.input), []contestant{eachLine(us, b.lines(s.input), find), b.regexpLines(s)}
		}},
	}
}

// pureGoRows returns a row for each of those tasks. Our side is this benchmark, built again with
// the tag purego and run as a worker.
func (b *bench) pureGoRows() (all []row) {
	for _, task := range b.pureGoTasks() {
		prepare := func() (float64, []contestant) {
			const name = "bench-purego"
			program := ourProgram(b.build(name, ".", "go", "build", "-tags", "purego", "-o", b.output(name), "."))
			pure := b.worker(us, program, "-serve", task.name, "-mb", fmt.Sprint(*megabytes), "-inputs", *inputDir, "-shared", *sharedDir)
			units, pair := task.setup()
			usual, peer := pair[0], pair[1]
			usual.name = withAssembly
			return units, []contestant{pure, peer, usual}
		}
		all = append(all, row{name: pureGoPrefix + task.name, unit: mbPerSecond, floor: 0.95, variants: single(prepare)})
	}
	return all
}

// servePureGo does our side of the named task for each line of the standard input, and answers as
// [bench.worker] expects.
func (b *bench) servePureGo(name string) error {
	tasks := b.pureGoTasks()
	i := slices.IndexFunc(tasks, func(task variant) bool { return task.name == name })
	if i < 0 {
		return fmt.Errorf("-serve: no purego row is named %q", name)
	}
	_, pair := tasks[i].setup()
	requests := bufio.NewScanner(os.Stdin)
	for requests.Scan() {
		runtime.GC()
		got, seconds := pair[0].run()
		fmt.Println(int64(seconds*float64(time.Second)), got.count, got.sum)
	}
	return requests.Err()
}
