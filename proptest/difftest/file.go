package difftest

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
)

// A LineError says why a line is no case, or has no answer.
type LineError struct {
	Line int // from 1
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

// Unwrap returns e.Err.
func (e *LineError) Unwrap() error { return e.Err }

// ReadCases reads a case file, and leaves out the answers. At a line that is no
// case, its error is a [*LineError].
func ReadCases(r io.Reader) ([]Case, error) {
	var cases []Case
	lines := newLineReader(r)
	for n, line := range lines.all() {
		c, err := parseCase(line)
		if err != nil {
			return cases, &LineError{n, err}
		}
		cases = append(cases, c)
	}
	return cases, lines.err
}

// A complaint is the reply to a line that has no answer.
type complaint struct {
	Line  int      `json:"line"`
	Error jsonText `json:"error"`
}

// Serve reads cases from r, and writes each back to w with want set by m, one
// Write a line. A line that it cannot answer gets {"line":N,"error":"why"}, and it
// goes on; at the end it then returns the first such [*LineError].
func Serve(w io.Writer, r io.Reader, m Matcher) error {
	var firstFault error
	lines := newLineReader(r)
	for n, line := range lines.all() {
		reply, fault := answerLine(line, m)
		if fault != nil {
			reply = marshal(complaint{n, jsonText(fault.Error())})
			if firstFault == nil {
				firstFault = &LineError{n, fault}
			}
		}
		if _, err := w.Write(append(reply, '\n')); err != nil {
			return err
		}
	}
	if lines.err != nil {
		return lines.err
	}
	return firstFault
}

// answerLine returns the members of a line in their order, with the answer of m in place of any old one.
func answerLine(line []byte, m Matcher) ([]byte, error) {
	c, err := parseCase(line)
	if err != nil {
		return nil, err
	}
	a, err := m(c)
	answer := membersOfAnswer(c, a)
	if errors.Is(err, ErrUnsupported) {
		answer = answerMembers{Want: marshal(wordUnsupported)}
	} else if err != nil {
		return nil, err
	}
	reply, err := parseObject(line)
	if err != nil {
		return nil, err
	}
	reply = slices.DeleteFunc(reply, func(old member) bool { return old.name == "want" || (old.name == "bits" && c.Tree) })
	reply = append(reply, member{"want", answer.Want})
	if answer.Bits != nil {
		reply = append(reply, member{"bits", marshal(answer.Bits)})
	}
	return reply.text(), nil
}

// A lineReader reads lines that end in \n, \r\n or \r.
type lineReader struct {
	in       *bufio.Reader
	previous byte  // previous is the last byte that was read.
	err      error // err is the error that ended the input, unless that was io.EOF.
}

func newLineReader(r io.Reader) *lineReader { return &lineReader{in: bufio.NewReader(r)} }

// next returns a line without its ending. It does not wait to see what follows a \r, as the
// other side may be waiting for an answer.
func (r *lineReader) next() ([]byte, error) {
	var line []byte
	for {
		b, err := r.in.ReadByte()
		if err != nil {
			return line, err
		}
		followsReturn := r.previous == '\r'
		r.previous = b
		switch {
		case b == '\n' && followsReturn: // The \r has ended the line already.
		case b == '\n' || b == '\r':
			return line, nil
		default:
			line = append(line, b)
		}
	}
}

// all yields the lines that are not blank, by number. It leaves out one that an error cuts short.
func (r *lineReader) all() iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		for n := 1; ; n++ {
			line, err := r.next()
			if err != nil && err != io.EOF {
				r.err = err
				return
			}
			line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff")))
			if len(line) > 0 && !yield(n, line) {
				return
			}
			if err == io.EOF {
				return
			}
		}
	}
}
