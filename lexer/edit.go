package lexer

import (
	"fmt"
	"iter"
	"slices"
	"unsafe"
)

// A Change says which tokens an edit has changed: from index First of [Document.Tokens] on,
// Added tokens stand in place of Removed ones. Those after have only moved with their text.
type Change struct {
	First, Removed, Added int
	Start, End            int // around the new text and the added tokens; [Document.TokensIn] may yield others there too
}

// Edit replaces the bytes from offset start to offset end by text. It lexes again from the
// first token that has read any of those, until tokens and modes are as they were. The
// error for a range that is not in the text wraps [ErrOutOfReach].
func (d *Document) Edit(start, end int, text string) (Change, error) {
	if d.lx == nil {
		return Change{}, fmt.Errorf("%w: the zero Document has no rules; call Lexer.Document", ErrNoMatch)
	}
	if start < 0 || end < start || end > d.size {
		return Change{}, fmt.Errorf("%w: %d to %d is no range of a text of %d bytes", ErrOutOfReach, start, end, d.size)
	}
	return d.edit(start, end, text), nil
}

const pieceBytes = 1 << 10

// An edit is under way on the pieces from number from on, which start at an offset.
type edit struct {
	*Document
	start, end   int
	text         string
	from, offset int
}

func (d *Document) edit(start, end int, text string) Change {
	e, before, shown := edit{d, start, end, text, 0, d.first}, 0, 0
	if d.KeepSkipped {
		shown = 1
	}
	for ; e.from < len(d.pieces) && e.offset+d.pieces[e.from].reach <= start; e.from++ {
		e.offset, before = e.offset+d.pieces[e.from].size, before+int(d.pieces[e.from].counts[shown])
	}
	// The text is gathered for a guess of how far the change goes, which is doubled until it holds.
	for ahead := 2 * pieceBytes; ; ahead = 2 * len(d.buffer) {
		if fresh, to, first, ok := e.relex(end + min(ahead, d.size-end)); ok {
			c := e.compare(d.pieces[e.from:to], fresh, first)
			if c.First += before; e.from == 0 {
				d.first = first
			}
			d.pieces, d.size = slices.Replace(d.pieces, e.from, to, fresh...), d.size+e.growth()
			if d.scanner.Reset(nil); cap(d.buffer) > 64*pieceBytes {
				d.buffer = nil
			}
			return c
		}
	}
}

func (e *edit) growth() int { return len(e.text) - (e.end - e.start) }

// gather puts the edited text of the pieces that start before offset limit in the buffer.
// It returns the offset of the buffer, and the number of the first piece that is left out.
func (e *edit) gather(limit int) (base, to int) {
	lead := byteOrderMark[:e.first]
	if e.from > 0 {
		lead = e.pieces[e.from].text[:e.pieces[e.from].lead]
	}
	b, base := append(e.buffer[:0], lead...), e.offset-len(lead)
	for to = e.from; to < len(e.pieces) && (base+len(b) < limit || limit == e.size); to++ {
		b = append(b, e.pieces[to].own()...)
	}
	e.buffer = slices.Replace(b, e.start-base, e.end-base, unsafe.Slice(unsafe.StringData(e.text), len(e.text))...)
	return base, to
}

// relex returns the pieces that replace those up to number to, and the offset of the first.
// It fails if that takes text past offset limit.
func (e *edit) relex(limit int) (fresh []piece, to, first int, ok bool) {
	base, gathered := e.gather(limit)
	s, text := e.scanner, unsafe.String(unsafe.SliceData(e.buffer), len(e.buffer))
	if s.Reset(e.buffer); e.from > 0 {
		s.src = newSource(e.lx, text, Position{}, CharColumns)
		s.queue.Pos = e.offset - base
		s.queue.Modes().Restore(e.pieces[e.from].modes)
	}
	c := cutter{Scanner: s}
	c.begin()
	base, first, to = base+s.src.base, base+s.offset(), e.from
	old := e.offset + e.growth() - base // where piece number to would start now
	for more := true; more; {
		if more = s.Scan(); more {
			t := s.queue.Tokens[s.queue.At]
			if c.add(t); t.Start == t.End {
				continue // A piece starts before the empty tokens there, as they are counted.
			}
		}
		at := s.queue.Offset()
		for ; old < at && to < gathered; to++ {
			old += e.pieces[to].size
		}
		if gathered < len(e.pieces) && max(at, s.reach)+margin > len(s.src.text) {
			return nil, 0, 0, false
		}
		if old == at && to < gathered && base+at >= e.start+len(e.text)+margin && base+at-first >= pieceBytes/4 &&
			s.saveModes().Equal(e.pieces[to].modes) {
			return c.finish(), to, first, true
		}
	}
	return c.finish(), gathered, first, true
}

// A span is a token of a Document, by offsets in the text.
type span struct {
	start, end int
	rule       int32
}

func (d *Document) spans(pieces []piece, offset int) iter.Seq[span] {
	return func(yield func(span) bool) {
		for i := range pieces {
			p := &pieces[i]
			for n, t := range p.tokens {
				if d.shows(t.rule) && !yield(span{offset + int(t.start), offset + p.end(n), t.rule}) {
					return
				}
			}
			offset += p.size
		}
	}
}

// compare leaves out of the change the tokens on each side of the edit that are as they were.
func (e *edit) compare(old, fresh []piece, first int) Change {
	room := func(pieces []piece) []span {
		n := 0
		for _, p := range pieces {
			n += len(p.tokens)
		}
		return make([]span, 0, n)
	}
	was, is := slices.AppendSeq(room(old), e.spans(old, e.offset)), slices.AppendSeq(room(fresh), e.spans(fresh, first))
	c := Change{Start: e.start, End: e.start + len(e.text)}
	for len(was) > 0 && len(is) > 0 && was[0] == is[0] && is[0].end <= e.start {
		was, is, c.First = was[1:], is[1:], c.First+1
	}
	for len(was) > 0 && len(is) > 0 {
		if t := was[len(was)-1]; t.start < e.end || is[len(is)-1] != (span{t.start + e.growth(), t.end + e.growth(), t.rule}) {
			break
		}
		was, is = was[:len(was)-1], is[:len(is)-1]
	}
	if c.Removed, c.Added = len(was), len(is); len(is) > 0 {
		c.Start, c.End = min(c.Start, is[0].start), max(c.End, is[len(is)-1].end)
	}
	return c
}
