package difftest

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"iter"
	"strings"
)

type lineReader struct {
	*bufio.Reader
	returned bool // the last line ended in \r
}

// line reads up to a \n, or a \r that is not just a blank inside an object. It does not wait to see
// what follows that, as the other side may be waiting for an answer.
func (r *lineReader) line() (line []byte, err error) {
	for checked := 0; ; {
		b, err := r.ReadByte()
		returned := r.returned
		switch r.returned = false; {
		case err != nil || b == '\n' && !returned:
			return line, err
		case b == '\r':
			// Only the first few are looked into, so that time stays linear.
			if checked++; checked > 100 || !unfinished(line) {
				r.returned = true
				return line, nil
			}
			line = append(line, b)
		case b != '\n':
			line = append(line, b)
		}
	}
}

// unfinished reports whether text is the start of a JSON object, up to a place where a blank may be.
func unfinished(text []byte) bool {
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	err := json.NewDecoder(io.MultiReader(bytes.NewReader(text), strings.NewReader(" \t"))).Decode(new(json.RawMessage))
	return err == io.ErrUnexpectedEOF && bytes.HasPrefix(bytes.TrimSpace(text), []byte("{"))
}

// lines yields the lines of r that are not blank, by number, and then sets *err.
func lines(r io.Reader, err *error) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		in := lineReader{Reader: bufio.NewReader(r)}
		for n := 1; ; n++ {
			line, stop := in.line()
			if stop != nil && stop != io.EOF {
				*err = stop
				return
			}
			if line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff"))); len(line) > 0 && !yield(n, line) || stop != nil {
				return
			}
		}
	}
}
