package greedy

import (
	"bufio"
	"io"
	"unicode/utf8"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// A log is a row of bits that are 0 until they are set. It grows by pages, so it
// is never copied.
type log struct{ pages []*[pageBits / 8]byte }

const pageBits = 1 << 13

func (l *log) set(at int64, value int32) {
	for ; value != 0; at, value = at+1, value>>1 {
		for at/pageBits >= int64(len(l.pages)) {
			l.pages = append(l.pages, nil)
		}
		if l.pages[at/pageBits] == nil {
			l.pages[at/pageBits] = new([pageBits / 8]byte)
		}
		l.pages[at/pageBits][at%pageBits/8] |= byte(value&1) << (at % 8)
	}
}

func (l *log) get(at int64, width int) (value int32) {
	for i := range width {
		if bit := at + int64(i); bit/pageBits < int64(len(l.pages)) && l.pages[bit/pageBits] != nil {
			value |= int32(l.pages[bit/pageBits][bit%pageBits/8]>>(bit%8)&1) << i
		}
	}
	return value
}

// forward is the first pass.
type forward struct {
	*Parser
	in      *bufio.Reader
	log     log
	place   int     // the characters read
	visited []int   // by node: 1 + the place where it last was
	readers []int32 // the nodes that wait for a character, best first
	stack   []edge
}

// read returns the next character and its bytes, of which there are none at the end.
func (f *forward) read() (c rune, text []byte, err error) {
	for n := 1; ; n++ {
		if text, err = f.in.Peek(n); err != nil && err != io.EOF {
			return 0, nil, err
		}
		width := 1
		switch {
		case len(text) == 0:
			return 0, nil, nil
		case f.expr.Bytes():
			c = rune(text[0])
		case err == nil && !utf8.FullRune(text):
			continue
		default:
			c, width = utf8.DecodeRune(text)
		}
		_, err = f.in.Discard(width)
		return c, text[:width], err
	}
}

func (f *forward) run() error {
	var at syntax.Context
	for live, offset := []int32{f.start}, 0; ; f.place++ {
		c, text, err := f.read()
		if err != nil {
			return err
		}
		if at.After = syntax.Edge; text != nil {
			at.After = syntax.SideOf(c)
		}
		f.readers = f.readers[:0]
		for _, n := range live {
			f.close(f.nodes[n].out[0], at)
		}
		live = live[:0]
		for _, n := range f.readers {
			if text != nil && f.nodes[n].test.Set().Contains(c) {
				live = append(live, n)
			}
		}
		switch ends := f.visited[final] == f.place+1; {
		case text == nil && ends:
			return nil
		case len(live) == 0:
			return &posix.NoMatchError{Offset: offset, Found: string(text), Expected: f.expected(), EndExpected: ends}
		}
		at.Before, offset = at.After, offset+len(text)
	}
}

// close follows the edges that read nothing, depth first and best first, so the
// first way to reach a node is the one with the least code.
func (f *forward) close(e edge, at syntax.Context) {
	for f.stack = append(f.stack[:0], e); len(f.stack) > 0; {
		e, f.stack = f.stack[len(f.stack)-1], f.stack[:len(f.stack)-1]
		for e.to != nowhere && f.visited[e.to] != f.place+1 {
			n := &f.nodes[e.to]
			f.visited[e.to] = f.place + 1
			f.log.set(int64(f.place)*int64(f.logWidth)+int64(n.field), e.source)
			if n.reads() {
				f.readers = append(f.readers, e.to)
			}
			if n.test != nil && !n.test.Nullable().Has(at) {
				break
			}
			if e = n.out[0]; n.out[1].to != nowhere {
				f.stack = append(f.stack, n.out[1])
			}
		}
	}
}

func (f *forward) expected() syntax.Set {
	var sets []syntax.Set
	for _, n := range f.readers {
		sets = append(sets, f.nodes[n].test.Set())
	}
	return syntax.Set{}.Union(sets...)
}

// backward is the second pass. It goes from the final node to the start by the ways
// that were logged, and meets the bits of the code last first.
func (p *Parser) backward(ways *log, place int) bitcode.Bits {
	var reversed log
	var count int64
	for at := int32(final); at != p.start; {
		n := &p.nodes[at]
		way := n.sources[ways.get(int64(place)*int64(p.logWidth)+int64(n.field), n.fieldWidth())]
		if way.bit != noBit {
			reversed.set(count, int32(way.bit))
			count++
		}
		if at = way.from; p.nodes[at].reads() {
			place--
		}
	}
	var code rope.Builder
	for code.Grow(int(count)); count > 0; count-- {
		code.Append(uint64(reversed.get(count-1, 1)), 1)
	}
	return bitcode.Bits(code.Rope())
}
