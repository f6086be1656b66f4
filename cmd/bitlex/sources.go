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

// rules compiles a rule file, and prints its warnings.
func (a *app) rules(path string, o *options) (*lexer.Lexer, error) {
	lx, err := a.quietRules(path, o)
	if err != nil {
		return nil, err
	}
	a.warnOfRules(lx, path)
	return lx, nil
}

// warnOfRules prints the warnings of a rule file.
func (a *app) warnOfRules(lx *lexer.Lexer, path string) {
	for _, w := range lx.Warnings() {
		a.say(exitOK, displayName(path)+":"+w.String())
	}
}

// quietRules compiles a rule file, and adds the options that the file sets to o.
func (a *app) quietRules(path string, o *options) (*lexer.Lexer, error) {
	text, err := a.source(path, o)
	if err != nil {
		return nil, err
	}
	return compileRules(text, path, o)
}

// compileRules compiles the text of a rule file, and adds the options that it sets to o.
func compileRules(text, path string, o *options) (*lexer.Lexer, error) {
	lx, err := lexer.CompileOptions(text, o.Options)
	if err != nil {
		return nil, fileError{displayName(path), err}
	}
	o.Options = lx.Options()
	return lx, nil
}
