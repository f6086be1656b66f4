package textfile

import (
	"bufio"
	"bytes"
	"io"
	"math"
)

// Lines returns a scanner of the lines of r, of any length, each with its ending. That is
// \n, or with crlf also a \r that no \n follows.
func Lines(r io.Reader, crlf bool) *bufio.Scanner {
	s, searched := bufio.NewScanner(r), 0
	s.Buffer(make([]byte, 64<<10), math.MaxInt)
	s.Split(func(data []byte, atEOF bool) (n int, line []byte, err error) {
		var i int
		if crlf {
			i = bytes.IndexAny(data[searched:], "\r\n")
		} else {
			i = bytes.IndexByte(data[searched:], '\n')
		}
		switch n = searched + i + 1; {
		case i >= 0 && data[n-1] == '\n':
		case i >= 0 && n < len(data):
			if data[n] == '\n' {
				n++
			}
		case atEOF && len(data) > 0:
			n = len(data)
		default:
			searched = max(len(data)-1, 0)
			return 0, nil, nil
		}
		searched = 0
		return n, data[:n], nil
	})
	return s
}
