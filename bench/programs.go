package main

import (
	"os"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/gen"
)

// This file builds the workers whose sources are in peers/.

// writeSource puts a Go file where a build can read it, and returns its path.
func (b *bench) writeSource(name string, source []byte) string {
	path := b.output(name)
	check(os.WriteFile(path, source, 0o666))
	return path
}

// goWorker builds peers/worker.go.txt with the given files.
func (b *bench) goWorker(name string, files ...string) string {
	main := b.writeSource("worker.go", must(os.ReadFile("peers/worker.go.txt")))
	return b.build(name, b.dir, append([]string{"go", "build", "-o", name, main}, files...)...)
}

// generatedWorker builds a worker from the scanner that bitlex gen writes, a driver in peers/,
// and any more declarations that the driver needs.
func (b *bench) generatedWorker(id string, lx *lexer.Lexer, parts bool, driver, more string) string {
	scanner := must(gen.Generate(lx, gen.Options{Package: "main", Parts: parts}))
	return ourProgram(b.goWorker(driver+"-"+id,
		b.writeSource("scanner.go", scanner),
		b.writeSource("driver.go", must(os.ReadFile("peers/"+driver+".go.txt"))),
		b.writeSource("more.go", []byte("package main\n"+more)),
	))
}

// generated returns our generated scanner for the rules of s.
func (b *bench) generated(s subject, text string) contestant {
	return b.worker(us, b.generatedWorker(s.name, rulesOf(s), false, "generated", ""), b.temporary(text))
}

func (b *bench) re2go(s subject) contestant {
	name := s.name + "-re2go"
	program := ""
	if source := b.build(name+".go", "peers", "re2go", "-o", b.output(name+".go"), s.name+".re"); source != "" {
		program = b.goWorker(name, source)
	}
	return b.worker("re2go", program, b.path(s.input))
}

// re2goWithTags returns the scanner that also finds the named groups of the rules of s.
func (b *bench) re2goWithTags(s subject) contestant {
	return b.re2go(subject{name: s.name + "-tags", input: s.input})
}

func (b *bench) flex(s subject, text string) contestant {
	name := s.name + "-flex"
	program := ""
	if source := b.build(name+".c", "peers", "flex", "-8", "-Cf", "-o", b.output(name+".c"), s.name+".l"); source != "" {
		program = b.build(name, "peers", "cc", "-O2", "-I.", "-o", b.output(name), source)
	}
	return b.worker("flex -Cf", program, b.temporary(text))
}

// An engine is a regex library of C or C++.
type engine struct{ name, compiler, source, library string }

var (
	glibc   = engine{"glibc", "cc", "glibc.c", "-lc"}
	engines = []engine{{pcre2, "cc", "pcre2.c", "-lpcre2-8"}, {re2, "c++", "re2.cc", "-lre2"}, glibc}
)

// engineWorker returns e at a task, which is to find "all" matches in a file or the groups of its "lines".
func (b *bench) engineWorker(e engine, path, task, pattern string) contestant {
	if !wantsPeer(e.name) {
		return contestant{name: e.name}
	}
	name := e.source + ".bin"
	program := b.build(name, "peers", e.compiler, "-O2", "-o", b.output(name), e.source, e.library)
	return b.worker(e.name, program, path, task, pattern)
}

func (b *bench) engines(s subject, task string) (all []contestant) {
	for _, e := range engines {
		all = append(all, b.engineWorker(e, b.path(s.input), task, s.pattern))
	}
	return all
}
