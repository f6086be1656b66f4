package textfile

import (
	"bufio"
	"bytes"
	"io"
	"math"
	"strings"
)

// BlockSize is large enough that reads from the system cost little. A buffer grows for a longer line.
const BlockSize = 64 << 10

// Lines returns a scanner of the lines of r, of any length, each with its ending. That is
// \n, or with crlf also a \r that no \n follows.
func Lines(r io.Reader, crlf bool) *bufio.Scanner {
	splitter := &lineSplitter{crlf: crlf}
	return newScanner(r, splitter.split)
}

// Blocks is [Lines], but gives as many lines at a time as have been read and fit in [BlockSize] bytes.
// A longer line is a block of its own, and so is a last line with no ending.
func Blocks(r io.Reader, crlf bool) *bufio.Scanner {
	splitter := &lineSplitter{crlf: crlf}
	return newScanner(r, splitter.splitBlock)
}

func newScanner(r io.Reader, split bufio.SplitFunc) *bufio.Scanner {
	s := bufio.NewScanner(r)
	s.Buffer(make([]byte, BlockSize), math.MaxInt)
	s.Split(split)
	return s
}

// FirstLine returns the first line of a text, with its ending.
func FirstLine(text string, crlf bool) string {
	var i int
	if crlf {
		i = strings.IndexAny(text, "\r\n")
	} else {
		i = strings.IndexByte(text, '\n')
	}
	switch {
	case i < 0:
		return text
	case strings.HasPrefix(text[i:], "\r\n"):
		return text[:i+2]
	}
	return text[:i+1]
}

type lineSplitter struct {
	crlf bool
	// searched counts the bytes of the current line that are known to hold no ending.
	// Without it, a long line that arrives in pieces would take quadratic time.
	searched int
}

// split is a bufio.SplitFunc.
func (s *lineSplitter) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	n := s.lineLength(data)
	if n == 0 && atEOF {
		n = len(data)
	}
	if n == 0 {
		s.searched = max(len(data)-1, 0) // The last byte may be a \r that waits for its \n.
		return 0, nil, nil
	}
	s.searched = 0
	return n, data[:n], nil
}

// splitBlock is a bufio.SplitFunc.
func (s *lineSplitter) splitBlock(data []byte, atEOF bool) (advance int, block []byte, err error) {
	first, _, _ := s.split(data, atEOF)
	if first == 0 {
		return 0, nil, nil
	}
	n := max(first, s.wholeLines(data[:min(len(data), BlockSize)]))
	return n, data[:n], nil
}

// wholeLines returns the length of the lines that data shows to have ended.
func (s *lineSplitter) wholeLines(data []byte) int {
	if !s.crlf {
		return bytes.LastIndexByte(data, '\n') + 1
	}
	data = bytes.TrimSuffix(data, []byte("\r")) // A \n may yet follow it.
	return bytes.LastIndexAny(data, "\r\n") + 1
}

// lineLength returns the length of the first line with its ending, or 0 if data does not show it yet.
func (s *lineSplitter) lineLength(data []byte) int {
	var i int
	if s.crlf {
		i = bytes.IndexAny(data[s.searched:], "\r\n")
	} else {
		i = bytes.IndexByte(data[s.searched:], '\n')
	}
	if i < 0 {
		return 0
	}
	end := s.searched + i + 1
	switch {
	case data[end-1] == '\n':
		return end
	case end == len(data): // A \n may yet follow this \r.
		return 0
	case data[end] == '\n':
		return end + 1
	}
	return end
}
