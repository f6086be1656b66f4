package main

import (
	"compress/gzip"
	"errors"
	"io"
	"path/filepath"
	"strings"
)

var errCutShort = errors.New("the gzip data is cut short")

func isGzipName(path string) bool { return strings.EqualFold(filepath.Ext(path), ".gz") }

// decompress returns the contents of the gzip file that r reads.
func decompress(r io.Reader) (io.Reader, error) {
	contents, err := gzip.NewReader(r)
	if err == io.EOF || err == io.ErrUnexpectedEOF {
		return nil, errCutShort
	}
	if err != nil {
		return nil, err
	}
	return gzipReader{contents}, nil
}

// A gzipReader says why its data ends early, where package gzip says only "unexpected EOF".
type gzipReader struct{ io.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.Reader.Read(p)
	if err == io.ErrUnexpectedEOF {
		err = errCutShort
	}
	return n, err
}
