package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/cmd/bitlex/internal/textfile"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/syntax"
)

// flushing empties the output before each read, which may wait.
type flushing struct {
	io.Reader
	*app
}

func (f flushing) Read(p []byte) (int, error) {
	if err := f.out.Flush(); err != nil {
		return 0, err
	}
	return f.Reader.Read(p)
}

func displayName(path string) string {
	if path == "-" {
		return "<stdin>"
	}
	return path
}

// withFile calls use with the bytes of a file, or for "-" of standard input.
func (a *app) withFile(path string, use func(io.Reader) error) (err error) {
	if path == "-" {
		err = use(a.stdin)
	} else if f, failure := os.Open(path); failure != nil {
		err = failure
	} else {
		defer f.Close()
		err = use(f)
	}
	if err != nil {
		return fileError{displayName(path), err}
	}
	return nil
}

func (a *app) decode(r io.Reader, path string, o *options) io.Reader {
	if o.Bytes && o.encoding.name == "" {
		return r
	}
	return textfile.Decode(r, o.encoding.Encoding, func(why string) {
		a.warnOnce(&a.warnedEncoding, displayName(path)+": "+why+"; name the encoding with --encoding, or match bytes with --bytes")
	})
}

// text is decode for an input that patterns are matched against.
func (a *app) text(r io.Reader, path string, o *options) io.Reader {
	if r = a.decode(r, path, o); o.CRLF || o.Bytes || !o.matches {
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
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	for _, path := range paths {
		err := a.withFile(path, func(r io.Reader) error { return use(displayName(path), a.text(flushing{r, a}, path, o)) })
		if err != nil {
			a.report("", err)
		}
		if a.finished {
			return
		}
	}
}

// cutMark cuts off a byte-order mark, and returns its length.
func (o *options) cutMark(text string) (string, int) {
	if rest, found := strings.CutPrefix(text, textfile.Mark); found && !o.Bytes {
		return rest, len(textfile.Mark)
	}
	return text, 0
}

func readAll(r io.Reader) (string, error) {
	var text strings.Builder
	_, err := io.Copy(&text, r)
	return text.String(), err
}

// A subject is the one text of parse or explain.
type subject struct {
	name, text string
	mark       int // the bytes before text in its file
	crlf       bool
}

func addText(cmd *cobra.Command) {
	cmd.Flags().String("text", "", "the input, in place of a file")
}

func (a *app) subject(cmd *cobra.Command, paths []string, o *options) (s subject, err error) {
	path := append(paths, "-")[0]
	switch text := cmd.Flag("text"); {
	case text.Changed && len(paths) > 0:
		return s, errors.New("give a FILE or --text, not both")
	case text.Changed:
		return subject{name: "<text>", text: text.Value.String(), crlf: o.CRLF}, nil
	}
	err = a.withFile(path, func(r io.Reader) (err error) {
		s.text, err = readAll(a.text(r, path, o))
		return err
	})
	s.name, s.crlf = displayName(path), o.CRLF
	s.text, s.mark = o.cutMark(s.text)
	return s, err
}

// maxSource is past the limit on a rule file, even in UTF-32.
const maxSource = 4*syntax.MaxSize + 8

// source returns the text of a file of rules or patterns. The --encoding flag applies
// to it only if it is not UTF-8, since it often differs from the inputs.
func (a *app) source(path string, o *options) (text string, err error) {
	err = a.withFile(path, func(r io.Reader) error {
		data, err := io.ReadAll(io.LimitReader(r, maxSource))
		if err != nil {
			return err
		}
		own := options{encoding: o.encoding}
		if utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
			own.encoding = encodingFlag{}
		}
		text, err = readAll(a.decode(bytes.NewReader(data), path, &own))
		return err
	})
	return text, err
}

// rules compiles a rule file, and prints its warnings.
func (a *app) rules(path string, o *options) (*lexer.Lexer, error) {
	lx, err := a.quietRules(path, o)
	if err == nil {
		for _, w := range lx.Warnings() {
			a.say(exitOK, displayName(path)+":"+w.String())
		}
	}
	return lx, err
}

func (a *app) quietRules(path string, o *options) (*lexer.Lexer, error) {
	text, err := a.source(path, o)
	if err != nil {
		return nil, err
	}
	lx, err := lexer.CompileOptions(text, o.Options)
	if err != nil {
		return nil, fileError{displayName(path), err}
	}
	o.Options = lx.Options()
	return lx, nil
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := f.Stat()
	null, _ := os.Stat(os.DevNull)
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null) && os.Getenv("TERM") != "dumb"
}
