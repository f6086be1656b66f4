package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

var everyWriter = [][]string{
	{"lex", "r", "in"}, {"parse", "(?s).*", "in"}, {"find", "a", "in"}, {"explain", "a", "in"}, {"oracle", "cases"},
	{"dfa", "a"}, {"equiv", "a", "b"}, {"check", "r"}, {"gen", "r"}, {"cases", "--cases", "5"}, {"completion", "bash"}, {"--help"},
}

func TestOutputThatCannotBeWritten(t *testing.T) {
	inFolder(t, map[string]string{"r": wordRules, "in": "a b", "cases": `{"pattern":"a","input":"a"}`})
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	defer full.Close()
	for _, args := range everyWriter {
		var stderr bytes.Buffer
		cmd := exec.Command(self(t), args...)
		cmd.Stdout, cmd.Stderr = full, &stderr
		if err := cmd.Run(); cmd.ProcessState.ExitCode() != 2 || stderr.String() != "bitlex: cannot write the output: no space left on device\n" {
			t.Errorf("%q: %v, %s", args, err, &stderr)
		}
	}
}

func TestAClosedPipeEndsTheCommandQuietly(t *testing.T) {
	inFolder(t, map[string]string{"r": wordRules, "in": "a b", "cases": `{"pattern":"a","input":"a"}`, "l": "%%\na return A;\n.|\\n ;\n"})
	reader, closed, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer closed.Close()
	reader.Close()
	others := [][]string{{"import", "l"}, {"difftest", "--replay", "cases", "--save", "saved", self(t), "oracle"}}
	for _, args := range append(others, everyWriter...) {
		var stderr bytes.Buffer
		cmd := exec.Command(self(t), args...)
		cmd.Stdout, cmd.Stderr = closed, &stderr
		err := cmd.Run()
		if cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGPIPE || stderr.Len() > 0 {
			t.Errorf("%q: %v, %s", args, err, &stderr)
		}
	}
	wantFile(t, "saved", "")
}

func TestADumbTerminalGetsNoControlCharacters(t *testing.T) {
	t.Setenv("TERM", "dumb")
	terminal, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		t.Skip(err)
	}
	defer terminal.Close()
	if !isTerminal(terminal) || takesEscapes(terminal) {
		t.Error("it must get neither the control characters of a text nor colours")
	}
}

func TestSavingThroughLinks(t *testing.T) {
	inFolder(t, map[string]string{"r": wordRules, "mine.go": "package mine\n"})
	if err := errors.Join(os.Symlink("r", "soft"), os.Link("r", "hard"), os.Symlink("mine.go", "tomine"), os.Symlink("new.go", "tonew")); err != nil {
		t.Skip(err)
	}
	check(t,
		call{args("gen", "-o", "soft", "r"), "", 2, "", "bitlex: r: the input is also the output..."},
		call{args("gen", "-o", "hard", "soft"), "", 2, "", "bitlex: soft: the input is also the output..."},
		call{args("gen", "-o", "tomine", "r"), "", 2, "", "bitlex: tomine: bitlex gen did not write this file..."},
		call{args("gen", "-o", "tonew", "r"), "", 0, "", ""},
		call{args("gen", "-o", "tonew", "--package", "again", "r"), "", 0, "", ""},
	)
	wantFile(t, "r", wordRules)
	wantFile(t, "mine.go", "package mine\n")
	wantFile(t, "new.go", generatedNotice+"\n\npackage again\n...")
}

func TestFilesThatCannotBeRead(t *testing.T) {
	inFolder(t, map[string]string{"r": wordRules, "folder/x": ""})
	for path, message := range map[string]string{
		"folder": "bitlex: folder: is a directory\n", "no\x1b[2J": "bitlex: no\\x1b[2J: no such file or directory\n",
	} {
		for _, words := range [][]string{
			{"lex"}, {"lex", "r"}, {"lex", "--posix", "r"}, {"parse", "a"}, {"parse", "--greedy", "a"}, {"find", "a"}, {"find", "--whole", "a"},
			{"explain", "a"}, {"oracle"}, {"dfa", "--rules"}, {"check"}, {"gen"},
		} {
			check(t, call{append(words, path), "", 2, "", message})
		}
	}
}

func TestGenLeavesNoHalfFile(t *testing.T) {
	inFolder(t, map[string]string{"r": wordRules, "out/s.go": generatedNotice})
	// With a limit on the size of files, the write fails part of the way.
	said, err := exec.Command("sh", "-c", `ulimit -f 2; exec "$0" gen -o out/s.go r`, self(t)).CombinedOutput()
	old, _ := os.ReadFile("out/s.go")
	if files, _ := os.ReadDir("out"); err == nil || !strings.Contains(string(said), "out/s.go: file too large") || string(old) != generatedNotice || len(files) != 1 {
		t.Errorf("%v, %s; left %q in %v", err, said, old, files)
	}
}

// The child holds a pipe open, so this deadlocks if it is left behind or waited for.
func TestASignalEndsAHungChild(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		pipe := filepath.Join(t.TempDir(), "pipe")
		if err := syscall.Mkfifo(pipe, 0o600); err != nil {
			t.Skip(err)
		}
		var stderr bytes.Buffer
		cmd := exec.Command(self(t), "difftest", "--timeout", "1h", "--", "sh", "-c", `sleep 3600 >"$0"`, pipe)
		if cmd.Stderr = &stderr; cmd.Start() != nil {
			t.Fatal("cannot start")
		}
		held, err := os.Open(pipe)
		if err != nil {
			t.Fatal(err)
		}
		_ = cmd.Process.Signal(signal)
		_, _ = io.ReadAll(held)
		if held.Close(); cmd.Wait() == nil || stderr.String() != "bitlex: interrupted\n" {
			t.Errorf("%v: %s", signal, &stderr)
		}
	}
}
