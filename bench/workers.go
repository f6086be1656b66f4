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
)

// worker returns a contestant that is a process of its own, and times itself. For each line that
// it is sent, it does the work once and prints the nanoseconds that took, its count and its sum.
// An empty program stands for a peer that is not installed.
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

// command returns a contestant that is a whole command, timed from its start to its exit.
// After that, read takes the answer from what it has printed. If read is nil, the output is
// thrown away, and the command need only succeed.
func command(name string, read func(output string) answer, program string, args ...string) contestant {
	if _, err := exec.LookPath(program); err != nil {
		return contestant{name: name}
	}
	return contestant{name: name, run: func() (answer, float64) {
		cmd := newCommand(program, args...)
		var output strings.Builder
		if read != nil {
			cmd.Stdout = &output
		}
		start := time.Now()
		err := cmd.Run()
		seconds := time.Since(start).Seconds()
		if err != nil {
			panic(fmt.Sprint(name, ": ", err))
		}
		if read == nil {
			return answer{count: 1}, seconds
		}
		return read(output.String()), seconds
	}}
}

// toFile is [command] for a run on so many cores, whose output is written to a file.
func (b *bench) toFile(name string, cores int, read func(output []byte) answer, program string, args ...string) contestant {
	if _, err := exec.LookPath(program); err != nil {
		return contestant{name: name}
	}
	return contestant{name: name, run: func() (answer, float64) {
		output := must(os.CreateTemp(b.dir, "output"))
		defer os.Remove(output.Name())
		defer output.Close()
		cmd := newCommand(program, args...)
		cmd.Env = append(cmd.Env, fmt.Sprint("GOMAXPROCS=", cores))
		cmd.Stdout = output
		start := time.Now()
		check(cmd.Run())
		seconds := time.Since(start).Seconds()
		return read(must(os.ReadFile(output.Name()))), seconds
	}}
}

// newCommand prepares a program to run on one processor, and in the C locale.
func newCommand(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), "GOMAXPROCS=1", "LC_ALL=C")
	cmd.Stderr = os.Stderr
	return cmd
}

// A process is a peer that answers a line with a line.
type process struct {
	cmd *exec.Cmd
	in  io.Writer
	out *bufio.Reader
}

// start runs a program until stopWorkers.
func (b *bench) start(program string, args ...string) process {
	cmd := newCommand(program, args...)
	in := must(cmd.StdinPipe())
	out := must(cmd.StdoutPipe())
	check(cmd.Start())
	b.cleanups = append(b.cleanups, func() {
		in.Close()
		_ = cmd.Wait() // A failure has shown by now, as a missing answer.
	})
	return process{cmd, in, bufio.NewReader(out)}
}

func (b *bench) stopWorkers() {
	for _, cleanup := range b.cleanups {
		cleanup()
	}
	b.cleanups = nil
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
	b.cleanups = append(b.cleanups, func() { os.Remove(file.Name()) })
	return file.Name()
}

// output returns the path at which a build should put what it makes.
func (b *bench) output(name string) string { return filepath.Join(b.dir, name) }

// build runs a command in a folder, once, and returns the path of the output of that name.
// If the command fails, build says why and returns "".
func (b *bench) build(name, dir string, command ...string) string {
	if path, tried := b.built[name]; tried {
		return path
	}
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = dir
	b.built[name] = b.output(name)
	if out, err := cmd.CombinedOutput(); err != nil {
		firstLine, _, _ := strings.Cut(string(out), "\n")
		log.Printf("left out %s: %s", name, cmp.Or(firstLine, err.Error()))
		b.built[name] = ""
	}
	return b.built[name]
}

// ourProgram returns the path of a program of ours, which unlike a peer must build.
func ourProgram(path string) string {
	if path == "" {
		panic("our own program does not build")
	}
	return path
}
