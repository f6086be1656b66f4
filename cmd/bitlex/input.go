package main

import (
	"io"
	"os"
	"strings"

	"github.com/bitlex/bitlex/internal/tools/textfile"
)

// A flushingReader empties the output before each read, which may wait.
type flushingReader struct {
	in  io.Reader
	app *app
}

func (f flushingReader) Read(p []byte) (int, error) {
	if f.app.backlog != nil {
		return f.app.backlog.read(f.in, p)
	}
	return f.app.flushAndRead(f.in, p)
}

func (a *app) flushAndRead(in io.Reader, p []byte) (int, error) {
	if err := a.flush(); err != nil {
		return 0, err
	}
	return in.Read(p)
}

func displayName(path string) string {
	if path == "-" {
		return "<stdin>"
	}
	return path
}

// withFile calls use with the bytes of a file, or for "-" of standard input. It decompresses a
// file whose name ends in .gz. Any error comes back as a fileError.
func (a *app) withFile(path string, use func(io.Reader) error) (err error) {
	defer func() {
		if err != nil {
			err = fileError{displayName(path), err}
		}
	}()
	r := a.stdin
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return err
		}
		defer f.Close()
		r = f
	}
	if err := a.outputs.check(r); err != nil {
		return err
	}
	if isGzipName(path) {
		r, err = decompress(r)
		if err != nil {
			return err
		}
	}
	return use(r)
}

// decode returns the text of r in UTF-8, or its bytes as they are if the flags ask for that.
func (a *app) decode(r io.Reader, path string, o *options) io.Reader {
	if o.Bytes && o.encoding.name == "" {
		return r
	}
	return textfile.WatchUTF8(textfile.Decode(r, o.encoding.Encoding), func(why string) {
		a.warnOnce(&a.warnedEncoding, displayName(path)+": "+why+"; name the encoding with --encoding, or match bytes with --bytes")
	})
}

// text is decode for an input that patterns are matched against.
func (a *app) text(r io.Reader, path string, o *options) io.Reader {
	r = a.decode(r, path, o)
	if o.CRLF || o.Bytes || !o.matches {
		return r
	}
	return textfile.WatchReturns(r, func() {
		a.warnOnce(&a.warnedReturns, displayName(path)+`: its lines end in \r alone, so it counts as one line; use --crlf`)
	})
}

func (a *app) warnOnce(warned *bool, why string) {
	if !*warned {
		*warned = true
		a.say(exitOK, "bitlex: warning: "+why)
	}
}

// eachInput calls use with the text of each file, or else of standard input. It
// reports an error and goes on to the next.
func (a *app) eachInput(paths []string, o *options, use func(name string, r io.Reader) error) {
	for _, path := range orStandardInput(paths) {
		a.useInput(path, o, use)
		if a.finished {
			return
		}
	}
}

// useInput calls use with the text of one file, and reports any error.
func (a *app) useInput(path string, o *options, use func(name string, r io.Reader) error) {
	err := a.withFile(path, func(r io.Reader) error {
		text := a.text(flushingReader{r, a}, path, o)
		return use(displayName(path), text)
	})
	if err != nil {
		a.report("", err)
	}
}

// orStandardInput returns the paths, or if there are none the one that stands for standard input.
func orStandardInput(paths []string) []string {
	if len(paths) == 0 {
		return []string{"-"}
	}
	return paths
}

func readAll(r io.Reader) (string, error) {
	var text strings.Builder
	_, err := io.Copy(&text, r)
	return text.String(), err
}

// readWholeLines is readAll, but after an error it leaves out the line that was cut short.
func readWholeLines(r io.Reader) (string, error) {
	text, err := readAll(r)
	if err != nil {
		text = text[:strings.LastIndexByte(text, '\n')+1]
	}
	return text, err
}
