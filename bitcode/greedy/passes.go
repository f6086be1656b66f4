package greedy

import (
	"bufio"
	"io"
	"unicode/utf8"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// The log says, for each place in the text and each join, by which source the join was first
// reached. The first pass tries the preferred edges first, so that source lies on the best way to
// the join, and the best way to the final node can be read off backward.
//
// For example, (a|ab)(c|bc) has two joins: one after each group. On abc, the first join is reached
// after a, from the first alternative, and after ab, from the second. The second join is reached
// after abc both ways, but first from bc, which goes on from the preferred a. So the second pass
// goes back over bc, comes to the first join at place 1, and goes back over a. It meets the bits
// 1 and 0, and the code is 01.

// A log is a row of bits that are 0 until they are set. It grows by pages, so it
// is never copied.
type log struct{ pages []*page }

// A page is a part of a log. It is nil while all its bits are 0.
type page [pageBits / 8]byte

// pageBits makes a page a kilobyte, so that a short text needs little.
const pageBits = 1 << 13

// set writes value from bit number at on, with its lowest bit first.
func (l *log) set(at int64, value int32) {
	for value != 0 {
		n := at / pageBits
		for n >= int64(len(l.pages)) {
			l.pages = append(l.pages, nil)
		}
		if l.pages[n] == nil {
			l.pages[n] = new(page)
		}
		l.pages[n][at%pageBits/8] |= byte(value&1) << (at % 8)
		at++
		value >>= 1
	}
}

// get reads a value of the given width that set has written.
func (l *log) get(at int64, width int) (value int32) {
	for i := range width {
		value |= l.bit(at+int64(i)) << i
	}
	return value
}

func (l *log) bit(at int64) int32 {
	n := at / pageBits
	if n >= int64(len(l.pages)) || l.pages[n] == nil {
		return 0
	}
	return int32(l.pages[n][at%pageBits/8] >> (at % 8) & 1)
}

// fieldAt returns where the log holds the field of n for a place.
func (p *Parser) fieldAt(n *node, place int) int64 {
	return int64(place)*int64(p.logWidth) + int64(n.field)
}

// forward is the first pass.
type forward struct {
	*Parser
	in      *bufio.Reader
	log     log
	place   int     // place counts the characters that have been read.
	visited []int   // visited holds, for each node, 1 more than the last place at which it was reached.
	readers []int32 // readers holds the nodes that wait for a character, the best first.
	stack   []edge  // stack holds the edges that follow has yet to try.

	// These are what assertions see of the current place.
	offset        int
	before, after rune
	answers       *recognise.Answers
}

// passes reports whether a way goes on past a class or an assertion without reading.
func (f *forward) passes(test *syntax.Expr) bool {
	switch {
	case test.Op() != syntax.OpAssert:
		return false
	case term.IsNear(test):
		return term.HoldsBetween(test, f.before, f.after)
	}
	return f.answers.Holds(test, f.offset)
}

// reached reports whether a node has been reached at the current place.
func (f *forward) reached(n int32) bool { return f.visited[n] == f.place+1 }

// read returns the next character and its bytes, of which there are none at the end.
func (f *forward) read() (c rune, text []byte, err error) {
	for n := 1; ; n++ {
		// Peeking no further than the character needs keeps the pass from waiting for more input.
		text, err = f.in.Peek(n)
		if err != nil && err != io.EOF {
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

// run reads all the text and fills the log. It fails as soon as no match is possible.
func (f *forward) run() error {
	f.before = syntax.Edge
	live := []int32{f.start} // These nodes have read the last character, and the best is first.
	for {
		c, text, err := f.read()
		if err != nil {
			return err
		}
		f.after = syntax.Edge
		if text != nil {
			f.after = c
		}
		f.readers = f.readers[:0]
		for _, n := range live {
			f.follow(f.nodes[n].out[0])
		}
		live = live[:0]
		for _, n := range f.readers {
			if text != nil && f.nodes[n].test.Set().Contains(c) {
				live = append(live, n)
			}
		}
		ends := f.reached(final)
		switch {
		case text == nil && ends:
			return nil
		case len(live) == 0:
			return &posix.NoMatchError{Offset: f.offset, Found: string(text), Expected: f.expected(), EndExpected: ends}
		}
		f.before = f.after
		f.offset += len(text)
		f.place++
	}
}

// follow takes the edges that read nothing, depth first and best first, so the
// first way to reach a node is the one with the least code.
func (f *forward) follow(e edge) {
	f.stack = append(f.stack[:0], e)
	for len(f.stack) > 0 {
		last := len(f.stack) - 1
		e = f.stack[last]
		f.stack = f.stack[:last]
		for e.to != nowhere && !f.reached(e.to) {
			n := &f.nodes[e.to]
			f.visited[e.to] = f.place + 1
			f.log.set(f.fieldAt(n, f.place), e.source)
			if n.reads() {
				f.readers = append(f.readers, e.to)
			}
			// The way stops at a class, and at an assertion that fails here.
			if n.test != nil && !f.passes(n.test) {
				break
			}
			if n.out[1].to != nowhere {
				f.stack = append(f.stack, n.out[1])
			}
			e = n.out[0]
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
		way := n.sources[ways.get(p.fieldAt(n, place), n.fieldWidth())]
		if way.bit != noBit {
			reversed.set(count, int32(way.bit))
			count++
		}
		at = way.from
		if p.nodes[at].reads() {
			place--
		}
	}
	var code rope.Builder
	code.Grow(int(count))
	for i := count - 1; i >= 0; i-- {
		code.Append(uint64(reversed.bit(i)), 1)
	}
	return bitcode.Bits(code.Rope())
}
