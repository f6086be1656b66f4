package lexer

import (
	"fmt"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Position is a place in a text. Only \n ends a line.
type Position struct {
	Offset int // in bytes, from 0
	Line   int // from 1
	Column int // in characters, from 1
}

// String returns "line:column".
func (p Position) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// after returns the position that text leads to from p.
func (p Position) after(text string, bytes bool) Position {
	p.Offset += len(text)
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		p.Line, p.Column = p.Line+1+strings.Count(text[:last], "\n"), 1
		text = text[last+1:]
	}
	if bytes {
		p.Column += len(text)
	} else {
		p.Column += utf8.RuneCountInString(text)
	}
	return p
}

// charStart returns the first place from i on where a character starts.
func charStart(text string, i int) int {
	for n := 1; n < utf8.UTFMax && 0 < i && i < len(text) && !utf8.RuneStart(text[i]); n++ {
		i++
	}
	return i
}

// A source is the text that some tokens lie in: all of the input, or a window on
// a stream. Its text never changes, so tokens stay valid.
type source struct {
	*Lexer
	text  string
	start Position // of text in the input
	lines *lineIndex
}

// A lineIndex counts lines and columns only as far as it is asked.
type lineIndex struct {
	sync.Mutex
	last  Position   // asked for; the next is usually just after it
	marks []Position // about markGap apart, from the start of the text
}

const markGap = 1 << 10

func newSource(lx *Lexer, text string, start Position) *source {
	return &source{lx, text, start, &lineIndex{last: start, marks: []Position{start}}}
}

// position returns the position of offset i of the text.
func (src *source) position(i int) Position {
	x := src.lines
	x.Lock()
	p := x.last
	if from := p.Offset - src.start.Offset; from > i || i-from > markGap {
		p = src.markBefore(i)
	}
	p = p.after(src.text[p.Offset-src.start.Offset:i], src.opts.Bytes)
	x.last = p
	x.Unlock()
	return p
}

func (src *source) markBefore(i int) Position {
	x := src.lines
	for {
		last := x.marks[len(x.marks)-1]
		from := last.Offset - src.start.Offset
		if from+markGap+utf8.UTFMax > i {
			break
		}
		x.marks = append(x.marks, last.after(src.text[from:charStart(src.text, from+markGap)], src.opts.Bytes))
	}
	return x.marks[sort.Search(len(x.marks), func(k int) bool { return x.marks[k].Offset-src.start.Offset > i })-1]
}
