package main

import (
	"errors"
	"os"
	"syscall"
	"testing"
)

// Nothing writes to the FIFO, so this deadlocks if it is opened.
func TestFindPassesOverLinksAndFIFOs(t *testing.T) {
	inFolder(t, map[string]string{"d/e/a": "x"})
	err := errors.Join(
		syscall.Mkfifo("d/fifo", 0o600),
		os.Symlink("..", "d/e/loop"),
		os.Symlink("e/a", "d/file"),
		os.Symlink("nosuch", "d/dangling"),
		os.Symlink("d/e", "link"),
	)
	if err != nil {
		t.Skip(err)
	}
	check(t,
		call{args("find", "-rl", "x"), "", 0, "d/e/a\n", ""},
		call{args("find", "-rl", "x", "link", "link/..", "d/file"), "", 0, "link/a\nlink/../e/a\nd/file\n", ""},
	)
}

func TestFindGoesOnAfterEntriesThatCannotBeRead(t *testing.T) {
	inFolder(t, map[string]string{"b": "x", "c": "x"})
	if err := errors.Join(os.Mkdir("a", 0), os.Chmod("b", 0)); err != nil {
		t.Fatal(err)
	}
	const nobody = 65534
	if os.Geteuid() == 0 && syscall.Seteuid(nobody) == nil { // Root can read every file.
		defer syscall.Seteuid(0)
	}
	if _, err := os.ReadFile("b"); err == nil {
		t.Skip("this user can read every file")
	}
	check(t, call{args("find", "-r", "x"), "", 2, "c:1:1:x\n", "bitlex: a: permission denied\nbitlex: b: permission denied\n"})
}
