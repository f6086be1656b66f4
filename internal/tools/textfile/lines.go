package textfile

import (
	"bufio"
	"bytes"
	"io"
	"math"
)

// initialBuffer is large enough that reads from the system cost little. It grows for a longer line.
const initialBuffer = 64 << 10

// Lines returns a scanner of the lines of r, of any length, each with its ending. That is
// \n, or with crlf also a \r that no \n follows.
func Lines(r io.Reader, crlf bool) *bufio.Scanner {
	splitter := &lineSplitter{crlf: crlf}
	s := bufio.NewScanner(r)
	s.Buffer(make([]byte, initialBuffer), math.MaxInt)
	s.Split(splitter.split)
	return s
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
