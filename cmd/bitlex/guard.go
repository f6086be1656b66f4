package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
)

var errInputIsOutput = errors.New("the input is also the output, so it is not read")

// A guard holds the regular files that the command writes, so that it reads none of them.
// It would replace such an input, or read its own output until the disk is full.
type guard []fs.FileInfo

// A file is a stream that can say which file it is.
type file interface{ Stat() (fs.FileInfo, error) }

// add takes the results of a Stat. A terminal or a socket may well be both input and output.
func (g *guard) add(info fs.FileInfo, err error) {
	if err == nil && info.Mode().IsRegular() {
		*g = append(*g, info)
	}
}

// addStream adds the file that w writes to, if there is one.
func (g *guard) addStream(w io.Writer) {
	if f, isFile := w.(file); isFile {
		g.add(f.Stat())
	}
}

// holds takes the results of a Stat, and reports whether that is one of the files.
func (g guard) holds(info fs.FileInfo, err error) bool {
	return err == nil && slices.ContainsFunc(g, func(output fs.FileInfo) bool { return os.SameFile(info, output) })
}

// check returns an error if r reads one of the files, by whatever name.
func (g guard) check(r io.Reader) error {
	f, isFile := r.(file)
	if !isFile || len(g) == 0 {
		return nil
	}
	if g.holds(f.Stat()) {
		return errInputIsOutput
	}
	return nil
}
