package main

import (
	"iter"
	"os"
	"strings"
)

// filesBelow yields the paths, with the regular files below each directory in place of it. With no
// paths it yields those below the working directory. It reports what it cannot list, and goes on.
func (a *app) filesBelow(paths []string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if len(paths) == 0 {
			a.walk(".", "", yield)
		}
		for _, path := range paths {
			var more bool
			if isDirectory(path) {
				more = a.walk(path, withOneSeparator(path), yield)
			} else {
				more = yield(path)
			}
			if !more {
				return
			}
		}
	}
}

const separator = string(os.PathSeparator)

// withOneSeparator returns the path of a directory with exactly one separator at its end.
func withOneSeparator(dir string) string {
	isSeparator := func(c rune) bool { return c == '/' || c == os.PathSeparator }
	return strings.TrimRightFunc(dir, isSeparator) + separator
}

// walk yields the regular files below dir, in the order of their names, each after the prefix. It
// returns false once yield does. As grep -r does, it passes over symbolic links, which may form
// loops, and over FIFOs, sockets and devices, which may never end.
//
// It does not use filepath.WalkDir, which would not follow a link at the root, and would clean
// the paths, so that link/.. named another directory.
func (a *app) walk(dir, prefix string, yield func(string) bool) bool {
	entries, err := os.ReadDir(dir)
	if err != nil {
		a.report(dir, err)
	}
	for _, entry := range entries {
		path := prefix + entry.Name()
		more := true
		switch {
		case entry.IsDir():
			more = a.walk(path, path+separator, yield)
		case !entry.Type().IsRegular():
		case path == "-": // The bare name would stand for standard input.
			more = yield("." + separator + path)
		default:
			more = yield(path)
		}
		if !more {
			return false
		}
	}
	return true
}

// isDirectory reports whether an argument names a directory, or a symbolic link to one.
func isDirectory(path string) bool {
	if path == "-" {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
