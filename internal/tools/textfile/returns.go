package textfile

import (
	"bytes"
	"io"
)

// WatchReturns returns r, and calls warn at its end if it has a \r but no \n.
func WatchReturns(r io.Reader, warn func()) io.Reader { return &returnWatcher{Reader: r, warn: warn} }

type returnWatcher struct {
	io.Reader
	warn      func() // warn is nil once there is no more to say.
	sawReturn bool
}

func (w *returnWatcher) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if w.warn == nil || bytes.IndexByte(p[:n], '\n') >= 0 {
		w.warn = nil
		return n, err
	}
	if !w.sawReturn {
		w.sawReturn = bytes.IndexByte(p[:n], '\r') >= 0
	}
	if w.sawReturn && err == io.EOF {
		w.warn()
		w.warn = nil
	}
	return n, err
}
