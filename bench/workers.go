package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/bitlex/bitlex/lexer/gen"
)

// A process is a peer that answers a line with a line.
type process struct {
	cmd *exec.Cmd
	in  io.Writer
	out *bufio.Reader
}

// start runs a program until stopWorkers.
func (b *bench) start(program string, args ...string) process {
	cmd := exec.Command(program, args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOMAXPROCS=1", "LC_ALL=C"), os.Stderr
	in, out := must(cmd.StdinPipe()), bufio.NewReader(must(cmd.StdoutPipe()))
	check(cmd.Start())
	b.running = append(b.running, func() {
		in.Close()
		_ = cmd.Wait() // A failure has shown by now, as a missing answer.
	})
	return process{cmd, in, out}
}

func (b *bench) stopWorkers() {
	for _, stop := range b.running {
		stop()
	}
	b.running = nil
}

func (p process) ask(line string) (string, error) {
	if _, err := fmt.Fprintln(p.in, line); err != nil {
		return "", err
	}
	reply, err := p.out.ReadString('\n')
	return strings.TrimSpace(reply), err
}

func (p process) kill() {
	_ = p.cmd.Process.Kill() // It fails only if the process has ended.
}

// temporary returns the path of a file that holds text until stopWorkers.
func (b *bench) temporary(text string) string {
	file := must(os.CreateTemp(b.dir, "text"))
	must(file.WriteString(text))
	check(file.Close())
	b.running = append(b.running, func() { os.Remove(file.Name()) })
	return file.Name()
}

// A worker is a contestant in a process of its own. It reads its input from a file,
// and for each line that it is sent does the work once and prints the nanoseconds
// that took, its count and its sum.
func (b *bench) worker(name, program string, args ...string) contestant {
	if program == "" {
		return contestant{name: name}
	}
	p := b.start(program, args...)
	return contestant{name: name, run: func() (a answer, seconds float64) {
		var took time.Duration
		reply, err := p.ask("")
		if err == nil {
			_, err = fmt.Sscan(reply, &took, &a.count, &a.sum)
		}
		if err != nil {
			panic(fmt.Sprint(name, " gave no answer: ", err))
		}
		return a, took.Seconds()
	}}
}

// build runs a command in a folder, once, and returns the path of what it has made
// under the given name; or "", having said why.
func (b *bench) build(name, dir string, command ...string) string {
	if _, tried := b.built[name]; !tried {
		cmd := exec.Command(command[0], command[1:]...)
		cmd.Dir, b.built[name] = dir, filepath.Join(b.dir, name)
		if out, err := cmd.CombinedOutput(); err != nil {
			first, _, _ := strings.Cut(string(out), "\n")
			log.Printf("bench: left out %s: %s", name, cmp.Or(first, err.Error()))
			b.built[name] = ""
		}
	}
	return b.built[name]
}

// goWorker builds peers/worker.go.txt with the given files.
func (b *bench) goWorker(name string, files ...string) string {
	main := filepath.Join(b.dir, "worker.go")
	check(os.WriteFile(main, must(os.ReadFile("peers/worker.go.txt")), 0o666))
	return b.build(name, b.dir, append([]string{"go", "build", "-o", name, main}, files...)...)
}

func (b *bench) generated(s subject, text string) contestant {
	scanner, driver := filepath.Join(b.dir, "scanner.go"), filepath.Join(b.dir, "driver.go")
	check(os.WriteFile(scanner, must(gen.Generate(rulesOf(s), gen.Options{Package: "main"})), 0o666))
	check(os.WriteFile(driver, must(os.ReadFile("peers/generated.go.txt")), 0o666))
	program := b.goWorker("generated-"+s.name, scanner, driver)
	if program == "" {
		panic("the generated scanner does not build")
	}
	return b.worker("bitlex", program, b.temporary(text))
}

func (b *bench) re2go(s subject) contestant {
	name := s.name + "-re2go"
	program := b.build(name+".go", "peers", "re2go", "-o", filepath.Join(b.dir, name+".go"), s.name+".re")
	if program != "" {
		program = b.goWorker(name, program)
	}
	return b.worker("re2go", program, b.path(s.input))
}

func (b *bench) flex(s subject, text string) contestant {
	name := s.name + "-flex"
	program := b.build(name+".c", "peers", "flex", "-8", "-Cf", "-o", filepath.Join(b.dir, name+".c"), s.name+".l")
	if program != "" {
		program = b.build(name, "peers", "cc", "-O2", "-I.", "-o", filepath.Join(b.dir, name), program)
	}
	return b.worker("flex -Cf", program, b.temporary(text))
}

// engines returns the regex libraries of C and C++, finding "all" or the groups of "lines".
func (b *bench) engines(s subject, task string) (all []contestant) {
	for _, e := range []struct{ name, compiler, source, library string }{
		{"PCRE2 JIT", "cc", "pcre2.c", "-lpcre2-8"}, {"RE2", "c++", "re2.cc", "-lre2"}, {"glibc", "cc", "glibc.c", "-lc"},
	} {
		program := b.build(e.source+".bin", "peers", e.compiler, "-O2", "-o", filepath.Join(b.dir, e.source+".bin"), e.source, e.library)
		all = append(all, b.worker(e.name, program, b.path(s.input), task, s.pattern))
	}
	return all
}
