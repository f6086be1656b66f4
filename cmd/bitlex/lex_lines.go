package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/lexer"
)

// defaultMaxLine bounds memory. Each byte of a line may be a held token, or a round of several
// groups, and so take some hundreds of bytes.
const defaultMaxLine = 1 << 20

// maxRecent is the most of the unscanned text that is kept to judge the rest of a line.
const maxRecent = 64 << 10

// A lineScanner holds the tokens of a line back until it knows that the line has no error.
// A token of several lines belongs to the one on which it ends.
//
// It is also the reader of its scanner, so that it can let a line go before a read that may wait.
type lineScanner struct {
	*tokeniser
	name string
	in   io.Reader
	s    *lexer.Scanner
	held []lexer.Token

	// The scanner may not be asked anything during a read, so these say where its last token ended.
	offset int
	mode   lexer.ModeID

	read    int    // read counts the bytes that the scanner has been given.
	recent  []byte // recent holds the last of them.
	readErr error  // readErr is the error of the last read.
}

// scanLines takes only the tokens of lines that have no error.
func (l *tokeniser) scanLines(name string, r io.Reader) error {
	ls := &lineScanner{tokeniser: l, name: name, in: r}
	ls.s = l.newScanner(ls)
	ls.s.KeepSkipped = true // A skipped token may be what ends a line.
	for {
		start, line := ls.s.Mark(), ls.s.Pos().Line
		more, err := ls.scanLine()
		if err != nil {
			if !l.skipsLineAfter(err) {
				return err
			}
			if errors.Is(err, lexer.ErrRejected) {
				if len(ls.s.Peek(1)) == 0 {
					return err // It is from an at-end rule, so there is no line to go on at.
				}
				line = ls.lastLineOfRejected()
			}
			l.report(name, err)
			more, err = true, ls.dropLine(start, line)
		}
		ls.s.Release(start)
		if err != nil || !more {
			return err
		}
	}
}

// skipsLineAfter reports whether the flags ask to go on at the next line after an error.
func (l *tokeniser) skipsLineAfter(err error) bool {
	if !l.strict && !l.recover {
		return false
	}
	_, tooLong := errors.AsType[longLineError](err)
	return tooLong || errors.Is(err, lexer.ErrNoMatch) || errors.Is(err, lexer.ErrEmptyStack) || errors.Is(err, lexer.ErrRejected)
}

// lastLineOfRejected returns the last line of the token at which an error rule has stopped the scan.
// To go on at an earlier one would read the rest of the token again, and again for each of its lines.
func (ls *lineScanner) lastLineOfRejected() int {
	s := ls.s
	first := s.Pos().Line
	_ = s.MoveTo(s.Offset()) // This only clears the error, and cannot be out of reach.
	s.Recover = true
	s.Scan()
	s.Recover = false
	end := s.Pos()
	if end.Column == 1 {
		return max(first, end.Line-1)
	}
	return end.Line
}

// scanLine scans up to the token that ends the current line. More is false at the end of the input.
func (ls *lineScanner) scanLine() (more bool, err error) {
	s := ls.s
	start := s.Pos()
	for s.Scan() {
		t, end := s.Token(), s.Pos()
		ls.offset, ls.mode = end.Offset, s.ModeID()
		if ls.isTooLong(start, t) {
			return false, longLineError{start, int(ls.maxLine)}
		}
		if ls.mayEndInReturn(t) {
			ls.warnOfReturn(ls.name, t, s.Peek(1))
		}
		if end.Line == start.Line {
			ls.hold(t)
			continue
		}
		ls.release()
		ls.hold(t)
		if end.Column == 1 {
			ls.release()
		}
		return true, nil
	}
	if s.Err() == nil {
		ls.release()
	} else if ls.readErr != nil && errors.Is(s.Err(), ls.readErr) {
		ls.releaseIfWhole()
	}
	return false, s.Err()
}

// isTooLong reports whether t takes the line that has begun at start past the limit.
func (ls *lineScanner) isTooLong(start lexer.Position, t lexer.Token) bool {
	_, end := t.Span()
	excess := end - start.Offset - int(ls.maxLine)
	if excess <= 0 {
		return false
	}
	text := t.Bytes()
	lineEnd := bytes.IndexAny(text, ls.lineEnds())
	return lineEnd < 0 || lineEnd > len(text)-excess
}

func (ls *lineScanner) lineEnds() string {
	if ls.options.CRLF {
		return "\r\n"
	}
	return "\n"
}

func (ls *lineScanner) hold(t lexer.Token) {
	if !ls.rules[t.Rule()].Skip {
		ls.held = append(ls.held, t)
	}
}

func (ls *lineScanner) release() {
	for _, t := range ls.held {
		ls.take(t)
	}
	ls.held = ls.held[:0]
}

// Read gives the scanner more input.
func (ls *lineScanner) Read(p []byte) (int, error) {
	wanted := min(ls.read-ls.offset+utf8.UTFMax, maxRecent, len(ls.recent))
	ls.recent = slices.Delete(ls.recent, 0, len(ls.recent)-wanted)
	ls.releaseIfWhole()
	n, err := ls.in.Read(p)
	ls.recent = append(ls.recent, p[:n]...)
	ls.read += n
	ls.readErr = err
	return n, err
}

// releaseIfWhole lets the held tokens go if the end of their line has been read, and no error can
// come before it. The scanner itself may not say so yet: a token of spaces could go on past the end.
//
// So a second scanner tries the text that has been read. More text can only make a token longer,
// and such a token covers the end of the line too.
func (ls *lineScanner) releaseIfWhole() {
	unscanned := len(ls.recent) - (ls.read - ls.offset)
	if len(ls.held) == 0 || unscanned < 0 || !bytes.ContainsAny(ls.recent[unscanned:], ls.lineEnds()) {
		return
	}
	trial := ls.lx.Scanner(ls.recent)
	trial.KeepSkipped = true
	if trial.SetModeID(ls.mode) != nil || trial.MoveTo(unscanned) != nil {
		return
	}
	line := trial.Pos().Line
	for trial.Scan() {
		if trial.Pos().Line > line {
			ls.release()
			return
		}
	}
}

// dropLine forgets the held tokens and moves past the end of the line, with the modes that the
// scanner had at its start.
func (ls *lineScanner) dropLine(start lexer.Mark, line int) error {
	ls.held = ls.held[:0]
	s := ls.s
	// A line of over --max-token bytes is out of reach, and so keeps its changes of mode.
	_ = s.Rewind(start)
	s.Release(start)
	for s.Pos().Line <= line {
		step := ls.stepInLine()
		if err := s.MoveTo(s.Offset() + step); err != nil || step == 0 {
			return err
		}
	}
	return nil
}

// stepInLine returns a number of bytes that the scanner can move by without passing the start of
// the next line, which is 0 at the end of the input. It reads only if it must, since that may wait.
func (ls *lineScanner) stepInLine() int {
	text := ls.s.Peek(max(ls.read-ls.s.Offset(), 1))
	if len(text) == 0 {
		return 0
	}
	if i := bytes.IndexAny(text, ls.lineEnds()); i >= 0 {
		return i + 1
	}
	if ls.options.Bytes || text[len(text)-1] < utf8.RuneSelf {
		return len(text)
	}
	// The last character may not have been read whole, so it takes a step of its own.
	for i := len(text) - 1; i > 0; i-- {
		if utf8.RuneStart(text[i]) {
			return i
		}
	}
	_, width := utf8.DecodeRune(ls.s.Peek(utf8.UTFMax))
	return width
}

// A longLineError says that a line is over the limit.
type longLineError struct {
	start lexer.Position
	limit int
}

func (e longLineError) Error() string {
	return fmt.Sprintf("%v: over the limit on one line (%d bytes)", e.start, e.limit)
}
