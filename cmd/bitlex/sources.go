package main

import (
	"bytes"
	"io"
	"unicode/utf8"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/syntax"
)

// maxSource is past the limit on a rule file, even in UTF-32.
const maxSource = 4*syntax.MaxSize + 8

// source returns the text of a file of rules or patterns. The --encoding flag applies
// to it only if it is not UTF-8, since it often differs from the inputs.
func (a *app) source(path string, o *options) (string, error) {
	var text string
	err := a.withFile(path, func(r io.Reader) error {
		data, err := io.ReadAll(io.LimitReader(r, maxSource))
		if err != nil {
			return err
		}
		var own options
		if !isPlainUTF8(data) {
			own.encoding = o.encoding
		}
		text, err = readAll(a.decode(bytes.NewReader(data), path, &own))
		return err
	})
	return text, err
}

// isPlainUTF8 reports whether data is UTF-8 with no NUL. ASCII in UTF-16 is valid UTF-8 too, but has NULs.
func isPlainUTF8(data []byte) bool { return utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 }

// A ruleSource is a rule file with those that it includes. It reads each only once, so the rules
// can be compiled again even if they came from a pipe.
type ruleSource struct {
	app     *app
	options *options
	path    string
	texts   map[string][]byte
}

func (a *app) ruleSource(path string, o *options) *ruleSource {
	return &ruleSource{app: a, options: o, path: path, texts: map[string][]byte{}}
}

// name is what the outermost file is called in messages, and by [ruleSource.read].
func (s *ruleSource) name() string { return displayName(s.path) }

// read gives a file to [lexer.Load].
func (s *ruleSource) read(name string) ([]byte, error) {
	if text, known := s.texts[name]; known {
		return text, nil
	}
	path := name
	switch name {
	case s.name():
		path = s.path
	case "-":
		path = "./-" // An included file is never standard input.
	}
	text, err := s.app.source(path, s.options)
	if err != nil {
		return nil, err
	}
	s.texts[name] = []byte(text)
	return s.texts[name], nil
}

// compile compiles the rules, and adds the options that they set to those of the source.
func (s *ruleSource) compile() (*lexer.Lexer, error) {
	lx, err := lexer.Load(s.name(), s.read, s.options.Options)
	if err != nil {
		return nil, err
	}
	s.options.Options = lx.Options()
	return lx, nil
}

// rules compiles a rule file, and prints its warnings.
func (a *app) rules(source *ruleSource) (*lexer.Lexer, error) {
	lx, err := source.compile()
	if err != nil {
		return nil, err
	}
	for _, w := range lx.Warnings() {
		a.say(exitOK, w.String())
	}
	return lx, nil
}
