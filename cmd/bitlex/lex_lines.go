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

// maxMarkDistance is how much text may lie between a mark and the start of a line. To make a mark
// for each line would take as long as the scan.
const maxMarkDistance = 4 << 10

// A lineScanner holds the tokens of a line back until it knows that the line has no error.
// A token of several lines belongs to the one on which it ends.
//
// It is also the reader of its scanner, so that it can let a line go before a read that may wait.
type lineScanner struct {
	*tokeniser
	in   io.Reader
	s    *lexer.Scanner
	held []lexer.Token

	// The way back to the start of the current line is to rewind to mark, and scan so many tokens again.
	mark      lexer.Mark
	markedAt  int
	sinceMark int
	first     lexer.Token // first is the first token scanned on the current line, or else the zero Token.

	// The scanner may not be asked anything during a read, so these say where its last token ended.
	offset int
	mode   lexer.ModeID

	read    int    // read counts the bytes that the scanner has been given.
	recent  []byte // recent holds the last of them.
	readErr error  // readErr is the error of the last read.
}

// scanLines takes only the tokens of lines that have no error.
func (l *tokeniser) scanLines(r io.Reader) error {
	ls := &lineScanner{tokeniser: l, in: r}
	ls.s = l.newScanner(ls)
	ls.s.KeepSkipped = true // A skipped token may be what ends a line.
	ls.offset = ls.s.Offset()
	ls.moveMark()
	distance := maxMarkDistance
	if l.maxToken != 0 {
		distance = 0 // A mark is out of reach from that far on, and none of a low limit can be spared.
	}
	for l.batches.failure == nil {
		if ls.offset-ls.markedAt > distance {
			ls.moveMark()
		}
		more, err := ls.scanLine()
		if err != nil && l.skipsLineAfter(err) {
			more, err = true, ls.skipLine(err)
		}
		if err != nil || !more {
			return err
		}
	}
	return nil
}

func (ls *lineScanner) moveMark() {
	ls.s.Release(ls.mark)
	ls.mark = ls.s.Mark()
	ls.markedAt = ls.offset
	ls.sinceMark = 0
}

// skipsLineAfter reports whether the flags ask to go on at the next line after an error.
func (l *tokeniser) skipsLineAfter(err error) bool {
	if !l.goesOn() {
		return false
	}
	_, tooLong := errors.AsType[longLineError](err)
	return tooLong || errors.Is(err, lexer.ErrNoMatch) || errors.Is(err, lexer.ErrEmptyStack) || errors.Is(err, lexer.ErrRejected)
}

// skipLine reports the error of the current line, and moves to the next.
func (ls *lineScanner) skipLine(err error) error {
	line := ls.lineStart().Line
	if errors.Is(err, lexer.ErrRejected) {
		if len(ls.s.Peek(1)) == 0 {
			return err // It is from an at-end rule, so there is no line to go on at.
		}
		line = ls.lastLineOfRejected()
	}
	ls.report(ls.name, err)
	ls.rewind()
	err = ls.dropLine(line)
	ls.records.rejects.flush()
	ls.offset = ls.s.Offset()
	ls.moveMark()
	return err
}

// lineStart returns where the scan of the current line began.
func (ls *lineScanner) lineStart() lexer.Position {
	if ls.first.Rule() == lexer.EndOfInput {
		return ls.s.Pos()
	}
	return ls.first.Pos()
}

// lastLineOfRejected returns the last line of the token at which an error rule has stopped the scan.
// To go on at an earlier one would read the rest of the token again, and again for each of its lines.
func (ls *lineScanner) lastLineOfRejected() int {
	s := ls.s
	_ = s.MoveTo(s.Offset()) // This only clears the error, and cannot be out of reach.
	s.Recover = true
	scanned := s.Scan()
	s.Recover = false
	if !scanned {
		return s.Pos().Line
	}
	ls.held = append(ls.held, s.Token())
	return lastLine(s.Token())
}

// scanLine scans up to the token that ends the current line. More is false at the end of the input.
func (ls *lineScanner) scanLine() (more bool, err error) {
	s := ls.s
	start := ls.offset
	ls.first = lexer.Token{}
	for scanned := 1; s.Scan(); scanned++ {
		t := s.Token()
		if scanned == 1 {
			ls.first = t
		}
		_, ls.offset = t.Span()
		ls.mode = s.ModeID()
		if ls.offset-start > int(ls.maxLine) && ls.isTooLong(start, t) {
			ls.held = append(ls.held, t)
			return false, longLineError{ls.lineStart(), int(ls.maxLine)}
		}
		ended := ls.hold(t)
		if ls.mayEndInReturn(t) {
			ls.warnOfReturn(t, s.Peek(1))
		}
		if ended {
			ls.sinceMark += scanned
			return true, nil
		}
	}
	if s.Err() == nil {
		ls.release()
	} else if ls.readErr != nil && errors.Is(s.Err(), ls.readErr) {
		ls.releaseIfWhole()
	}
	return false, s.Err()
}

// isTooLong reports whether t, which ends past the limit on the line that has begun at start, is still on that line there.
func (ls *lineScanner) isTooLong(start int, t lexer.Token) bool {
	_, end := t.Span()
	excess := end - start - int(ls.maxLine)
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

// hold holds t, lets go the tokens of any line that ends in it, and reports whether one does.
func (ls *lineScanner) hold(t lexer.Token) (endsLine bool) {
	inside, atEnd := lineBreaks(t)
	if inside {
		ls.release()
	}
	ls.held = append(ls.held, t)
	if atEnd {
		ls.release()
	}
	return inside || atEnd
}

func (ls *lineScanner) release() {
	if ls.records.wanted() {
		ls.take(ls.held...) // A text that does not convert takes back all of its line.
	} else {
		for _, t := range ls.held {
			ls.take(t)
		}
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
		if t := trial.Token(); ls.records.wanted() && ls.records.givesRecords(t.Rule()) && lastLine(t) == line {
			return // It may have a text that does not convert.
		}
		if trial.Pos().Line > line {
			ls.release()
			return
		}
	}
}

// rewind forgets the held tokens, and goes back to where the scan of the line began, with the modes of that place.
// A line of over --max-token bytes is out of reach, and so keeps its changes of mode.
func (ls *lineScanner) rewind() {
	held := ls.held
	ls.held = nil
	if ls.s.Rewind(ls.mark) == nil {
		for range ls.sinceMark {
			ls.s.Scan()
		}
	}
	for _, t := range held {
		if _, end := t.Span(); end <= ls.s.Offset() {
			ls.ledger.addDropped(t.Bytes())
		}
	}
}

// dropLine moves past the end of a line.
func (ls *lineScanner) dropLine(line int) error {
	s := ls.s
	s.Release(ls.mark)
	for s.Pos().Line <= line {
		step := ls.stepInLine()
		ls.ledger.addDropped(s.Peek(step))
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
