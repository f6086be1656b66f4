package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"os"
)

// rejects are the lines that gave no record. They are counted, and with --rejects kept in a file.
type rejects struct {
	path  string // path is the value of --rejects.
	lines int

	file    *os.File
	out     *bufio.Writer // out buffers file, and is nil if the lines are only counted.
	unended bool          // unended is set if the last line that was written has no ending.
}

// open creates the file, if one is wanted, and has the command refuse it as an input. It must be
// called once the rules or patterns are known to be good, and before any input is read.
func (r *rejects) open(a *app) error {
	if r.path == "" {
		return nil
	}
	if r.path == "-" {
		return errors.New("--rejects needs a file, as standard output holds the records")
	}
	if err := checkOutputName(r.path); err != nil {
		return err
	}
	f, err := os.OpenFile(r.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return fileError{r.path, err}
	}
	if err := checkUnused(f, a.outputs); err != nil {
		f.Close()
		return fileError{r.path, err}
	}
	a.outputs.addStream(f)
	r.file = f
	r.out = bufio.NewWriterSize(f, outputBufferSize)
	return nil
}

// checkUnused returns an error if f is a regular file that holds something, or is one of the outputs.
func checkUnused(f *os.File, outputs guard) error {
	info, err := f.Stat()
	switch {
	case err != nil:
		return err
	case outputs.check(f) != nil:
		return errors.New("the file takes the command's other output, so it cannot take the rejects too")
	case info.Mode().IsRegular() && info.Size() > 0:
		return errors.New("the file is not empty, so it is left as it is; remove it, or give --rejects another name")
	}
	return nil
}

// areKept reports whether add needs the text of the lines.
func (r *rejects) areKept() bool { return r.out != nil }

// add takes the text of some lines, with their endings, and their number.
func (r *rejects) add(text []byte, lines int) {
	r.lines += lines
	if !r.areKept() || len(text) == 0 {
		return
	}
	if r.unended {
		r.out.WriteByte('\n') // The last line of one input must not run into a line of the next.
	}
	r.extend(text)
}

// extend takes more of the last line that was added.
func (r *rejects) extend(text []byte) {
	if !r.areKept() || len(text) == 0 {
		return
	}
	r.out.Write(text)
	last := text[len(text)-1]
	r.unended = last != '\n' && last != '\r'
}

// flush writes out the lines so far. Any error stays in the buffer, and close reports it.
func (r *rejects) flush() {
	if r.areKept() {
		r.out.Flush()
	}
}

// close ends the file, and says how many lines gave no record, if any did.
func (r *rejects) close(a *app) {
	advice := "see --rejects"
	if r.areKept() {
		advice = "see " + r.path
		flushErr := r.out.Flush()
		closeErr := r.file.Close()
		if err := cmp.Or(flushErr, closeErr); err != nil {
			a.report(r.path, err)
			advice = r.path + " lacks some"
		}
	}
	switch {
	case r.lines == 1:
		a.say(exitOK, "bitlex: 1 line gave no record; "+advice)
	case r.lines > 1:
		a.say(exitOK, fmt.Sprintf("bitlex: %d lines gave no record; %s", r.lines, advice))
	}
}
