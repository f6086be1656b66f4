package record

import (
	"sync"

	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// An Appender is a [Writer] of JSON that goroutines may share. It is built on first use.
type Appender struct {
	writer  func() (*Writer, error)
	scratch sync.Pool // This holds *appending.
}

// An appending is the scratch of one call.
type appending struct {
	*Writer
	parse values.Tree
}

// NewAppender returns an Appender for e.
func NewAppender(e *syntax.Expr) *Appender {
	return &Appender{writer: sync.OnceValues(func() (*Writer, error) { return NewWriter(e, Defaults{}) })}
}

// AppendJSON appends the record of the tree that parse fills, and reports whether that holds a
// parse. If not, no group of the record took part.
func (a *Appender) AppendJSON(b []byte, parse func(*values.Tree)) (_ []byte, matched bool, err error) {
	c, ok := a.scratch.Get().(*appending)
	if !ok {
		w, err := a.writer()
		if err != nil {
			return b, false, err
		}
		c = &appending{Writer: w.Clone()}
	}
	parse(&c.parse)
	b, err = c.AppendJSON(b, &c.parse)
	stored := tree.Of((*tree.Hidden)(&c.parse))
	matched = len(stored.Nodes) > 0
	stored.Clear()
	c.match.text = ""
	if cap(c.match.rounds)+cap(stored.Nodes) <= maxKeptScratch {
		a.scratch.Put(c)
	}
	return b, matched, err
}
